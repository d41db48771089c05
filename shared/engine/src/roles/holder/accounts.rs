//! Creating, adding and removing accounts.

use keykin_api::{AccountAdded, AddAccount, CreateAccount, RemoveAccount, Target};
use keykin_protocol::{evm::Creation, safe::NewSafe};

use crate::account::transactions::sending::{self, TransactionKind};
use crate::account::{credential, custody, guarded_people, prelude::*, targets::known_accounts};

pub const MAX_CREATED: u64 = 100;

fn hold(context: &Context, account: AccountId) -> Result<AccountAdded> {
    context.upsert(Held::new(account), |_| ())?;
    Ok(AccountAdded { account: context.account_ref(account)? })
}

/// The first free salt is used, so that a second try after a lost transaction makes the same account.
pub fn creation<'a>(context: &'a Context, network: Option<&str>, owner: Address) -> Result<(Chain<'a>, Creation)> {
    let chain = Chain::new(&context.connections, context.network_named(network)?);
    let new = NewSafe::new(chain.id(), vec![owner], 1);
    for salt in 0..MAX_CREATED {
        let creation = new.creation(U256::from(salt).into());
        creation.needs.iter().try_for_each(|contract| chain.require(*contract))?;
        if chain.code(creation.address)?.is_empty() {
            return Ok((chain, creation));
        }
    }
    fail(ErrorCode::Unsupported, say!("account-too-many", max = MAX_CREATED))
}

pub fn create(context: &Context, CreateAccount { network }: CreateAccount) -> Result<AccountAdded> {
    custody::require(context)?;
    let keys = context.keys()?;
    context.add_shipped_network(context.network_named(network.as_deref())?)?;
    let (chain, creation) = creation(context, network.as_deref(), keys.owner_address())?;
    let account = AccountId { chain_id: chain.id(), address: creation.address };

    // The account is recorded first, since the transaction may land after we have stopped waiting.
    let added = hold(context, account)?;
    match sending::send(context, &chain, &creation.call, &TransactionKind::Create(account)) {
        Ok(_) => context.reconcile(&chain.account(account.address)?).map(|()| added),
        Err(fault) if fault.code() == ErrorCode::TransactionUnconfirmed => Err(fault),
        Err(fault) => context.records(|records| records.remove::<Held>(&account.to_string())).and(Err(fault)),
    }
}

/// An account that this device does not own is still watched.
pub fn add(context: &Context, AddAccount { target }: AddAccount) -> Result<AccountAdded> {
    hold(context, context.observe(context.resolve(&target)?)?.id)
}

/// Returns the accounts that depend on this device's key, or might, and those that it only watches.
pub fn held_and_watched(records: &Records<'_>, device: Address) -> Result<(Vec<AccountId>, Vec<AccountId>)> {
    let (mut held, mut watched) = (vec![], vec![]);
    for one in records.all::<Held>()? {
        let seen = records.of::<LastSeen>(one.account)?.filter(|_| one.members.is_empty());
        let is_watched = seen.is_some_and(|seen| !credential::exists(&one, &seen.state, device));
        if is_watched { &mut watched } else { &mut held }.push(one.account);
    }
    Ok((held, watched))
}

pub fn remove(context: &Context, RemoveAccount { target }: RemoveAccount) -> Result<()> {
    let (account, device) = (context.resolve(&target)?, context.keys()?.owner_address());
    context.records(|records| {
        if !known_accounts(records)?.contains(&account) {
            return fail(ErrorCode::NotFound, say!("account-not-shown"));
        }
        for request in records.all::<Incoming>()?.iter().filter(|request| request.proposal.account == account) {
            records.remove::<Incoming>(&id_of(request.proposal.fingerprint()))?;
        }
        for own in records.all::<Recovery>()?.into_iter().filter(|own| own.proposal.account == account) {
            records.put(&Recovery { dismissed: true, ..own })?;
        }
        let was_only_watched = held_and_watched(records, device)?.1.contains(&account)
            && records.of::<Guarded>(account)?.is_none()
            && records.of::<Forgotten>(account)?.is_none_or(|earlier| earlier.was_only_watched);
        records.put(&Forgotten { account, was_only_watched })?;
        let key = account.to_string();
        records.remove::<HealthSettings>(&key).and(records.remove::<HealthQuestions>(&key))?;
        records.remove::<ScannedHistory>(&key)?;
        records.remove::<AccountName>(&key).and(records.remove::<Balance>(&key))?;
        guarded_people::leave(records, account)?;
        records.remove::<Held>(&key).and(records.remove::<Guarded>(&key)).and(records.remove::<LastSeen>(&key))
    })
}

/// Reads an account, and fails unless this device speaks for its holder.
pub fn managed(context: &Context, target: &Target) -> Result<AccountState> {
    let state = context.read(context.resolve(target)?)?;
    credential::require(context, &state)?;
    context.upsert(Held::new(state.id), |_| ())?;
    context.reconcile(&state).map(|()| state)
}
