//! From request to approval: review, the call, and the code. Each step says why it is there.

use keykin_api::{
    Approve, Decline, Error, ErrorCode, NoticeCode, OverrideObjections, RequestReview, ReviewRequest, Signing,
};
use yew::prelude::*;

use super::{guarded::saved_notes, holder, request::RequestProps};
use crate::action::{set, use_action};
use crate::{app::use_app, bridge::call, components::*, load::use_load, route::Route, screens::practice::pretend_call};

#[derive(Clone, Copy, PartialEq)]
enum Step {
    Review,
    HowReached,
    CallBack,
    Call { in_person: bool },
    Code,
    Wallet,
    Mismatch,
}

fn facts(review: &RequestReview, stale_note: Html, answers: Html) -> Html {
    let details = [
        (t!("review-chain"), review.account.chain_id.to_string()),
        (t!("review-module"), review.module.clone()),
        (t!("review-nonce"), review.nonce.to_string()),
        (t!("review-digest"), review.digest.clone()),
        (t!("review-own-key"), review.guardian.clone()),
    ];
    let (lone, warnings): (Vec<_>, Vec<_>) =
        review.warnings.iter().cloned().partition(|it| it.code == NoticeCode::SingleProvider);
    let providers = lone.into_iter().map(|notice| (t!("providers-heading"), notice.message));
    let (unread, warnings): (Vec<_>, Vec<_>) = warnings.into_iter().partition(|it| it.code == NoticeCode::MailUnread);
    html! {
        <>
            {dangers(&warnings)}
            {notices(&unread, Tone::Caution)}
            {stale_note}
            <div class="card">
                {owner_keys(&review.owners, &review.new_owners)}{new_commitment(&review.new_commitment)}
                <p>{&review.consequence}</p>
            </div>
            <div class="card">{account_key(&review.account)}</div>
            <div class="inline">{answers}</div>
            {technical(details.into_iter().chain(providers).map(|(name, value)| (name.into(), value)))}
        </>
    }
}

#[component]
pub fn ApprovalSteps(RequestProps { request }: &RequestProps) -> Html {
    let (app, action, step, code) = (use_app(), use_action(), use_state(|| Step::Review), use_state(String::new));
    let (reason, hung_up) = (use_state(String::new), use_state(|| false));
    // The override lists the objections that the guardian saw, so that it does not cover a later one.
    let overriding = use_state(Vec::<String>::new);
    let (id, name) = (request.id.clone(), holder(&request.holder_name));
    let (loaded, declining) = (use_load(ReviewRequest { id: id.clone() }), use_state(|| false));
    // A warning, a "not me" or a change of owners can come in the middle of the call.
    let news = (request.objections.clone(), request.owners.before.clone());
    let last_news = use_mut_ref(|| news.clone());
    use_effect_with(news, {
        let (step, review_again) = (step.clone(), loaded.retry.clone());
        move |news| {
            if last_news.replace(news.clone()) != *news {
                step.set(Step::Review);
                review_again.emit(());
            }
        }
    });
    let warn = app.to(Route::Warn(id.clone()));
    let title =
        request.holder_name.as_ref().map_or(t!("review-title").into(), |name| t!("review-title-named", name = name));
    let Some(review) = &loaded.reply else {
        return loaded.placeholder(&title, None, Some(Main::new(t!("warn-button", name = name), warn)));
    };
    let decline = action.on(id.clone(), |app, id| async move {
        call(Decline { id: id.clone(), reason: None }).await?;
        app.arrive(Route::Request(id)).await
    });
    if *declining {
        return html! {
            <AskOnce title={t!("decline-title")} consequence={t!("decline-lead")} yes={Main::new(t!("decline-yes"), decline)} no={set(&declining, false)} {action}>
                <Note tone={Tone::Caution} text={t!("decline-note", name = name)}>
                    <Button label={t!("warn-button", name = name)} onclick={warn} />
                </Note>
            </AskOnce>
        };
    }
    let objections: Vec<String> = review.objections.iter().map(|objection| objection.id.clone()).collect();
    let (is_warned, is_sure) = (!objections.is_empty(), objections.iter().all(|id| overriding.contains(id)));
    let approve = action.on(
        (id.clone(), (*code).clone(), (*reason).clone(), (*overriding).clone(), step.clone(), loaded.retry.clone()),
        |app, (id, code, reason, objections, step, review_again)| async move {
            call(OverrideObjections { id: id.clone(), objections }).await?;
            match call(Approve { id, code, reason: Some(reason) }).await {
                Err(error) if error.code == ErrorCode::WarnedAgainst => {
                    step.set(Step::Review);
                    review_again.emit(());
                    Ok(())
                }
                Err(error) if error.code == ErrorCode::WalletNeeded => {
                    step.set(Step::Wallet);
                    Ok(())
                }
                Err(Error { matching_request: Some(id), .. }) => {
                    let flash = t!("review-switched");
                    app.arrive_saying(Route::Request(id), flash.into()).await
                }
                Err(error) if error.code == ErrorCode::WrongCallCode => {
                    step.set(Step::Mismatch);
                    Ok(())
                }
                Err(error) => Err(error),
                Ok(_) => app.reload().await,
            }
        },
    );
    let go_on = Main::new(t!("review-next"), set(&step, Step::HowReached));
    let call_them = Step::Call { in_person: false };
    let recognised = Main::new(t!("call-recognised"), set(&step, Step::Code));
    let not_them = Main::new(t!("call-failed"), warn.clone());
    match *step {
        Step::Review => html! {
            <Screen {title} lead={t!("review-lead", name = name)} {action}
                main={if request.denied { Main::urgent(t!("warn-button", name = name), warn.clone()) } else { go_on.clone() }} other={request.denied.then_some(go_on)}>
                {facts(review, loaded.stale_note(), html! {
                    <>
                        <Button label={t!("decline-button")} onclick={set(&declining, true)} />
                        if !request.denied { <Button icon={Icon::Alert} label={t!("warn-button", name = name)} onclick={warn} /> }
                    </>
                })}
            </Screen>
        },
        Step::HowReached => html! {
            <Screen title={t!("reached-title")} lead={t!("reached-lead")} back={set(&step, Step::Review)}>
                <div class="stack">
                    <Row icon={Icon::Phone} title={t!("reached-remotely")} onclick={set(&step, Step::CallBack)} />
                    <Row icon={Icon::People} title={t!("reached-in-person")} onclick={set(&step, Step::Call { in_person: true })} />
                    <Row icon={Icon::Clock} title={t!("reached-not-yet")} onclick={set(&step, call_them)} />
                </div>
            </Screen>
        },
        Step::CallBack => html! {
            <Screen icon={Icon::Alert} tone={Tone::Danger} title={t!("call-back-title")}
                lead={t!("call-back-lead")} back={set(&step, Step::HowReached)}
                main={hung_up.then_some(recognised)} other={not_them}>
                <Choice title={t!("call-back-tick")} checked={*hung_up} onchange={set(&hung_up, !*hung_up)}>
                    {t!("call-back-tick-detail")}
                </Choice>
                if *hung_up {
                    {saved_notes(&review.contacts, &review.question)}
                    {pretend_call(&app, &id)}
                }
                <Note tone={Tone::Caution} text={t!("call-rush-note", name = name)} />
            </Screen>
        },
        Step::Call { in_person } => {
            let (title, lead) = match in_person {
                true => (t!("call-in-person-title", name = name), t!("call-in-person-lead")),
                false => (t!("call-video-title", name = name), t!("call-video-lead")),
            };
            html! {
                <Screen {title} {lead} back={set(&step, Step::HowReached)} main={recognised} other={not_them}>
                    {saved_notes(&review.contacts, &review.question)}
                    {pretend_call(&app, &id)}
                </Screen>
            }
        }
        Step::Code => html! {
            <Screen title={t!("approve-title", name = name)} back={set(&step, call_them)} {action}
                lead={(!is_warned).then_some(t!("approve-lead"))}
                main={match is_warned {
                    true => is_sure.then(|| Main::urgent(t!("approve-warned-button"), approve)),
                    false => Some(Main::new(t!("approve-button"), approve)),
                }}
                other={(!is_sure).then(|| Main::new(t!("warn-button", name = name), warn))}>
                {for review.objections.iter().map(|objection| html! { <Note tone={Tone::Danger} text={objection.message.clone()} /> })}
                if let Some(unread) = review.warnings.iter().find(|notice| notice.code == NoticeCode::MailUnread) {
                    <Note tone={Tone::Caution} text={unread.message.clone()} />
                }
                {loaded.stale_note()}
                <Field label={t!("code-call")} hint={t!("approve-code-hint")} entry={Entry::Digits} value={code} />
                if is_warned {
                    <Choice title={t!("approve-override")} checked={is_sure} onchange={set(&overriding, if is_sure { vec![] } else { objections })}>
                        {t!("approve-override-detail", name = name)}
                    </Choice>
                }
                if review.needs_reason { <Field label={t!("approve-reason")} hint={t!("approve-reason-hint")} value={reason} /> }
                {pretend_call(&app, &id)}
                <div class="card">{owner_keys(&review.owners, &review.new_owners)}{new_commitment(&review.new_commitment)}<p class="small">{t!("approve-note")}</p></div>
            </Screen>
        },
        Step::Wallet => {
            let signing = Signing::Approval { id: id.clone(), code: (*code).clone(), reason: Some((*reason).clone()) };
            let ondone = action.on((), |app, ()| async move { app.reload().await });
            html! {
                <Screen title={t!("wallet-sign-title")} lead={t!("approve-wallet-lead")}
                    back={set(&step, Step::Code)} {action}>
                    <div class="card">{owner_keys(&review.owners, &review.new_owners)}{new_commitment(&review.new_commitment)}</div>
                    <SignElsewhere label={t!("wallet-button")} {signing} {ondone} />
                </Screen>
            }
        }
        Step::Mismatch => html! {
            <Screen icon={Icon::Alert} tone={Tone::Danger} title={t!("mismatch-title")}
                lead={t!("mismatch-lead", name = name)}
                back={set(&step, Step::Code)} main={Main::urgent(t!("warn-button", name = name), warn)}>
                <Note text={t!("mismatch-note")} />
            </Screen>
        },
    }
}
