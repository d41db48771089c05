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
    History {
        /// Oldest first.
        entries: Vec<HistoryEntry>,
        /// Why entries may be missing. `None` if it is complete.
        gap: Option<String>,
        /// How far the reading has got, while there is more to read.
        progress: Option<String>,
        json: String,
        csv: String,
    }
    HistoryEntry {
        kind: String,
        time: u64,
        /// `time` as a date.
        date: String,
        /// `None` for this device's own notes.
        transaction: Option<String>,
        summary: String,
        new_owners: Vec<String>,
        nullifier: Option<String>,
        commitment: Option<String>,
        signature: Option<String>,
    }
    Verification {
        /// False until the reading is done.
        valid: bool,
        progress: Option<String>,
        account: AccountRef,
        complete: bool,
        author: Option<String>,
        /// The author is the one expected, or is or was an owner or a guardian. If not, notes may have been stripped.
        author_is_known: bool,
        flaws: Vec<Flaw>,
        /// The verdict, and how far it reaches.
        summary: String,
    }
    Flaw {
        /// Counted from 1.
        entry: Option<usize>,
        message: String,
    }
}
