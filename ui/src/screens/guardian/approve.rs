//! From request to approval: review, the call, and the code. Each step says why it is there.

use keykin_api::{
    Approve, ApproveRequests, Decline, Error, ErrorCode, GroupReview, LeftOut, NoticeCode, OverrideObjections,
    RequestReview, RequestView, ReviewRequest, ReviewRequests, Signing,
};
use yew::prelude::*;

use super::request::{asker, is_pending};
use super::{card, facts, group::row_to_the_rest, guarded::saved_notes, holder};
use crate::action::{set, use_action};
use crate::bridge::{TextReply, ask_by_name, call};
use crate::load::{Pace, Query, use_query};
use crate::{app::use_app, components::*, route::Route, screens::practice::pretend_call};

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

/// One request is reviewed as a group of one, so that the call has the same steps for both.
fn ask_as_group(name: &'static str, request: String) -> TextReply {
    Box::pin(async move { Ok(format!(r#"{{"needs_code":true,"reviews":[{}]}}"#, ask_by_name(name, request).await?)) })
}

fn query(id: &str, is_group: bool) -> Query {
    if is_group {
        return Query::of(&ReviewRequests { id: id.into() });
    }
    let mut query = Query::of(&ReviewRequest { id: id.into() });
    query.ask = ask_as_group;
    query
}

/// What the guardian must have read: which requests there are, and their warnings. It leaves out the warnings that
/// come and go with the connection, and the one that their own wrong code causes.
fn gist(group: &GroupReview) -> String {
    group.reviews.iter().fold(gist_of("", &group.warnings), |all, review| all + &gist_of(&review.id, &review.warnings))
}

fn gist_of(id: &str, warnings: &[keykin_api::Notice]) -> String {
    let is_lasting =
        |code| !matches!(code, NoticeCode::MailUnread | NoticeCode::SingleProvider | NoticeCode::CodeMismatch);
    let codes = warnings.iter().filter(|it| is_lasting(it.code));
    codes.fold(id.to_owned(), |all, it| format!("{all} {}", it.code as u32)) + ";"
}

/// What the guardian agrees to with one tap.
#[derive(Clone)]
struct Consent {
    /// The group's id, if the requests are approved as a group.
    group: Option<String>,
    /// Each request that is on the screen, with those of its objections that the guardian overrode.
    shown: Vec<(String, Vec<String>)>,
    code: String,
    reason: Option<String>,
}

/// Approves, and gives the accounts that were left out. It fails if none was approved and none waits for a wallet.
async fn give(Consent { group, shown, code, reason }: Consent) -> Result<Vec<LeftOut>, Error> {
    let mut requests = vec![];
    for (id, objections) in shown {
        requests.push(id.clone());
        call(OverrideObjections { id, objections }).await?;
    }
    let Some(id) = group else {
        return call(Approve { id: requests.concat(), code, reason }).await.map(|_| vec![]);
    };
    let done = call(ApproveRequests { id, requests, code, reason }).await?;
    match done.left_out.first().and_then(|first| first.error.clone()) {
        Some(error) if done.approved.is_empty() && !done.left_out.iter().any(is_for_a_wallet) => Err(error),
        _ => Ok(done.left_out),
    }
}

fn is_for_a_wallet(left_out: &LeftOut) -> bool {
    left_out.error.as_ref().is_some_and(|error| error.code == ErrorCode::WalletNeeded)
}

#[derive(Properties, PartialEq)]
pub struct RequestsProps {
    /// The id of the one request, or of the group.
    pub id: String,
    /// There is at least one.
    pub requests: Vec<RequestView>,
}

#[component]
pub fn ApprovalSteps(RequestsProps { id, requests }: &RequestsProps) -> Html {
    let (app, action, step, code) = (use_app(), use_action(), use_state(|| Step::Review), use_state(String::new));
    let (reason, hung_up, declining) = (use_state(String::new), use_state(|| false), use_state(|| false));
    // The override lists the objections that the guardian saw, so that it does not cover a later one.
    let overriding = use_state(Vec::<String>::new);
    let (id, request) = (id.clone(), &requests[0]);
    let (name, is_group) = (holder(&request.holder_name), id != request.id);
    let (claim, asker) = (request.claim.as_ref(), asker(request));
    let loaded = use_query::<GroupReview>(Pace::Live, query(&id, is_group));
    let read = use_mut_ref(|| None::<String>);
    // A warning, a "not me" or a change of owners can come in the middle of the call.
    let news: Vec<String> =
        requests.iter().flat_map(|it| it.objections.iter().chain(&it.owners.before)).cloned().collect();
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
    let title = match (&request.holder_name, requests.iter().filter(|it| !it.stage.is_over()).count()) {
        _ if claim.is_some() => claim.map(|claim| claim.title.clone()).unwrap_or_default(),
        (_, count @ 2..) => t!("group-title", name = name, count = count),
        (Some(name), _) => t!("review-title-named", name = name),
        (None, _) => t!("review-title").into(),
    };
    let Some(group) = &loaded.reply else {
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
    let ids_of = |review: &RequestReview| review.objections.iter().map(|it| it.id.clone()).collect::<Vec<_>>();
    let objections: Vec<String> = group.reviews.iter().flat_map(ids_of).collect();
    let (is_warned, is_sure) = (!objections.is_empty(), objections.iter().all(|id| overriding.contains(id)));
    let overridden = |review: &RequestReview| {
        (review.id.clone(), ids_of(review).into_iter().filter(|id| overriding.contains(id)).collect())
    };
    let consent = Consent {
        group: is_group.then(|| id.clone()),
        shown: group.reviews.iter().map(overridden).collect(),
        code: (*code).clone(),
        reason: Some((*reason).clone()),
    };
    let approve =
        action.on((consent, step.clone(), loaded.retry.clone()), |app, (consent, step, review_again)| async move {
            let is_group = consent.group.is_some();
            match give(consent).await {
                Ok(left_out) if left_out.iter().any(is_for_a_wallet) => step.set(Step::Wallet),
                Ok(left_out) if is_group => {
                    let reasons: Vec<String> = left_out.iter().map(|it| facts::left_out(&app, it)).collect();
                    return app.arrive_saying(app.0.route.clone(), reasons.join(" ")).await;
                }
                Ok(_) => return app.reload().await,
                Err(error) if error.code == ErrorCode::WarnedAgainst => {
                    step.set(Step::Review);
                    review_again.emit(());
                }
                Err(error) if error.code == ErrorCode::WalletNeeded => step.set(Step::Wallet),
                Err(Error { matching_request: Some(id), .. }) => {
                    return app.arrive_saying(Route::Request(id), t!("review-switched").into()).await;
                }
                Err(error) if error.code == ErrorCode::WrongCallCode => step.set(Step::Mismatch),
                Err(error) => return Err(error),
            }
            Ok(())
        });
    // Each request that a wallet signs leaves the review, which is no reason to read it again.
    let needs_wallet = |review: &&RequestReview| {
        requests.iter().any(|it| it.id == review.id && is_pending(it))
            && (!is_group || app.guarded(&review.account).is_some_and(|view| view.outside_key.is_some()))
    };
    let for_wallet: Vec<&RequestReview> = group.reviews.iter().filter(needs_wallet).collect();
    let was_read = |review: &&RequestReview| {
        !is_group || read.borrow().as_ref().is_some_and(|read| read.contains(&gist_of(&review.id, &review.warnings)))
    };
    let is_signing = *step == Step::Wallet && !for_wallet.is_empty() && for_wallet.iter().all(was_read);
    let has_changed = is_group && !is_signing && *read.borrow_mut().get_or_insert_with(|| gist(group)) != gist(group);
    let read_again = set(&step, Step::Review).reform({
        let read = read.clone();
        move |()| {
            read.take();
            web_sys::window().inspect(|window| window.scroll_to_with_x_and_y(0.0, 0.0));
        }
    });
    // The engine recalls the code only for the approvals that it signs itself.
    let needs_code = group.needs_code || !for_wallet.is_empty();
    let go_on = match needs_code {
        _ if has_changed => Main::new(t!("reread-button"), read_again),
        _ if group.reviews.is_empty() => Main::new(t!("retry"), loaded.retry.clone()),
        true if claim.is_some() => Main::new(t!("review-next"), set(&step, Step::Call { in_person: false })),
        true => Main::new(t!("review-next"), set(&step, Step::HowReached)),
        false => Main::new(t!("continue"), set(&step, Step::Code)),
    };
    let notes = match &group.reviews[..] {
        [only] => saved_notes(&only.contacts, &only.question),
        _ => saved_notes(&group.contacts, &group.question),
    };
    let call_them = Step::Call { in_person: false };
    let recognised = Main::new(t!("call-recognised"), set(&step, Step::Code));
    let not_them = Main::new(t!("call-failed"), warn.clone());
    let is_denied = requests.iter().any(|request| request.denied);
    match if has_changed || *step == Step::Wallet && !is_signing { Step::Review } else { *step } {
        Step::Review => html! {
            <Screen {title} lead={if claim.is_some() { t!("claim-review-lead").into() } else { t!("review-lead", name = name) }} {action}
                main={if is_denied { Main::urgent(t!("warn-button", name = name), warn.clone()) } else { go_on.clone() }} other={is_denied.then_some(go_on)}>
                if has_changed { {note(Tone::Danger, t!("app-review-changed"))} }
                {facts::draw(&app, group, is_group, loaded.stale_note(), html! {
                    <>
                        if !is_group { {row_to_the_rest(&app, request)} }
                        <div class="inline">
                            <Button label={t!("decline-button")} onclick={set(&declining, true)} />
                            if !is_denied { <Button icon={Icon::Alert} label={t!("warn-button", name = name)} onclick={warn} /> }
                        </div>
                        if claim.is_none() { {card::row_if_forgotten(&app, request)} }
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
                    {notes}
                    {pretend_call(&app, &id)}
                }
                {note(Tone::Caution, &t!("call-rush-note", name = name))}
            </Screen>
        },
        // The call is with another heir, so the notes about the holder are of no use.
        Step::Call { .. } if claim.is_some() => html! {
            <Screen title={t!("claim-call-title")} lead={t!("claim-call-lead")} back={set(&step, Step::Review)} main={recognised} other={not_them}>
                {note(Tone::Caution, &t!("claim-call-note", name = name))}
            </Screen>
        },
        Step::Call { in_person } => {
            let (title, lead) = match in_person {
                true => (t!("call-in-person-title", name = name), t!("call-in-person-lead")),
                false => (t!("call-video-title", name = name), t!("call-video-lead")),
            };
            html! {
                <Screen {title} {lead} back={set(&step, Step::HowReached)} main={recognised} other={not_them}>
                    {notes}
                    {pretend_call(&app, &id)}
                </Screen>
            }
        }
        Step::Code => html! {
            <Screen title={if needs_code { t!("approve-title", name = asker) } else { t!("group-rest-title").into() }}
                back={set(&step, if needs_code { call_them } else { Step::Review })} {action}
                lead={(!is_warned).then_some(if needs_code { t!("approve-lead") } else { t!("group-rest-lead") })}
                main={match is_warned {
                    true => is_sure.then(|| Main::urgent(t!("approve-warned-button"), approve)),
                    false => Some(Main::new(t!("approve-button", count = group.reviews.len()), approve)),
                }}
                other={(!is_sure).then(|| Main::new(t!("warn-button", name = name), warn))}>
                {notices(&facts::objections(&app, group), Tone::Danger)}
                if let Some(unread) = facts::warnings(&app, group).iter().find(|notice| notice.code == NoticeCode::MailUnread) {
                    {note(Tone::Caution, &unread.message)}
                }
                {loaded.stale_note()}
                {facts::named(&app, group)}
                if needs_code { <Field label={t!("code-call")} hint={if claim.is_some() { t!("code-spoken-hint") } else { t!("approve-code-hint") }} entry={Entry::Digits} value={code} /> }
                if is_warned {
                    <Choice title={t!("approve-override")} checked={is_sure} onchange={set(&overriding, if is_sure { vec![] } else { objections })}>
                        {t!("approve-override-detail", name = name)}
                    </Choice>
                }
                if group.reviews.iter().any(|review| review.needs_reason) { <Field label={t!("approve-reason")} hint={t!("approve-reason-hint")} value={reason} /> }
                {pretend_call(&app, &id)}
                {for group.reviews.iter().map(|review| facts::change(review, is_group, html! { <p class="small">{t!("approve-note")}</p> }))}
            </Screen>
        },
        Step::Wallet => {
            let (review, is_last) = (for_wallet[0], for_wallet.len() == 1);
            let signing =
                Signing::Approval { id: review.id.clone(), code: (*code).clone(), reason: Some((*reason).clone()) };
            let ondone = action.on((), move |app, ()| async move {
                if is_group && is_last { app.arrive(app.0.route.clone()).await } else { app.reload().await }
            });
            html! {
                <Screen title={if is_group { t!("group-wallet-title", account = app.name_of(&review.account)) } else { t!("wallet-sign-title").into() }}
                    lead={t!("approve-wallet-lead")} back={set(&step, Step::Code)} {action}>
                    if !is_last { {note(Tone::Neutral, &t!("group-wallet-note", count = for_wallet.len()))} }
                    {facts::change(review, is_group, Html::default())}
                    <div key={review.id.clone()}><SignElsewhere label={t!("wallet-button")} {signing} {ondone} /></div>
                </Screen>
            }
        }
        Step::Mismatch => html! {
            <Screen icon={Icon::Alert} tone={Tone::Danger} title={t!("mismatch-title")}
                lead={t!("mismatch-lead", name = asker)}
                back={set(&step, Step::Code)} main={Main::urgent(t!("warn-button", name = name), warn)}>
                if claim.is_none() { {note(Tone::Neutral, t!("mismatch-note"))} }
            </Screen>
        },
    }
}
