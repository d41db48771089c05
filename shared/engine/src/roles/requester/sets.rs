//! Asking for several accounts as one set. Each account keeps a request of its own, and the set adds only a code.

use keykin_api::{RecoverySet, RecoveryView, Replacement, StartReplacements};
use keykin_protocol::message::{Request, SealedRequests};
use keykin_protocol::recovery::set::{self, RequestSet};

use super::{request, view};
use crate::account::deliveries::{self, Purpose};
use crate::account::{hidden_lists, own_requests, prelude::*, several};

/// Leaves out of `lost` the keys that own only other accounts of the set.
fn for_its_owners(context: &Context, account: AccountId, wanted: &Replacement) -> Result<Replacement> {
    let mut lost = context.addresses_on(account.chain_id, &wanted.lost)?;
    if !lost.is_empty() {
        let owners = context.read_agreed(account)?.1.owners;
        // With none of them an owner, the request is refused as it would be by itself.
        if lost.iter().any(|key| owners.contains(key)) {
            lost.retain(|key| owners.contains(key));
        }
    }
    Ok(Replacement { lost: lost.iter().map(Address::to_string).collect(), ..wanted.clone() })
}

/// An account that is named twice is asked for once.
pub fn accounts<'a>(context: &Context, wanted: &'a [Replacement]) -> Result<Vec<(AccountId, &'a Replacement)>> {
    let mut all: Vec<(AccountId, &Replacement)> = vec![];
    set::require_room(wanted.len())?;
    for replacement in wanted {
        let account = context.resolve(&replacement.target)?;
        all.extend(all.iter().all(|(known, _)| *known != account).then_some((account, replacement)));
    }
    Ok(all)
}

pub fn start(context: &Context, StartReplacements { replacements }: &StartReplacements) -> Result<RecoverySet> {
    context.keys()?;
    let wanted = accounts(context, replacements)?;
    let outcomes = several::each(&wanted, |(account, wanted)| {
        request::start(context, &for_its_owners(context, *account, wanted)?)
    });
    let (started, left_out) = several::sort_out(context, wanted.iter().map(|(account, _)| *account).zip(outcomes))?;
    let parts = started.iter().map(|it| own_requests::stored(context, &it.id)).collect::<Result<Vec<_>>>()?;
    let Some(set) = RequestSet::new(parts.iter().map(|part| part.digest).collect()) else {
        let RecoveryView { id, link, code, .. } = started[0].clone();
        return Ok(RecoverySet { id, link, code, accounts: started, left_out });
    };
    let own = OwnSet {
        requests: started.iter().map(|it| it.id.clone()).collect(),
        call_code: set.code().to_string(),
        link: link(&set, &parts)?,
        set,
    };
    context.records(|records| {
        let own = records.upsert(own, |_| ())?;
        parts.iter().try_for_each(|part| join(records, part, &own.set))?;
        let in_the_set = |earlier: RecoveryView| {
            let part: Recovery = records.get(&earlier.id)?.ok_or_else(Fault::damaged)?;
            let list = hidden_lists::last_seen(records, part.proposal.account, Tier::Guardians)?;
            Ok(RecoveryView { link: view::link(&part, list), set: Some(id_of(own.set.hash())), ..earlier })
        };
        let accounts = started.into_iter().map(in_the_set).collect::<Result<Vec<_>>>()?;
        Ok(RecoverySet { left_out, ..shown(own, &accounts) })
    })
}

/// A hidden list stays out of the one link, which guardians of the other accounts get too.
fn link(set: &RequestSet, parts: &[Recovery]) -> Result<String> {
    let seal = |Recovery { proposal, reserve_to, .. }: &Recovery| {
        let request =
            Request { proposal: proposal.clone(), list: None, asker: None, reserve_to: *reserve_to, set: vec![] };
        several::cipher(set, proposal.account).seal(&[], &Message::Request(request).to_bytes()).map(Bytes::from)
    };
    let (chain_id, digests) = (parts[0].proposal.account.chain_id, set.digests().to_vec());
    let sealed = SealedRequests { chain_id, digests, sealed: parts.iter().map(seal).collect::<Result<_>>()? };
    let too_long = |_| Fault::new(ErrorCode::LinkTooLarge, say!("set-link-too-long"));
    Ok(Message::Requests(sealed).within_limits().map_err(too_long)?.to_link())
}

/// A request is in one set at a time, so its earlier set ends, and what is left of that goes on account by account.
fn join(records: &Records<'_>, part: &Recovery, set: &RequestSet) -> Result<()> {
    if let Some(earlier) = part.set.as_ref().filter(|earlier| *earlier != set) {
        records.remove::<OwnSet>(&id_of(earlier.hash()))?;
        let mut others = records.all::<Recovery>()?.into_iter().filter(|other| other.set.as_ref() == Some(earlier));
        others.try_for_each(|other| put_in(records, other, None))?;
    }
    let stored = records.get::<Recovery>(&id_of(part.proposal.fingerprint()))?;
    stored
        .into_iter()
        .filter(|it| it.set.as_ref() != Some(set))
        .try_for_each(|it| put_in(records, it, Some(set.clone())))
}

/// The request is mailed anew, since its guardians must know which code to expect.
fn put_in(records: &Records<'_>, recovery: Recovery, set: Option<RequestSet>) -> Result<()> {
    let proposal = &recovery.proposal;
    let schemes = records.of::<LastSeen>(proposal.account)?.map(|seen| seen.state.schemes).unwrap_or_default();
    for guardian in schemes.iter().flat_map(|scheme| &scheme.guardians) {
        deliveries::start_over(records, proposal.account, &Purpose::Request(proposal, *guardian))?;
    }
    records.put(&Recovery { set, ..recovery })
}

fn shown(OwnSet { set, requests, call_code, link }: OwnSet, recoveries: &[RecoveryView]) -> RecoverySet {
    let accounts = requests.iter().filter_map(|id| recoveries.iter().find(|recovery| recovery.id == *id)).cloned();
    RecoverySet { id: id_of(set.hash()), link, code: call_code, accounts: accounts.collect(), left_out: vec![] }
}

/// The sets that any of these requests are in, the newest first.
pub fn views(records: &Records<'_>, recoveries: &[RecoveryView]) -> Result<Vec<RecoverySet>> {
    let all = records.all::<OwnSet>()?.into_iter().rev().map(|own| shown(own, recoveries));
    Ok(all.filter(|set| !set.accounts.is_empty()).collect())
}
