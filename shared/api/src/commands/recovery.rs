use crate::{RecoveryView, Sent, Target};

commands! {
    /// Makes a request. Nothing goes on chain. With no new owners named, the new owner is this device.
    StartRecovery { target: Target, new_owners: Vec<String>, new_threshold: Option<u64> } -> RecoveryView;
    /// Adds an approval that was signed in another wallet.
    AddSignature { id: String, signature: String, guardian: Option<String> } -> ApprovalCount;
    /// Gives an email or SMS service the code that it sent or, with none, asks it for a new one.
    EnterCode {
        id: String,
        /// The service's address, needed if the list has several services.
        guardian: Option<String>,
        code: Option<String>,
    } -> ApprovalCount;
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
    /// How far a request is from being able to start.
    ApprovalCount {
        /// How many approvals it has.
        approvals: u64,
        /// The guardians' threshold or, to replace a rival, one more approval than that has.
        needed: u64,
        /// After a signature by one owner of a guardian that is a Safe: how many more of its owners must sign.
        owners_missing: u64,
    }
}

impl ApprovalCount {
    pub fn sentence(&self) -> String {
        match self.owners_missing {
            0 => format!("You have {} of the {} approvals needed.", self.approvals, self.needed),
            more => format!(
                "That signature is kept. This guardian's approval needs {} to sign.",
                crate::count(more, "more owner")
            ),
        }
    }
}
