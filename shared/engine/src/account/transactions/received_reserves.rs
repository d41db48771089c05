//! Paying from the fee reserves that came with guardians' approvals.

use std::cmp::Reverse;

use keykin_api::Fee;
use keykin_protocol::{message::SealedReserve, recovery::reserve};

use crate::account::prelude::*;
use crate::adapters::chain::{Gas, Prepared, Terms, round_up};
use crate::adapters::keys::{Payer, Receiver};

const MAX_FROM_ONE_GUARDIAN: usize = 6;
/// Each reserve that is tried costs a request to the providers.
const MAX_TRIED: usize = 6;

/// Cuts the reserves down to `most`. No signature covers them, so anyone who has seen an approval can send it again with
/// fakes. The richest are kept, and a fake that pushes the real one out can then pay in its place.
fn keep_richest(context: &Context, account: AccountId, reserves: &mut Vec<SealedReserve>, most: usize) -> Result<()> {
    if reserves.len() > most {
        let chain = context.chain(account.chain_id)?;
        chain.expect_funds(reserves.iter().map(|one| one.address));
        let balances = reserves.iter().map(|one| Ok((one.address, chain.balance(one.address)?)));
        let balances = balances.collect::<Result<BTreeMap<_, _>>>()?;
        reserves.sort_by_key(|one| Reverse(balances[&one.address]));
        reserves.truncate(most);
    }
    Ok(())
}

/// Keeps the reserves that this device can decrypt.
pub fn keep(context: &Context, request: &Proposal, guardian: Address, given: &[SealedReserve]) -> Result<()> {
    let (keys, account) = (context.keys()?, request.account);
    // One that was sealed for this request alone is sealed anew, so that it is stored like any other.
    let resealed = |one: &SealedReserve| {
        let (reserve, _) = keys.open_reserve(Receiver::Request(account, request.fingerprint()), one)?;
        keys.seal_reserve(&reserve, one.owner, &[keys.reserve_to(account).ok()?]).ok()
    };
    let open = |one| keys.open_reserve(Receiver::Requester(account), one).map(|it| it.1).or_else(|| resealed(one));
    let mut fresh: Vec<SealedReserve> = given.iter().take(MAX_FROM_ONE_GUARDIAN).filter_map(open).collect();
    let kept = context.record::<ReceivedReserves>(account)?.and_then(|mut it| it.by_guardian.remove(&guardian));
    fresh.retain(|new| kept.iter().flatten().all(|old| old.address != new.address));
    if fresh.is_empty() {
        return Ok(());
    }
    fresh.extend(kept.into_iter().flatten());
    keep_richest(context, account, &mut fresh, MAX_FROM_ONE_GUARDIAN)?;
    let add = |received: &mut ReceivedReserves| _ = received.by_guardian.insert(guardian, fresh);
    context.upsert(ReceivedReserves { account, by_guardian: Default::default() }, add).map(drop)
}

/// The reserves that the most guardians gave come first. `is_wanted` is given the owners that a reserve's copies name.
fn payers(context: &Context, account: AccountId, is_wanted: impl Fn(&[Address]) -> bool) -> Result<Vec<Payer>> {
    let (keys, received) = (context.keys()?, context.record::<ReceivedReserves>(account)?);
    let all: Vec<SealedReserve> = received.into_iter().flat_map(|it| it.by_guardian.into_values().flatten()).collect();
    let mut distinct = all.clone();
    distinct.sort_by_key(|one| (Reverse(all.iter().filter(|other| other.address == one.address).count()), one.address));
    distinct.dedup_by_key(|one| one.address);
    let owners = |address: Address| Vec::from_iter(all.iter().filter(|it| it.address == address).map(|it| it.owner));
    distinct.retain(|one| is_wanted(&owners(one.address)));
    keep_richest(context, account, &mut distinct, MAX_TRIED)?;
    let open = |sealed: &SealedReserve| Some(keys.open_reserve(Receiver::Requester(account), sealed)?.0);
    Ok(distinct.iter().filter_map(open).collect())
}

/// The reserves that a finished recovery left without an owner. None is left over while a request is live, and a
/// remaining owner's reserve or this device's own never is.
pub fn leftovers(context: &Context, account: AccountId) -> Result<Vec<Payer>> {
    let (mut requests, own) =
        context.read_records(|records| Ok((records.all::<Recovery>()?, records.of::<Reserve>(account)?)))?;
    requests.retain(|request| request.proposal.account == account);
    let finished = requests.iter().rfind(|request| request.ended == Some(Stage::Finished));
    let Some(finished) = finished.filter(|_| !requests.iter().any(Recovery::is_live)) else { return Ok(vec![]) };
    // A claim removes no owner. It inherits an only owner's reserve with the rest, and leaves partners theirs.
    let (before, proposal) = (&finished.owners_then, &finished.proposal);
    let after = &if before.len() == 1 { proposal.new_owners.clone() } else { proposal.owners_after(before) };
    let mut found = payers(context, account, |owners| reserve::is_left_over(owners, before, after))?;
    for list in own.iter().flat_map(|own| own.list.iter().chain(&own.earlier)) {
        let address = context.keys()?.reserve(account, *list)?.address();
        found.retain(|payer| payer.address() != address);
    }
    Ok(found)
}

/// Whether a reserve can pay for a call, and if not, why.
pub enum ReserveFunding {
    NoneGiven,
    By(Box<Payer>, Terms),
    /// No reserve holds enough. The value is the largest balance among them.
    Short(U256),
}

impl ReserveFunding {
    pub fn find(context: &Context, chain: &Chain<'_>, account: AccountId, call: &Call) -> Result<Self> {
        let (mut most, payers) = (None, payers(context, account, |_| true)?);
        payers.iter().take(2).for_each(|payer| chain.expect_offer(payer.address(), call, U256::ZERO));
        for payer in payers {
            let terms = chain.offers(payer.address(), call, Gas::Estimated)?.first.outbidding_unknown();
            if terms.is_affordable() {
                return Ok(Self::By(payer.into(), terms));
            }
            most = most.max(terms.balance);
        }
        Ok(most.map_or(Self::NoneGiven, Self::Short))
    }

    pub fn sentence(&self, chain_id: u64) -> Option<String> {
        match self {
            Self::NoneGiven => None,
            Self::By(..) => Some(say!("reserve-pays")),
            Self::Short(wei) if wei.is_zero() => Some(say!("reserve-empty")),
            Self::Short(wei) => Some(say!("reserve-short", amount = chains::amount(chain_id, round_up(*wei)))),
        }
    }
}

/// Whether this device cannot pay the fee and a reserve can. The fee's gas is used, since an unsigned order cannot be
/// estimated from the reserve.
pub fn would_pay_instead(context: &Context, chain: &Chain<'_>, account: AccountId, fee: &Fee) -> Result<bool> {
    let reserves = Vec::from_iter(payers(context, account, |_| true)?.iter().map(Payer::address));
    let is_short = || chain.can_pay(&[context.keys()?.owner_address()], fee.gas).map(|can| !can);
    Ok(!reserves.is_empty() && is_short()? && chain.can_pay(&reserves, 2 * fee.gas)?)
}

/// `Ok` has each try that a reserve sent. `Err` means that none went out, and may hold a reason to show the user.
pub type Attempt = Result<Vec<Prepared>, Option<String>>;

/// Raises a fee that is refused as too low. Gives the tries that some provider took, of which there is at least one.
fn send_raising(chain: &Chain<'_>, payer: &Payer, call: &Call, mut terms: Terms) -> Result<Vec<Prepared>> {
    let mut taken = Vec::new();
    loop {
        let prepared = chain.prepare(payer, call, terms)?;
        let reception = chain.broadcast(&prepared);
        taken.extend((reception.takers > 0).then_some(prepared));
        match reception.raised(chain.id(), terms.fees).map(|fees| Terms { fees, ..terms }).filter(Terms::is_affordable)
        {
            Some(raised) => terms = raised,
            None if taken.is_empty() => return reception.into_result().map(|()| taken),
            None => return Ok(taken),
        }
    }
}

pub fn try_paying(context: &Context, chain: &Chain<'_>, account: AccountId, call: &Call) -> Attempt {
    let pay = || match ReserveFunding::find(context, chain, account, call)? {
        ReserveFunding::By(payer, terms) => send_raising(chain, &payer, call, terms).map(Ok),
        funding => Ok::<_, Fault>(Err(funding.sentence(chain.id()))),
    };
    pay().unwrap_or_else(|fault| {
        // A request for money would name the reserve's address, which others can spend from.
        let cause = if fault.code() == ErrorCode::NeedsGas { say!("reserve-lacks-money") } else { fault.error.message };
        Err(Some(say!("reserve-could-not-pay", cause)))
    })
}

/// If `fault` asks the user for money, starts its message with the reason why no reserve paid.
pub fn explain(mut fault: Fault, reason: Option<String>) -> Fault {
    if let (Some(funding), Some(reason)) = (&mut fault.error.funding, reason) {
        fault.error.message = format!("{reason} {}", fault.error.message);
        funding.reserve = Some(reason);
    }
    fault
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{World, account, key, provider, request};

    #[test]
    fn fakes_in_every_guardians_name_do_not_push_out_the_reserve_that_has_money() {
        let (world, state) = (World::with_providers(1), account(key(1), &[key(2), key(3)]));
        let (device, proposal) = (world.device(), request(&state, key(4)).proposal);
        let (keys, to) = (device.keys(), [device.keys().reserve_to(state.id).unwrap()]);
        let sealed = |seed| keys.seal_reserve(&keys.reserve(state.id, B256::repeat_byte(seed)).unwrap(), key(1), &to);
        let all = Vec::from_iter((0..13).map(|seed| sealed(seed).unwrap()));
        let (real, shown) = (all[0].address, state.clone());
        world.http.serve(&world.network.rpc[0], move |request| {
            // Every other balance is zero, as each count of transactions is.
            let empty = |mut ask: serde_json::Value| {
                if ask["method"] == "eth_getBalance" && ask["params"][0] != json!(real) {
                    ask["method"] = json!("eth_getTransactionCount");
                }
                ask
            };
            let batch = request.as_array().map(|batch| batch.iter().cloned().map(empty).collect());
            provider(&shown, shown.time, &batch.unwrap_or_else(|| empty(request.clone())))
        });
        for (guardian, given) in [(2, &all[..1]), (2, &all[1..7]), (3, &all[1..7]), (2, &all[7..]), (3, &all[7..])] {
            keep(device.context(), &proposal, key(guardian), given).unwrap();
        }
        assert_eq!(payers(device.context(), state.id, |_| true).unwrap()[0].address(), real);
    }
}
