use crate::{AccountRef, NetworkView, Overview, Secret};

/// A larger file is refused, so a front end need read only one byte more.
pub const MAX_FILE_BYTES: usize = 64 * 1024;

commands! {
    /// Makes this installation's key or, given a phrase, restores it. It never replaces a different key.
    Init {
        name: String,
        phrase: Option<Secret>,
        /// Chooses an encrypted file over the keychain.
        passphrase: Option<Secret>,
    } -> Initialised;
    Unlock { passphrase: Secret } -> ();
    ShowPhrase {} -> Phrase;
    /// Which words of the phrase [`CheckBackup`] should be asked for, counted from 1.
    BackupQuestions {} -> Vec<usize>;
    CheckBackup { answers: Vec<(usize, Secret)> } -> ();
    /// Checks a whole written copy.
    CheckPhrase { phrase: Secret } -> ();

    AddNetwork { name: String, rpc: Vec<String>, relays: Vec<String> } -> NetworkView;
    ParseAddress { text: String, network: Option<String> } -> ParsedAddress;

    GetOverview {
        /// Read the chains first. Without it, the answer is immediate and marked as not checked.
        check: bool,
    } -> Overview;
    /// Checks a message and files it. Nothing is signed or sent.
    Open { text: String } -> Opened;
    OpenFile { bytes: Vec<u8> } -> Opened;
}

#[derive(Debug, serde::Serialize, serde::Deserialize)]
pub struct Phrase {
    pub phrase: Secret,
}

views! {
    Initialised { owner: String }
    ParsedAddress { address: String, chain_id: Option<u64> }
    Opened { kind: MessageKind, id: String, account: AccountRef, summary: String, next: Next }
}

choices! {
    #[non_exhaustive]
    MessageKind { Invitation, Acceptance, Request, Approval, Warning, Resignation, #[default] Card }

    /// What an opened message leads to on this device.
    Next { Accept, Confirm, Review, Recovery, #[default] Account, StartRecovery }
}
