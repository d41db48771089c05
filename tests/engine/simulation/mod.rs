//! Everyone acts at random, amid faults. `KEYKIN_SEEDS=0..1000` chooses the seeds.

mod acts;
mod faults;
mod heirs;
mod invariants;
mod several;
mod stage;

use std::collections::{BTreeMap, BTreeSet};

use keykin_api::{ErrorCode as Code, RecoveryView};
use keykin_engine::EngineCommand;
use nostr_sdk::prelude::Event as Letter;

use self::{faults::Faults, stage::Stage};
use crate::support::world::Scheme;

const STEPS: usize = 60;

/// One seed's run, and what the test itself knows to have happened in it.
struct Run<'a> {
    stage: &'a mut Stage,
    dice: u64,
    requests: Vec<(usize, RecoveryView)>,
    /// Each request with a guardian who was given its right code.
    vouched: BTreeSet<(String, usize)>,
    /// The request that is running, and when it began.
    running: Option<(RecoveryView, u64)>,
    owners: Vec<String>,
    /// Everything that anyone could pass on by hand, with its recipient.
    links: Vec<(usize, String)>,
    delayed: Vec<Vec<Letter>>,
    faults: Faults,
    tally: &'a mut BTreeMap<&'static str, u32>,
}

/// A random number below `limit`, by SplitMix64.
fn below(dice: &mut u64, limit: usize) -> usize {
    *dice = dice.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let mixed = [(30, 0xbf58_476d_1ce4_e5b9), (27, 0x94d0_49bb_1331_11eb)]
        .iter()
        .fold(*dice, |z, (shift, by)| (z ^ z >> shift).wrapping_mul(*by));
    ((mixed ^ mixed >> 31) % limit.max(1) as u64) as usize
}

fn seeds() -> std::ops::Range<u64> {
    let seeds = std::env::var("KEYKIN_SEEDS").unwrap_or("0..10".into());
    seeds.split_once("..").map(|(first, end)| first.parse().unwrap()..end.parse().unwrap()).unwrap()
}

impl Run<'_> {
    fn below(&mut self, limit: usize) -> usize {
        below(&mut self.dice, limit)
    }

    fn note(&mut self, what: &'static str) {
        *self.tally.entry(what).or_default() += 1;
    }

    /// Runs a command, which may be refused but must break nothing. A device that sleeps does nothing.
    fn attempt<C: EngineCommand>(&self, who: usize, command: C) -> Option<C::Reply> {
        let outcome = self.is_awake(who).then(|| self.stage.person(who).engine.run(command))?;
        println!("{who} {}: {:?}", C::NAME, outcome.as_ref().err().map(|error| error.code));
        let is_broken = |code: Code| match code {
            Code::CouldNotCheck => !self.faults.is_disputed && self.faults.relay_refuses_for == 0,
            Code::Internal | Code::Storage | Code::DataDamaged | Code::TransactionReverted => true,
            _ => code.is_unknown_outcome(),
        };
        outcome.inspect_err(|error| assert!(!is_broken(error.code), "{error}")).ok()
    }
}

#[test]
fn whatever_happens_the_invariants_hold() {
    let mut tally = BTreeMap::new();
    for (turn, scheme) in (0..).zip(Scheme::ALL) {
        let mut built = None;
        for seed in seeds().filter(|seed| seed % 5 == turn) {
            println!("seed {seed}, {scheme:?}");
            let stage = built.get_or_insert_with(|| Stage::build(scheme));
            stage.reset();
            let owners = vec![stage.world.holder.owner.clone()];
            let mut run = Run {
                stage,
                dice: seed,
                requests: vec![],
                vouched: BTreeSet::new(),
                running: None,
                owners,
                links: vec![],
                delayed: vec![],
                faults: Faults::none(),
                tally: &mut tally,
            };
            for _ in 0..STEPS {
                run.change_faults();
                run.act();
                run.check();
            }
            run.check_signatures();
            run.recover_honestly();
        }
    }
    println!("{tally:?}");
    assert!(tally["rotations"] >= seeds().count() as u32);
}
