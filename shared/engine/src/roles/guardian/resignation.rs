//! Stepping down. Only the holder can change a list, so this is a message to them.

use keykin_api::{Link, Resign, ResignFromAll};
use keykin_protocol::message::Resignation;

use super::{enrolment::guarded_account, signer};
use crate::account::{guarded_people, guardian_key, prelude::*};
use crate::adapters::keys::random;

fn resign_from(records: &Records<'_>, keys: &Keys, account: AccountId) -> Result<Message> {
    let (guardian, nonce) = (guardian_key::address(records, keys, account)?, random::<16>()?.into());
    let mut resignation = signer::sign_statement(records, keys, Resignation { account, guardian, nonce })?;
    records.upsert(Guarded::new(account), |guarded| {
        resignation = guarded.resignation.get_or_insert(resignation.clone()).clone();
        mark_changed(&mut guarded.changed_at.seat, records.now());
    })?;
    Ok(Message::Resignation(resignation))
}

pub fn resign(context: &Context, Resign { target }: Resign) -> Result<Link> {
    let (keys, account) = (context.keys()?, guarded_account(context, &target)?);
    Ok(Link { link: context.records(|records| resign_from(records, &keys, account))?.to_link() })
}

pub fn resign_from_all(context: &Context, ResignFromAll { target }: ResignFromAll) -> Result<Link> {
    let (keys, account) = (context.keys()?, guarded_account(context, &target)?);
    context.records(|records| {
        let all = guarded_people::accounts(records, account)?.into_iter().map(|one| resign_from(records, &keys, one));
        Ok(Link { link: Message::several(all.collect::<Result<_>>()?)?.to_link() })
    })
}
