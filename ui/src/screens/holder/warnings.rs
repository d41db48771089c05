//! An account's warnings, each with the buttons that fix it.

use keykin_api::{AccountView, Notice, NoticeCode, SetCare};
use yew::prelude::*;

use super::{alarm::stop, replace::route_for};
use crate::{action::Action, app::App, bridge::call, components::*, route::Route};

/// Draws the dangers first, so that they are in sight on a phone, then `between`, then the other warnings.
pub fn warnings<'a>(
    app: &App,
    action: &Action,
    view: &AccountView,
    notices: impl Iterator<Item = &'a Notice>,
    between: Html,
) -> Html {
    let mut has_shown_alarm = false;
    let drawn = notices.filter_map(|notice| warning(app, action, view, notice, &mut has_shown_alarm));
    let (dangers, others): (Vec<_>, Vec<_>) = drawn.partition(|(tone, _)| *tone == Tone::Danger);
    let notes = |all: Vec<(Tone, Html)>| all.into_iter().map(|(_, note)| note).collect::<Html>();
    html! { <>{notes(dangers)}{between}{notes(others)}</> }
}

fn warning(
    app: &App,
    action: &Action,
    view: &AccountView,
    notice: &Notice,
    has_shown_alarm: &mut bool,
) -> Option<(Tone, Html)> {
    use NoticeCode::*;
    let (account, alarms, address) = (view.account.clone(), app.clone(), notice.guardian.clone().unwrap_or_default());
    let edit_list = app.to(Route::EditList(account.clone()));
    let is_managed = view.status.as_ref().is_some_and(|status| status.managed_here);
    let change = Vec::from_iter(is_managed.then(|| (t!("fix-list"), edit_list.clone())));
    let change_heirs =
        Vec::from_iter(is_managed.then(|| (t!("heirs-change"), app.to(Route::EditHeirs(account.clone())))));
    let replace = (t!("replace-button"), app.to(route_for(app, &account, &address)));
    let nudge = (t!("fix-nudge"), app.to(Route::Nudge { account: account.clone(), address }));
    let alerts = (t!("alerts-button"), app.to(Route::Alerts(app.0.route.clone().into())));
    let (tone, fixes) = match notice.code {
        NotProtected => return None,
        RecoveryPending | GuardianWarning | HostileTransaction | OwnersChanged => {
            // One button raises every alarm, so only the first of these warnings has it.
            let show = (t!("alarm-show-button"), Callback::from(move |()| alarms.raise_alarms()));
            (Tone::Danger, if std::mem::replace(has_shown_alarm, true) { vec![] } else { vec![show] })
        }
        DormantRecovery | UnusedApprovals => (Tone::Danger, vec![(t!("alarm-stop-button"), stop(action, account))]),
        ModuleIsFallbackHandler => (Tone::Danger, vec![]),
        OutsideController => (Tone::Danger, vec![(t!("turn-off-button"), app.to(Route::TurnOff(account)))]),
        ChangedElsewhere | HeirsChangedElsewhere => {
            let accept_heirs = notice.code == HeirsChangedElsewhere;
            let accept = action.on(account.target(), move |app, target| async move {
                call(SetCare { target, accept_list: !accept_heirs, accept_heirs, ..Default::default() }).await?;
                app.reload().await
            });
            let (change, label) =
                if accept_heirs { (change_heirs, t!("heirs-accept")) } else { (change, t!("fix-accept-list")) };
            (Tone::Danger, [change, vec![(label, accept)]].concat())
        }
        AnchorNotRotated => (Tone::Danger, vec![(t!("fix-anchor"), app.to(Route::Identity(account)))]),
        CardNeeded => (Tone::Caution, vec![(t!("card-open-button"), app.to(Route::Open))]),
        CardOutdated => (Tone::Caution, vec![(t!("fix-card"), app.to(Route::Card(account)))]),
        NoneToSpare if !is_managed && view.status.as_ref().is_some_and(|it| it.has_voice()) => (Tone::Caution, vec![]),
        NoneToSpare => (Tone::Caution, vec![(t!("fix-invite"), app.to(Route::Invite(account)))]),
        GuardianResigned => (Tone::Caution, [vec![replace], change].concat()),
        GuardianQuiet => (Tone::Caution, vec![nudge, replace]),
        GuardianLacksBackup | HeirLacksBackup => (Tone::Caution, vec![(t!("fix-nudge-again"), nudge.1)]),
        TooFewConfirmed => (Tone::Danger, [vec![(t!("fix-drill"), app.to(Route::Drill(account)))], change].concat()),
        HeirQuiet => (Tone::Caution, [vec![nudge], change_heirs].concat()),
        ShortWait | TooFewHeirs => (Tone::Caution, change_heirs),
        HeirsKept if is_managed => (Tone::Neutral, vec![(t!("heirs-see"), app.to(Route::Heirs(account)))]),
        HeirsHidden => (Tone::Caution, [vec![(t!("will-open"), app.to(Route::Open))], change_heirs].concat()),
        WillPageOutdated => (Tone::Caution, vec![(t!("will-fix"), app.to(Route::WillPage(account)))]),
        NoAlerts => (Tone::Caution, vec![alerts]),
        SeldomWatched if view.status.as_ref().is_some_and(|it| it.protection().is_none()) => {
            (Tone::Caution, vec![alerts, (t!("fix-window"), app.to(Route::EditHeirs(account)))])
        }
        SeldomWatched => (Tone::Caution, vec![alerts, (t!("fix-window"), edit_list)]),
        ListNotKept => (Tone::Danger, vec![(t!("handover-button"), app.to(Route::ShareList(account)))]),
        KeyNotBackedUp => (Tone::Caution, vec![(t!("backup-button"), app.to(Route::Backup))]),
        SingleProvider => (Tone::Neutral, vec![(t!("fix-provider"), app.to(Route::Providers(account.chain_id)))]),
        CannotPayToCancel | StopDrainsFunds => (Tone::Caution, vec![(t!("fix-funds"), app.to(Route::Settings))]),
        ReserveOutgrown | ReserveDrained => {
            (Tone::Caution, vec![(t!("fix-reserve"), app.to(Route::Reserve { account, then: None }))])
        }
        OwnersRemoved | ThresholdLowered | BlocksRecovery | BlocksStop => (Tone::Danger, vec![]),
        StopNeedsOwners => (Tone::Neutral, vec![]),
        TwoAreEnough => (Tone::Neutral, change),
        OneIsEnough | ShortWindow | FaultyContract | ServicesSuffice | OneHousehold | OneOrigin => {
            (Tone::Caution, change)
        }
        _ => (Tone::Caution, vec![]),
    };
    let note = html! {
        <Note {tone} text={notice.message.clone()}>
            if !fixes.is_empty() { <div class="inline">{for fixes.into_iter().map(|(label, onclick)| html! { <Button {label} {onclick} /> })}</div> }
        </Note>
    };
    Some((tone, note))
}
