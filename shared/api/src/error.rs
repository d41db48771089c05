use std::fmt;

use serde::{Deserialize, Serialize};

/// The code is for programs. The message is for people, and names the cause and the next step.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Error {
    pub code: ErrorCode,
    pub message: String,
    /// Present with [`ErrorCode::NeedsGas`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub funding: Option<Box<Funding>>,
    /// With [`ErrorCode::WrongCallCode`]: the id of another open request, which that code does belong to.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub matching_request: Option<String>,
}

views! {
    Funding {
        /// With its unit, such as "0.002 ETH".
        amount: String,
        wei: String,
        address: String,
        network: String,
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ErrorCode {
    Usage,
    BadInput,
    BadAddress,
    NotFound,
    Unsupported,
    ConfirmationNeeded,
    Internal,

    NotInitialised,
    AlreadyInitialised,
    BadPhrase,
    KeychainLocked,
    KeychainMissing,
    KeyMissing,
    PassphraseNeeded,
    WrongPassphrase,
    Storage,
    DataTooNew,

    CouldNotCheck,
    UnknownNetwork,
    WrongNetwork,
    NoAccountHere,
    NotASafe,
    NotAnOwner,
    NoGuardians,
    RecoveryOff,
    UnknownModule,
    WrongModule,

    NotALink,
    LinkCutOff,
    LinkDamaged,
    LinkTooLarge,
    LinkTooNew,
    Forged,

    CodeMissing,
    CodeMistyped,
    WrongCallCode,
    WrongPairingCode,
    InvitationExpired,
    InvitationUsed,
    InviterNotOwner,
    UnconfirmedGuardian,
    BadGuardianList,
    WindowUnavailable,
    ReviewOutdated,

    NotAGuardian,
    RequestOver,
    WrongNonce,
    BadNewOwners,
    DigestMismatch,
    BadSignature,
    ConflictingApproval,
    AlreadyApproved,
    BelowThreshold,
    RivalPending,
    NothingPending,
    TooEarly,

    NeedsGas,
    TransactionRejected,
    TransactionReverted,
    TransactionUnconfirmed,
    PracticeFailed,
    Undelivered,
}

impl ErrorCode {
    /// The key exists, but cannot be had until the user does something.
    pub fn is_about_the_key(self) -> bool {
        use ErrorCode::*;
        matches!(self, KeychainLocked | KeychainMissing | KeyMissing | PassphraseNeeded | WrongPassphrase)
    }

    /// Nothing was refused: the answer is not known.
    pub fn is_unknown_outcome(self) -> bool {
        matches!(self, Self::CouldNotCheck | Self::TransactionUnconfirmed | Self::Undelivered)
    }
}

impl Error {
    pub fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), funding: None, matching_request: None }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
