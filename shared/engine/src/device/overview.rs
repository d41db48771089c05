//! Everything that the screens show, in one answer.

use keykin_api::{DeviceView, GetOverview, Overview};
use keykin_protocol::account::{AccountId, AccountState};

use super::{networks, targets::known_accounts};
use crate::{
    Engine,
    fault::Result,
    guardian, holder, patience,
    reading::Reading,
    recovery, sending,
    store::{Guarded, Held, Incoming, Recovery, briefly},
    upkeep, watch,
};

/// Reads the chains, and waits for nothing else. Beside each account's reading, it gives the states that were read.
pub fn look(engine: &Engine, accounts: &[AccountId]) -> Result<(Vec<Reading>, Vec<AccountState>)> {
    let (mut readings, mut states) = (vec![], vec![]);
    for (account, answer) in accounts.iter().zip(engine.survey(accounts)) {
        let answer = answer.and_then(|state| engine.require_current(engine.complete(state)));
        if let Ok(state) = &answer {
            // Neither a full disk nor another process's lock may hide what was just read.
            let _ = briefly(|| engine.settle(state));
            states.push(state.clone());
        }
        readings.push(match Reading::of(answer) {
            blank @ Reading { state: None, .. } => {
                engine.read_records(|records| Reading::remembered(records, *account, blank.failure()))?
            }
            reading => reading,
        });
    }
    Ok((readings, states))
}

/// Asks the providers for what no alarm depends on. What fails is tried after the next read.
pub fn follow_up(engine: &Engine, states: &[AccountState]) {
    let each = |state| {
        let _ =
            recovery::approvals::refresh(engine, state).and_then(|()| upkeep::care::check_funds(engine, state, false));
        let _ = holder::reserve::follow(engine, state, false);
    };
    briefly(|| patience::within(patience::ASIDE, || states.iter().for_each(each)));
}

pub fn read_all(engine: &Engine, accounts: &[AccountId], check: bool) -> Result<Vec<Reading>> {
    if !check {
        return engine.read_records(|records| {
            accounts.iter().map(|account| Reading::remembered(records, *account, None)).collect()
        });
    }
    briefly(|| sending::resume(engine));
    let (readings, states) = look(engine, accounts)?;
    follow_up(engine, &states);
    Ok(readings)
}

pub fn overview(engine: &Engine, GetOverview { check }: GetOverview) -> Result<Overview> {
    let networks = engine.store.networks()?;
    let mut overview = Overview {
        networks: networks.iter().map(networks::view).collect(),
        offered_networks: networks::not_added(&networks).iter().map(|chain| chain.name.into()).collect(),
        ..Overview::default()
    };
    let Some(identity) = engine.identity()? else { return Ok(overview) };
    let (keys, profile) = (engine.keys()?, engine.profile()?);
    let accounts = engine.read_records(known_accounts)?;
    let readings = read_all(engine, &accounts, check)?;
    let unread = Reading { state: None, check: Default::default() };
    let about = |account: AccountId| {
        let reading = accounts.iter().position(|known| *known == account).map_or(&unread, |at| &readings[at]);
        (networks::account_ref(&networks, account), reading)
    };

    engine.read_records(|records| {
        for held in records.all::<Held>()? {
            let (account, reading) = about(held.account);
            overview.accounts.push(holder::status::view(records, &held, account, reading, &keys)?);
        }
        for guarded in records.all::<Guarded>()? {
            let (account, reading) = about(guarded.account);
            overview.guarded.push(guardian::enrolment::view(records, guarded, account, reading, &keys)?);
        }
        for incoming in records.all::<Incoming>()?.into_iter().rev() {
            let (account, reading) = about(incoming.proposal.account);
            overview.requests.push(guardian::requests::view(records, &incoming, account, reading, &keys)?);
        }
        for own in records.all::<Recovery>()?.into_iter().rev().filter(|own| !own.dismissed) {
            let (account, reading) = about(own.proposal.account);
            overview.recoveries.push(recovery::view::view(records, &own, account, reading, Some(identity.owner))?);
        }
        for (account, reading) in accounts.iter().zip(&readings) {
            let alarms = watch::standing_alarms(records, *account, reading.state.as_ref(), Some(identity.owner))?;
            overview.alarms.extend(alarms);
        }
        overview.invitations = guardian::enrolment::unanswered(records, &networks)?;
        Ok(())
    })?;
    let (owner, key_in_file) = (identity.owner.to_string(), identity.key_in_file);
    // A lock that cannot be read refuses its own commands. It must not hide an alarm.
    let (name, app_lock) = (profile.name, crate::app_lock::is_on(engine).unwrap_or(true));
    overview.device =
        Some(DeviceView { name, owner, backed_up: profile.backed_up, key_in_file, push: profile.push, app_lock });
    overview.mail_pending = networks.iter().any(|network| engine.post.is_pending(network));
    overview.mail_problem = engine.post.problem();
    Ok(overview)
}
