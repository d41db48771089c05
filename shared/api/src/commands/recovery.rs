use crate::{RecoveryView, Sent, Target};

commands! {
    /// Makes a request. Nothing goes on chain. With no new owners named, the new owner is this device.
    StartRecovery { target: Target, new_owners: Vec<String>, new_threshold: Option<u64> } -> RecoveryView;
    /// Adds an approval that was signed in another wallet.
    AddSignature { id: String, signature: String, guardian: Option<String> } -> ApprovalCount;
    /// Sends the approvals, which starts the window.
    SubmitRecovery { id: String } -> Sent;
    FinishRecovery {
        target: Target,
        /// The new owners that the user agreed to, for a recovery that this device neither asked for nor gains by.
        agreed_owners: Vec<String>,
    } -> Sent;
    /// Takes a request off this device's screens. It withdraws no approval.
    DismissRecovery { id: String } -> ();
}

views! {
    ApprovalCount { approvals: u64, needed: u64 }
}
