//! Creating, adding and removing accounts.

use alloy_sol_types::SolCall;
use keykin_api::{AccountAdded, AddAccount, CreateAccount, ErrorCode, GetCard, Link, RemoveAccount};
use keykin_protocol::{
    account::AccountId,
    message::{Card, Message},
    safe::{self, Call, NewSafe},
};

use crate::{
    Engine,
    device::targets::known_accounts,
    fault::{Fault, Result, fail},
    present::id_of,
    store::{Forgotten, Guarded, Held, Incoming, LastSeen, Recovery},
};

const MAX_CREATED: u64 = 100;

fn hold(engine: &Engine, account: AccountId) -> Result<AccountAdded> {
    engine.records(|records| records.upsert(Held::new(account), |_| ()))?;
    Ok(AccountAdded { account: engine.account_ref(account)? })
}

pub fn create(engine: &Engine, CreateAccount { network }: CreateAccount) -> Result<AccountAdded> {
    let keys = engine.keys()?;
    let chain = engine.chain(engine.network_named(network.as_deref())?.chain_id)?;
    let mut new = NewSafe { chain_id: chain.id(), owner: keys.owner_address(), salt: 0 };
    for contract in [safe::FACTORY, safe::FALLBACK_HANDLER, new.singleton()] {
        chain.require(contract)?;
    }
    let proxy_code = chain
        .call(&Call::new(safe::FACTORY.address, &safe::proxyCreationCodeCall {}))?
        .and_then(|answer| safe::proxyCreationCodeCall::abi_decode_returns(&answer).ok())
        .ok_or_else(|| {
            Fault::new(ErrorCode::CouldNotCheck, "Could not check: the Safe factory gave no answer. Try again.")
        })?;
    // The first free salt, so that a second try after a lost transaction makes the same account.
    while !chain.code(new.address(&proxy_code))?.is_empty() {
        new.salt += 1;
        if new.salt == MAX_CREATED {
            return fail(
                ErrorCode::Unsupported,
                format!("This key has made {MAX_CREATED} accounts here already. Add one by its address."),
            );
        }
    }
    let account = AccountId { chain_id: chain.id(), address: new.address(&proxy_code) };

    let prepared = chain.prepare(&keys, &new.create())?;
    // Recorded first: the transaction may land after we have stopped waiting.
    let added = hold(engine, account)?;
    match chain.broadcast(prepared) {
        Ok(_) => engine.settle(&chain.account(account.address)?).map(|()| added),
        Err(fault) if fault.0.code.is_unknown_outcome() => Err(fault),
        Err(fault) => engine.records(|records| records.remove::<Held>(&account.to_string())).and(Err(fault)),
    }
}

/// An account that this device does not own is still watched.
pub fn add(engine: &Engine, AddAccount { target }: AddAccount) -> Result<AccountAdded> {
    hold(engine, engine.observe(engine.resolve(&target)?)?.id)
}

pub fn remove(engine: &Engine, RemoveAccount { target }: RemoveAccount) -> Result<()> {
    let account = engine.resolve(&target)?;
    engine.records(|records| {
        if !known_accounts(records)?.contains(&account) {
            return fail(ErrorCode::NotFound, "This device does not show that account. Check the address.");
        }
        for request in records.all::<Incoming>()?.iter().filter(|request| request.proposal.account == account) {
            records.remove::<Incoming>(&id_of(request.proposal.fingerprint()))?;
        }
        for own in records.all::<Recovery>()?.into_iter().filter(|own| own.proposal.account == account) {
            records.put(&Recovery { dismissed: true, ..own })?;
        }
        records.put(&Forgotten { account })?;
        let key = account.to_string();
        records.remove::<Held>(&key).and(records.remove::<Guarded>(&key)).and(records.remove::<LastSeen>(&key))
    })
}

pub fn card(engine: &Engine, GetCard { target }: GetCard) -> Result<Link> {
    let account = engine.read(engine.resolve(&target)?)?.id;
    Ok(Link { link: Message::Card(Card { account }).to_link() })
}
