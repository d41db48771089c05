use std::fmt;

use alloy_primitives::Address;
use keykin_words::say;

use super::{chains, providers::Dispute};

/// Why a rule said no. Each message names the cause and the next step, and none repeats what the user typed, which
/// could be a secret.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Refusal {
    BadAddress(String),
    BadInput(String),
    WrongNetwork { named: u64, chosen: u64 },

    Disputed { chain_id: u64, dispute: Dispute },
    Uncorroborated,

    NotALink,
    LinkCutOff,
    LinkDamaged,
    LinkTooLarge,
    LinkTooNew,
    Forged,
    NotFromHolder,

    CodeMissing,
    CodeLength(usize),
    CodeMistyped,
    WrongCallCode,
    WrongPairingCode,

    WrongDrillCode,
    DrillOver,
    InvitationExpired,
    InvitationUsed,
    InviterNotOwner,

    NoGuardians,
    RecoveryOff,
    UnknownModule(Address),
    WrongModule(Address),
    WrongAccount,
    NotOurAccount,
    NotAGuardian(Address),
    RequestOver,
    RequestAhead,
    BadNewOwners(String),
    DigestMismatch,
    MalformedSignature,
    WrongSignature,
    SignedAsText,
    BelowThreshold { have: u64, need: u64 },
    RivalPending { have: u64, need: u64 },

    CardNeeded,
    MadeElsewhere,
    WouldRevert,
    QueueBusy,
    Hostile,

    OrderOutdated,
    NotAnOwnersSignature,
    OwnersNeeded { have: u64, need: u64 },

    BadGuardianList(String),
    ServicesSuffice,
    WindowTooShort,
    WindowTooLong,
    ModuleIsFallbackHandler,
    BadWait(String),
    BadClaim(String),
    NoHeirs,
    NotAnHeir,
    HeirsHidden,
    ClaimBehind,
}

impl Refusal {
    /// Each tier's hidden list is on a paper of its own.
    pub fn list_hidden(is_heirs: bool) -> Self {
        if is_heirs { Self::HeirsHidden } else { Self::CardNeeded }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::BadAddress(message) => message.clone(),
            Self::BadInput(message) => message.clone(),
            Self::WrongNetwork { named, chosen } => {
                say!("address-wrong-network", named = chains::describe(*named), chosen = chains::describe(*chosen))
            }
            Self::Disputed { chain_id, dispute: Dispute { dissenter, tied_with } } => {
                let (network, id, place) = (chains::describe(*chain_id), chain_id.to_string(), dissenter + 1);
                match tied_with {
                    None => say!("provider-outvoted", network, id, place),
                    Some(other) => say!("providers-tied", network, id, place, other = other + 1),
                }
            }
            Self::Uncorroborated => say!("provider-uncorroborated"),
            Self::NotALink => say!("link-missing"),
            Self::LinkCutOff => say!("link-cut-off"),
            Self::LinkDamaged => say!("link-damaged"),
            Self::LinkTooLarge => say!("link-too-large"),
            Self::LinkTooNew => say!("link-too-new"),
            Self::Forged => say!("message-forged"),
            Self::NotFromHolder => say!("message-not-from-holder"),
            Self::CodeMissing => say!("code-missing"),
            Self::CodeLength(length) => say!("code-length", length),
            Self::CodeMistyped => say!("code-mistyped"),
            Self::WrongCallCode => say!("review-wrong-code"),
            Self::WrongPairingCode => say!("pairing-code-wrong"),
            Self::WrongDrillCode => say!("drill-code-wrong"),
            Self::DrillOver => say!("drill-over"),
            Self::InvitationExpired => say!("invitation-expired"),
            Self::InvitationUsed => say!("invitation-used"),
            Self::InviterNotOwner => say!("invitation-not-from-owner"),
            Self::NoGuardians => say!("recovery-never-set-up"),
            Self::RecoveryOff => say!("recovery-turned-off"),
            Self::UnknownModule(address) => say!("module-unknown", address),
            Self::WrongModule(address) => say!("module-wrong", address),
            Self::WrongAccount => say!("message-wrong-account"),
            Self::NotOurAccount => say!("request-account-not-guarded"),
            Self::NotAGuardian(address) => say!("message-not-from-guardian", address),
            Self::RequestOver => say!("request-refused-as-over"),
            Self::RequestAhead => say!("request-nonce-ahead"),
            Self::BadNewOwners(cause) => say!("new-owners-unfit", cause),
            Self::DigestMismatch => say!("digest-mismatch"),
            Self::MalformedSignature => say!("signature-malformed"),
            Self::WrongSignature => say!("signature-wrong"),
            Self::SignedAsText => say!("signature-of-text"),
            Self::BelowThreshold { have, need } => say!("approval-below-threshold", have, need),
            Self::RivalPending { have, need } => say!("rival-pending", need, have),
            Self::CardNeeded => say!("card-needed"),
            Self::MadeElsewhere => say!("recovery-set-up-elsewhere"),
            Self::WouldRevert => say!("recovery-would-revert"),
            Self::QueueBusy => say!("hub-queue-busy"),
            Self::Hostile => say!("finish-hostile-transaction"),
            Self::OrderOutdated => say!("order-outdated"),
            Self::NotAnOwnersSignature => say!("signature-not-an-owners"),
            Self::OwnersNeeded { have, need } => say!("order-below-threshold", need, have),
            Self::BadGuardianList(message) => message.clone(),
            Self::ServicesSuffice => say!("list-services-suffice"),
            Self::WindowTooShort => say!("window-too-short"),
            Self::WindowTooLong => say!("window-too-long"),
            Self::ModuleIsFallbackHandler => say!("module-is-fallback-handler"),
            Self::BadWait(message) | Self::BadClaim(message) => message.clone(),
            Self::NoHeirs => say!("heirs-none"),
            Self::NotAnHeir => say!("claim-not-an-heir"),
            Self::HeirsHidden => say!("heirs-page-needed"),
            Self::ClaimBehind => say!("claim-behind"),
        })
    }
}

impl std::error::Error for Refusal {}
