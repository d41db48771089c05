//! Finding what belongs together in the overview: one person's accounts, and the requests that came as one.

use keykin_api::{AccountRef, GuardedView, Overview, PersonAccount, PersonView, RecoverySet, RequestView};

use crate::{app::App, route::Route};

/// Every account that this device holds, guards, is invited to guard or has asked for.
pub fn known_accounts(overview: &Overview) -> Vec<&AccountRef> {
    let mut all: Vec<&AccountRef> = overview.accounts.iter().map(|view| &view.account).collect();
    all.extend(overview.guarded.iter().map(|view| &view.account));
    all.extend(overview.invitations.iter().map(|view| &view.account));
    all.extend(overview.recoveries.iter().map(|view| &view.account));
    all
}

pub fn place_on<'a>(person: &'a PersonView, account: &AccountRef) -> Option<&'a PersonAccount> {
    person.accounts.iter().find(|place| place.account.id == account.id)
}

impl App {
    pub fn person(&self, id: &str) -> Option<PersonView> {
        self.overview().people.iter().find(|person| person.id == id).cloned()
    }

    /// The holder's person who has this address on this account.
    pub fn person_at(&self, account: &AccountRef, address: &str) -> Option<PersonView> {
        let is_there = |person: &&PersonView| place_on(person, account).is_some_and(|place| place.address == address);
        self.overview().people.iter().find(is_there).cloned()
    }

    /// The accounts that this device guards for one person. Those that it is only an heir of are left out.
    pub fn guarded_for(&self, person: &str) -> Vec<GuardedView> {
        self.overview().guarded.iter().filter(|view| view.person == person && !view.is_heir_only).cloned().collect()
    }

    /// The accounts that this device guards for the holder of this one, which is among them.
    pub fn guarded_with(&self, account: &AccountRef) -> Vec<GuardedView> {
        self.guarded(account).map(|view| self.guarded_for(&view.person)).unwrap_or_default()
    }

    /// The group's requests, in the order in which they came.
    pub fn requests_in(&self, group: &str) -> Vec<RequestView> {
        self.overview()
            .requests
            .iter()
            .rev()
            .filter(|request| request.group.as_deref() == Some(group))
            .cloned()
            .collect()
    }

    pub fn recovery_set(&self, id: Option<&String>) -> Option<RecoverySet> {
        self.overview().recovery_sets.iter().find(|set| Some(&set.id) == id).cloned()
    }

    /// The route of the account, person or request through which the user came to the present screen.
    pub fn chosen(&self) -> Route {
        use Route::*;
        let listed = |route: &Route| match route {
            Guarded(account) if self.guarded(account).is_some_and(|view| view.is_heir_only) => Some(route.clone()),
            Guarded(account) => Some(match &self.guarded_with(account)[..] {
                [first, _, ..] => GuardedPerson(first.person.clone()),
                _ => route.clone(),
            }),
            Recovery(id)
                if self.overview().recovery_sets.iter().any(|set| set.accounts.iter().any(|own| own.id == *id)) =>
            {
                None
            }
            Account(_) | Person(_) | GuardedPerson(_) | Recovery(_) | Request(_) | Invitation { .. } => {
                Some(route.clone())
            }
            _ => None,
        };
        self.trail().iter().chain([&self.0.route]).rev().find_map(listed).unwrap_or_default()
    }

    /// The one account that the present screen is about, if it is about one.
    pub fn subject(&self) -> Option<AccountRef> {
        use Route::*;
        let overview = self.overview();
        match self.0.route.clone() {
            Request(id) | Warn(id) => Some(overview.requests.iter().find(|it| it.id == id)?.account.clone()),
            Recovery(id) | OutsideSignature(id) | ServiceCode { id, .. } | PayElsewhere { id, .. } => {
                Some(overview.recoveries.iter().find(|it| it.id == id)?.account.clone())
            }
            // These are about all of a person's accounts, or about accounts that are still being chosen.
            CheckIn(_) | EditContacts(_) | Resign(_) | GuardianCard(_) | Recover(_) => None,
            mut route => route.accounts_mut().first().cloned(),
        }
    }
}
