use crate::{AccountRef, Sent, Target};

commands! {
    /// An account's identity anchor. It needs no key.
    GetIdentity { target: Target } -> IdentityView;
    /// Makes this device's enrolment commitment the account's current one, in place of any other.
    Enrol { target: Target } -> Sent;
    /// Whether a commitment, in hex or decimal, is the account's current one. It needs no key.
    VerifyIdentity { target: Target, commitment: String } -> IdentityCheck;
}

views! {
    IdentityView {
        account: AccountRef,
        registry: String,
        /// `None` for an account that never enrolled.
        commitment: Option<String>,
        /// Enrolling was the first.
        rotations: u64,
        /// What [`Enrol`] would make current. `None` where there is no key.
        device_commitment: Option<String>,
        /// What to know before enrolling, in plain words.
        caveat: String,
    }

    IdentityCheck { valid: bool, current: Option<String>, rotations: u64, summary: String }
}

impl IdentityView {
    pub fn is_this_device(&self) -> bool {
        self.commitment.is_some() && self.commitment == self.device_commitment
    }
}
