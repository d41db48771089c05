//! One guardian: how they are doing on one account, and a nudge.

use keykin_api::*;
use yew::prelude::*;

use super::{account::name, replace::route_for};
use crate::action::{set, use_action};
use crate::load::{Pace, use_paced};
use crate::{app::use_app, bridge::call, components::*, route::Route};

#[derive(Properties, PartialEq)]
pub struct GuardianProps {
    pub view: AccountView,
    pub guardian: GuardianHealth,
}

#[component]
pub fn Guardian(GuardianProps { view, guardian }: &GuardianProps) -> Html {
    let (app, action, household) =
        (use_app(), use_action(), use_state(|| guardian.household.clone().unwrap_or_default()));
    let (account, address) = (view.account.clone(), guardian.person.address.clone());
    let save = action.on(
        (account.clone(), address.clone(), (*household).clone()),
        |app, (account, guardian, household)| async move {
            call(SetHousehold { target: account.target(), guardian, household }).await?;
            app.arrive(app.previous()).await
        },
    );
    let device = match (guardian.device_answered_at, guardian.confirmed_at) {
        (Some(device), person) if Some(device) > person => Some(t!("guardian-device-only")),
        _ => None,
    };
    html! {
        <Screen title={name(&guardian.person)} lead={format!("{}.", guardian.summary)} main={Main::new(t!("save"), save)} {action}>
            if let Some(text) = device { {note(Tone::Neutral, text)} }
            if !guardian.origins.is_empty() { {note(Tone::Neutral, &t!("guardian-origins", origins = guardian.origins.join(", ")))} }
            if guardian.has_backup == Some(false) { {note(Tone::Caution, t!("guardian-no-backup"))} }
            <div class="stack">
                if !guardian.person.is_service {
                    {row_to(&app, Icon::Phone, t!("guardian-nudge"), "", Route::Nudge { account: account.clone(), address: address.clone() })}
                }
                {row_to(&app, Icon::People, t!("replace-button"), "", route_for(&app, &account, &address))}
                if let Some(person) = app.person_at(&account, &address).filter(|person| person.accounts.len() > 1) {
                    {row_to(&app, Icon::Shield, t!("person-all"), "", Route::Person(person.id))}
                }
                {row_to(&app, Icon::Person, t!("guardian-rename"), "", Route::NameAddress { account, address: Some(address.clone()) })}
            </div>
            <Field label={t!("guardian-household")} hint={t!("guardian-household-hint")} value={household} />
            <div class="card">{key(t!("key-theirs"), &address)}</div>
        </Screen>
    }
}

#[component]
pub fn NudgeScreen(GuardianProps { view, guardian }: &GuardianProps) -> Html {
    let (app, action, has_backup) = (use_app(), use_action(), use_state(|| false));
    let (target, address, title) =
        (view.account.target(), guardian.person.address.clone(), t!("nudge-title", name = name(&guardian.person)));
    let signing = Signing::Answer {
        target: target.clone(),
        answer: Answering::CheckIn { has_backup: *has_backup },
        guardian: Some(address.clone()),
    };
    let loaded = use_paced(Pace::Once, Nudge { target, guardian: address });
    let Some(Nudged { link, .. }) = loaded.reply.as_deref() else { return loaded.placeholder(&title, None, None) };
    let ondone = action.clone().with(view.account.clone(), |app, account, summary| async move {
        app.arrive_saying(Route::Health(account), summary).await
    });
    html! {
        <Screen {title} lead={t!("nudge-lead")} {action}
            main={Main::new(t!("done"), app.back())} other={Main::new(t!("open-reply"), app.to(Route::Open))}>
            <Row icon={Icon::Person} title={name(&guardian.person)} detail={guardian.summary.clone()} />
            <Share link={link.clone()} name="check-in" />
            if !guardian.uses_keykin {
                <section class="stack">
                    <h2>{t!("nudge-wallet-heading")}</h2>
                    <Choice title={t!("nudge-has-backup")} checked={*has_backup} onchange={set(&has_backup, !*has_backup)} />
                    <SignElsewhere key={has_backup.to_string()} label={t!("wallet-theirs")} {signing} {ondone} />
                </section>
            }
        </Screen>
    }
}
