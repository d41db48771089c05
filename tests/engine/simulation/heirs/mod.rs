//! An honest heir and a dishonest one act at random, beside a holder who stops, recovers and changes both lists.

mod acts;
mod crook;
mod invariants;

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use alloy_primitives::{Bytes, U64, U256};
use keykin_api::{AddAccount, RemoveAccount};
use serde_json::json;

use self::{crook::setTxCooldownCall, invariants::Power};
use super::{below, seeds};
use crate::support::chain::{Wallet, stranger};
use crate::support::heirs::Heir;
use crate::support::world::{Person, Scheme, World};

const STEPS: usize = 40;
const DAY: u64 = 86_400;
const WAIT: u64 = 180 * DAY;
const EXPIRY: u64 = 90 * DAY;

/// Something that the heirs queued, as the test itself saw it happen.
#[derive(Debug, Clone)]
struct Entry {
    to: String,
    value: U256,
    data: Bytes,
    is_honest: bool,
    ready_at: u64,
    /// It was denied, or it ran.
    is_over: bool,
}

struct Run {
    /// The world's holder is whichever device has the account now.
    world: World,
    /// The second of two owners who must both sign.
    partner: Option<Person>,
    heir: Person,
    /// The dishonest heir uses no Keykin.
    crook: Wallet,
    heirs: Vec<String>,
    is_hidden: bool,
    delay: String,
    entries: Vec<Entry>,
    power: Power,
    dice: u64,
    tally: BTreeMap<&'static str, u32>,
}

impl Run {
    /// Either heir can claim alone.
    fn new(scheme: Option<Scheme>, is_hidden: bool, has_partner: bool, dice: u64) -> Self {
        let mut world = World { scheme: scheme.unwrap_or(Scheme::Module010), ..World::new() };
        let partner = has_partner.then(|| world.payer("Partner"));
        if let Some(partner) = &partner {
            world.holder.run(RemoveAccount { target: world.target() });
            world.account = world.chain.safe("1.4.1", &[&world.holder.owner, &partner.owner], 2);
            world.holder.run(AddAccount { target: world.target() });
        }
        world.chain.node.fund(&world.account).unwrap();
        world.enrol(usize::from(scheme.is_some()));
        let (Heir { person: heir, address }, crook) = (world.enrol_heir(world.payer("Noor"), "Noor"), Wallet::new(9));
        let heirs = vec![address, crook.address()];
        let (delay, entries, power, tally) = Default::default();
        let mut run = Self { world, partner, heir, crook, heirs, is_hidden, delay, entries, power, dice, tally };
        run.change_guardians();
        let others = run.world.chain.modules(&run.world.account);
        run.change_heirs();
        run.delay = run.world.chain.modules(&run.world.account).into_iter().find(|it| !others.contains(it)).unwrap();
        run.power = run.read_power();
        run.tally.clear();
        run
    }

    fn below(&mut self, limit: usize) -> usize {
        below(&mut self.dice, limit)
    }

    fn note(&mut self, what: &'static str) {
        println!("{what}");
        *self.tally.entry(what).or_default() += 1;
    }

    fn time(&self) -> u64 {
        let block = self.world.chain.rpc("eth_getBlockByNumber", json!(["latest", false]));
        serde_json::from_value::<U64>(block["timestamp"].clone()).unwrap().to()
    }

    /// The entries that wait or are ready, oldest first.
    fn live(&self) -> Vec<Entry> {
        let now = self.time();
        self.entries.iter().filter(|entry| !entry.is_over && now <= entry.ready_at + EXPIRY).cloned().collect()
    }

    fn queued(&mut self, (to, value, data): (String, U256, Bytes), is_honest: bool) {
        let ready_at = self.time() + WAIT;
        self.entries.push(Entry { to, value, data, is_honest, ready_at, is_over: false });
        self.check_the_watcher(ready_at);
    }

    fn deny_all(&mut self) {
        self.entries.iter_mut().for_each(|entry| entry.is_over = true);
    }
}

#[test]
fn no_heir_gains_power_early_or_unannounced() {
    let mut tally = BTreeMap::<_, u32>::new();
    for seed in seeds().filter(|seed| seed % 2 == 0) {
        let turn = seed as usize / 2;
        let (scheme, is_hidden, has_partner) = (Scheme::SIGNED.get(turn % 5).copied(), turn % 3 == 1, turn % 2 == 1);
        println!("seed {seed}, {scheme:?}, hidden: {is_hidden}, partner: {has_partner}");
        let mut run = Run::new(scheme, is_hidden, has_partner, seed);
        for _ in 0..STEPS {
            run.act();
            run.check();
        }
        run.inherit_honestly();
        run.rob_in_time();
        run.tally.into_iter().for_each(|(what, times)| *tally.entry(what).or_default() += times);
    }
    println!("{tally:?}");
}

#[test]
fn the_checks_notice_a_short_wait_a_stop_that_missed_and_a_silent_entry() {
    let mut run = Run::new(None, false, false, 0);
    run.claim().unwrap();
    let (honest, account) = (run.entries.clone(), run.world.account.clone());
    let mut complaint_after = |sabotage: &dyn Fn(&mut Run)| {
        let snapshot = run.world.chain.rpc("evm_snapshot", json!([]));
        run.check();
        sabotage(&mut run);
        let complaint = catch_unwind(AssertUnwindSafe(|| run.check())).unwrap_err();
        run.world.chain.rpc("evm_revert", json!([snapshot]));
        run.entries = honest.clone();
        *complaint.downcast::<String>().unwrap()
    };
    let silent = |run: &mut Run| run.entries.push(Entry { ready_at: honest[0].ready_at + 9, ..honest[0].clone() });
    assert!(complaint_after(&silent).starts_with("no alarm"));
    let gift = |run: &mut Run| run.world.chain.rpc("anvil_setBalance", json!([account, "0x1"]));
    assert!(complaint_after(&|run| drop(gift(run))).starts_with("the account changed"));
    let missed = |run: &mut Run| {
        run.deny_all();
        run.world.skip("180d");
    };
    assert!(complaint_after(&missed).starts_with("it can run"));
    let shortened = |run: &mut Run| {
        run.world.chain.send_as(&account, &run.delay, setTxCooldownCall { cooldown: U256::from(WAIT - DAY) });
        run.world.skip("179d");
    };
    assert!(complaint_after(&shortened).starts_with("it can run"));
}

/// The wallet that the honest heir claims for.
fn receiver() -> String {
    stranger(0x77)
}
