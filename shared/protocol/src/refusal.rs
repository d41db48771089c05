use alloy_primitives::Address;

use crate::chains;

/// Why a rule said no. Each message names the cause and the next step, and none repeats what the user typed, which
/// could be a secret.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("{0}")]
    BadAddress(&'static str),
    #[error("{0}")]
    BadInput(String),
    #[error(
        "This address is for {}, but the network chosen is {}. Choose the matching network, or check the address.",
        chains::describe(*named), chains::describe(*chosen)
    )]
    WrongNetwork { named: u64, chosen: u64 },

    #[error("There is no Keykin link here. A link begins with “keykin:”. Copy the whole message and paste it again.")]
    NotALink,
    #[error("This link is cut off. Copy it again to its very end, or ask for it as a file.")]
    LinkCutOff,
    #[error("This link was changed or damaged on its way. Ask the sender for it again.")]
    LinkDamaged,
    #[error("This is too large to be a Keykin link. Paste only the link, or ask the sender for it again.")]
    LinkTooLarge,
    #[error("This link was made by a newer Keykin. Update the app, then open it again.")]
    LinkTooNew,
    #[error("This message was not signed by the person it names. Ignore it, and ask them directly.")]
    Forged,
    #[error("This message is not from a current owner of the account. Ignore it.")]
    NotFromHolder,

    #[error("A code is needed. Type the 16 digits that the other person reads out.")]
    CodeMissing,
    #[error("A code has 16 digits, and this has {0}. Ask them to read it again.")]
    CodeLength(usize),
    #[error("That code has a typing mistake. Ask them to read it again, slowly.")]
    CodeMistyped,
    #[error("This is not their request: their code belongs to a different one. Do not approve it. Warn the holder.")]
    WrongCallCode,
    #[error(
        "That code belongs to a different acceptance, so someone else may have answered your invitation. \
         Ask your guardian to send their own reply again."
    )]
    WrongPairingCode,

    #[error("This invitation has expired: they last 7 days. A new one is needed from the holder.")]
    InvitationExpired,
    #[error("This invitation was already used by someone else. Each guardian needs their own: make a new one.")]
    InvitationUsed,
    #[error(
        "This invitation is not from an owner of the account. Do not accept it. Ask the holder, on a number that \
         you already have."
    )]
    InviterNotOwner,

    #[error("Recovery was never set up on this account, so it has no guardians. Check the address and the network.")]
    NoGuardians,
    #[error("Recovery is turned off on this account. Only its owner can turn it on again.")]
    RecoveryOff,
    #[error(
        "Keykin does not know the contract at {0} as a recovery module on this network, and will not use it. \
         Check the address and the network."
    )]
    UnknownModule(Address),
    #[error("This request names a recovery module ({0}) that the account does not use. Ask for a new request.")]
    WrongModule(Address),
    #[error("This is about another account or network than the one checked. Ask for it again.")]
    WrongAccount,
    #[error(
        "This device is not a guardian of that account. If you once were, restore your recovery phrase. If you have \
         only just accepted, the holder has yet to put you on the list."
    )]
    NotOurAccount,
    #[error("{0} is not a guardian of this account, so their word does not count. Ask one of the guardians.")]
    NotAGuardian(Address),
    #[error(
        "This request is over: it was already started, finished or cancelled, or the guardians changed. \
         If the account still needs recovering, a new request is needed."
    )]
    RequestOver,
    #[error("This request is dated ahead of the account, so an approval could be misused later. Ask for a new one.")]
    RequestAhead,
    #[error("This recovery could never finish: {0}. Make a new request with a different new key.")]
    BadNewOwners(String),
    #[error(
        "The network describes this request differently than Keykin does, so nothing was signed. Try another provider."
    )]
    DigestMismatch,
    #[error(
        "That is not a signature. Paste the whole of what the wallet gave: “0x” and a long row of digits and letters."
    )]
    MalformedSignature,
    #[error("That signature is not a guardian's approval of this request. Ask them to sign exactly this request.")]
    WrongSignature,
    #[error("Not enough approvals: {have} of the {need} needed. Ask more guardians; those you have are kept.")]
    BelowThreshold { have: u64, need: u64 },
    #[error(
        "Another recovery is running. Replacing it takes {need} approvals, and you have {have}. Ask more guardians."
    )]
    RivalPending { have: u64, need: u64 },

    #[error("{0}")]
    BadGuardianList(String),
    #[error("A window under an hour leaves no time to stop a thief. Choose a longer one.")]
    WindowTooShort,
    #[error(
        "This account forwards unknown calls to its recovery module, so anyone can become a guardian. \
         Change its fallback handler in your wallet first."
    )]
    ModuleIsFallbackHandler,
}
