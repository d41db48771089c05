//! Which alarm takes over the screen, and putting one aside.

use keykin_api::{
    AccountRef, AccountView, Alarm, EndingCause, EventKind, NoticeCode, Overview, RequestView, Stage, StandingAlarm,
};
use yew::prelude::*;

use crate::{
    app::{App, Change},
    route::Route,
};

/// What names each alarm that could take over the screen.
pub fn alarm_keys(overview: &Overview) -> Vec<String> {
    let held = overview.accounts.iter().flat_map(|view| &view.alarms).map(|alarm| &alarm.key);
    held.chain(overview.alarms.iter().map(|alarm| &alarm.id)).cloned().collect()
}

impl App {
    fn is_put_off(&self, key: &String) -> bool {
        self.0.set_aside.contains(key) || self.0.waiting.contains(key)
    }

    /// The alarm that takes over the screen. It spares only the screen of the stop that would end it.
    pub fn alarm(&self) -> Option<(AccountView, Alarm)> {
        let overview = self.overview();
        let is_stopping = |view: &AccountView| {
            view.orders.iter().any(|order| order.is_stop && self.0.route == Route::Order(order.id.clone()))
        };
        // A provider could invent one at each read, and so keep the user from the screen that removes it.
        let is_invented = |alarm: &Alarm| {
            !self.0.waiting.is_empty() && alarm.warnings.iter().any(|notice| notice.code == NoticeCode::Disputed)
        };
        let alarms = overview
            .accounts
            .iter()
            .filter(|view| !is_stopping(view))
            .flat_map(|view| view.alarms.iter().map(move |alarm| (view, alarm)));
        let mut alarms = alarms.filter(|(_, alarm)| !self.is_put_off(&alarm.key) && !is_invented(alarm));
        // One that was acknowledged is shown again at each launch, but covers none that was not.
        let stands = |alarm: &Alarm| overview.alarms.iter().any(|standing| alarm.ids.contains(&standing.id));
        let first = alarms.clone().find(|(_, alarm)| stands(alarm));
        let first = first.or_else(|| alarms.next().filter(|_| self.owner_change().is_none() && self.theft().is_none()));
        first.map(|(view, alarm)| (view.clone(), alarm.clone()))
    }

    /// The changes of owners that stand, the latest first.
    fn owner_changes(&self) -> Vec<StandingAlarm> {
        let is_shown = |alarm: &&StandingAlarm| {
            let is_invented = alarm.disputed && !self.0.waiting.is_empty();
            alarm.event == EventKind::OwnersChanged && !self.is_put_off(&alarm.id) && !is_invented
        };
        self.overview().alarms.iter().rev().filter(is_shown).cloned().collect()
    }

    /// The latest change of a held account's owners. An alarm that can still be stopped comes before it.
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

    pub fn is_alarmed(&self) -> bool {
        self.alarm().is_some() || self.owner_change().is_some() || self.theft().is_some()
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
    pub fn set_aside(&self, keys: impl IntoIterator<Item = String>) {
        self.0.dispatch(Change::SetAside(keys.into_iter().collect()));
    }

    /// Sets an alarm aside, and goes on to `route`.
    pub fn leave_alarm(&self, key: String, route: Option<Route>) -> Callback<()> {
        let app = self.clone();
        Callback::from(move |()| {
            app.set_aside([key.clone()]);
            route.iter().for_each(|route| app.go(route.clone()));
        })
    }

    /// For an account that is lost. Its alarms can no longer be stopped, so none may cover the way to the guardians.
    pub fn ask_for_help(&self, view: &AccountView) -> Callback<()> {
        let (app, account) = (self.clone(), view.account.clone());
        let mut keys = self.alarm_ids(&account, &|_| true);
        keys.extend(view.alarms.iter().map(|alarm| alarm.key.clone()));
        Callback::from(move |()| {
            app.set_aside(keys.clone());
            app.go(Route::Recover(Some(account.clone())));
        })
    }

    /// Opens a screen from an alarm. The present alarms come back when the user leaves it, and a new one at once.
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
