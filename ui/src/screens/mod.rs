//! One screen for each route.

pub mod claim;
pub mod device;
pub mod guardian;
pub mod heirs;
pub mod holder;
pub mod practice;
pub mod recovery;

use keykin_api::{AccountRef, AccountView, GuardedView, Invited, Listing, Stage, Step, Tier};
use yew::prelude::*;

use crate::app::{App, Change, use_app};
use crate::components::{Main, Screen};
use crate::{action::is_any_running, bridge::IS_BROWSER, route::Route};

#[derive(Properties, PartialEq)]
pub struct OfAccount {
    pub account: AccountRef,
}

/// Draws the route's screen. If its subject is gone, as when the command line removed it, Home is drawn and says so.
pub fn draw(app: &App) -> Html {
    if device::backup::is_overdue(app) {
        return mount!(device::backup::Backup);
    }
    let is_gone = app.0.route != Route::Home && !is_any_running();
    try_draw(app, app.0.route.clone()).unwrap_or_else(|| mount!(device::home::Home { is_gone }))
}

/// Draws `to` in place of a screen whose subject has ended, and moves there, so that Back does not show `to` twice.
fn redirect(app: &App, to: Route) -> Option<Html> {
    let screen = try_draw(app, to.clone())?;
    Some(html! { <>{mount!(Redirect { to })}{screen}</> })
}

#[derive(Properties, PartialEq)]
struct RedirectProps {
    to: Route,
}

#[component]
fn Redirect(RedirectProps { to }: &RedirectProps) -> Html {
    let (app, to) = (use_app(), to.clone());
    use_effect_with(app.snapshot_number(), move |_| {
        // A running command goes to its own next screen when it ends.
        if !is_any_running() {
            app.0.dispatch(Change::Redirect(app.0.visit, to));
        }
    });
    crate::components::nothing()
}

fn try_draw(app: &App, route: Route) -> Option<Html> {
    let overview = app.overview();
    let request = |id: &str| overview.requests.iter().find(|request| request.id == id).cloned();
    let recovery = |id: &str| overview.recoveries.iter().find(|recovery| recovery.id == id).cloned();
    let health = |account: &AccountRef| {
        app.account(account).and_then(|view| Some((view.status.as_ref()?.health.clone()?, view)))
    };
    let guardian_of = |account: &AccountRef, address: &str| {
        health(account).and_then(|(health, view)| {
            Some((health.guardians.into_iter().find(|one| one.person.address == address)?, view))
        })
    };
    let heir_of = |account: &AccountRef, address: &str| {
        let view = app.account(account)?;
        Some((view.heirs.people.iter().find(|person| person.address == address)?.clone(), view))
    };
    let to_heirs = |account: &AccountRef| redirect(app, Route::Heirs(account.clone()));
    // A screen about something that an account no longer has redirects to the account's screen.
    let to_account = |account: &AccountRef| redirect(app, Route::Account(account.clone()));
    let invited = |account: AccountRef, opened: Option<String>, is_meant: &dyn Fn(&Invited) -> bool| match app
        .account(&account)?
        .invited
        .into_iter()
        .find(is_meant)
    {
        Some(invited) => Some(mount!(holder::invited::InvitedScreen { account, invited, opened })),
        None => redirect(app, holder::invited::onward(app, account, Tier::Guardians)),
    };
    Some(match route {
        Route::Home => return None,
        Route::Setup(goal) => mount!(device::setup::Setup { goal }),
        Route::Restore => mount!(device::restore::Restore),
        Route::Restored => mount!(device::restored::Restored),
        Route::Open | Route::Join => mount!(device::open::OpenLink),
        Route::Backup => mount!(device::backup::Backup),
        Route::Settings => mount!(device::settings::Settings),
        Route::AppLock => mount!(device::app_lock::AppLock),
        Route::ExportKey => mount!(device::export_key::ExportKey),
        Route::BugReport => mount!(device::bug_report::BugReport),
        Route::Erase => mount!(device::erase::EraseScreen),
        Route::AddNetwork => mount!(device::settings::NewNetwork),
        Route::Relays(chain_id) => {
            let network = overview.networks.iter().find(|network| network.chain_id == chain_id)?.clone();
            mount!(device::relays::Relays { network })
        }
        Route::Providers(chain_id) => {
            let network = overview.networks.iter().find(|network| network.chain_id == chain_id)?.clone();
            mount!(device::providers::Providers { network })
        }
        Route::WebAddress => mount!(device::web_address::WebAddress),
        Route::Proxy => mount!(device::proxy::Proxy),
        Route::Alerts(then) => mount!(device::alerts::Alerts { then: *then }),
        Route::Card(account) => mount!(device::card::Card { account }),

        Route::NameAccount(account) => mount!(device::naming::Naming { account }),
        Route::Devices => mount!(device::devices::Devices),
        Route::LinkDevice => mount!(device::linking::Offer),
        Route::ConfirmDevice(id) => mount!(device::linking::Confirm { id }),
        Route::History(account) => mount!(device::history::HistoryScreen { account }),
        Route::VerifyHistory => mount!(device::history::Verify),
        Route::Health(account) => match app.account(&account)? {
            view if view.status.as_ref().is_some_and(|it| it.health.is_some() || it.heirs.is_some()) => {
                mount!(holder::health::HealthScreen { view })
            }
            _ => to_account(&account)?,
        },
        Route::ShareList(account) => match health(&account) {
            Some((health, view)) if health.guardians.iter().any(|one| one.has_list.is_some()) => {
                // The key makes the screen load a new link when the list changes.
                let list: String = health.guardians.iter().map(|one| one.person.address.as_str()).collect();
                let key = format!("{}{list}", health.needed);
                html! { <holder::health::ShareListScreen {key} {view} {health} /> }
            }
            _ => to_account(&account)?,
        },
        Route::Drill(account) => match health(&account) {
            Some((health, view)) => mount!(holder::drill::Drill { view, health }),
            None => to_account(&account)?,
        },
        Route::Guardian { account, address } => match guardian_of(&account, &address) {
            Some((guardian, view)) => mount!(holder::guardian::Guardian { view, guardian }),
            None => to_account(&account)?,
        },
        Route::Nudge { account, address } => {
            let view = app.account(&account)?;
            let as_heir = heirs::rows::health_of(&view, &address).cloned();
            match guardian_of(&account, &address).map(|found| found.0).or(as_heir) {
                Some(guardian) => mount!(holder::guardian::NudgeScreen { view, guardian }),
                None => to_account(&account)?,
            }
        }
        Route::Person(id) => mount!(holder::person::PersonScreen { person: app.person(&id)? }),
        Route::Replace { person, coming } => match (app.person(&person), coming.and_then(|id| app.person(&id))) {
            (Some(leaving), None) if leaving.accounts.iter().all(|place| !place.on_list) => {
                redirect(app, Route::Person(person))?
            }
            (Some(leaving), coming) => mount!(holder::replace::Replace { leaving, coming }),
            // Whoever left is on no account any more.
            (None, coming) => redirect(app, Route::Person(coming?.id))?,
        },
        Route::CheckIn(account) => match app.guarded(&account)? {
            ref view @ GuardedView { check_in: Some(ref asked), .. } => {
                mount!(guardian::answering::CheckIn { asked: asked.clone(), view: view.clone() })
            }
            _ => redirect(app, Route::Guarded(account))?,
        },
        Route::AnswerDrill(account) => match app.guarded(&account)? {
            ref view @ GuardedView { drill: Some(ref asked), .. } => {
                mount!(guardian::answering::Drill { asked: asked.clone(), view: view.clone() })
            }
            _ => redirect(app, Route::Guarded(account))?,
        },
        Route::Identity(account) => mount!(holder::identity::Identity { account }),
        Route::Reserve { account, then } => {
            mount!(holder::reserve::Reserve { account, then: then.map(|then| *then) })
        }
        Route::Move(account) => mount!(holder::moving::Move { view: app.account(&account)? }),
        Route::Spend(account) => mount!(holder::moving::Spend { view: app.account(&account)? }),
        Route::Sweep { account, to } => mount!(device::sweep::SweepScreen { account, to }),
        Route::AddAccount => mount!(holder::add::Add),
        Route::Account(account) => mount!(holder::account::Account { view: app.account(&account)? }),
        Route::Handover(account) => match app.account(&account)? {
            AccountView { handover: Some(handover), .. } => {
                mount!(holder::handover::Handover { account, handover })
            }
            _ => to_account(&account)?,
        },
        Route::AddService(account) => mount!(holder::service::AddService { account }),
        Route::Order(id) => mount!(holder::order::OrderScreen { id }),
        Route::Invite(account) | Route::SamePeople(account) if IS_BROWSER => html! {
            <Screen title={t!("browser-invite-title")} lead={t!("browser-invite-lead")} main={Main::new(t!("done"), app.to(Route::Account(account)))} />
        },
        Route::InviteHeir(account) if IS_BROWSER => html! {
            <Screen title={t!("heirs-invite-elsewhere")} lead={t!("browser-invite-lead")} main={Main::new(t!("done"), app.to(Route::Heirs(account)))} />
        },
        Route::Invite(account) => mount!(holder::invite::InviteScreen { view: app.account(&account)? }),
        Route::SamePeople(account) => mount!(holder::same_people::SamePeople { view: app.account(&account)? }),
        Route::Invited { account, link } => invited(account, None, &|invited| invited.link == link)?,
        Route::Confirm { account, id } => {
            invited(account, Some(id.clone()), &|invited| invited.acceptances.contains(&id))?
        }
        Route::NameAddress { account, address } => mount!(holder::invite::NameAddress { account, address }),
        Route::EditList(account) => {
            mount!(holder::list::EditList { view: app.account(&account)?, tier: Tier::Guardians })
        }
        Route::TurnOff(account) => match app.account(&account)?.status {
            Some(status) if status.schemes.iter().all(|scheme| scheme.tier == Tier::Heirs) => to_account(&account)?,
            _ => mount!(holder::turn_off::TurnOffScreen { account }),
        },
        Route::Stopped { account, left, tier } => holder::alarm::stopped(app, account, &left, tier),

        Route::Heirs(account) => match app.account(&account)? {
            view if view.status.as_ref().is_some_and(|it| it.managed_here) => mount!(heirs::overview::Heirs { view }),
            _ => to_account(&account)?,
        },
        Route::InviteHeir(account) => mount!(heirs::invite::InviteScreen { account }),
        Route::EditHeirs(account) => mount!(holder::list::EditList { view: app.account(&account)?, tier: Tier::Heirs }),
        Route::HeirsHandover(account) => match app.account(&account)?.heirs.handover {
            Some(handover) => mount!(holder::handover::Handover { account, handover }),
            None => to_heirs(&account)?,
        },
        Route::Heir { account, address } => match heir_of(&account, &address) {
            Some((person, view)) => mount!(heirs::heir::Heir { view, person }),
            None => to_heirs(&account)?,
        },
        Route::Letter { account, address } => match heir_of(&account, &address) {
            Some((person, view)) => mount!(heirs::letter::Letter { view, person }),
            None => to_heirs(&account)?,
        },
        Route::WillPage(account) => match app.account(&account)? {
            view if heirs::status(&view).is_some() => mount!(heirs::will_page::WillPageScreen { view }),
            _ => to_heirs(&account)?,
        },
        Route::Inheritance(account) => match app.guarded(&account)? {
            ref view @ GuardedView { heir: Some(ref heir), is_heir_only: false, .. } => {
                mount!(claim::inheritance::Inheritance { heir: heir.clone(), view: view.clone() })
            }
            _ => redirect(app, Route::Guarded(account))?,
        },
        Route::Claim(account) => mount!(claim::start::Start { account }),

        Route::Invitation { account, id } => match overview.invitations.iter().find(|invitation| invitation.id == id) {
            Some(invitation) => mount!(guardian::invitation::Invitation { invitation: invitation.clone() }),
            None => mount!(guardian::guarded::Guarded { view: app.guarded(&account)? }),
        },
        Route::Guarded(account) => mount!(guardian::guarded::Guarded { view: app.guarded(&account)? }),
        Route::GuardedPerson(person) => match &app.guarded_for(&person)[..] {
            [] => return None,
            [only] => redirect(app, Route::Guarded(only.account.clone()))?,
            views => mount!(guardian::person::GuardedPerson { views: views.to_vec() }),
        },
        Route::GuardianCard(account) => mount!(guardian::card::GuardianCard { view: app.guarded(&account)? }),
        Route::EditContacts(account) => {
            mount!(guardian::invitation::EditContactsScreen { view: app.guarded(&account)? })
        }
        Route::Resign(account) => match app.guarded(&account)? {
            view if view.listing == Listing::Removed && !guardian::guarded::is_listed_heir(&view) => {
                redirect(app, Route::Guarded(account))?
            }
            view => mount!(guardian::resign::ResignScreen { view }),
        },
        Route::Request(id) => match (request(&id), app.requests_in(&id)) {
            (Some(request), _) => mount!(guardian::request::Request { request }),
            (None, requests) if requests.is_empty() => return None,
            (None, requests) => mount!(guardian::group::Group { id, requests }),
        },
        Route::Decisions => mount!(guardian::decisions::Decisions),
        Route::Warn(id) => match request(&id).or_else(|| guardian::group::as_one(app, &id))? {
            request if request.stage.is_over() => redirect(app, Route::Request(id))?,
            request => mount!(guardian::warn::WarnScreen { request }),
        },

        Route::Borrowed => mount!(recovery::borrowed::Borrowed),
        Route::Recover(accounts) => mount!(recovery::start::Start { accounts }),
        Route::Recovery(id) => match recovery(&id) {
            Some(recovery) => mount!(recovery::progress::Progress { recovery }),
            None => mount!(recovery::set::SetScreen { set: app.recovery_set(Some(&id))? }),
        },
        Route::OwnCodes(id) => match app.recovery_set(Some(&id))? {
            set if set.accounts.iter().any(|own| own.stage == Stage::Open) => recovery::set::own_codes(app, &set),
            _ => redirect(app, Route::Recovery(id))?,
        },
        Route::ServiceCode { id, guardian } => match recovery(&id)? {
            own if own.stage == Stage::Open && own.seats.iter().any(|it| it.guardian == guardian && !it.approved) => {
                mount!(recovery::outside::ServiceCode { recovery: own, guardian })
            }
            _ => redirect(app, Route::Recovery(id))?,
        },
        Route::PayElsewhere { id, step } => match recovery(&id)? {
            // The step needs no payer any more.
            own if own.stage.is_over() || own.stage != Stage::Open && matches!(*step, Step::SubmitRecovery(_)) => {
                redirect(app, Route::Recovery(id))?
            }
            _ => mount!(recovery::paying::PayElsewhere { id, step: *step }),
        },
        Route::PaymentRequest(id) => mount!(recovery::paying::PaymentRequest { id }),
        Route::OutsideSignature(id) => match recovery(&id)? {
            own if own.stage == Stage::Open => mount!(recovery::outside::OutsideSignature { recovery: own }),
            _ => redirect(app, Route::Recovery(id))?,
        },
    })
}
