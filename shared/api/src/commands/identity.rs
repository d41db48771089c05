use crate::{AccountRef, Sent, Target};

commands! {
    /// Reads an account's identity anchor. It needs no key.
    GetIdentity { target: Target } -> IdentityView;
    /// Makes this device's enrolment commitment the account's current one, in place of any other.
    Enrol { target: Target } -> Sent;
    /// Checks whether a commitment, in hex or decimal, is the account's current one. It needs no key.
    VerifyIdentity { target: Target, commitment: String } -> IdentityCheck;
}

views! {
    /// An account's identity anchor: a public commitment that stands for the account with other services.
    IdentityView {
        account: AccountRef,
        /// The address of the contract that keeps it.
        registry: String,
        /// `None` for an account that never enrolled.
        commitment: Option<String>,
        /// How many times it was set. Enrolling counts as the first.
        rotations: u64,
        /// What [`Enrol`] would make current. `None` where there is no key.
        device_commitment: Option<String>,
        /// What to know before enrolling, in plain words.
        caveat: String,
    }

    /// Whether a commitment is an account's identity anchor.
    IdentityCheck {
        /// The commitment is the current one.
        valid: bool,
        /// The current commitment, in hex. `None` if the account never enrolled.
        current: Option<String>,
        /// How many times the anchor was set. Enrolling counts as the first.
        rotations: u64,
        summary: String,
    }
}

impl IdentityView {
    pub fn is_this_device(&self) -> bool {
        self.commitment.is_some() && self.commitment == self.device_commitment
    }
}
