//! The history's export, as `keykin-protocol` writes it. Like [`super::replies`], this only describes JSON.

use super::replies::is_absent;

views! {
    /// What happened to an account. This is the file that `keykin history verify` checks.
    HistoryExport {
        /// The version of this format, which is 1.
        version: u64,
        account: String,
        chain_id: u64,
        /// All was read, and the logs add up to the account's present state.
        complete: bool,
        coverage: Coverage,
        /// `None` if the export is not signed.
        author: Option<Author>,
        /// How many of the entries are this device's own notes.
        notes: u64,
        /// The hash of the last note.
        last_note: String,
        /// The author's signature of all but the entries.
        seal: Option<String>,
        /// The entries, oldest first.
        entries: Vec<Entry>,
    }
    /// The blocks and the contracts whose logs were read.
    Coverage { from_block: u64, to_block: u64, contracts: Vec<String> }
    /// Who signed a history.
    Author {
        address: String,
        /// For a key in a wallet or an HSM: its signature that lets this device's key speak for it.
        delegation: Option<String>,
    }
    /// One thing that the chain shows, or one of this device's own notes.
    Entry {
        /// What happened, such as "recovery_started". [History](history.md) lists the kinds.
        kind: String,
        time: u64,
        /// The transaction's hash. `None` for a note.
        transaction: Option<String>,
        #[serde(skip_serializing_if = "is_absent")]
        block: u64,
        /// The address of the contract that it happened in.
        #[serde(skip_serializing_if = "is_absent")]
        contract: String,
        #[serde(skip_serializing_if = "is_absent")]
        new_owners: Vec<String>,
        #[serde(skip_serializing_if = "is_absent")]
        guardians: Vec<String>,
        /// The threshold of `new_owners`, or else of `guardians`.
        #[serde(skip_serializing_if = "is_absent")]
        threshold: u64,
        /// How many approvals the module counted, including any that left no trace.
        #[serde(skip_serializing_if = "is_absent")]
        approvals: u64,
        /// The address of the guardian whom it is about.
        #[serde(skip_serializing_if = "is_absent")]
        guardian: String,
        /// The hash that an approval signs.
        #[serde(skip_serializing_if = "is_absent")]
        digest: String,
        #[serde(skip_serializing_if = "is_absent")]
        signature: String,
        /// What stands for the guardian and the signature in a zero-knowledge approval.
        #[serde(skip_serializing_if = "is_absent")]
        nullifier: String,
        /// The commitment that the identity anchor is rotated to.
        #[serde(skip_serializing_if = "is_absent")]
        commitment: String,
        /// The calldata names this approval, but no key signed it and no log bears it out.
        #[serde(skip_serializing_if = "is_absent")]
        unproven: bool,
        /// The id of the request that a note is about.
        #[serde(skip_serializing_if = "is_absent")]
        request: String,
        /// The reason that the guardian gave.
        #[serde(skip_serializing_if = "is_absent")]
        reason: String,
        /// A note's place in the hash chain, counted from 1.
        #[serde(skip_serializing_if = "is_absent")]
        number: u64,
        /// The hash of the note before this one.
        #[serde(skip_serializing_if = "is_absent")]
        previous: String,
        /// The author's signature of this note.
        #[serde(skip_serializing_if = "is_absent")]
        seal: String,
    }
}
