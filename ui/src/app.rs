//! What the window knows, and how it moves from screen to screen.

use std::{
    rc::Rc,
    sync::atomic::{AtomicU32, Ordering},
    time::Duration,
};

use futures_util::future::{Either, select};
use keykin_api::{
    AccountRef, AccountView, Alarm, Error, EventKind, GuardedView, Opened, Overview, RequestView, Stage, StandingAlarm,
    shell::{Look, Summons},
    tour::{TourState, TourView},
};
use yew::{
    platform::{spawn_local, time::sleep},
    prelude::*,
};

use crate::{
    bridge::{call, first_look},
    route::{Door, Route},
};

/// One answer from the engine. The role and its overview always change together.
#[derive(Clone, PartialEq)]
pub struct Snapshot {
    /// Answers can overtake each other, and an older one must not replace a newer.
    asked: u32,
    pub tour: Result<TourState, Error>,
    pub overview: Result<Rc<Overview>, Error>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Model {
    pub snapshot: Option<Snapshot>,
    pub route: Route,
    pub flash: Option<String>,
    /// A link that came from outside, waiting for the screen that opens it.
    pub link: Option<String>,
    /// Counts changes of screen, so that each starts afresh.
    pub visit: u32,
    /// Counts those that the user made, and no command.
    moves: u32,
    /// Alarms that the user has seen and let run. Forgotten at each launch.
    set_aside: Vec<String>,
}

pub enum Change {
    Update(Option<Snapshot>, Option<(Route, Option<String>)>),
    /// A command's answer. It leads on only if the user has not moved since it began.
    Arrive(u32, Snapshot, Option<(Route, Option<String>)>),
    SetAside(Vec<String>),
    Link(Option<String>),
}

impl Reducible for Model {
    type Action = Change;

    fn reduce(self: Rc<Self>, change: Change) -> Rc<Self> {
        let mut model = (*self).clone();
        match change {
            Change::Update(snapshot, destination) => {
                model.snapshot = model.snapshot.into_iter().chain(snapshot).max_by_key(|snapshot| snapshot.asked);
                if let Some(Snapshot { overview: Ok(overview), .. }) = &model.snapshot {
                    // One that ends and comes back, as after a reorganisation, takes over again.
                    let alarms = || overview.accounts.iter().flat_map(|view| &view.alarms);
                    let stands = |key: &String| overview.alarms.iter().any(|alarm| alarm.id == *key);
                    model.set_aside.retain(|key| stands(key) || alarms().any(|alarm| alarm.key == *key));
                }
                if let Some((route, flash)) = destination {
                    (model.route, model.flash) = (route, flash.filter(|flash| !flash.is_empty()));
                    model.visit += 1;
                    model.moves += 1;
                }
            }
            Change::Arrive(moves, snapshot, destination) => {
                let arrived = self.reduce(Change::Update(Some(snapshot), destination.filter(|_| moves == model.moves)));
                model = Self { moves: model.moves, ..Rc::unwrap_or_clone(arrived) };
            }
            Change::Link(link) => model.link = link,
            Change::SetAside(keys) => model.set_aside = keys,
        }
        model.into()
    }
}

pub async fn snapshot(check: bool) -> Snapshot {
    static ASKED: AtomicU32 = AtomicU32::new(0);
    let asked = ASKED.fetch_add(1, Ordering::Relaxed);
    let looked = if asked == 0 { first_look().await } else { call(Look { check }).await };
    let (tour, overview) = looked.unwrap_or_else(|error| (Err(error.clone()), Err(error)));
    Snapshot { asked, tour, overview: overview.map(Rc::new) }
}

/// The handle always gives the newest model, so the count of moves when this was drawn is kept beside it.
#[derive(Clone, PartialEq)]
pub struct App(pub UseReducerHandle<Model>, u32);

#[hook]
pub fn use_app() -> App {
    use_context().expect("the root provides the app")
}

impl App {
    pub fn new(model: UseReducerHandle<Model>) -> Self {
        let moves = model.moves;
        Self(model, moves)
    }

    pub fn overview(&self) -> Rc<Overview> {
        self.0.snapshot.as_ref().and_then(|snapshot| snapshot.overview.clone().ok()).unwrap_or_default()
    }

    pub fn tour(&self) -> Option<&TourView> {
        match &self.0.snapshot.as_ref()?.tour {
            Ok(TourState::On(tour)) => Some(tour),
            _ => None,
        }
    }

    pub fn account(&self, account: &AccountRef) -> Option<AccountView> {
        self.overview().accounts.iter().find(|view| view.account.id == account.id).cloned()
    }

    pub fn guarded(&self, account: &AccountRef) -> Option<GuardedView> {
        self.overview().guarded.iter().find(|view| view.account.id == account.id).cloned()
    }

    pub fn go(&self, route: Route) {
        self.0.dispatch(Change::Update(None, Some((route, None))));
    }

    /// Goes where a link from outside or a clicked notification leads.
    pub async fn follow(&self, summons: Summons) {
        let snapshot = snapshot(false).await;
        let route = match summons {
            Summons::Open(link) => {
                self.0.dispatch(Change::Link(Some(link)));
                let is_new = snapshot.overview.as_ref().is_ok_and(|overview| overview.device.is_none());
                if is_new { Route::Setup(Door::Guard) } else { Route::Open }
            }
            Summons::Show { next, id, account } => {
                self.raise_alarms();
                let route = Route::for_opened(Opened { next, id, account, ..Opened::default() }).0;
                // This passes unseen beneath an alarm, and a stop that has begun there must still report its end.
                if self.is_alarmed() {
                    return self.0.dispatch(Change::Arrive(self.0.moves, snapshot, Some((route, None))));
                }
                route
            }
        };
        self.0.dispatch(Change::Update(Some(snapshot), Some((route, None))));
    }

    pub fn has_mail(&self, account: &AccountRef) -> bool {
        self.overview()
            .networks
            .iter()
            .any(|network| network.chain_id == account.chain_id && !network.relays.is_empty())
    }

    pub fn to<E>(&self, route: Route) -> Callback<E> {
        let app = self.clone();
        Callback::from(move |_| app.go(route.clone()))
    }

    /// After a command. The chain's answer is awaited briefly, so that the screen does not shift under a finger.
    async fn reload_and_move(&self, destination: Option<(Route, Option<String>)>) {
        let patience = Box::pin(sleep(Duration::from_secs(2)));
        match select(Box::pin(snapshot(true)), patience).await {
            Either::Left((checked, _)) => self.0.dispatch(Change::Arrive(self.1, checked, destination)),
            Either::Right(_) => {
                self.0.dispatch(Change::Arrive(self.1, snapshot(false).await, destination));
                let app = self.clone();
                spawn_local(async move { app.check().await });
            }
        }
    }

    pub async fn check(&self) {
        self.0.dispatch(Change::Update(Some(snapshot(true).await), None));
    }

    pub async fn reload(&self) -> Result<(), Error> {
        self.reload_and_move(None).await;
        Ok(())
    }

    pub async fn arrive(&self, route: Route) -> Result<(), Error> {
        self.reload_and_move(Some((route, None))).await;
        Ok(())
    }

    pub async fn arrive_saying(&self, route: Route, flash: String) -> Result<(), Error> {
        self.reload_and_move(Some((route, Some(flash)))).await;
        Ok(())
    }

    pub async fn show(&self, opened: Opened) -> Result<(), Error> {
        self.reload_and_move(Some(Route::for_opened(opened))).await;
        Ok(())
    }

    /// The alarm that takes over the screen. It spares the screen on which its account's owners are acting.
    pub fn alarm(&self) -> Option<(AccountView, Alarm)> {
        let overview = self.overview();
        let is_acting =
            |view: &AccountView| view.orders.iter().any(|order| self.0.route == Route::Order(order.id.clone()));
        let alarms = overview
            .accounts
            .iter()
            .filter(|view| !is_acting(view))
            .flat_map(|view| view.alarms.iter().map(move |alarm| (view, alarm)));
        let mut alarms = alarms.filter(|(_, alarm)| !self.0.set_aside.contains(&alarm.key));
        // One that was acknowledged is shown again at each launch, but covers none that was not.
        let stands = |alarm: &Alarm| overview.alarms.iter().any(|standing| alarm.ids.contains(&standing.id));
        let first = alarms.clone().find(|(_, alarm)| stands(alarm));
        let first = first.or_else(|| alarms.next().filter(|_| self.owner_change().is_none()));
        first.map(|(view, alarm)| (view.clone(), alarm.clone()))
    }

    /// The latest change of a held account's owners that stands. An alarm that can still be stopped comes before it.
    pub fn owner_change(&self) -> Option<(AccountView, StandingAlarm)> {
        let overview = self.overview();
        let is_shown =
            |alarm: &&StandingAlarm| alarm.event == EventKind::OwnersChanged && !self.0.set_aside.contains(&alarm.id);
        overview.alarms.iter().rev().filter(is_shown).find_map(|alarm| {
            Some((overview.accounts.iter().find(|view| view.account.id == alarm.account)?.clone(), alarm.clone()))
        })
    }

    pub fn is_alarmed(&self) -> bool {
        self.alarm().is_some() || self.owner_change().is_some()
    }

    pub fn alarm_ids(&self, account: &AccountRef, is_meant: &dyn Fn(&StandingAlarm) -> bool) -> Vec<String> {
        let overview = self.overview();
        let meant = overview.alarms.iter().filter(|alarm| alarm.account == account.id && is_meant(alarm));
        meant.map(|alarm| alarm.id.clone()).collect()
    }

    /// The alarms that a request's running window raises.
    pub fn alarms_about(&self, request: &RequestView) -> Vec<String> {
        let Stage::Running(countdown) = &request.stage else { return vec![] };
        let is_it = |it: &StandingAlarm| it.ready_at == Some(countdown.ready_at) && it.new_owners == request.new_owners;
        self.alarm_ids(&request.account, &is_it)
    }

    /// Takes alarms off the screen until the next launch.
    pub fn set_aside(&self, keys: impl IntoIterator<Item = String>) {
        self.0.dispatch(Change::SetAside(self.0.set_aside.iter().cloned().chain(keys).collect()));
    }

    /// Sets an alarm aside, and goes on to `route`.
    pub fn leave_alarm(&self, key: String, route: Option<Route>) -> Callback<()> {
        let app = self.clone();
        Callback::from(move |()| {
            app.set_aside([key.clone()]);
            route.iter().for_each(|route| app.go(route.clone()));
        })
    }

    pub fn raise_alarms(&self) {
        self.0.dispatch(Change::SetAside(vec![]));
    }
}
