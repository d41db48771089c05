//! Repairing a database that is damaged or gone.

use keykin_api::{Repair, Repaired};
use keykin_protocol::base::text;

use crate::{account::prelude::*, adapters::keys::Sealer};

pub fn repair(context: &Context, Repair { name }: Repair) -> Result<Repaired> {
    let identity = context.store.identity().ok().flatten().or_else(|| context.keyring.vault.left_behind());
    let sealer = identity.as_ref().map(|_| context.keys()).transpose()?.map(|keys| keys.sealer());
    let sealers: Vec<Sealer> = sealer.into_iter().chain([Sealer::public()]).collect();
    let set_aside =
        context.store.rebuild(identity.as_ref(), &sealers, |records| match records.get::<Profile>("")? {
            None if identity.is_some() => records.put(&Profile { name: text::name(&name)?, ..Profile::default() }),
            _ => Ok(()),
        })?;
    let summary = if set_aside.is_some() { say!("repair-done") } else { say!("repair-not-needed") };
    Ok(Repaired { summary, damaged_file: set_aside })
}
