//! Checking an export against the chain.

use keykin_api::{Flaw, Verification, VerifyHistory};
use keykin_protocol::evm::address;
use keykin_protocol::history::{Coverage, File, Received, Timeline};

use super::trail::{Reader, usual_contracts};
use crate::account::prelude::*;

/// Rebuilds the file's timeline from the chain. An author can neither hide a contract nor add a foreign one.
fn truth(trail: &ScannedHistory, Coverage { from_block, to_block, .. }: &Coverage, named: &[Address]) -> Timeline {
    let mined = || trail.mined.iter().filter(|mined| (*from_block..=*to_block).contains(&mined.block));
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
    let named: Vec<Address> = coverage.contracts.iter().map(|key| key.0).collect();
    let mut reader = Reader::open(context, file.id(), context.keyring.is_unlocked())?;
    let (floor, author) =
        (if *complete { 0 } else { coverage.from_block }, file.author.as_ref().map(|author| author.address.0));
    if coverage.to_block >= reader.end {
        return fail(ErrorCode::CouldNotCheck, say!("verify-too-new"));
    }
    reader.read_back_to(floor, seconds)?;
    let view = Verification {
        progress: reader.progress(floor),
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
    let truth = truth(trail, coverage, &named);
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
