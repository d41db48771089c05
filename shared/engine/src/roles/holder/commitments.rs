//! The Semaphore commitments of a zero-knowledge list's guardians.

use keykin_protocol::recovery::policy::Policy;

use crate::account::prelude::*;

/// A device that recovered the account has no acceptances, so the hidden list is the fallback.
pub fn known(held: &Held, state: &AccountState, guardian: Address) -> Option<B256> {
    held.member(guardian)
        .and_then(|member| member.commitment)
        .or_else(|| state.hidden_list(Tier::Guardians)?.commitment_of(guardian))
}

pub fn of_all(held: &Held, state: &AccountState, guardians: &[Address]) -> Result<BTreeMap<Address, B256>> {
    let of = |&guardian: &Address| match known(held, state, guardian) {
        Some(commitment) => Ok((guardian, commitment)),
        None => fail(ErrorCode::BadGuardianList, say!("zk-guardian-cannot-prove", name = held.name_of(guardian))),
    };
    guardians.iter().map(of).collect()
}

/// Refuses a commitment that differs from the known one, since another owner could put theirs beside a familiar name.
pub fn require_known(policy: &Policy, state: &AccountState, held: &Held) -> Result<()> {
    let mut listed = policy.commitments.iter();
    match listed.find(|(guardian, listed)| known(held, state, **guardian).is_some_and(|known| known != **listed)) {
        Some((guardian, _)) => {
            fail(ErrorCode::BadGuardianList, say!("zk-commitment-differs", name = held.name_of(*guardian)))
        }
        None => Ok(()),
    }
}
