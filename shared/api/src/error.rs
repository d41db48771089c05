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
    /// The id of the order that was kept, so that other owners can sign it or someone else can send it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub order: Option<Box<str>>,
    /// With [`ErrorCode::UnknownNetwork`]: its name, if Keykin ships providers for it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub network: Option<Box<str>>,
    /// With [`ErrorCode::NotAGuardian`]: the account that a request was for, in case a wallet of the user's guards it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub account: Option<Box<str>>,
}

views! {
    Funding {
        /// With its unit, such as "0.002 ETH".
        amount: String,
        wei: String,
        address: String,
        network: String,
        /// Why the fee reserve did not pay, if this device was given one.
        reserve: Option<String>,
        /// What the address held when this was asked, if that could be read.
        held_wei: Option<String>,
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
    CardNeeded,
    NameNotFound,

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
    WrongDrillCode,
    NotVerified,
    InvitationExpired,
    InvitationUsed,
    InviterNotOwner,
    UnconfirmedGuardian,
    BadGuardianList,
    WindowUnavailable,
    ReviewOutdated,
    ListNotKept,
    OwnersNeeded,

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
    Hostile,
    ReasonNeeded,
    WalletNeeded,
    WalletDeclined,
    WrongServiceCode,
    ServiceCodeExpired,
    TooManyCodes,

    NeedsGas,
    TransactionRejected,
    TransactionReverted,
    TransactionUnconfirmed,
    PracticeFailed,
    Undelivered,
    DataDamaged,
    Unhealthy,

    AppLocked,
    WrongAppLock,
    BackupNeeded,
    NoQrCode,
    ImageTooLarge,
    NotCurrent,
    WarnedAgainst,
    EraseUnfinished,
    WalletUnproven,
    NothingToSend,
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
        Self {
            code,
            message: message.into(),
            funding: None,
            matching_request: None,
            order: None,
            network: None,
            account: None,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
