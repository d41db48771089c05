//! Taking the key elsewhere, and erasing the device.

use crate::{AccountRef, Error, Secret};

commands! {
    /// Gives the owner key as a keystore V3 file's text, encrypted under `password`. The app lock guards it.
    ExportKey { password: Secret } -> ExportedKey;
    /// The app's shell answers this in place of [`ExportKey`]. It writes the file in the downloads folder, so that the
    /// web view never has it, and gives its path.
    SaveKey { password: Secret } -> String;
    /// Says what [`Erase`] would end, and whether it would refuse. It reads the networks, and changes nothing.
    ReviewErase {} -> EraseReview;
    /// Removes the key and the data, or finishes doing so. The app lock guards it.
    ///
    /// Every engine that had opened the key then refuses all commands. Make a new one to set the home up again.
    Erase {
        /// The user has seen the [`EraseReview`], and agreed.
        confirmed: bool,
    } -> Erased;
}

views! {
    ExportedKey { address: String, keystore: String }

    EraseReview {
        /// The key's address. `None` in a home that has no key.
        address: Option<String>,
        backed_up: bool,
        /// Why the key is still needed. With a backup, these are only warnings.
        reasons: Vec<EraseReason>,
        /// What stops, a sentence for each.
        consequences: Vec<String>,
        /// What [`Erase`] would answer now, if it would refuse.
        refusal: Option<Error>,
    }

    /// One reason why this device's key is still needed.
    EraseReason {
        kind: EraseReasonKind,
        message: String,
        /// What settles it, other than a backup, in words.
        next_step: String,
        /// The account that it is about, if it is about one.
        account: Option<AccountRef>,
        /// The network's name.
        network: String,
    }

    Erased { address: Option<String> }
}

choices! {
    /// Why a key is still needed.
    #[derive(Copy)]
    #[non_exhaustive]
    EraseReasonKind {
        /// The key may be needed on a network that could not be read.
        #[default]
        CouldNotCheck,
        /// The key is an account's only owner.
        OnlyOwner,
        /// An account's other owners cannot reach its threshold without the key.
        NeededOwner,
        /// The key has an open request, gains by a running recovery, or owns an account that has one.
        RecoveryRunning,
        /// The key holds the network's coin.
        HoldsMoney,
        /// The key has a fee reserve with money in it.
        HoldsReserve,
    }
}
