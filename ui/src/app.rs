//! What the window knows, and how it moves from screen to screen.

use std::{
    rc::Rc,
    sync::atomic::{AtomicU32, Ordering},
    time::Duration,
};

use futures_util::future::{Either, select};
use keykin_api::{
    AccountRef, AccountView, Error, GuardedView, Opened, Overview,
    shell::{Look, Summons},
    tour::{TourState, TourView},
};
use yew::{
    platform::{spawn_local, time::sleep},
    prelude::*,
};

use crate::{
    alarms::alarm_keys,
    bridge::{call, first_look},
    navigation::Trail,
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
    trail: Trail,
    pub flash: Option<String>,
    /// The [`Route::gist`] that `flash` was said of.
    flash_gist: [usize; 3],
    /// A link that came from outside, waiting for the screen that opens it.
    pub link: Option<String>,
    /// Counts changes of screen, so that each starts afresh.
    pub visit: u32,
    /// Counts those that the user made, and no command.
    moves: u32,
    /// Alarms that the user has seen and let run. Forgotten at each launch.
    pub set_aside: Vec<String>,
    /// Alarms that wait until the user leaves the present screen, which they opened from one of them.
    pub waiting: Vec<String>,
}

type Destination = Option<(Route, Option<String>)>;

pub enum Change {
    Update(Option<Snapshot>, Destination),
    /// A command's answer. It leads on only if the user has not moved since it began.
    Arrive(u32, Snapshot, Destination),
    /// Goes to a screen while these alarms wait.
    Detour(Route, Vec<String>),
    /// The screen of this visit is over, and another stands in its place.
    GiveWay(u32, Route),
    SetAside(Vec<String>),
    RaiseAlarms,
    Link(Option<String>),
}

impl Model {
    fn overview(&self) -> Option<Rc<Overview>> {
        self.snapshot.as_ref()?.overview.clone().ok()
    }

    fn take_in(&mut self, snapshot: Option<Snapshot>) {
        self.snapshot = self.snapshot.take().into_iter().chain(snapshot).max_by_key(|snapshot| snapshot.asked);
        let Some(overview) = self.overview() else { return };
        // One that ends and comes back, as after a reorganisation, takes over again.
        let keys = alarm_keys(&overview);
        self.set_aside.retain(|key| keys.contains(key));
        if keys.is_empty() {
            self.waiting.clear();
        }
        self.trail.drop_what_is_gone(&overview);
        self.flash.take_if(|_| self.flash_gist != self.route.gist(&overview));
    }

    fn go(&mut self, (route, flash): (Route, Option<String>), is_by_command: bool) {
        self.trail.step(&self.route, &route, is_by_command);
        self.flash_gist = route.gist(&self.overview().unwrap_or_default());
        (self.route, self.flash, self.waiting) = (route, flash.filter(|flash| !flash.is_empty()), vec![]);
        self.visit += 1;
        self.moves += u32::from(!is_by_command);
    }
}

impl Reducible for Model {
    type Action = Change;

    fn reduce(self: Rc<Self>, change: Change) -> Rc<Self> {
        let mut model = (*self).clone();
        match change {
            Change::Update(snapshot, destination) => {
                model.take_in(snapshot);
                destination.into_iter().for_each(|destination| model.go(destination, false));
            }
            Change::Arrive(moves, snapshot, destination) => {
                model.take_in(Some(snapshot));
                destination.filter(|_| moves == self.moves).into_iter().for_each(|it| model.go(it, true));
                model.overview().inspect(|overview| model.trail.drop_what_is_gone(overview));
            }
            Change::Detour(route, keys) => {
                model.go((route, None), false);
                model.waiting = keys;
            }
            Change::GiveWay(visit, route) if visit == self.visit => {
                model.trail.step(&route, &route, true);
                (model.route, model.visit) = (route, visit + 1);
            }
            Change::GiveWay(..) => {}
            Change::Link(link) => model.link = link,
            Change::SetAside(keys) => model.set_aside.extend(keys),
            Change::RaiseAlarms => (model.set_aside, model.waiting) = (vec![], vec![]),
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
        self.0.overview().unwrap_or_default()
    }

    /// Grows with each answer from the engine.
    pub fn looks(&self) -> u32 {
        self.0.snapshot.as_ref().map_or(0, |snapshot| snapshot.asked)
    }

    /// Where the user came from.
    pub fn previous(&self) -> Route {
        self.0.trail.previous(&self.0.route).unwrap_or_default()
    }

    pub fn back(&self) -> Callback<()> {
        self.to(self.previous())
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

    /// Takes in what is stored, and waits for no provider.
    pub async fn recall(&self) -> Result<(), Error> {
        self.0.dispatch(Change::Update(Some(snapshot(false).await), None));
        let app = self.clone();
        spawn_local(async move { app.check().await });
        Ok(())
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
}
