//! Errors inside the engine, on their way to becoming an [`Error`] with a code.

use keykin_api::{Error, ErrorCode};
use keykin_protocol::{base::Refusal, evm::AccountId};
use keykin_words::say;

#[derive(Debug, Clone)]
pub struct Fault {
    pub error: Error,
    /// A provider asked us to slow down, so asking in another way would only add to its load.
    pub is_rate_limit: bool,
}

pub type Result<T, E = Fault> = std::result::Result<T, E>;

impl Fault {
    pub fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        Error::new(code, message).into()
    }

    pub fn code(&self) -> ErrorCode {
        self.error.code
    }

    /// Names the account, so that a screen can offer another way into it.
    pub fn about(mut self, account: AccountId) -> Self {
        self.error.account = Some(account.to_string().into());
        self
    }

    pub fn not_found(message: String) -> Self {
        Self::new(ErrorCode::NotFound, message)
    }

    pub fn damaged() -> Self {
        Self::new(ErrorCode::DataDamaged, say!("data-damaged"))
    }

    pub fn busy() -> Self {
        Self::new(ErrorCode::Storage, say!("data-busy"))
    }

    pub fn storage(cause: impl std::fmt::Display) -> Self {
        Self::new(ErrorCode::Storage, say!("data-unusable", cause))
    }
}

pub fn fail<T>(code: ErrorCode, message: impl Into<String>) -> Result<T> {
    Err(Fault::new(code, message))
}

/// The libraries' own errors can quote key material, so they are dropped.
pub fn damaged_key<E>(_: E) -> Fault {
    Fault::new(ErrorCode::KeyMissing, say!("key-damaged"))
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self { error, is_rate_limit: false }
    }
}

impl From<Refusal> for Fault {
    fn from(refusal: Refusal) -> Self {
        use {ErrorCode as Code, Refusal::*};
        let code = match refusal {
            BadAddress(_) => Code::BadAddress,
            BadInput(_) => Code::BadInput,
            WrongNetwork { .. } | WrongAccount => Code::WrongNetwork,
            Disputed { .. } | Uncorroborated => Code::CouldNotCheck,
            NotALink => Code::NotALink,
            LinkCutOff => Code::LinkCutOff,
            LinkDamaged => Code::LinkDamaged,
            LinkTooLarge => Code::LinkTooLarge,
            LinkTooNew => Code::LinkTooNew,
            Forged | NotFromHolder => Code::Forged,
            CodeMissing => Code::CodeMissing,
            CodeLength(_) | CodeMistyped => Code::CodeMistyped,
            WrongCallCode => Code::WrongCallCode,
            WrongDrillCode => Code::WrongDrillCode,
            WrongPairingCode => Code::WrongPairingCode,
            InvitationExpired => Code::InvitationExpired,
            InvitationUsed => Code::InvitationUsed,
            InviterNotOwner => Code::InviterNotOwner,
            NoGuardians => Code::NoGuardians,
            RecoveryOff => Code::RecoveryOff,
            UnknownModule(_) => Code::UnknownModule,
            WrongModule(_) | ModuleIsFallbackHandler => Code::WrongModule,
            NotOurAccount | NotAGuardian(_) => Code::NotAGuardian,
            RequestOver | DrillOver => Code::RequestOver,
            RequestAhead => Code::WrongNonce,
            BadNewOwners(_) | BadClaim(_) | WouldRevert => Code::BadNewOwners,
            DigestMismatch => Code::DigestMismatch,
            MalformedSignature | WrongSignature | NotAnOwnersSignature | SignedAsText => Code::BadSignature,
            BelowThreshold { .. } => Code::BelowThreshold,
            RivalPending { .. } | QueueBusy | ClaimBehind => Code::RivalPending,
            BadGuardianList(_) | ServicesSuffice => Code::BadGuardianList,
            WindowTooShort | WindowTooLong | BadWait(_) => Code::WindowUnavailable,
            CardNeeded | HeirsHidden => Code::CardNeeded,
            NoHeirs => Code::NoHeirs,
            NotAnHeir => Code::NotAnHeir,
            MadeElsewhere => Code::Unsupported,
            Hostile => Code::Hostile,
            OrderOutdated => Code::ReviewOutdated,
            OwnersNeeded { .. } => Code::OwnersNeeded,
        };
        Self::new(code, refusal.to_string())
    }
}
