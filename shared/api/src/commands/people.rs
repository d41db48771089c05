//! People, who are paired once and may guard several accounts, and the names of accounts.

use crate::{AccountRef, Link, Target};

commands! {
    /// Gives the holder's people, as [`crate::Overview::people`] has them. It reads no chain.
    GetPeople {} -> Vec<PersonView>;
    /// Invites someone who is paired for another account, by name or [`PersonView::id`]. The invitation goes by mail,
    /// and their acceptance needs no code. Asking again gives the same invitation.
    InvitePerson { target: Target, person: String } -> Link;
    /// Names an account or, with an empty name, removes its name. A holder's guardians and linked devices see it.
    NameAccount { target: Target, name: String } -> AccountRef;
    /// As [`crate::Resign`], for every account that this device guards for the same person.
    ResignFromAll { target: Target } -> Link;
    /// Gives a guardian's card: one link that names every account that they guard for this account's holder.
    GetGuardianCard { target: Target } -> Link;
}

views! {
    /// One of the holder's people. Two are shown as one only on their own device's word, and never by name.
    PersonView {
        /// Tells apart two people with one name.
        id: String,
        /// The name that the holder gave, or else their address.
        name: String,
        /// The accounts that they guard, or were confirmed for.
        accounts: Vec<PersonAccount>,
        /// This device is paired with them, so [`InvitePerson`] needs no call.
        can_invite: bool,
    }

    /// One person's place on one account.
    PersonAccount {
        account: AccountRef,
        /// Their address on this account, which they use on no other.
        address: String,
        /// They were on the list when the account was last read.
        on_list: bool,
        /// They have stepped down from this account.
        resigned: bool,
    }
}
