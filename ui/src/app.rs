//! The app's state, and how it moves from screen to screen.

use std::sync::atomic::{AtomicU32, Ordering};
use std::{rc::Rc, time::Duration};

use futures_util::future::{Either, select};
use keykin_api::shell::{Look, Summons};
use keykin_api::tour::{TourState, TourView};
use keykin_api::{AccountRef, AccountView, Error, GuardedView, Next, Opened, Overview, Stage};
use yew::platform::{spawn_local, time::sleep};
use yew::prelude::*;

use crate::bridge::{IS_BROWSER, call, first_look};
use crate::route::{Goal, Route};
use crate::{alarms::alarm_keys, navigation::BackStack};

/// One answer from the engine. It holds both parts so that the tour's role and its overview always change together.
#[derive(Clone, PartialEq)]
pub struct Snapshot {
    /// Snapshots are numbered as they are asked for, so that one which arrives late cannot replace a newer one.
    number: u32,
    pub tour: Result<TourState, Error>,
    pub overview: Result<Rc<Overview>, Error>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Model {
    pub snapshot: Option<Snapshot>,
    pub route: Route,
    back_stack: BackStack,
    /// A line of news that the screen shows above its content.
    pub flash: Option<String>,
    /// The route's [`Route::fingerprint`] when `flash` was set. The flash goes once that changes.
    flash_fingerprint: [usize; 3],
    /// A link that came from outside, waiting for the screen that opens it.
    pub link: Option<String>,
    /// Counts changes of screen, so that each starts afresh.
    pub visit: u32,
    /// Counts the changes of screen that the user made, and not those that a command made.
    moves: u32,
    /// Alarms that the user has taken off the screen. They come back at the next launch.
    pub dismissed_alarms: Vec<String>,
    /// Alarms that wait until the user leaves the present screen, which was opened from an alarm.
    pub deferred_alarms: Vec<String>,
}

type Destination = Option<(Route, Option<String>)>;

pub enum Change {
    Update(Option<Snapshot>, Destination),
    /// A command has ended. Its destination is ignored if the user has moved since, which the given `moves` shows.
    Arrive(u32, Snapshot, Destination),
    /// Goes to a screen while these alarms wait.
    Detour(Route, Vec<String>),
    /// Replaces the screen of the given `visit`, because what it showed has ended.
    Redirect(u32, Route),
    DismissAlarms(Vec<String>),
    RaiseAlarms,
    Link(Option<String>),
    DropFlash,
}

impl Model {
    fn overview(&self) -> Option<Rc<Overview>> {
        self.snapshot.as_ref()?.overview.clone().ok()
    }

    fn apply_snapshot(&mut self, snapshot: Option<Snapshot>) {
        let before = self.overview().unwrap_or_default();
        self.snapshot = self.snapshot.take().into_iter().chain(snapshot).max_by_key(|snapshot| snapshot.number);
        let Some(overview) = self.overview() else { return };
        self.route.follow_group(&before, &overview);
        // A dismissed alarm that ends and comes back, as after a reorg, takes over the screen again.
        let keys = alarm_keys(&overview);
        self.dismissed_alarms.retain(|key| keys.contains(key));
        if keys.is_empty() {
            self.deferred_alarms.clear();
        }
        self.back_stack.drop_what_is_gone(&overview);
        self.route.take_names_from(&overview);
        self.flash.take_if(|_| self.flash_fingerprint != self.route.fingerprint(&overview));
    }

    fn go(&mut self, (mut route, flash): (Route, Option<String>), is_by_command: bool) {
        let overview = self.overview().unwrap_or_default();
        route.take_names_from(&overview);
        self.back_stack.step(&self.route, &route, is_by_command);
        self.flash_fingerprint = route.fingerprint(&overview);
        (self.route, self.flash, self.deferred_alarms) = (route, flash.filter(|flash| !flash.is_empty()), vec![]);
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
                model.apply_snapshot(snapshot);
                destination.into_iter().for_each(|destination| model.go(destination, false));
            }
            Change::Arrive(moves, snapshot, destination) => {
                model.apply_snapshot(Some(snapshot));
                destination.filter(|_| moves == self.moves).into_iter().for_each(|it| model.go(it, true));
                model.overview().inspect(|overview| model.back_stack.drop_what_is_gone(overview));
            }
            Change::Detour(route, keys) => {
                model.go((route, None), false);
                model.deferred_alarms = keys;
            }
            Change::Redirect(visit, route) if visit == self.visit => {
                model.back_stack.step(&route, &route, true);
                (model.route, model.visit) = (route, visit + 1);
            }
            Change::Redirect(..) => {}
            Change::Link(link) => model.link = link,
            Change::DropFlash => model.flash = None,
            Change::DismissAlarms(keys) => model.dismissed_alarms.extend(keys),
            Change::RaiseAlarms => (model.dismissed_alarms, model.deferred_alarms) = (vec![], vec![]),
        }
        model.into()
    }
}

pub async fn snapshot(check: bool) -> Snapshot {
    static COUNT: AtomicU32 = AtomicU32::new(0);
    let number = COUNT.fetch_add(1, Ordering::Relaxed);
    let looked = if number == 0 { first_look().await } else { call(Look { check }).await };
    let (tour, overview) = looked.unwrap_or_else(|error| (Err(error.clone()), Err(error)));
    Snapshot { number, tour, overview: overview.map(Rc::new) }
}

/// The model's handle, and a copy of `moves` from when this was drawn, since the handle always gives the newest model.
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

    /// A number that grows with each answer from the engine.
    pub fn snapshot_number(&self) -> u32 {
        self.0.snapshot.as_ref().map_or(0, |snapshot| snapshot.number)
    }

    /// Where the user came from.
    pub fn previous(&self) -> Route {
        self.0.back_stack.previous(&self.0.route).unwrap_or_default()
    }

    /// The screens that led here, the latest last.
    pub fn trail(&self) -> &[Route] {
        self.0.back_stack.routes()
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

    /// Whether twelve words can take the place of this key. In a browser, only a key under a passphrase has a place.
    pub fn can_restore(&self) -> bool {
        self.tour().is_none()
            && (!IS_BROWSER || self.overview().device.as_ref().is_some_and(|device| device.key_in_file))
    }

    /// Whether this device's key is only for one visit.
    pub fn is_temporary(&self) -> bool {
        self.overview().device.as_ref().is_some_and(|device| device.temporary.is_some())
    }

    /// Whether this device's key is given no account and no money, as a temporary key and any key in a browser.
    pub fn needs_wallet(&self) -> bool {
        IS_BROWSER || self.is_temporary()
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
    pub async fn follow(&self, navigation: Summons) {
        let snapshot = snapshot(false).await;
        let route = match navigation {
            Summons::Open(link) => {
                self.0.dispatch(Change::Link(Some(link)));
                let is_new = snapshot.overview.as_ref().is_ok_and(|overview| overview.device.is_none());
                match is_new {
                    true if IS_BROWSER => Route::Home,
                    true => Route::Setup(Goal::Guard),
                    false => Route::Open,
                }
            }
            Summons::Show { next, id, account } => {
                self.raise_alarms();
                // A request that came with others is reviewed with them.
                let requests = snapshot.overview.iter().flat_map(|overview| &overview.requests);
                let group =
                    requests.filter(|it| it.id == id && it.stage == Stage::Open).find_map(|it| it.group.clone());
                let id = group.filter(|_| next == Next::Review).unwrap_or(id);
                let route = Route::for_opened(Opened { next, id, account, ..Opened::default() }).0;
                // While an alarm is shown this does not count as a move, so that a running stop still shows its result.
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

    /// Reloads after a command. It waits briefly for the chain, so that the screen does not shift under a finger.
    async fn reload_and_move(&self, destination: Option<(Route, Option<String>)>) {
        let time_budget = Box::pin(sleep(Duration::from_secs(2)));
        match select(Box::pin(snapshot(true)), time_budget).await {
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

    /// Reloads what is stored at once, and checks the chain in the background.
    pub async fn reload_stored(&self) -> Result<(), Error> {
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
