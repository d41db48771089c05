//! Checking an export against the chain.

use keykin_api::{Flaw, Verification, VerifyHistory};
use keykin_protocol::evm::address;
use keykin_protocol::history::{Coverage, File, Goal, Mined, Received, Timeline};

use super::trail::{Outcome, Reader, usual_contracts};
use crate::account::prelude::*;

/// Rebuilds the file's timeline from the chain. An author can neither hide a contract nor add a foreign one.
///
/// An incomplete file may also hold transactions that were found before the blocks that it covers.
fn truth(trail: &ScannedHistory, received: &Received) -> Timeline {
    let File { coverage: Coverage { from_block, to_block, contracts: named }, complete, .. } = &received.file;
    let named: Vec<Address> = named.iter().map(|key| key.0).collect();
    let earlier = BTreeSet::from_iter(received.transactions().filter(|_| !complete));
    let is_covered = |mined: &&Mined| {
        mined.block <= *to_block && (mined.block >= *from_block || earlier.contains(&(mined.block, mined.hash)))
    };
    let mined = || trail.mined.iter().filter(is_covered);
    let account = trail.account.address;
    let wanted: Vec<Address> =
        mined().flat_map(|mined| mined.modules_of(account)).chain(usual_contracts(account)).collect();
    let mut contracts = trail.contracts.clone();
    contracts.retain(|contract| named.contains(&contract.address) || wanted.contains(&contract.address));
    Timeline::new(trail.account, &contracts, mined())
}

fn verdict(File { author, notes, complete, coverage, .. }: &File, entries: usize, truth: &Timeline) -> String {
    let Coverage { from_block, to_block, .. } = coverage;
    let reach = match complete {
        true => say!("verify-complete", to_block),
        false if from_block > to_block => say!("verify-patchy"),
        false => say!("verify-incomplete", from_block, to_block),
    };
    let signer = match author.as_ref().map(|author| author.address.0) {
        None => say!("verify-unsigned"),
        Some(key) if truth.knows(key) => say!("verify-known-author", key, notes),
        Some(key) => say!("verify-unknown-author", key, notes),
    };
    say!("verify-valid", entries, reach, signer)
}

pub fn verify(context: &Context, VerifyHistory { bytes, author, seconds }: VerifyHistory) -> Result<Verification> {
    let (received, expected) = (Received::parse(&bytes)?, author.as_deref().map(address::parse).transpose()?);
    let file @ File { coverage, complete, .. } = &received.file;
    let mut reader = Reader::open(context, file.id(), context.keyring.is_unlocked())?;
    let author = file.author.as_ref().map(|author| author.address.0);
    if coverage.to_block >= reader.trail.blocks.end {
        reader.catch_up()?;
    }
    if coverage.to_block >= reader.trail.blocks.end {
        return fail(ErrorCode::CouldNotCheck, say!("verify-too-new"));
    }
    // The blocks that the file names are read first, which spares the search for them.
    let named = received.transactions().map(|(block, _)| block).filter(|block| *block <= coverage.to_block);
    let blocks = if *complete { Goal::ALL.blocks } else { coverage.from_block..coverage.to_block + 1 };
    let progress = match reader.read(&Goal { blocks, named: named.collect() }, seconds)? {
        Outcome::Done => None,
        Outcome::Unfinished(progress) => Some(progress),
        Outcome::Stuck(causes) => return fail(ErrorCode::CouldNotCheck, say!("verify-stuck", causes)),
    };
    let view = Verification {
        progress,
        account: context.account_ref(file.id())?,
        complete: *complete,
        author: author.map(|author| author.to_string()),
        ..Verification::default()
    };
    if view.progress.is_some() {
        return Ok(view);
    }
    let trail = &reader.trail;
    if *complete {
        reader.require_whole(&Timeline::new(trail.account, &trail.contracts, trail.mined.iter()))?;
    }
    let truth = truth(trail, &received);
    let flaws = received.flaws(&truth.entries).into_iter();
    let mut flaws: Vec<Flaw> = flaws.map(|flaw| Flaw { entry: flaw.entry, message: flaw.message }).collect();
    let stranger = expected.filter(|expected| Some(expected.address) != author);
    flaws.extend(
        stranger.map(|expected| Flaw { entry: None, message: say!("flaw-other-author", address = expected.address) }),
    );
    let summary = match flaws.first() {
        None => verdict(file, received.count(), &truth),
        Some(first) => say!("verify-invalid", flaw = first.message),
    };
    let author_is_known = stranger.is_none() && author.is_some_and(|key| expected.is_some() || truth.knows(key));
    Ok(Verification { valid: flaws.is_empty(), author_is_known, flaws, summary, ..view })
}
