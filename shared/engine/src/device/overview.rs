//! Everything that the screens show, in one answer.

use keykin_api::{DeviceView, GetOverview, Overview};
use keykin_protocol::account::AccountId;

use super::{networks, targets::known_accounts};
use crate::{
    Engine,
    fault::Result,
    guardian, holder,
    reading::{Reading, in_parallel, staleness},
    recovery,
    store::{Guarded, Held, Incoming, Recovery},
};

fn read(engine: &Engine, account: AccountId, check: bool) -> Result<Reading> {
    let failure = match check.then(|| engine.read(account)) {
        Some(Ok(state)) => {
            // A full disk must not hide what was just read.
            let _ = engine.settle(&state);
            let Some(stale) = staleness(&state) else { return Ok(Reading::fresh(state)) };
            Some(stale)
        }
        Some(Err(fault)) => Some(fault.0.message),
        None => None,
    };
    engine.records(|records| Reading::remembered(records, account, failure))
}

pub fn read_all(engine: &Engine, accounts: &[AccountId], check: bool) -> Result<Vec<Reading>> {
    in_parallel(accounts, |account| read(engine, account, check)).into_iter().collect()
}

pub fn overview(engine: &Engine, GetOverview { check }: GetOverview) -> Result<Overview> {
    let networks = engine.store.networks()?;
    let mut overview = Overview { networks: networks.iter().map(networks::view).collect(), ..Overview::default() };
    let Some(identity) = engine.identity()? else { return Ok(overview) };
    let (keys, profile) = (engine.keys()?, engine.profile()?);
    let accounts = engine.records(known_accounts)?;
    let readings = read_all(engine, &accounts, check)?;
    let unread = Reading { state: None, check: Default::default() };
    let about = |account: AccountId| {
        let reading = accounts.iter().position(|known| *known == account).map_or(&unread, |at| &readings[at]);
        (networks::account_ref(&networks, account), reading)
    };

    engine.records(|records| {
        for held in records.all::<Held>()? {
            let (account, reading) = about(held.account);
            overview.accounts.push(holder::status::view(records, &held, account, reading, identity.owner)?);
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
            overview.recoveries.push(recovery::view::view(records, &own, account, reading)?);
        }
        overview.invitations = guardian::enrolment::unanswered(records, &networks)?;
        Ok(())
    })?;
    let (owner, key_in_file) = (identity.owner.to_string(), identity.key_in_file);
    overview.device =
        Some(DeviceView { name: profile.name, owner, backed_up: profile.backed_up, key_in_file, push: profile.push });
    overview.mail_problem = engine.post.problem();
    Ok(overview)
}
