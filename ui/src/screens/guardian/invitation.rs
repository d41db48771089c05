//! Accepting an invitation, and the notes that later tell the holder from an impostor.

use keykin_api::{Accept, DismissInvitation, EditContacts, Error, ErrorCode, GuardedView, InvitationView};
use yew::prelude::*;

use super::{guarded::GuardedProps, holder};
use crate::{
    action::{set, use_action},
    app::use_app,
    bridge::call,
    components::*,
    route::Route,
};

type Notes = Result<(Vec<String>, Option<String>), Error>;

#[hook]
fn use_notes(name: &str, saved: &GuardedView) -> (Html, Notes) {
    let contact = |at: usize| saved.contacts.get(at).cloned().unwrap_or_default();
    let (first, second) = (use_state(|| contact(0)), use_state(|| contact(1)));
    let question = use_state(|| saved.question.clone().unwrap_or_default());
    let contacts = [(*first).clone(), (*second).clone()].into_iter().chain(saved.contacts.iter().skip(2).cloned());
    let notes = match [&first, &second, &question].iter().any(|field| field.trim().is_empty()) {
        true => Err(Error::new(
            ErrorCode::BadInput,
            "Fill in all three. They are how you will tell the holder from an impostor.",
        )),
        false => Ok((contacts.collect(), Some((*question).clone()))),
    };
    let fields = html! {
        <>
            <Field label="Their phone number" hint="One that you already have, not one from this message." value={first} />
            <Field label="A second way to reach them" hint="One that does not ring on that phone, which may be \
                stolen: a partner, work, a home address." value={second} />
            <Field label="A private question" hint={format!("Only {name} should know the answer. Do not write the \
                answer down.")} value={question} />
        </>
    };
    (fields, notes)
}

#[derive(Properties, PartialEq)]
pub struct InvitationProps {
    pub invitation: InvitationView,
}

#[component]
pub fn Invitation(InvitationProps { invitation }: &InvitationProps) -> Html {
    let (app, action, agreed) = (use_app(), use_action(), use_state(|| false));
    let name = &invitation.holder_name;
    let (fields, notes) = use_notes(name, &app.guarded(&invitation.account).unwrap_or_default());
    let accept = action.on((invitation.clone(), notes), |app, (invitation, notes)| async move {
        let (contacts, question) = notes?;
        call(Accept { id: invitation.id, contacts, question }).await?;
        app.reload().await
    });
    let dismiss = action.on(invitation.id.clone(), |app, id| async move {
        call(DismissInvitation { id }).await?;
        app.arrive(Route::Home).await
    });
    if *agreed {
        return html! {
            <Screen title={format!("How will you reach {name}?")} lead="A scammer will offer you a number to call. \
                You will use these instead."
                back={set(&agreed, false)} main={Main::new("Accept", accept)} {action}>
                {fields}
            </Screen>
        };
    }
    html! {
        <Screen title={format!("{name} asks you to be a guardian")} {action}
            lead="If they ever lose their key, you and a few others can help them back in."
            main={Main::new("Continue", set(&agreed, true))} other={Main::new("No, thank you", dismiss)}>
            <div class="stack">
                <Row icon={Icon::Phone} title="You call them, then approve" detail="It may be years from now, or never." />
                <Row icon={Icon::Shield} title="It costs you nothing" detail="You need no wallet, and hold none of their money." />
            </div>
            <div class="card">{account_key(&invitation.account)}</div>
            <Note text={format!("An owner of this account sent this, and typed the name themselves. Go on only if \
                {name} told you to expect it.")} />
        </Screen>
    }
}

#[component]
pub fn EditContactsScreen(GuardedProps { view }: &GuardedProps) -> Html {
    let (action, name) = (use_action(), holder(&view.holder_name));
    let (fields, notes) = use_notes(name, view);
    let save = action.on((view.account.clone(), notes), |app, (account, notes)| async move {
        let (contacts, question) = notes?;
        call(EditContacts { target: account.target(), contacts, question }).await?;
        app.arrive(Route::Guarded(account)).await
    });
    html! {
        <Screen title={format!("How to reach {name}")} main={Main::new("Save", save)} {action}>
            <Note tone={Tone::Caution} text="“I have a new number” is an impostor’s first trick. Change these only \
                after hearing it from them in person." />
            {fields}
        </Screen>
    }
}
