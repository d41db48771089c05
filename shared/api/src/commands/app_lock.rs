use crate::Secret;

commands! {
    /// Turns the app lock on, changes its passphrase, or turns it off. While a lock is on, this is itself guarded.
    ///
    /// The lock guards [`crate::Approve`], the wallet commands for a [`crate::Signing::Approval`], and
    /// [`crate::ShowPhrase`]. It goes on only once the recovery phrase was backed up.
    SetAppLock {
        on: bool,
        /// The new one. Ignored with biometrics, and when turning off.
        passphrase: Secret,
    } -> ();
    /// Lets one guarded command succeed in this engine within two minutes. One that fails does not use it up.
    PassAppLock {
        /// The lock's passphrase, or the recovery phrase.
        passphrase: Secret,
    } -> ();
}
