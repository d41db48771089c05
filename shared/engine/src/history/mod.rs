//! An account's record, and checking someone else's.

pub mod notes;
mod trail;
pub mod verify;
mod words;

use keykin_api::{History, ReadHistory};
use keykin_protocol::history::{Author, Coverage, File, Key, Timeline, csv};
use keykin_words::say;

use self::trail::Reader;
use crate::{
    Engine,
    fault::Result,
    guardian::seat,
    store::{Guarded, Held},
};

/// A guardian signs as that guardian, so that the file does not tie them to their other accounts.
fn sign(engine: &Engine, file: &mut File) -> Result<()> {
    let (keys, account) = (engine.keys()?, file.id());
    let (guardian, outside, notes) = engine.records(|records| {
        let guards = records.of::<Guarded>(account)?.is_some() && records.of::<Held>(account)?.is_none();
        let guardian = guards.then(|| seat::address(records, &keys, account)).transpose()?;
        Ok((guardian, seat::outside(records, account)?.filter(|_| guards), notes::entries(records, account)?))
    })?;
    let author = Author {
        address: Key(guardian.unwrap_or(keys.owner_address())),
        delegation: outside.map(|key| key.delegation),
    };
    file.sign(author, notes, |link| keys.seal_record(account, link, guardian.is_some()))
}

pub fn read(engine: &Engine, ReadHistory { target, seconds }: ReadHistory) -> Result<History> {
    let (account, has_key) = (engine.resolve(&target)?, engine.identity()?.is_some());
    let mut reader = Reader::open(engine, account, has_key)?;
    let failure = reader.read_back_to(0, seconds).err().map(|fault| fault.0.message);
    let (trail, progress) = (&reader.trail, reader.progress(0));
    let timeline = Timeline::new(account, &trail.contracts, trail.mined.iter());
    let contracts: Vec<_> = trail.contracts.iter().map(|contract| contract.address).collect();
    let coverage = Coverage::new(trail.blocks.start, trail.blocks.end.saturating_sub(1), &contracts);
    let gap = match &progress {
        Some(progress) => Some(format!("{progress} {}", failure.clone().unwrap_or_else(|| say!("history-rest-later")))),
        None => reader.require_whole(&timeline).err().map(|fault| fault.0.message),
    };
    let mut file = File::new(account, coverage, gap.is_none(), timeline.entries);
    if has_key {
        sign(engine, &mut file)?;
    }
    let held = if has_key { engine.held(account)? } else { Held::new(account) };
    let own = has_key.then(|| engine.guardian_address(account)).transpose()?;
    Ok(History {
        entries: file.entries.iter().map(|entry| words::view(entry, &held, own)).collect(),
        gap: gap.map(|gap| say!("history-incomplete", gap)),
        progress: progress.filter(|_| failure.is_none()),
        json: serde_json::to_string_pretty(&file).unwrap_or_default(),
        csv: csv::of(&file),
    })
}
