//! Which alarm takes over the screen, and dismissing or deferring one.

use keykin_api::{
    AccountRef, AccountView, Alarm, EndingCause, EventKind, NoticeCode, Overview, RequestView, Stage, StandingAlarm,
};
use yew::prelude::*;

use crate::app::{App, Change};
use crate::route::Route;

/// The key or id of each alarm that could take over the screen.
pub fn alarm_keys(overview: &Overview) -> Vec<String> {
    let held = overview.accounts.iter().flat_map(|view| &view.alarms).map(|alarm| &alarm.key);
    held.chain(overview.alarms.iter().map(|alarm| &alarm.id)).cloned().collect()
}

impl App {
    fn is_hidden(&self, key: &String) -> bool {
        self.0.dismissed_alarms.contains(key) || self.0.deferred_alarms.contains(key)
    }

    /// The alarm that takes over the screen. It covers every screen, except that of an order to stop the recovery.
    pub fn alarm(&self) -> Option<(AccountView, Alarm)> {
        let overview = self.overview();
        let is_stopping = |view: &AccountView| {
            view.orders.iter().any(|order| order.is_stop && self.0.route == Route::Order(order.id.clone()))
        };
        // A lying provider could invent a new alarm at each read, and so keep the user from removing that provider.
        let may_be_invented = |alarm: &Alarm| {
            !self.0.deferred_alarms.is_empty()
                && alarm.warnings.iter().any(|notice| notice.code == NoticeCode::Disputed)
        };
        let alarms = overview
            .accounts
            .iter()
            .filter(|view| !is_stopping(view))
            .flat_map(|view| view.alarms.iter().map(move |alarm| (view, alarm)));
        let mut alarms = alarms.filter(|(_, alarm)| !self.is_hidden(&alarm.key) && !may_be_invented(alarm));
        // An acknowledged alarm is shown again at each launch, but never covers an unacknowledged one.
        let stands = |alarm: &Alarm| overview.alarms.iter().any(|standing| alarm.ids.contains(&standing.id));
        let first = alarms.clone().find(|(_, alarm)| stands(alarm));
        let first = first.or_else(|| alarms.next().filter(|_| self.owner_change().is_none() && self.theft().is_none()));
        first.map(|(view, alarm)| (view.clone(), alarm.clone()))
    }

    /// The alarms about changed owners that are neither dismissed nor deferred, the latest first.
    fn owner_changes(&self) -> Vec<StandingAlarm> {
        let is_shown = |alarm: &&StandingAlarm| {
            let may_be_invented = alarm.disputed && !self.0.deferred_alarms.is_empty();
            alarm.event == EventKind::OwnersChanged && !self.is_hidden(&alarm.id) && !may_be_invented
        };
        self.overview().alarms.iter().rev().filter(is_shown).cloned().collect()
    }

    /// The latest change of a held account's owners. An alarm about a recovery that can be stopped is shown first.
    pub fn owner_change(&self) -> Option<(AccountView, StandingAlarm)> {
        let overview = self.overview();
        self.owner_changes().into_iter().find_map(|alarm| {
            Some((overview.accounts.iter().find(|view| view.account.id == alarm.account)?.clone(), alarm))
        })
    }

    /// A recovery of a guarded account that finished despite a warning, until the guardian has checked on the holder.
    pub fn theft(&self) -> Option<RequestView> {
        self.owner_changes().iter().find_map(|change| self.theft_behind(change))
    }

    /// The request that made this change of owners, if it finished despite a warning.
    pub fn theft_behind(&self, change: &StandingAlarm) -> Option<RequestView> {
        let is_theft = |request: &&RequestView| {
            request.ending.as_ref().is_some_and(|ending| ending.cause == EndingCause::FinishedDespiteWarning)
                && is_change_by(change, request)
        };
        self.overview().requests.iter().find(is_theft).cloned()
    }

    /// The account whose alarm covers the screen.
    pub fn alarmed_account(&self) -> Option<AccountRef> {
        let held = self.alarm().map(|(view, _)| view).or_else(|| self.owner_change().map(|(view, _)| view));
        held.map(|view| view.account).or_else(|| self.theft().map(|request| request.account))
    }

    pub fn is_alarmed(&self) -> bool {
        self.alarmed_account().is_some()
    }

    pub fn alarm_ids(&self, account: &AccountRef, is_meant: &dyn Fn(&StandingAlarm) -> bool) -> Vec<String> {
        let overview = self.overview();
        let meant = overview.alarms.iter().filter(|alarm| alarm.account == account.id && is_meant(alarm));
        meant.map(|alarm| alarm.id.clone()).collect()
    }

    /// The alarms that a request raises, by its running window or by having finished.
    pub fn alarms_about(&self, request: &RequestView) -> Vec<String> {
        self.alarm_ids(&request.account, &|alarm| match &request.stage {
            Stage::Running(it) => alarm.ready_at == Some(it.ready_at) && alarm.new_owners == request.new_owners,
            stage => *stage == Stage::Finished && is_change_by(alarm, request),
        })
    }

    /// Takes alarms off the screen until the next launch.
    pub fn dismiss_alarms(&self, keys: impl IntoIterator<Item = String>) {
        self.0.dispatch(Change::DismissAlarms(keys.into_iter().collect()));
    }

    /// Dismisses an alarm, and goes on to `route`.
    pub fn leave_alarm(&self, key: String, route: Option<Route>) -> Callback<()> {
        let app = self.clone();
        Callback::from(move |()| {
            app.dismiss_alarms([key.clone()]);
            route.iter().for_each(|route| app.go(route.clone()));
        })
    }

    /// Opens recovery for a lost account. The user can no longer stop anything, so the account's alarms are dismissed.
    pub fn ask_for_help(&self, view: &AccountView) -> Callback<()> {
        let (app, account) = (self.clone(), view.account.clone());
        let mut keys = self.alarm_ids(&account, &|_| true);
        keys.extend(view.alarms.iter().map(|alarm| alarm.key.clone()));
        Callback::from(move |()| {
            app.dismiss_alarms(keys.clone());
            app.go(Route::Recover(vec![account.clone()]));
        })
    }

    /// Opens a screen from an alarm. Present alarms wait until the user leaves it, but a new one shows at once.
    pub fn detour(&self, route: Route) -> Callback<()> {
        let (app, keys) = (self.clone(), if self.is_alarmed() { alarm_keys(&self.overview()) } else { vec![] });
        Callback::from(move |()| app.0.dispatch(Change::Detour(route.clone(), keys.clone())))
    }

    pub fn raise_alarms(&self) {
        self.0.dispatch(Change::RaiseAlarms);
    }
}

fn is_change_by(alarm: &StandingAlarm, request: &RequestView) -> bool {
    let has_its_keys = alarm.new_owners.len() == request.new_owners.len()
        && alarm.new_owners.iter().all(|owner| request.new_owners.contains(owner));
    alarm.event == EventKind::OwnersChanged && alarm.account == request.account.id && has_its_keys
}
