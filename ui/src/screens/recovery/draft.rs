//! The last look at a request, before it goes to the guardians.

use keykin_api::{Error, ErrorCode, LeftOut, PreviewReplacement, StartReplacement, StartReplacements, Succession};
use yew::prelude::*;

use super::set::note_left_out;
use super::start::{Asked, Drafting, Step, change};
use crate::load::{Pace, Query, use_query};
use crate::{action::use_action, app::use_app, bridge::call, components::*, route::Route};

/// Lets the user say how many owners must sign afterwards, if there is a choice or the old number no longer fits.
fn thresholds(draft: &Drafting, at: usize) -> Html {
    let Asked { found, wanted } = &draft.accounts[at];
    let count = (found.owners.len() - wanted.lost.len() + wanted.new_owners.len()) as u64;
    let threshold = wanted.new_threshold.unwrap_or(found.threshold);
    let choices = (1..=count).map(|number| html! {
        <Choice group={format!("owners-{at}")} title={t!("count-of-total", count = number, total = count)} checked={number == threshold}
            onchange={change(draft, &|next| next.accounts[at].wanted.new_threshold = Some(number))} />
    });
    html! {
        if count > 1 || threshold > count {
            <details open={threshold > count || wanted.new_threshold.is_some()}>
                <summary>{t!("draft-threshold")}</summary>
                <div class="pairs">{for choices}</div>
            </details>
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct ReviewProps {
    pub draft: Drafting,
}

#[component]
pub fn Review(ReviewProps { draft }: &ReviewProps) -> Html {
    let (app, action, is_alone) = (use_app(), use_action(), draft.accounts.len() == 1);
    let previews = draft.accounts.iter().map(|asked| PreviewReplacement { replacement: asked.wanted.clone() });
    let loaded = use_query::<Vec<Result<Succession, String>>>(Pace::Live, Query::of_each(previews));
    let preview = |at: usize| loaded.reply.as_ref().and_then(|previews| previews.get(at));
    // Only what the user has read is asked for.
    let (mut shown, mut unread) = (vec![], vec![]);
    for (at, Asked { found, wanted }) in draft.accounts.iter().enumerate() {
        match preview(at) {
            Some(Ok(owners)) => shown.push((wanted.clone(), owners.clone())),
            Some(Err(why)) => unread.push(LeftOut {
                account: found.account.clone(),
                error: Some(Error::new(ErrorCode::CouldNotCheck, why)),
            }),
            None => {}
        }
    }
    let ask = action.on((shown, unread, loaded.retry.clone()), |app, (shown, mut left_out, reload)| async move {
        let mut replacements = vec![];
        for (replacement, owners) in shown {
            // The owners may have changed under this screen, and a request goes to the guardians at once.
            let now = call(PreviewReplacement { replacement: replacement.clone() }).await;
            if now.as_ref() != Ok(&owners) {
                reload.emit(());
                return now.and(Err(Error::new(ErrorCode::ReviewOutdated, t!("draft-outdated"))));
            }
            replacements.push(replacement);
        }
        let id = match replacements.len() {
            1 => call(StartReplacement { replacement: replacements.remove(0) }).await?.id,
            _ => {
                let set = call(StartReplacements { replacements }).await?;
                left_out.extend(set.left_out);
                set.id
            }
        };
        note_left_out(&id, left_out);
        app.arrive(Route::Recovery(id)).await
    });
    let (main, action) = match (&loaded.reply, loaded.action.error()) {
        (_, Some(_)) => (Some(Main::new(t!("retry"), loaded.retry.clone())), loaded.action.clone()),
        (reply, None) => (reply.is_some().then(|| loaded.once_read(Main::new(t!("draft-submit"), ask))), action),
    };
    let back = change(draft, &|next| {
        next.step = Step::Wallet(0);
        next.accounts.iter_mut().for_each(|it| (it.wanted.new_owners, it.wanted.new_threshold) = (vec![], None));
    });
    let (mut warnings, mut cards) = (vec![], vec![]);
    for (at, Asked { found, .. }) in draft.accounts.iter().enumerate() {
        let name = account_name(&found.account);
        match preview(at) {
            Some(Ok(owners)) => {
                let mut own = owners.warnings.clone();
                own.iter_mut()
                    .filter(|_| !is_alone)
                    .for_each(|it| it.message = t!("group-about", account = name, text = it.message));
                warnings.push(dangers(&own));
                cards.push(html! { <div class="card">if !is_alone { {account_key(&found.account)} }{owner_keys(owners, &[])}</div> });
            }
            Some(Err(why)) => warnings.push(note(Tone::Caution, &t!("draft-left-out", account = name, why = why))),
            None => {}
        }
        cards.push(thresholds(draft, at));
    }
    html! {
        <Screen title={if is_alone { t!("draft-title") } else { t!("draft-title-all") }} lead={t!("draft-lead")} {back} {main} {action}>
            if loaded.has_changed { {note(Tone::Danger, t!("app-review-changed"))} }
            {warnings}
            if loaded.reply.is_none() && loaded.action.error().is_none() { <Waiting text={t!("check-running")} /> }
            {cards}
            if is_alone && app.tour().is_none() && !app.needs_wallet() {
                <Button plain=true label={t!("draft-add-key")} onclick={change(draft, &|next| next.step = Step::Wallet(0))} />
            }
        </Screen>
    }
}
