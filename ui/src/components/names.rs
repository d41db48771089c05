//! What an account is called. A name that someone else chose is always in quotation marks.

use keykin_api::AccountRef;
use yew::prelude::*;

use super::{grouped, key};
use crate::{app::App, lookup::known_accounts, route::Route};

pub fn account_name(account: &AccountRef) -> String {
    match &account.name {
        Some(name) if account.is_name_theirs => t!("name-quoted", name = name),
        Some(name) => name.clone(),
        None => t!("key-account", network = account.network),
    }
}

/// The account's network and, if someone else named it, that they did.
pub fn account_place(account: &AccountRef) -> String {
    let place = t!("key-account", network = account.network);
    if account.name.is_some() && account.is_name_theirs { t!("name-theirs", place = place) } else { place }
}

/// The account's name, and its whole address.
pub fn account_key(account: &AccountRef) -> Html {
    let place = account_place(account);
    if account.name.is_none() {
        return key(&place, &account.address);
    }
    html! {
        <div class="stack">
            <span class="words"><strong>{account_name(account)}</strong><span class="small">{place}</span></span>
            {grouped(&account.address, false)}
        </div>
    }
}

impl App {
    /// The account's name. If another here is called the same on that network, the address's end tells them apart.
    pub fn name_of(&self, account: &AccountRef) -> String {
        let is_alike = |other: &&AccountRef| {
            other.id != account.id && other.chain_id == account.chain_id && other.name == account.name
        };
        match known_accounts(&self.overview()).iter().any(is_alike) {
            true => {
                t!("name-ending", name = account_name(account), ending = account.address.get(38..).unwrap_or_default())
            }
            false => account_name(account),
        }
    }

    /// What goes under the name: the balance if it was read, and the network unless the name gives it.
    pub fn facts_of(&self, account: &AccountRef) -> String {
        let balance = self.account(account).and_then(|view| view.status?.balance);
        let facts: Vec<String> =
            balance.into_iter().chain(account.name.as_ref().map(|_| account.network.clone())).collect();
        facts.join(" · ")
    }

    /// The account's name, unless that would tell nothing: it has none, and the same person has no other account here.
    pub fn telling_name(&self, account: &AccountRef) -> Option<String> {
        let overview = self.overview();
        let has_others = match self.guarded_with(account).len() {
            0 => {
                let held = overview.accounts.iter().map(|view| &view.account);
                held.chain(overview.recoveries.iter().map(|own| &own.account)).any(|other| other.id != account.id)
            }
            count => count > 1,
        };
        (account.name.is_some() || has_others).then(|| self.name_of(account))
    }
}

/// The line above a headline, which names the account that the screen is about.
pub fn subject_line(app: &App, is_takeover: bool) -> Option<Html> {
    let account = if is_takeover { app.alarmed_account() } else { app.subject() }?;
    let (name, facts) = match app.0.route {
        Route::Account(_) if !is_takeover => (app.name_of(&account), app.facts_of(&account)),
        _ => (app.telling_name(&account)?, String::new()),
    };
    Some(html! { <p class="subject"><strong>{name}</strong>if !facts.is_empty() { <span>{facts}</span> }</p> })
}
