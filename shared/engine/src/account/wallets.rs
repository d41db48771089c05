//! The wallets that proved themselves for an account, and the hand-overs that are expected.

use keykin_protocol::message::HolderCredential;
use keykin_protocol::recovery::{ownership::Owners, succession::HandOver};

use super::prelude::*;

pub fn proof_by_one_of(
    records: &Records<'_>,
    account: AccountId,
    keys: &[Address],
) -> Result<Option<HolderCredential>> {
    let mut proofs = records.of::<Wallets>(account)?.into_iter().flat_map(|wallets| wallets.proofs);
    Ok(proofs.find(|(wallet, _)| keys.contains(wallet)).map(|(_, proof)| proof))
}

/// Notes a hand-over, so that its change of owners raises no alarm here, whichever wallet sends it.
pub fn expect(records: &Records<'_>, state: &AccountState, hand_over: &HandOver) -> Result<()> {
    let expected = (hand_over.succession(state).after, state.safe_nonce);
    let add = |it: &mut Wallets| it.hand_overs.extend((!it.hand_overs.contains(&expected)).then_some(expected));
    records.upsert(Wallets::new(state.id), add).map(drop)
}

pub fn stop_expecting(records: &Records<'_>, account: AccountId, hand_over: &HandOver) -> Result<()> {
    let forget = |it: &mut Wallets| it.hand_overs.retain(|(owners, _)| !owners.addresses.contains(&hand_over.to));
    records.upsert(Wallets::new(account), forget).map(drop)
}

pub fn expected_owners(records: &Records<'_>, account: AccountId) -> Result<Vec<Owners>> {
    let expected = records.of::<Wallets>(account)?.into_iter().flat_map(|wallets| wallets.hand_overs);
    Ok(expected.map(|(owners, _)| owners).collect())
}
