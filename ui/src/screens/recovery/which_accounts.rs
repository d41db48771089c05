//! Choosing the accounts that a request asks for.

use keykin_api::{AccountOwners, AccountRef, Error, GetOwners, MAX_SET_ACCOUNTS, Target};
use yew::prelude::*;

use crate::action::{set, use_action};
use crate::{app::use_app, bridge::call, components::*, route::Route};

#[derive(Clone, Default, PartialEq)]
struct Listed {
    accounts: Vec<AccountRef>,
    /// The ids of those that the user does not want to ask for.
    unticked: Vec<String>,
    /// The field for one more address is shown.
    is_typing: bool,
    unread: Vec<(AccountRef, Error)>,
}

/// The screen, which calls `onfound` with the owners of each chosen account. It is a hook so that Back loses nothing.
#[hook]
pub fn use_which_accounts(given: &[AccountRef], onfound: Callback<Vec<AccountOwners>>) -> Html {
    let (app, action) = (use_app(), use_action());
    let listed = use_state(|| Listed { accounts: given.to_vec(), is_typing: given.is_empty(), ..Listed::default() });
    let address = use_state(|| app.tour().and_then(|tour| tour.account.clone()).unwrap_or_default());
    let (networks, network) = use_network_choice(Some((*address).clone()));
    let mut chosen = listed.accounts.clone();
    chosen.retain(|account| !listed.unticked.contains(&account.id));
    // With nothing else chosen, the engine says what an empty field lacks.
    let typed = (chosen.is_empty() || listed.is_typing && !address.trim().is_empty())
        .then(|| Target { account: (*address).clone(), network });
    let add = action.on((typed.clone(), listed.clone(), address.clone()), |_, (typed, listed, address)| async move {
        let mut next = Listed { is_typing: true, ..(*listed).clone() };
        if let Some(target) = typed.filter(|_| listed.is_typing) {
            let account = call(GetOwners { target }).await?.account;
            next.accounts.retain(|other| other.id != account.id);
            next.accounts.push(account);
            address.set(String::new());
        }
        listed.set(next);
        Ok(())
    });
    let find = |skips_unread: bool| {
        let given = (chosen.clone(), typed.clone(), listed.clone(), onfound.clone());
        action.on(given, move |_, (chosen, typed, listed, onfound)| async move {
            let (mut found, mut unread) = (Vec::<AccountOwners>::new(), vec![]);
            for account in chosen {
                match call(GetOwners { target: account.target() }).await {
                    // The name may have come on a card, and be stored nowhere yet.
                    Ok(owners) => found.push(AccountOwners { account, ..owners }),
                    Err(error) => unread.push((account, error)),
                }
            }
            if let Some(target) = typed {
                let owners = call(GetOwners { target }).await?;
                found.retain(|other| other.account.id != owners.account.id);
                found.push(owners);
            }
            if let (Some((_, error)), true) = (unread.first(), found.is_empty()) {
                return Err(error.clone());
            }
            let goes_on = skips_unread || unread.is_empty();
            listed.set(Listed { unread: if goes_on { vec![] } else { unread }, ..(*listed).clone() });
            if goes_on {
                onfound.emit(found);
            }
            Ok(())
        })
    };
    let choice = |account: &AccountRef| {
        let (checked, mut next) =
            (!listed.unticked.contains(&account.id), Listed { unread: vec![], ..(*listed).clone() });
        next.unticked.retain(|id| *id != account.id);
        next.unticked.extend(checked.then(|| account.id.clone()));
        html! {
            <Choice title={account_name(account)} {checked} onchange={set(&listed, next)}>
                if account.name.is_some() { {account_place(account)} }
                {grouped(&account.address, true)}
            </Choice>
        }
    };
    let unread = |(account, error): &(AccountRef, Error)| {
        html! { <div class="stack"><strong>{t!("lost-unread", account = account_name(account))}</strong><Problem error={error.clone()} retry={find(false)} /></div> }
    };
    let (title, lead) = match listed.accounts.len() {
        0 | 1 => (t!("lost-account-title"), t!("lost-account-lead")),
        _ => (t!("lost-accounts-title"), t!("lost-accounts-lead")),
    };
    let is_too_many = chosen.len() + usize::from(typed.is_some()) > MAX_SET_ACCOUNTS;
    html! {
        <Screen {title} {lead} action={action.clone()}
            main={(!is_too_many && (listed.is_typing || !chosen.is_empty())).then(|| Main::new(t!("continue"), find(false)))}
            other={(!listed.unread.is_empty()).then(|| Main::new(t!("lost-skip", count = listed.unread.len()), find(true)))}>
            if is_too_many { {note(Tone::Caution, &t!("lost-too-many", max = MAX_SET_ACCOUNTS))} }
            if let ([only], false) = (&listed.accounts[..], listed.is_typing) {
                <div class="card">{account_key(only)}</div>
            } else if !listed.accounts.is_empty() {
                <div class="stack">{for listed.accounts.iter().map(choice)}</div>
            }
            {for listed.unread.iter().map(unread)}
            if listed.is_typing {
                <Field label={t!("address-label")} entry={Entry::Exact} value={address} />
                {networks}
            }
            if app.tour().is_none() {
                <Row icon={Icon::Plus} title={t!("lost-add")} detail={t!("lost-add-detail")} onclick={add} />
            }
            if listed.accounts.is_empty() {
                <Note text={t!("lost-account-note")}><Button label={t!("card-open-button")} onclick={app.to(Route::Open)} /></Note>
            }
        </Screen>
    }
}
