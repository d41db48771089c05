//! Taking the key elsewhere, and erasing the device.

use crate::{AccountRef, Error, Secret};

commands! {
    /// The owner key as a keystore V3 file's text, encrypted under `password`. The app lock guards it.
    ExportKey { password: Secret } -> ExportedKey;
    /// The app's shell answers this in place of [`ExportKey`]. It writes the file in the downloads folder, so that the
    /// web view never has it, and gives its path.
    SaveKey { password: Secret } -> String;
    /// What [`Erase`] would end, and whether it would refuse. It reads the networks, and changes nothing.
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
        /// The key's. `None` in a home that has no key.
        address: Option<String>,
        backed_up: bool,
        /// Why the key is still needed. With a backup, these are only warnings.
        reasons: Vec<EraseReason>,
        /// What stops, a sentence for each.
        consequences: Vec<String>,
        /// What [`Erase`] would answer now, if it would refuse.
        refusal: Option<Error>,
    }

    EraseReason {
        kind: EraseReasonKind,
        message: String,
        /// What settles it, other than a backup.
        next_step: String,
        account: Option<AccountRef>,
        network: String,
    }

    Erased { address: Option<String> }
}

choices! {
    #[derive(Copy)]
    #[non_exhaustive]
    EraseReasonKind { #[default] CouldNotCheck, OnlyOwner, NeededOwner, RecoveryRunning, HoldsMoney, HoldsReserve }
}
