//! A holder's heirs. Their list is chosen, reviewed and handed over on the guardians' screens.

pub mod heir;
pub mod invite;
pub mod letter;
pub mod overview;
pub mod rows;
pub mod will_page;

use keykin_api::{AccountRef, AccountView, HeirsStatus, Tier};

use crate::route::Route;

pub fn status(view: &AccountView) -> Option<&HeirsStatus> {
    view.status.as_ref()?.heirs.as_ref()
}

/// The screen from which this tier's list is looked after.
pub fn home_of(tier: Tier, account: AccountRef) -> Route {
    if tier == Tier::Heirs { Route::Heirs(account) } else { Route::Account(account) }
}
