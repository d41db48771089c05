//! Naming heirs, and an heir's claim. Their list is set as the guardians' is, with [`crate::GuardianChoice::tier`].

use crate::{AccountRef, LetterView, Link, Notice, RecoveryView, Sent, Succession, Target};

commands! {
    /// As [`crate::Invite`], for an heir. They accept and are confirmed as a guardian is.
    InviteHeir { target: Target, name: String } -> Link;
    /// Removes every heir, and cancels any claim. [`crate::TurnOff`] removes only the guardians.
    TurnHeirsOff {
        target: Target,
        /// The guardians are turned off in the same transaction.
        with_guardians: bool,
    } -> Sent;
    /// Seals a letter to an heir, named by name or address, in place of any earlier one. Empty text takes it back.
    WriteLetter { target: Target, heir: String, text: String } -> LetterView;
    /// Gives the page to keep with a will, as a PDF.
    PrintWillPage { target: Target } -> Vec<u8>;

    /// Says what a claim would do, cost and wait for. Nothing is signed. With no new owner named, that is this device.
    ReviewClaim { target: Target, new_owner: Option<String> } -> ClaimReview;
    /// Makes a claim, and signs this heir's own approval of it. Nothing goes on chain until [`crate::SubmitRecovery`].
    /// If a claim for the same new owner is running, this device takes it up as its own.
    Claim { target: Target, new_owner: Option<String> } -> RecoveryView;
    /// Gives a calendar file for a running claim, with a reminder for when it is ready and one before it expires.
    GetClaimCalendar { id: String } -> String;
}

views! {
    /// What an heir reads before making a claim.
    ClaimReview {
        account: AccountRef,
        /// The address that would become an owner.
        new_owner: String,
        owners: Succession,
        /// What the claim does, and that the holder is told and can stop it, in plain words.
        consequence: String,
        wait_seconds: u64,
        /// When it could finish if it were started now, by the chain's clock.
        ready_at: u64,
        /// How many heirs must approve, counting this one.
        needed: u64,
        /// What the start and the finish would cost together today, such as "0.002 ETH". `None` if that could not be
        /// checked.
        fee: Option<String>,
        /// Who can pay the fee, in plain words.
        payers: String,
        warnings: Vec<Notice>,
    }
}

/// The longest letter to an heir, in characters.
pub const MAX_LETTER_CHARS: usize = 2000;
