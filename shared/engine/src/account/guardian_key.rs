//! Which key guards an account: this installation's own, or one in a wallet or behind a signing endpoint.

use super::prelude::*;

pub fn outside(records: &Records<'_>, account: AccountId) -> Result<Option<OutsideKey>> {
    Ok(records.of::<Guarded>(account)?.and_then(|guarded| guarded.outside))
}

/// The address that is, or is to be, on the list.
pub fn address(records: &Records<'_>, keys: &Keys, account: AccountId) -> Result<Address> {
    outside(records, account)?.map_or_else(|| keys.guardian_address(account), |outside| Ok(outside.address))
}

impl Context {
    pub fn guardian_address(&self, account: AccountId) -> Result<Address> {
        let keys = self.keys()?;
        self.read_records(|records| address(records, &keys, account))
    }
}
