use std::fmt;

use serde::{Deserialize, Serialize};

/// Why a command failed.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Error {
    /// The cause, for programs.
    pub code: ErrorCode,
    /// The cause and the next step, for people.
    pub message: String,
    /// With [`ErrorCode::NeedsGas`]: how much to send, and where.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub funding: Option<Box<Funding>>,
    /// With [`ErrorCode::WrongCallCode`]: the id of another open request, which that code does belong to.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub matching_request: Option<String>,
    /// The id of the order that the step was kept as, so that other owners can sign it or someone else can send it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub order: Option<Box<str>>,
    /// With [`ErrorCode::UnknownNetwork`]: the network's name, if Keykin ships providers for it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub network: Option<Box<str>>,
    /// With [`ErrorCode::NotAGuardian`]: the account that a request was for, since the user's wallet may guard it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub account: Option<Box<str>>,
}

views! {
    /// The money that an address lacks to pay a transaction's fee.
    Funding {
        /// What to send, with its unit, such as "0.002 ETH".
        amount: String,
        /// The same amount in wei.
        wei: String,
        /// The address that pays the fee.
        address: String,
        /// The network's name.
        network: String,
        /// Why the fee reserve did not pay, if this device was given one.
        reserve: Option<String>,
        /// What the address held when this was asked, if that could be read.
        held_wei: Option<String>,
    }
}

/// The cause of a failure.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ErrorCode {
    /// The command's arguments are wrong.
    Usage,
    /// A value or a file cannot be used.
    BadInput,
    /// The text is not a sound address.
    BadAddress,
    /// This device has no such account, request, person or other record.
    NotFound,
    /// Keykin cannot do this on this account, network or device.
    Unsupported,
    /// The step needs the user's agreement, which was not given.
    ConfirmationNeeded,
    /// Keykin itself failed.
    Internal,

    /// This device has no key yet.
    NotInitialised,
    /// This device has a key already.
    AlreadyInitialised,
    /// The twelve words are not valid, or do not match this device's.
    BadPhrase,
    /// The system's keychain is locked.
    KeychainLocked,
    /// The system has no keychain that Keykin can use.
    KeychainMissing,
    /// This device's key is gone or damaged, and must be restored from the twelve words.
    KeyMissing,
    /// The key file's passphrase was not given.
    PassphraseNeeded,
    /// The passphrase does not open the key file.
    WrongPassphrase,
    /// This device's data cannot be read or written.
    Storage,
    /// A newer Keykin wrote this device's data or key.
    DataTooNew,

    /// A provider, a relay or another server gave no usable answer, or the providers disagree.
    CouldNotCheck,
    /// The network was not added, or several could be meant.
    UnknownNetwork,
    /// A provider, an address or a message belongs to another network or account.
    WrongNetwork,
    /// No contract is at that address on this network.
    NoAccountHere,
    /// The contract is not a Safe that Keykin supports.
    NotASafe,
    /// This device is no owner of the account, and speaks for none.
    NotAnOwner,
    /// Recovery was never set up on the account.
    NoGuardians,
    /// Recovery is turned off on the account.
    RecoveryOff,
    /// Keykin knows no such recovery contract on this network.
    UnknownModule,
    /// The account does not use that recovery contract, or also has it as its fallback handler.
    WrongModule,
    /// The guardian list is hidden, and this device lacks the present account card.
    CardNeeded,
    /// The ENS name has no address.
    NameNotFound,

    /// The text holds no Keykin link.
    NotALink,
    /// The end of the link is missing.
    LinkCutOff,
    /// The link or the backup is corrupt.
    LinkDamaged,
    /// The link is too large to open, or to draw as a QR code.
    LinkTooLarge,
    /// A newer Keykin made the link.
    LinkTooNew,
    /// The message lacks the signature of whoever it must come from.
    Forged,

    /// No code was given.
    CodeMissing,
    /// The code has the wrong length or a typing mistake.
    CodeMistyped,
    /// The call code belongs to another request. This one may be an impostor's.
    WrongCallCode,
    /// The pairing code does not belong to this acceptance.
    WrongPairingCode,
    /// The code does not belong to this drill.
    WrongDrillCode,
    /// An exported history has flaws, or a hosted site differs from this build's.
    NotVerified,
    /// The invitation has expired or was withdrawn.
    InvitationExpired,
    /// The invitation was used already.
    InvitationUsed,
    /// The invitation is not from an owner of the account.
    InviterNotOwner,
    /// The list names someone whom the holder has neither confirmed nor added.
    UnconfirmedGuardian,
    /// The guardians or their threshold break a rule.
    BadGuardianList,
    /// The window is too short, too long or not offered on this network.
    WindowUnavailable,
    /// Something has changed since the review, so nothing was sent.
    ReviewOutdated,
    /// Too few guardians have confirmed that they have the hidden list.
    ListNotKept,
    /// More of the account's owners must sign.
    OwnersNeeded,

    /// This device, or the signer, is not on the account's list.
    NotAGuardian,
    /// The request or the drill has ended.
    RequestOver,
    /// The request's nonce is ahead of the account's, so an approval could be misused later.
    WrongNonce,
    /// A recovery to these new owners could never finish.
    BadNewOwners,
    /// The network hashes the request differently than Keykin does, so nothing was signed.
    DigestMismatch,
    /// The signature is malformed, or is not the right key's signature of this text.
    BadSignature,
    /// The guardian approved a different request for the account.
    ConflictingApproval,
    /// This guardian has approved the request already.
    AlreadyApproved,
    /// The request has too few approvals.
    BelowThreshold,
    /// Another recovery is running, and is in the way.
    RivalPending,
    /// There is no recovery to finish, stop or pay for.
    NothingPending,
    /// The window is still running.
    TooEarly,
    /// What is queued is not known to be only a change of owners, so Keykin will not finish it.
    Hostile,
    /// An institution must give a reason with its approval.
    ReasonNeeded,
    /// The guardian's key is in another wallet, which must sign.
    WalletNeeded,
    /// The user cancelled in the wallet, or its page was closed.
    WalletDeclined,
    /// The code is not the one that the email or SMS service sent.
    WrongServiceCode,
    /// The service's code has expired.
    ServiceCodeExpired,
    /// The service has sent too many codes for now.
    TooManyCodes,

    /// The payer has too little for the fee.
    NeedsGas,
    /// The transaction was refused or displaced, or is not the one that was asked for.
    TransactionRejected,
    /// The transaction failed on chain, or would fail.
    TransactionReverted,
    /// The transaction may have been sent, and is not confirmed yet.
    TransactionUnconfirmed,
    /// The practice network could not do that.
    PracticeFailed,
    /// A server refused an alarm or a service's code.
    Undelivered,
    /// This device's database is damaged, and needs a repair.
    DataDamaged,
    /// One of the doctor's checks failed.
    Unhealthy,

    /// The app lock guards this command, and has not been passed.
    AppLocked,
    /// The app lock's passphrase is wrong, or was tried too often.
    WrongAppLock,
    /// The twelve words must be written down and checked first.
    BackupNeeded,
    /// The image has no QR code that can be read.
    NoQrCode,
    /// The image has too many bytes or pixels.
    ImageTooLarge,
    /// The commitment is not the account's current identity anchor.
    NotCurrent,
    /// A warning or a "not me" bears on the request, and the guardian has not overridden it.
    WarnedAgainst,
    /// Erasing was cut short, and must be run again.
    EraseUnfinished,
    /// The wallet has not shown that it can sign.
    WalletUnproven,
    /// There is no money to move.
    NothingToSend,
    /// The account has no heirs.
    NoHeirs,
    /// This device's key is not one of the account's heirs.
    NotAnHeir,
}

impl ErrorCode {
    /// Whether this device's key cannot be opened until the user does something.
    pub fn is_about_the_key(self) -> bool {
        use ErrorCode::*;
        matches!(self, KeychainLocked | KeychainMissing | KeyMissing | PassphraseNeeded | WrongPassphrase)
    }

    /// Whether the outcome is unknown, as opposed to refused.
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
