use crate::{AccountRef, Target};

/// A larger file is refused, so a front end need read only one byte more.
pub const MAX_HISTORY_BYTES: usize = 4 << 20;

commands! {
    /// Reads on for about `seconds`, and keeps what it has read. Call it again while there is `progress`.
    ReadHistory { target: Target, seconds: u64 } -> History;
    /// Checks an export against the chain, in the same steps. It needs no key.
    VerifyHistory {
        bytes: Vec<u8>,
        /// The address that must have signed it.
        author: Option<String>,
        seconds: u64,
    } -> Verification;
}

views! {
    /// What happened to an account, as far as it has been read.
    History {
        /// The entries, oldest first.
        entries: Vec<HistoryEntry>,
        /// Why entries may be missing. `None` if it is complete.
        gap: Option<String>,
        /// How far the reading has got, while there is more to read.
        progress: Option<String>,
        /// The export, which [`VerifyHistory`] checks.
        json: String,
        /// The entries for a spreadsheet.
        csv: String,
    }
    HistoryEntry {
        /// The entry's kind in the export, such as "recovery_started".
        kind: String,
        time: u64,
        /// `time` as a date.
        date: String,
        /// `None` for this device's own notes.
        transaction: Option<String>,
        summary: String,
        new_owners: Vec<String>,
        /// It is "heirs" for an entry about the heirs or a claim.
        tier: crate::Tier,
        /// What stands for the guardian in a zero-knowledge approval.
        nullifier: Option<String>,
        /// The commitment that the identity anchor is rotated to.
        commitment: Option<String>,
        signature: Option<String>,
    }
    /// The result of checking an exported history.
    Verification {
        /// No flaw was found. It is false until the reading is done.
        valid: bool,
        progress: Option<String>,
        account: AccountRef,
        /// The export claims to be the account's whole history.
        complete: bool,
        /// The address that signed the export.
        author: Option<String>,
        /// The author is the one expected, or is or was an owner or a guardian. If not, notes may have been stripped.
        author_is_known: bool,
        flaws: Vec<Flaw>,
        /// The verdict, and how far it reaches.
        summary: String,
    }
    /// Something wrong with an exported history.
    Flaw {
        /// The entry's place in the file, counted from 1. `None` if the flaw is in no one entry.
        entry: Option<usize>,
        message: String,
    }
}
