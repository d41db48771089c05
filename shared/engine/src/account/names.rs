//! What accounts are called.

use keykin_api::{AccountRef, NameAccount};
use keykin_protocol::evm::{address, ens};
use keykin_protocol::{base::duration::DAY, base::text, message::Card};

use super::prelude::*;

pub fn of(records: &Records<'_>, account: AccountId) -> Result<AccountName> {
    Ok(records.of(account)?.unwrap_or(AccountName::new(account)))
}

/// Adds the account's name, if it has one.
pub fn added_to(records: &Records<'_>, id: AccountId, account: AccountRef) -> Result<AccountRef> {
    let AccountName { own, theirs, .. } = of(records, id)?;
    Ok(AccountRef { is_name_theirs: own.is_none() && theirs.is_some(), name: own.or(theirs), ..account })
}

/// How a sentence names an account: by its name, in quotes if someone else chose it, or else by its address.
pub fn label(account: &AccountRef) -> String {
    match &account.name {
        Some(name) if account.is_name_theirs => format!("“{name}”"),
        Some(name) => name.clone(),
        None => say!("name-by-address", address = account.address, network = account.network),
    }
}

fn tidied(name: Option<&str>) -> Option<String> {
    name.map(|name| text::untrusted(name, text::MAX_NAME_CHARS)).filter(|name| !name.is_empty())
}

fn change(records: &Records<'_>, account: AccountId, change: impl FnOnce(&mut AccountName)) -> Result<()> {
    let before = of(records, account)?;
    let mut name = before.clone();
    change(&mut name);
    if name == before { Ok(()) } else { records.put(&name) }
}

pub fn note_theirs(records: &Records<'_>, account: AccountId, given: Option<&str>) -> Result<()> {
    change(records, account, |name| name.theirs = tidied(given))
}

/// Anyone can make a card, so its name is taken only for an account that has none.
pub fn note_card(records: &Records<'_>, card: &Card) -> Result<()> {
    change(records, card.account, |name| name.theirs = name.theirs.take().or(tidied(card.name.as_deref())))
}

/// Takes a copy's name if the user set it later. Of two set at once, both devices pick the same. A name that is taken,
/// or dated so far ahead that no later one could win, is passed over.
pub fn merge(records: &Records<'_>, copy: &AccountName) -> Result<()> {
    let (known, own) = (of(records, copy.account)?, tidied(copy.own.as_deref()));
    let is_later = (copy.changed_at, &own) > (known.changed_at, &known.own) && copy.changed_at <= records.now() + DAY;
    let is_new = is_later && !is_taken(records, copy.account, own.as_deref())?;
    change(records, copy.account, |name| {
        if is_new {
            (name.own, name.changed_at) = (own, copy.changed_at);
        }
        name.theirs = name.theirs.take().or(tidied(copy.theirs.as_deref()));
    })
}

/// Finds the accounts that the user gave this name. Another's name finds nothing, since they could pick any.
pub fn find(records: &Records<'_>, text: &str) -> Result<Vec<AccountId>> {
    let wanted = tidied(Some(text)).map(|name| name.to_lowercase());
    let is_meant = |name: &AccountName| name.own.is_some() && name.own.as_ref().map(|it| it.to_lowercase()) == wanted;
    Ok(records.all()?.into_iter().filter(is_meant).map(|name| name.account).collect())
}

fn is_taken(records: &Records<'_>, besides: AccountId, name: Option<&str>) -> Result<bool> {
    Ok(find(records, name.unwrap_or_default())?.iter().any(|other| *other != besides))
}

/// A name stands for its account wherever an address does, so it must be neither an address nor another's name.
pub fn set(context: &Context, NameAccount { target, name }: NameAccount) -> Result<AccountRef> {
    let (account, name) =
        (context.resolve(&target)?, (!name.trim().is_empty()).then(|| text::name(&name)).transpose()?);
    if name.as_ref().is_some_and(|name| address::parse(name).is_ok() || ens::parse(name).is_some_and(|it| it.is_ok())) {
        return fail(ErrorCode::BadInput, say!("name-like-address"));
    }
    context.records(|records| {
        let is_asked_for =
            || Ok::<_, Fault>(records.all::<Recovery>()?.iter().any(|it| it.proposal.account == account));
        if records.of::<Held>(account)?.is_none() && records.of::<Guarded>(account)?.is_none() && !is_asked_for()? {
            return fail(ErrorCode::NotFound, say!("account-not-shown"));
        }
        if is_taken(records, account, name.as_deref())? {
            return fail(ErrorCode::BadInput, say!("name-taken"));
        }
        change(records, account, |stored| {
            stored.own = name;
            mark_changed(&mut stored.changed_at, records.now());
        })
    })?;
    context.account_ref(account)
}
