//! Sending leftover fee money on to the user's own wallet.

use alloy_primitives::{Address, U256};
use keykin_api::{ErrorCode, Notice, NoticeCode, ReviewSweep, Sweep, SweepReview, Swept};
use keykin_protocol::{
    account::{AccountId, AccountState},
    chains,
    safe::SENTINEL,
};
use keykin_words::say;

use super::key_needs::accounts_ever_known;
use crate::{
    Engine,
    chain::{Chain, round_down, round_up},
    fault::{Result, fail},
    keys::Payer,
    recovery, sending,
    store::{Held, Recovery},
};

/// Sends all that these keys hold. `None` if none holds more than its transfer would cost.
pub fn empty(chain: &Chain<'_>, keys: Vec<Payer>, to: Address) -> Result<Option<Swept>> {
    let (mut transactions, mut wei, mut failure) = (Vec::new(), U256::ZERO, None);
    for key in keys.iter().filter(|key| key.address() != to) {
        let send = || {
            let Some(transfer) = chain.transfer_all(key.address(), to)? else { return Ok(None) };
            Result::Ok(Some((chain.confirm(&[&chain.begin_transfer(key, &transfer)?], &[])?, transfer.wei)))
        };
        match send() {
            Ok(sent) => sent.into_iter().for_each(|(transaction, moved)| {
                transactions.push(transaction.to_string());
                wei = wei.saturating_add(moved);
            }),
            Err(fault) => failure = failure.or(Some(fault)),
        }
    }
    let Some(transaction) = transactions.last().cloned() else { return failure.map_or(Ok(None), Err) };
    let left =
        failure.map(|fault| Notice::new(NoticeCode::CouldNotCheck, say!("sweep-in-part", cause = fault.0.message)));
    let (amount, warnings) = (chains::amount(chain.id(), round_down(wei)), left.into_iter().collect());
    Ok(Some(Swept { transaction, transactions, wei: wei.to_string(), amount, warnings }))
}

struct Planned<'a> {
    chain: Chain<'a>,
    to: Address,
    keys: Vec<Payer>,
    warnings: Vec<Notice>,
}

fn plan<'a>(engine: &'a Engine, network: Option<&str>, to: String) -> Result<Planned<'a>> {
    let chain_id = engine.network_named(network)?.chain_id;
    let (own, chain, to) = (engine.keys()?.payer(), engine.chain(chain_id)?, engine.addresses_on(chain_id, &[to])?[0]);
    match to {
        Address::ZERO | SENTINEL => return fail(ErrorCode::BadInput, say!("wallet-is-reserved", wallet = to)),
        _ if to == own.address() => return fail(ErrorCode::BadInput, say!("sweep-to-itself")),
        _ => {}
    }
    let mut accounts = engine.read_records(accounts_ever_known)?;
    accounts.retain(|account| account.chain_id == chain_id);
    let (warnings, mut keys) = (warnings(engine, &accounts, own.address())?, vec![own]);
    for account in accounts {
        keys.extend(recovery::reserve::leftovers(engine, account)?);
    }
    Ok(Planned { chain, to, keys, warnings })
}

/// What the money may still be needed for.
fn warnings(engine: &Engine, accounts: &[AccountId], device: Address) -> Result<Vec<Notice>> {
    let (requests, held) = engine.read_records(|records| Ok((records.all::<Recovery>()?, records.all::<Held>()?)))?;
    let is_asking = requests.iter().any(|request| request.is_live() && accounts.contains(&request.proposal.account));
    let held = Vec::from_iter(held.iter().map(|held| held.account).filter(|account| accounts.contains(account)));
    let states = engine.survey(&held);
    let any = |is_so: &dyn Fn(&AccountState) -> bool| states.iter().flatten().any(is_so);
    let all = [
        (!is_asking && any(&|state| !state.is_clear()), NoticeCode::RecoveryPending, say!("sweep-under-recovery")),
        (is_asking, NoticeCode::RecoveryPending, say!("sweep-during-recovery")),
        (states.iter().any(Result::is_err), NoticeCode::CouldNotCheck, say!("sweep-accounts-unchecked")),
        (any(&|state| state.owners.contains(&device)), NoticeCode::CannotPayToCancel, say!("sweep-before-moving")),
        (!held.is_empty(), NoticeCode::CannotPayToCancel, say!("sweep-leaves-no-stop")),
    ];
    Ok(all.into_iter().filter(|(applies, ..)| *applies).map(|(_, code, text)| Notice::new(code, text)).collect())
}

impl Planned<'_> {
    /// What would arrive, and the most that sending it can cost.
    fn amounts(&self) -> Result<[U256; 2]> {
        let (mut wei, mut fee) = (U256::ZERO, U256::ZERO);
        for key in self.keys.iter().filter(|key| key.address() != self.to) {
            let transfer = self.chain.transfer_all(key.address(), self.to).or_else(|fault| match fault.0.code {
                ErrorCode::TransactionReverted => fail(fault.0.code, say!("sweep-is-refused", to = self.to)),
                _ => Err(fault),
            })?;
            transfer.iter().for_each(|it| (wei, fee) = (wei.saturating_add(it.wei), fee.saturating_add(it.fee())));
        }
        if wei.is_zero() { nothing_left(&self.chain) } else { Ok([wei, fee]) }
    }
}

fn nothing_left<T>(chain: &Chain<'_>) -> Result<T> {
    fail(ErrorCode::NothingToSend, say!("sweep-nothing", network = chains::describe(chain.id())))
}

pub fn review(engine: &Engine, ReviewSweep { network, to }: ReviewSweep) -> Result<SweepReview> {
    let planned = plan(engine, network.as_deref(), to)?;
    let ([wei, fee], chain_id) = (planned.amounts()?, planned.chain.id());
    let [amount, fee] = [round_down(wei), round_up(fee)].map(|wei| chains::amount(chain_id, wei));
    let consequence = say!("sweep-consequence", amount, fee, network = chains::describe(chain_id));
    Ok(SweepReview { to: planned.to.to_string(), wei: wei.to_string(), consequence, warnings: planned.warnings })
}

pub fn send(engine: &Engine, Sweep { network, to, shown_wei }: Sweep) -> Result<Swept> {
    let planned = plan(engine, network.as_deref(), to)?;
    sending::require_none_waiting(engine, planned.chain.id())?;
    let [wei, fee] = planned.amounts()?;
    // The fee moves with every block, and the amount with it.
    let is_as_shown = |shown: String| shown.parse::<U256>().is_ok_and(|shown| shown.abs_diff(wei) <= fee);
    if !shown_wei.is_none_or(is_as_shown) {
        return fail(ErrorCode::ReviewOutdated, say!("sweep-amount-changed"));
    }
    let Planned { chain, to, keys, warnings } = planned;
    let Some(swept) = empty(&chain, keys, to)? else { return nothing_left(&chain) };
    Ok(Swept { warnings: [swept.warnings.clone(), warnings].concat(), ..swept })
}
