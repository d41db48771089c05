//! Everything that the screens show, in one answer.

use keykin_api::{DeviceView, GetOverview, Overview, TemporaryView};

use super::{device::networks, mailer::Mailer, polling::read_all, status, watch::acknowledge};
use crate::account::{self, app_lock, prelude::*, reading::Reading, targets::known_accounts};
use crate::roles::{guardian, holder, requester};

pub fn overview(context: &Context, mailer: &Mailer, GetOverview { check }: GetOverview) -> Result<Overview> {
    let networks = context.store.networks()?;
    let mut overview = Overview {
        networks: networks.iter().map(networks::view).collect(),
        offered_networks: account::networks::not_added(&networks).iter().map(|chain| chain.name.into()).collect(),
        ..Overview::default()
    };
    let Some(identity) = context.identity()? else { return Ok(overview) };
    let (keys, profile) = (context.keys()?, context.profile()?);
    let accounts = context.read_records(known_accounts)?;
    let readings = read_all(context, &accounts, check)?;
    for (view, network) in overview.networks.iter_mut().zip(&networks) {
        view.is_proxy_failing = context.connections.is_proxy_failing(&network.rpc);
    }
    let unread = Reading { state: None, check: Default::default() };
    context.read_records(|records| {
        let about = |account: AccountId| {
            let reading = accounts.iter().position(|known| *known == account).map_or(&unread, |at| &readings[at]);
            account::networks::named_ref(records, &networks, account).map(|account| (account, reading))
        };
        for held in records.all::<Held>()? {
            let (account, reading) = about(held.account)?;
            overview.accounts.push(status::view(records, &held, account, reading, &keys)?);
        }
        for guarded in records.all::<Guarded>()? {
            let (account, reading) = about(guarded.account)?;
            overview.guarded.push(guardian::enrolment::view(records, guarded, account, reading, &keys)?);
        }
        for incoming in records.all::<Incoming>()?.into_iter().rev() {
            let (account, reading) = about(incoming.proposal.account)?;
            if guardian::heir::is_settled_own_claim(records, &incoming, reading.state.as_ref())? {
                continue;
            }
            overview.requests.push(guardian::request_view::view(records, &incoming, account, reading, &keys)?);
        }
        for own in records.all::<Recovery>()?.into_iter().rev().filter(|own| !own.dismissed) {
            let (account, reading) = about(own.proposal.account)?;
            overview.recoveries.push(requester::view::view(records, &own, account, reading, Some(identity.owner))?);
        }
        for (account, reading) in accounts.iter().zip(&readings) {
            let alarms = acknowledge::standing_alarms(records, *account, reading.state.as_ref(), Some(identity.owner))?;
            overview.alarms.extend(alarms);
        }
        overview.invitations = guardian::invitations::unanswered(records, &networks)?;
        overview.people = holder::pairing::views(records, &networks, identity.owner)?;
        overview.recovery_sets = requester::sets::views(records, &overview.recoveries)?;
        overview.devices = holder::devices::view::all(records, &keys, &networks)?;
        overview.device_offer = holder::devices::offers::current(records)?;
        Ok(())
    })?;
    let (owner, key_in_file) = (identity.owner.to_string(), identity.key_in_file);
    // A lock that cannot be read refuses its own commands. It must not hide an alarm.
    let (name, app_lock) = (profile.name, app_lock::is_on(context).unwrap_or(true));
    let (backed_up, push) = (profile.backed_up, profile.push);
    let temporary = profile.temporary.map(|key| TemporaryView {
        wallet: key.wallet.map(|wallet| wallet.to_string()),
        can_return: key.is_repeatable || backed_up,
    });
    overview.device = Some(DeviceView { name, owner, backed_up, key_in_file, push, app_lock, temporary });
    overview.mail_pending = networks.iter().any(|network| mailer.status.is_pending(network));
    overview.mail_problem = mailer.status.problem();
    Ok(overview)
}
