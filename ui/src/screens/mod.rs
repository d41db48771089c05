//! One screen for each route.

pub mod device;
pub mod guardian;
pub mod holder;
pub mod practice;
pub mod recovery;

use keykin_api::{AccountRef, AccountView, Stage, Step};
use yew::prelude::*;

use crate::{app::App, route::Route};

#[derive(Properties, PartialEq)]
pub struct OfAccount {
    pub account: AccountRef,
}

/// What a route names may be gone, such as after a switch of role. Then it is Home.
pub fn draw(app: &App) -> Html {
    try_draw(app).unwrap_or_else(|| html! { <device::home::Home /> })
}

fn try_draw(app: &App) -> Option<Html> {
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
    Some(match app.0.route.clone() {
        Route::Home => return None,
        Route::Setup(door) => html! { <device::setup::Setup {door} /> },
        Route::Restore => html! { <device::setup::Restore /> },
        Route::Open => html! { <device::open::OpenLink /> },
        Route::Backup => html! { <device::backup::Backup /> },
        Route::Settings => html! { <device::settings::Settings /> },
        Route::AppLock => html! { <device::app_lock::AppLock /> },
        Route::ExportKey => html! { <device::export_key::ExportKey /> },
        Route::Erase => html! { <device::erase::EraseScreen /> },
        Route::AddNetwork => html! { <device::settings::NewNetwork /> },
        Route::Relays(chain_id) => {
            let network = overview.networks.iter().find(|network| network.chain_id == chain_id)?.clone();
            html! { <device::relays::Relays {network} /> }
        }
        Route::Providers(chain_id) => {
            let network = overview.networks.iter().find(|network| network.chain_id == chain_id)?.clone();
            html! { <device::providers::Providers {network} /> }
        }
        Route::Alerts(then) => html! { <device::alerts::Alerts then={*then} /> },
        Route::Card(account) => html! { <device::card::Card {account} /> },

        Route::History(account) => html! { <device::history::HistoryScreen {account} /> },
        Route::VerifyHistory => html! { <device::history::Verify /> },
        Route::Health(account) => {
            health(&account).map(|(health, view)| html! { <holder::health::HealthScreen {view} {health} /> })?
        }
        Route::ShareList(account) => {
            health(&account).map(|(health, view)| html! { <holder::health::ShareListScreen {view} {health} /> })?
        }
        Route::Drill(account) => {
            health(&account).map(|(health, view)| html! { <holder::drill::Drill {view} {health} /> })?
        }
        Route::Guardian { account, address } => guardian_of(&account, &address)
            .map(|(guardian, view)| html! { <holder::guardian::Guardian {view} {guardian} /> })?,
        Route::Nudge { account, address } => guardian_of(&account, &address)
            .map(|(guardian, view)| html! { <holder::guardian::NudgeScreen {view} {guardian} /> })?,
        Route::Replace { account, address } => match guardian_of(&account, &address) {
            Some((guardian, view)) => html! { <holder::guardian::Replace {view} {guardian} /> },
            None => html! { <holder::account::Account view={app.account(&account)?} /> },
        },
        Route::CheckIn(account) => {
            let view = app.guarded(&account)?;
            html! { <guardian::answering::CheckIn asked={view.check_in.clone()?} {view} /> }
        }
        Route::AnswerDrill(account) => {
            let view = app.guarded(&account)?;
            html! { <guardian::answering::Drill asked={view.drill.clone()?} {view} /> }
        }
        Route::Identity(account) => html! { <holder::identity::Identity {account} /> },
        Route::Reserve { account, then } => {
            html! { <holder::reserve::Reserve {account} then={then.map(|then| *then)} /> }
        }
        Route::Move(account) => html! { <holder::moving::Move view={app.account(&account)?} /> },
        Route::Spend(account) => html! { <holder::moving::Spend view={app.account(&account)?} /> },
        Route::Sweep { account, to } => html! { <device::sweep::SweepScreen {account} {to} /> },
        Route::AddAccount => html! { <holder::add::Add /> },
        Route::Account(account) => html! { <holder::account::Account view={app.account(&account)?} /> },
        Route::Handover(account) => match app.account(&account)? {
            AccountView { handover: Some(handover), .. } => {
                html! { <holder::handover::Handover {account} {handover} /> }
            }
            view => html! { <holder::account::Account {view} /> },
        },
        Route::AddService(account) => html! { <holder::service::AddService {account} /> },
        Route::Order(id) => html! { <holder::order::OrderScreen {id} /> },
        Route::Invite(account) => html! { <holder::invite::InviteScreen {account} /> },
        Route::Invited { account, name, link } => {
            let answered = app.account(&account)?.invited.into_iter().find(|invited| invited.link == link);
            match answered.and_then(|invited| invited.acceptances.last().cloned()) {
                Some(id) => html! { <holder::invite::Confirm {account} {id} /> },
                None => holder::invite::invited(app, account, name, link),
            }
        }
        Route::Confirm { account, id } => html! { <holder::invite::Confirm {account} {id} /> },
        Route::NameAddress { account, address } => html! { <holder::invite::NameAddress {account} {address} /> },
        Route::EditList(account) => html! { <holder::list::EditList view={app.account(&account)?} /> },
        Route::TurnOff(account) => html! { <holder::review::TurnOffScreen {account} /> },
        Route::Stopped { account, left } => holder::alarm::stopped(app, account, &left),

        Route::Invitation { account, id } => match overview.invitations.iter().find(|invitation| invitation.id == id) {
            Some(invitation) => html! { <guardian::invitation::Invitation invitation={invitation.clone()} /> },
            None => html! { <guardian::guarded::Guarded view={app.guarded(&account)?} /> },
        },
        Route::Guarded(account) => html! { <guardian::guarded::Guarded view={app.guarded(&account)?} /> },
        Route::EditContacts(account) => {
            html! { <guardian::invitation::EditContactsScreen view={app.guarded(&account)?} /> }
        }
        Route::Resign(account) => html! { <guardian::guarded::ResignScreen view={app.guarded(&account)?} /> },
        Route::Request(id) => html! { <guardian::request::Request request={request(&id)?} /> },
        Route::Decisions => html! { <guardian::outside::Decisions /> },
        Route::Warn(id) => html! { <guardian::warn::WarnScreen request={request(&id)?} /> },

        Route::Recover(account) => html! { <recovery::start::Start {account} /> },
        Route::Recovery(id) => html! { <recovery::progress::Progress recovery={recovery(&id)?} /> },
        Route::ServiceCode { id, guardian } => {
            html! { <recovery::outside::ServiceCode recovery={recovery(&id)?} {guardian} /> }
        }
        Route::PayElsewhere { id, step } => match recovery(&id)? {
            // Someone has paid.
            own if own.stage.is_over() || own.stage != Stage::Open && matches!(*step, Step::SubmitRecovery(_)) => {
                html! { <recovery::progress::Progress recovery={own} /> }
            }
            _ => html! { <recovery::paying::PayElsewhere {id} step={*step} /> },
        },
        Route::Errand(id) => html! { <recovery::paying::Errand {id} /> },
        Route::OutsideSignature(id) => html! { <recovery::outside::OutsideSignature recovery={recovery(&id)?} /> },
    })
}
