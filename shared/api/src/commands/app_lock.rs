use crate::Secret;

commands! {
    /// Turns the app lock on, changes its passphrase, or turns it off. While a lock is on, this is itself guarded.
    ///
    /// The lock guards approving, showing the phrase, the saved contacts and question, the guardians, and every order
    /// but a stop. It goes on only once the twelve words were written down.
    SetAppLock {
        on: bool,
        /// The new passphrase. It is ignored with biometrics, and when turning off.
        passphrase: Secret,
    } -> ();
    /// Lets one guarded command succeed in this engine within two minutes. One that fails does not use it up.
    ///
    /// A pass for an order covers the further steps of that same order for 15 minutes.
    PassAppLock {
        /// The lock's passphrase, or the twelve words.
        passphrase: Secret,
    } -> ();
}
