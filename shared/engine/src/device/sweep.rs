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
    chain::{Chain, Transfer, round_down, round_up},
    fault::{Result, fail},
    keys::Payer,
    recovery, sending,
    store::{Held, Recovery},
};

/// Sends all that these keys hold. `None` if none holds more than its transfer would cost.
pub fn empty(chain: &Chain<'_>, keys: &[Payer], to: Address) -> Result<Option<Swept>> {
    send_each(chain, transfers(chain, keys, to))
}

fn transfers<'k>(
    chain: &Chain<'_>,
    keys: &'k [Payer],
    to: Address,
) -> impl Iterator<Item = Result<(&'k Payer, Transfer)>> {
    let of = move |key: &'k Payer| Ok(chain.transfer_all(key.address(), to)?.map(|transfer| (key, transfer)));
    keys.iter().filter(move |key| key.address() != to).map(of).filter_map(Result::transpose)
}

/// One that fails does not hold back the rest.
fn send_each<'k>(
    chain: &Chain<'_>,
    transfers: impl Iterator<Item = Result<(&'k Payer, Transfer)>>,
) -> Result<Option<Swept>> {
    let (mut transactions, mut wei, mut failure) = (Vec::new(), U256::ZERO, None);
    let send = |(key, transfer): (&Payer, Transfer)| {
        Ok((chain.confirm(&[&chain.begin_transfer(key, &transfer)?], &[])?, transfer.wei))
    };
    for transfer in transfers {
        match transfer.and_then(send) {
            Ok((transaction, moved)) => {
                transactions.push(transaction.to_string());
                wei = wei.saturating_add(moved);
            }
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
    fn transfers(&self) -> Result<Vec<(&Payer, Transfer)>> {
        match transfers(&self.chain, &self.keys, self.to).collect::<Result<Vec<_>>>() {
            Ok(transfers) if transfers.is_empty() => nothing_left(&self.chain),
            Err(fault) if fault.0.code == ErrorCode::TransactionReverted => {
                fail(fault.0.code, say!("sweep-is-refused", to = self.to))
            }
            outcome => outcome,
        }
    }
}

/// What would arrive, and the most that sending it can cost.
fn amounts(transfers: &[(&Payer, Transfer)]) -> [U256; 2] {
    let add = |[wei, fee]: [U256; 2], (_, one): &(&Payer, Transfer)| {
        [wei.saturating_add(one.wei), fee.saturating_add(one.fee())]
    };
    transfers.iter().fold([U256::ZERO; 2], add)
}

fn nothing_left<T>(chain: &Chain<'_>) -> Result<T> {
    fail(ErrorCode::NothingToSend, say!("sweep-nothing", network = chains::describe(chain.id())))
}

pub fn review(engine: &Engine, ReviewSweep { network, to }: ReviewSweep) -> Result<SweepReview> {
    let planned = plan(engine, network.as_deref(), to)?;
    let ([wei, fee], chain_id) = (amounts(&planned.transfers()?), planned.chain.id());
    // Fees move with every block, so the limit leaves room for them to rise while the user reads.
    let most_fee = round_up(fee.saturating_add(fee >> 1));
    let [amount, fee] = [round_down(wei), most_fee].map(|wei| chains::amount(chain_id, wei));
    Ok(SweepReview {
        to: planned.to.to_string(),
        wei: wei.to_string(),
        most_fee_wei: most_fee.to_string(),
        consequence: say!("sweep-consequence", amount, fee, network = chains::describe(chain_id)),
        warnings: planned.warnings,
    })
}

pub fn send(engine: &Engine, Sweep { network, to, shown }: Sweep) -> Result<Swept> {
    let planned = plan(engine, network.as_deref(), to)?;
    sending::require_none_waiting(engine, planned.chain.id())?;
    let transfers = planned.transfers()?;
    let [wei, fee] = amounts(&transfers);
    let is_as_shown = |shown: SweepReview| match (shown.wei.parse::<U256>(), shown.most_fee_wei.parse::<U256>()) {
        (Ok(shown), Ok(most_fee)) => fee <= most_fee && shown.abs_diff(wei) <= most_fee,
        _ => false,
    };
    if !shown.is_none_or(is_as_shown) {
        return fail(ErrorCode::ReviewOutdated, say!("sweep-amount-changed"));
    }
    let Some(swept) = send_each(&planned.chain, transfers.into_iter().map(Ok))? else {
        return nothing_left(&planned.chain);
    };
    Ok(Swept { warnings: [swept.warnings.clone(), planned.warnings].concat(), ..swept })
}
