//! Sending leftover fee money on to the user's own wallet.

use alloy_primitives::{Address, U256};
use keykin_api::{ErrorCode, Notice, NoticeCode, ReviewSweep, Sweep, SweepReview, Swept};
use keykin_protocol::{chains, proposal::Stage, safe::SENTINEL};
use keykin_words::say;

use crate::{
    Engine,
    chain::{Chain, round_up},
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
    let (amount, warnings) = (chains::amount(chain.id(), wei), left.into_iter().collect());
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
    let (mut requests, held) =
        engine.read_records(|records| Ok((records.all::<Recovery>()?, records.all::<Held>()?)))?;
    requests.retain(|request| request.proposal.account.chain_id == chain_id);
    let is_live = |request: &Recovery| request.ended.is_none() && !request.dismissed;
    // A reserve is leftover only once the account has come to those whom this device asked for. A partner's never is.
    let finished = requests.iter().filter(|request| request.ended == Some(Stage::Finished));
    let mut keys = vec![own];
    for (account, owners) in finished.map(|request| (request.proposal.account, &request.proposal.new_owners)) {
        if !requests.iter().any(|request| request.proposal.account == account && is_live(request)) {
            let mut reserves = recovery::reserve::payers(engine, account, owners)?;
            reserves.retain(|reserve| keys.iter().all(|key| key.address() != reserve.address()));
            keys.extend(reserves);
        }
    }
    let warnings = [
        (requests.iter().any(is_live), NoticeCode::RecoveryPending, say!("sweep-during-recovery")),
        (
            held.iter().any(|held| held.account.chain_id == chain_id),
            NoticeCode::CannotPayToCancel,
            say!("sweep-leaves-no-stop"),
        ),
    ];
    let warnings = warnings.into_iter().filter(|(applies, ..)| *applies).map(|(_, code, text)| Notice::new(code, text));
    Ok(Planned { chain, to, keys, warnings: warnings.collect() })
}

fn nothing_left<T>(chain: &Chain<'_>) -> Result<T> {
    fail(ErrorCode::NothingToSend, say!("sweep-nothing", network = chains::describe(chain.id())))
}

pub fn review(engine: &Engine, ReviewSweep { network, to }: ReviewSweep) -> Result<SweepReview> {
    let Planned { chain, to, keys, warnings } = plan(engine, network.as_deref(), to)?;
    let (mut wei, mut fee) = (U256::ZERO, U256::ZERO);
    for key in keys.iter().filter(|key| key.address() != to) {
        if let Some(transfer) = chain.transfer_all(key.address(), to)? {
            (wei, fee) = (wei.saturating_add(transfer.wei), fee.saturating_add(transfer.fee()));
        }
    }
    if wei.is_zero() {
        return nothing_left(&chain);
    }
    let [amount, fee] = [wei, fee].map(|wei| chains::amount(chain.id(), round_up(wei)));
    let consequence = say!("sweep-consequence", amount, fee, network = chains::describe(chain.id()));
    Ok(SweepReview { to: to.to_string(), consequence, warnings })
}

pub fn send(engine: &Engine, Sweep { network, to }: Sweep) -> Result<Swept> {
    let Planned { chain, to, keys, warnings } = plan(engine, network.as_deref(), to)?;
    sending::require_none_waiting(engine, chain.id())?;
    let Some(swept) = empty(&chain, keys, to)? else { return nothing_left(&chain) };
    Ok(Swept { warnings: [swept.warnings.clone(), warnings].concat(), ..swept })
}
