//! An account's history, signed for export.

use keykin_api::{History, ReadHistory};
use keykin_protocol::history::{Author, Coverage, File, Key, Timeline, csv};

use super::{summaries, trail::Reader};
use crate::account::{guardian_key, notes, prelude::*};

/// A guardian signs as that guardian, so that the file does not tie them to their other accounts.
fn sign(context: &Context, file: &mut File) -> Result<()> {
    let (keys, account) = (context.keys()?, file.id());
    let (guardian, outside, notes) = context.records(|records| {
        let guards = records.of::<Guarded>(account)?.is_some() && records.of::<Held>(account)?.is_none();
        let guardian = guards.then(|| guardian_key::address(records, &keys, account)).transpose()?;
        Ok((guardian, guardian_key::outside(records, account)?.filter(|_| guards), notes::entries(records, account)?))
    })?;
    let author = Author {
        address: Key(guardian.unwrap_or(keys.owner_address())),
        delegation: outside.map(|key| key.delegation),
    };
    file.sign(author, notes, |link| keys.seal_record(account, link, guardian.is_some()))
}

pub fn read(context: &Context, ReadHistory { target, seconds }: ReadHistory) -> Result<History> {
    let (account, has_key) = (context.resolve(&target)?, context.identity()?.is_some());
    let mut reader = Reader::open(context, account, has_key)?;
    let failure = reader.read_back_to(0, seconds).err().map(|fault| fault.error.message);
    let (trail, progress) = (&reader.trail, reader.progress(0));
    let timeline = Timeline::new(account, &trail.contracts, trail.mined.iter());
    let contracts: Vec<_> = trail.contracts.iter().map(|contract| contract.address).collect();
    let coverage = Coverage::new(trail.blocks.start, trail.blocks.end.saturating_sub(1), &contracts);
    let gap = match &progress {
        Some(progress) => {
            Some(format!("{progress} {}", failure.clone().unwrap_or_else(|| say!("history-continues-later"))))
        }
        None => reader.require_whole(&timeline).err().map(|fault| fault.error.message),
    };
    let mut file = File::new(account, coverage, gap.is_none(), timeline.entries);
    if has_key {
        sign(context, &mut file)?;
    }
    let held = if has_key { context.held(account)? } else { Held::new(account) };
    let own = has_key.then(|| context.guardian_address(account)).transpose()?;
    Ok(History {
        entries: file.entries.iter().map(|entry| summaries::view(entry, &held, own)).collect(),
        gap: gap.map(|gap| say!("history-incomplete", gap)),
        progress: progress.filter(|_| failure.is_none()),
        json: serde_json::to_string_pretty(&file).unwrap_or_default(),
        csv: csv::of(&file),
    })
}
