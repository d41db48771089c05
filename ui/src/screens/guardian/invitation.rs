//! Accepting an invitation, and the notes that later tell the holder from an impostor.

use std::cell::Cell;

use keykin_api::{Accept, DismissInvitation, EditContacts, Error, ErrorCode, GuardedView, InvitationView, Tier};
use yew::prelude::*;

use super::guarded::{GuardedProps, saved_notes};
use super::{holder, outside::OutsideKey};
use crate::action::{set, use_action};
use crate::{app::use_app, bridge::call, components::*, route::Route, screens::claim::inheritance, time};

type Notes = Result<(Vec<String>, Option<String>), Error>;

#[hook]
fn use_notes(name: &str, saved: &GuardedView) -> (Html, Notes) {
    let contact = |at: usize| saved.contacts.get(at).cloned().unwrap_or_default();
    let (first, second) = (use_state(|| contact(0)), use_state(|| contact(1)));
    let question = use_state(|| saved.question.clone().unwrap_or_default());
    let contacts = [(*first).clone(), (*second).clone()].into_iter().chain(saved.contacts.iter().skip(2).cloned());
    let notes = match [&first, &second, &question].iter().any(|field| field.trim().is_empty()) {
        true => Err(Error::new(ErrorCode::BadInput, t!("notes-incomplete"))),
        false => Ok((contacts.collect(), Some((*question).clone()))),
    };
    let fields = html! {
        <>
            <Field label={t!("notes-phone")} hint={t!("notes-phone-hint")} value={first} />
            <Field label={t!("notes-second")} hint={t!("notes-second-hint")} value={second} />
            <Field label={t!("notes-question")} hint={t!("notes-question-hint", name = name)} value={question} />
        </>
    };
    (fields, notes)
}

thread_local!(static WAS_INTRODUCED: Cell<bool> = const { Cell::new(false) });

/// The site's first screen has said who asks and what for, so the next invitation skips that step.
pub fn note_introduced(was_introduced: bool) {
    WAS_INTRODUCED.set(was_introduced);
}

pub fn duties() -> Html {
    html! {
        <>
            <Row icon={Icon::Phone} title={t!("invitation-duty")} detail={t!("invitation-duty-detail")} />
            <Row icon={Icon::Shield} title={t!("invitation-cost")} detail={t!("invitation-cost-detail")} />
        </>
    }
}

fn deadline(invitation: &InvitationView) -> Html {
    let Some(seconds) = invitation.response_seconds else { return nothing() };
    html! { <Row icon={Icon::Clock} tone={Tone::Caution} title={t!("invitation-deadline", duration = time::duration(seconds))} detail={t!("invitation-deadline-detail")} /> }
}

#[derive(Properties, PartialEq)]
pub struct InvitationProps {
    pub invitation: InvitationView,
}

#[component]
pub fn Invitation(InvitationProps { invitation }: &InvitationProps) -> Html {
    let was_introduced = *use_state(|| WAS_INTRODUCED.take());
    let (app, action, agreed) = (use_app(), use_action(), use_state(|| was_introduced));
    let (name, refusing) = (&invitation.holder_name, use_state(|| false));
    let known = invitation.person.as_ref().and_then(|person| app.guarded_for(person).pop());
    let saved = known.clone().or_else(|| app.guarded(&invitation.account)).unwrap_or_default();
    let (fields, notes) = use_notes(name, &saved);
    let is_heir = invitation.tier == Tier::Heirs;
    let has_notes = is_heir || invitation.is_by_pairing || known.is_some_and(|known| !known.contacts.is_empty());
    // What is left out stays as it was saved.
    let notes = if has_notes { Ok((vec![], None)) } else { notes };
    let accept = action.on((invitation.clone(), notes), |app, (invitation, notes)| async move {
        let (contacts, question) = notes?;
        call(Accept { id: invitation.id, contacts, question }).await?;
        app.reload().await
    });
    let dismiss = action.on(invitation.id.clone(), |app, id| async move {
        call(DismissInvitation { id }).await?;
        app.arrive(Route::Home).await
    });
    let reload = action.on((), |app, ()| async move { app.reload().await });
    if *refusing {
        return html! {
            <AskOnce title={t!("invitation-refuse-title")} consequence={t!("invitation-refuse-lead", name = name)} {action}
                yes={Main::new(t!("invitation-refuse-yes"), dismiss)} no={set(&refusing, false)} />
        };
    }
    let own_key = html! {
        if let Some(address) = &invitation.outside_key {
            <div class="card">{key(if is_heir { t!("heir-key") } else { t!("invitation-key") }, address)}</div>
        } else if app.tour().is_none() {
            <details>
                <summary>{t!("invitation-own-key")}</summary>
                {mount!(OutsideKey { target: invitation.account.target(), ondone: reload, is_heir })}
            </details>
        }
    };
    let refuse = Main::new(t!("invitation-refuse"), set(&refusing, true));
    if is_heir {
        let lead = if was_introduced { t!("heir-accept-lead") } else { t!("heir-invitation-lead") };
        let title = if was_introduced {
            t!("heir-accept-title", name = name)
        } else {
            t!("heir-invitation-title", name = name)
        };
        return html! {
            <Screen {title} {lead} main={Main::new(t!("invitation-accept"), accept)} other={refuse} {action}>
                if !was_introduced {
                    if !invitation.is_by_pairing { {note(Tone::Caution, &t!("heir-invitation-caution", name = name))} }
                    <div class="stack">{inheritance::duties()}</div>
                }
                <div class="card">{account_key(&invitation.account)}</div>
                {own_key}
            </Screen>
        };
    }
    if has_notes {
        let title = match app.guarded(&invitation.account) {
            Some(_) => t!("invitation-title", name = name),
            None => t!("invitation-title-known", name = name),
        };
        let lead = if invitation.is_by_pairing { t!("invitation-lead-paired") } else { t!("invitation-lead-known") };
        return html! {
            <Screen {title} {lead} main={Main::new(t!("invitation-accept"), accept)} other={refuse} {action}>
                if !invitation.is_by_pairing { {note(Tone::Caution, &t!("invitation-caution-known", name = name))} }
                {deadline(invitation)}
                <div class="card">{account_key(&invitation.account)}</div>
                {saved_notes(&saved.contacts, &saved.question)}
                {own_key}
            </Screen>
        };
    }
    if *agreed {
        return html! {
            <Screen title={t!("notes-title", name = name)} lead={t!("notes-lead")}
                back={set(&agreed, false)} main={Main::new(t!("invitation-accept"), accept)} {action}>
                if was_introduced { {deadline(invitation)} }
                {fields}
                if was_introduced { <div class="card">{account_key(&invitation.account)}</div> }
                {own_key}
            </Screen>
        };
    }
    html! {
        <Screen title={t!("invitation-title", name = name)} {action}
            lead={t!("invitation-lead")}
            main={Main::new(t!("continue"), set(&agreed, true))} other={refuse}>
            {note(Tone::Caution, &t!("invitation-caution", name = name))}
            <div class="stack">
                {duties()}
                {deadline(invitation)}
            </div>
            <div class="card">{account_key(&invitation.account)}</div>
        </Screen>
    }
}

#[component]
pub fn EditContactsScreen(GuardedProps { view }: &GuardedProps) -> Html {
    let (app, action, name) = (use_app(), use_action(), holder(&view.holder_name));
    let lead = (app.guarded_for(&view.person).len() > 1).then_some(t!("notes-edit-lead"));
    let (fields, notes) = use_notes(name, view);
    let save = action.on((view.account.clone(), notes), |app, (account, notes)| async move {
        let (contacts, question) = notes?;
        call(EditContacts { target: account.target(), contacts, question }).await?;
        app.arrive(app.previous()).await
    });
    html! {
        <Screen title={t!("notes-edit-title", name = name)} {lead} main={Main::new(t!("save"), save)} {action}>
            {note(Tone::Caution, t!("notes-edit-caution"))}
            {fields}
        </Screen>
    }
}
