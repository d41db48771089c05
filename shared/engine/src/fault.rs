//! Errors inside the engine, on their way to becoming an [`Error`] with a code.

use keykin_api::{Error, ErrorCode};
use keykin_protocol::Refusal;

#[derive(Debug)]
pub struct Fault(pub Error);

pub type Result<T> = std::result::Result<T, Fault>;

impl Fault {
    pub fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        Self(Error::new(code, message))
    }

    pub fn not_found(what: &str) -> Self {
        Self::new(ErrorCode::NotFound, format!("This device has no such {what}. Open its link first."))
    }

    pub fn storage(cause: impl std::fmt::Display) -> Self {
        Self::new(
            ErrorCode::Storage,
            format!(
                "Keykin could not read or write its data ({cause}). Check the disk's space and permissions, then \
                 try again."
            ),
        )
    }
}

pub fn fail<T>(code: ErrorCode, message: impl Into<String>) -> Result<T> {
    Err(Fault::new(code, message))
}

impl From<rusqlite::Error> for Fault {
    fn from(error: rusqlite::Error) -> Self {
        Self::storage(error)
    }
}

impl From<Refusal> for Fault {
    fn from(refusal: Refusal) -> Self {
        use {ErrorCode as Code, Refusal::*};
        let code = match refusal {
            BadAddress(_) => Code::BadAddress,
            BadInput(_) => Code::BadInput,
            WrongNetwork { .. } | WrongAccount => Code::WrongNetwork,
            NotALink => Code::NotALink,
            LinkCutOff => Code::LinkCutOff,
            LinkDamaged => Code::LinkDamaged,
            LinkTooLarge => Code::LinkTooLarge,
            LinkTooNew => Code::LinkTooNew,
            Forged | NotFromHolder => Code::Forged,
            CodeMissing => Code::CodeMissing,
            CodeLength(_) | CodeMistyped => Code::CodeMistyped,
            WrongCallCode => Code::WrongCallCode,
            WrongPairingCode => Code::WrongPairingCode,
            InvitationExpired => Code::InvitationExpired,
            InvitationUsed => Code::InvitationUsed,
            InviterNotOwner => Code::InviterNotOwner,
            NoGuardians => Code::NoGuardians,
            RecoveryOff => Code::RecoveryOff,
            UnknownModule(_) => Code::UnknownModule,
            WrongModule(_) | ModuleIsFallbackHandler => Code::WrongModule,
            NotOurAccount | NotAGuardian(_) => Code::NotAGuardian,
            RequestOver => Code::RequestOver,
            RequestAhead => Code::WrongNonce,
            BadNewOwners(_) => Code::BadNewOwners,
            DigestMismatch => Code::DigestMismatch,
            MalformedSignature | WrongSignature => Code::BadSignature,
            BelowThreshold { .. } => Code::BelowThreshold,
            RivalPending { .. } => Code::RivalPending,
            BadGuardianList(_) => Code::BadGuardianList,
            WindowTooShort => Code::WindowUnavailable,
        };
        Self::new(code, refusal.to_string())
    }
}
