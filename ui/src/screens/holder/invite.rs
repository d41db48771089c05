//! Bringing in a guardian: by invitation and pairing code, or by address.

use keykin_api::{AccountRef, ConfirmGuardian, Invite, NameGuardian};
use yew::prelude::*;

use crate::{
    action::use_action,
    app::{App, use_app},
    bridge::call,
    components::*,
    route::Route,
    screens::{OfAccount, practice::pretend_call},
};

#[component]
pub fn InviteScreen(OfAccount { account }: &OfAccount) -> Html {
    let (app, action, name) = (use_app(), use_action(), use_state(String::new));
    let invite = action.on((account.clone(), name.trim().to_owned()), |app, (account, name)| async move {
        let link = call(Invite { target: account.target(), name: name.clone() }).await?.link;
        app.arrive(Route::Invited { account, name, link }).await
    });
    html! {
        <Screen title="Who will guard you?" lead="Choose someone who knows your face and voice. They need no wallet \
            and no money." {action}
            main={Main::new("Make the invitation", invite)}
            other={Main::new("Add a wallet address instead", app.to(Route::NameAddress { account: account.clone(), address: None }))}>
            <Field label="Their name" value={name} />
        </Screen>
    }
}

pub fn invited(app: &App, account: AccountRef, name: String, link: String) -> Html {
    let (open, later) = (Main::new("Open their reply", app.to(Route::Open)), app.to(Route::Account(account.clone())));
    let (lead, main, other) = match app.has_mail(&account) {
        true => ("It works once, for 7 days. Their reply comes back here by itself.", Main::new("Done", later), open),
        false => (
            "It works once, for 7 days. They open it in Keykin and send you a reply.",
            open,
            Main::new("I will do that later", later),
        ),
    };
    html! {
        <Screen title={format!("Send this to {name}")} {lead} {main} {other}>
            <Share {link} name={format!("invitation-{name}")} />
        </Screen>
    }
}

#[derive(Properties, PartialEq)]
pub struct ConfirmProps {
    pub account: AccountRef,
    pub id: String,
}

#[component]
pub fn Confirm(ConfirmProps { account, id }: &ConfirmProps) -> Html {
    let (app, action, code) = (use_app(), use_action(), use_state(String::new));
    let name = use_memo((), |()| {
        let invited = app
            .account(account)
            .into_iter()
            .flat_map(|view| view.invited)
            .find(|invited| invited.acceptances.contains(id));
        invited.map_or("your guardian".into(), |invited| invited.name)
    });
    let confirm = action.on((account.clone(), id.clone(), (*code).clone()), |app, (account, id, code)| async move {
        let added = call(ConfirmGuardian { id, code }).await?;
        app.arrive_saying(Route::Account(account), format!("{} is confirmed, and can now go on your list.", added.name))
            .await
    });
    html! {
        <Screen icon={Icon::Phone} title={format!("Call {name} for their code")} main={Main::new("Confirm", confirm)} {action}
            lead="Anyone could have answered your link. Hearing the code in their own voice shows that it was them.">
            <Field label="Pairing code" hint="16 digits, on their screen." entry={Entry::Digits} value={code} />
            {pretend_call(&app, id)}
        </Screen>
    }
}

#[derive(Properties, PartialEq)]
pub struct NameAddressProps {
    pub account: AccountRef,
    /// Given for a guardian who is already known.
    pub address: Option<String>,
}

#[component]
pub fn NameAddress(NameAddressProps { account, address: known }: &NameAddressProps) -> Html {
    let (app, action) = (use_app(), use_action());
    let person = app
        .account(account)
        .into_iter()
        .flat_map(|view| view.people)
        .find(|person| Some(&person.address) == known.as_ref());
    let name = use_state(|| person.and_then(|person| person.name).unwrap_or_default());
    let address = use_state(|| known.clone().unwrap_or_default());
    let save =
        action.on((account.clone(), (*name).clone(), (*address).clone()), |app, (account, name, address)| async move {
            call(NameGuardian { target: account.target(), name, address }).await?;
            app.arrive(Route::Account(account)).await
        });
    let (title, lead) = match known {
        Some(_) => ("Your guardian", "The name stays on this device."),
        None => (
            "Add a guardian by address",
            "For someone with their own wallet. Get the address from them directly, and check all of it.",
        ),
    };
    html! {
        <Screen {title} {lead} main={Main::new("Save", save)} {action}>
            <Field label="Their name" value={name} />
            if let Some(known) = known {
                <div class="card">{key("Their key", known)}</div>
            } else {
                <Field label="Their address" entry={Entry::Exact} value={address} />
            }
        </Screen>
    }
}
