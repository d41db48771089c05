//! An account's history, signed for export.

use keykin_api::{History, ReadHistory};
use keykin_protocol::history::{Author, Coverage, File, Goal, Key, Timeline, csv};

use super::summaries;
use super::trail::{Outcome, Reader};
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

/// Before `from_block`, only transactions with an entry count, since a verifier learns of no others from the file.
fn timeline(trail: &ScannedHistory, from_block: u64) -> Timeline {
    let mut mined = Vec::from_iter(&trail.mined);
    loop {
        let (timeline, count) = (Timeline::new(trail.account, &trail.contracts, mined.iter().copied()), mined.len());
        let named = BTreeSet::from_iter(timeline.entries.iter().filter_map(|entry| entry.transaction));
        mined.retain(|mined| mined.block >= from_block || named.contains(&mined.hash));
        if mined.len() == count {
            return timeline;
        }
    }
}

pub fn read(context: &Context, ReadHistory { target, seconds }: ReadHistory) -> Result<History> {
    let (account, has_key) = (context.resolve(&target)?, context.identity()?.is_some());
    let mut reader = Reader::open(context, account, has_key)?;
    let (outcome, trail) = (reader.read(&Goal::ALL, seconds)?, &reader.trail);
    // Nothing before the account's creation is searched, but a hub can be made before its account.
    let first = trail.mined.first().map_or(u64::MAX, |mined| mined.block).min(trail.blocks.start);
    let from_block = first.max(trail.search.settled_from());
    let timeline = timeline(trail, from_block);
    let contracts: Vec<_> = trail.contracts.iter().map(|contract| contract.address).collect();
    let coverage = Coverage::new(from_block, trail.blocks.end.saturating_sub(1), &contracts);
    let (gap, progress) = match outcome {
        Outcome::Done => (reader.require_whole(&timeline).err().map(|fault| fault.error.message), None),
        Outcome::Unfinished(progress) => (Some(say!("history-continues-later", progress)), Some(progress)),
        Outcome::Stuck(causes) => (Some(causes), None),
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
        progress,
        json: serde_json::to_string_pretty(&file).unwrap_or_default(),
        csv: csv::of(&file),
    })
}
