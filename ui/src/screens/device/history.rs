//! What has happened to an account, and checking someone else's record of that.

use keykin_api::{History, HistoryEntry, MAX_HISTORY_BYTES, ReadHistory, Verification, VerifyHistory, shell::FileKind};
use web_sys::File;
use yew::prelude::*;

use crate::load::{Pace, use_paced};
use crate::{action::use_action, app::use_app, bridge::call, components::*, screens::OfAccount};

const STEP_SECONDS: u64 = 2;
const MOST_SHOWN: usize = 200;

fn entry(entry: &HistoryEntry) -> Html {
    let tone = match entry.kind.as_str() {
        "recovery_started" | "transaction_queued" | "transaction_run" | "warned" | "warning_received" => Tone::Caution,
        "recovery_finished" => Tone::Good,
        _ => Tone::Neutral,
    };
    let keys = entry.new_owners.iter().map(|key| (t!("history-key"), key));
    let facts = keys
        .chain(entry.transaction.iter().map(|hash| (t!("history-transaction"), hash)))
        .chain(entry.nullifier.iter().map(|nullifier| (t!("history-nullifier"), nullifier)))
        .chain(entry.commitment.iter().map(|commitment| (t!("key-identity"), commitment)))
        .chain(entry.signature.iter().map(|given| (t!("history-signature"), given)));
    html! {
        <li class={tone.class()}>
            <details>
                <summary><span class="words"><span>{&entry.summary}</span><span class="small">{&entry.date}if entry.transaction.is_none() { {" · "}{t!("history-local")} }</span></span></summary>
                <dl>{for facts.map(|(name, value)| html! { <><dt>{name}</dt><dd>{value}</dd></> })}</dl>
            </details>
        </li>
    }
}

#[component]
pub fn HistoryScreen(OfAccount { account }: &OfAccount) -> Html {
    let app = use_app();
    let loaded = use_paced(Pace::Slow, ReadHistory { target: account.target(), seconds: STEP_SECONDS });
    let is_reading =
        loaded.reply.as_ref().is_some_and(|history| history.progress.is_some()) && loaded.action.error().is_none();
    use_effect_with(is_reading && !loaded.action.busy(), {
        let read_on = loaded.retry.clone();
        move |is_paused| is_paused.then(|| read_on.emit(())).unwrap_or_default()
    });
    let Some(History { entries, gap, progress, json, csv }) = loaded.reply.as_deref() else {
        return loaded.placeholder(t!("history-title"), None, None);
    };
    let main = match gap.is_some() && !is_reading {
        true => Main::new(t!("retry"), loaded.retry.clone()),
        false => Main::new(t!("done"), app.back()),
    };
    html! {
        <Screen title={t!("history-title")} lead={t!("history-lead")} {main} action={(!is_reading).then(|| loaded.action.clone())}>
            if let Some(progress) = progress.as_ref().filter(|_| is_reading) {
                <Waiting text={t!("history-progress", progress = progress)} />
            } else if let Some(gap) = gap {
                {note(Tone::Caution, gap)}
            }
            <ol class="history">{for entries.iter().rev().take(MOST_SHOWN).map(entry)}</ol>
            if entries.len() > MOST_SHOWN { {note(Tone::Neutral, t!("history-truncated"))} }
            <div class="card share">
                <p class="small">{t!("history-files-note")}</p>
                <SaveButton label={t!("history-save-json")} kind={FileKind::HistoryJson} contents={json.clone()} />
                <SaveButton label={t!("history-save-csv")} kind={FileKind::HistoryCsv} contents={csv.clone()} />
            </div>
        </Screen>
    }
}

#[component]
pub fn Verify() -> Html {
    let (action, verdict) = (use_action(), use_state(|| None::<Verification>));
    let is_shown = use_mut_ref(|| true);
    use_effect_with((), {
        let is_shown = is_shown.clone();
        move |()| move || _ = is_shown.replace(false)
    });
    let check = action.clone().with((verdict.clone(), is_shown), |_, (verdict, is_shown), file: File| async move {
        verdict.set(None);
        let bytes = read_file(&file, MAX_HISTORY_BYTES).await?;
        loop {
            let reply = call(VerifyHistory { bytes: bytes.clone(), author: None, seconds: STEP_SECONDS }).await?;
            let is_done = reply.progress.is_none() || !*is_shown.borrow();
            verdict.set(Some(reply));
            if is_done {
                return Ok(());
            }
        }
    });
    let progress = verdict.as_ref().and_then(|verdict| verdict.progress.as_deref()).unwrap_or_default();
    html! {
        <Screen title={t!("verify-title")} lead={t!("verify-lead")}
            action={(!action.busy()).then(|| action.clone())}>
            {choose_file(t!("verify-file"), check)}
            if action.busy() { <Waiting text={t!("verify-progress", progress = progress)} /> }
            if let Some(Verification { valid, author_is_known, summary, flaws, account, progress: None, .. }) = &*verdict {
                {note(if !valid { Tone::Danger } else if *author_is_known { Tone::Good } else { Tone::Caution }, summary)}
                {for flaws.iter().skip(1).take(20).map(|flaw| note(Tone::Danger, &flaw.message))}
                <div class="card">{account_key(account)}</div>
            }
        </Screen>
    }
}
