//! Sending leftover fee money on to the user's own wallet.

use keykin_api::{ReviewSweep, Sweep, SweepReview, Swept};
use keykin_protocol::safe::SENTINEL;

use crate::account::transactions::transfers::{self, send_each};
use crate::account::transactions::{following, received_reserves};
use crate::account::{prelude::*, present, targets::accounts_ever_known};
use crate::adapters::chain::{Transfer, round_down, round_up};
use crate::adapters::keys::Payer;

struct PlannedSweep<'a> {
    chain: Chain<'a>,
    to: Address,
    keys: Vec<Payer>,
    warnings: Vec<Notice>,
}

impl PlannedSweep<'_> {
    fn transfers(&self) -> Result<Vec<(&Payer, Transfer)>> {
        match transfers::of_all(&self.chain, &self.keys, self.to).collect::<Result<Vec<_>>>() {
            Ok(transfers) if transfers.is_empty() => nothing_left(&self.chain),
            Err(fault) if fault.code() == ErrorCode::TransactionReverted => {
                fail(fault.code(), say!("sweep-recipient-refuses", to = self.to))
            }
            outcome => outcome,
        }
    }
}

fn plan<'a>(context: &'a Context, network: Option<&str>, to: String) -> Result<PlannedSweep<'a>> {
    let chain_id = context.network_named(network)?.chain_id;
    let (own, chain, to) =
        (context.keys()?.payer(), context.chain(chain_id)?, context.addresses_on(chain_id, &[to])?[0]);
    match to {
        Address::ZERO | SENTINEL => return fail(ErrorCode::BadInput, say!("wallet-is-reserved", wallet = to)),
        _ if to == own.address() => return fail(ErrorCode::BadInput, say!("sweep-to-itself")),
        _ => {}
    }
    let mut accounts = context.read_records(accounts_ever_known)?;
    accounts.retain(|account| account.chain_id == chain_id);
    let (warnings, mut keys) = (warnings(context, &accounts, own.address())?, vec![own]);
    for account in accounts {
        keys.extend(received_reserves::leftovers(context, account)?);
    }
    Ok(PlannedSweep { chain, to, keys, warnings })
}

/// Warns of what the money may still be needed for.
fn warnings(context: &Context, accounts: &[AccountId], device: Address) -> Result<Vec<Notice>> {
    let (requests, held) = context.read_records(|records| Ok((records.all::<Recovery>()?, records.all::<Held>()?)))?;
    let is_asking = requests.iter().any(|request| request.is_live() && accounts.contains(&request.proposal.account));
    let held = Vec::from_iter(held.iter().map(|held| held.account).filter(|account| accounts.contains(account)));
    let states = context.read_many(&held);
    let any = |is_so: &dyn Fn(&AccountState) -> bool| states.iter().flatten().any(is_so);
    let has_pending = !is_asking && any(&|state| !state.is_clear());
    Ok(present::applicable([
        (has_pending, NoticeCode::RecoveryPending, say!("sweep-during-pending-recovery")),
        (is_asking, NoticeCode::RecoveryPending, say!("sweep-during-own-recovery")),
        (states.iter().any(Result::is_err), NoticeCode::CouldNotCheck, say!("sweep-accounts-unchecked")),
        (any(&|state| state.owners.contains(&device)), NoticeCode::CannotPayToCancel, say!("sweep-before-hand-over")),
        (!held.is_empty(), NoticeCode::CannotPayToCancel, say!("sweep-leaves-no-stop")),
    ]))
}

/// Returns what would arrive, and the most that sending it can cost.
fn amounts(transfers: &[(&Payer, Transfer)]) -> [U256; 2] {
    let add = |[wei, fee]: [U256; 2], (_, one): &(&Payer, Transfer)| {
        [wei.saturating_add(one.wei), fee.saturating_add(one.fee())]
    };
    transfers.iter().fold([U256::ZERO; 2], add)
}

fn nothing_left<T>(chain: &Chain<'_>) -> Result<T> {
    fail(ErrorCode::NothingToSend, say!("sweep-nothing", network = chains::describe(chain.id())))
}

pub fn review(context: &Context, ReviewSweep { network, to }: ReviewSweep) -> Result<SweepReview> {
    let planned = plan(context, network.as_deref(), to)?;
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

pub fn send(context: &Context, Sweep { network, to, shown }: Sweep) -> Result<Swept> {
    let planned = plan(context, network.as_deref(), to)?;
    following::require_none_waiting(context, planned.chain.id())?;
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
