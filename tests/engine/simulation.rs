//! Everyone acts at random, with restarts and bad mail. `KEYKIN_SEEDS=0..1000` chooses the seeds.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
};

use keykin_api::{ErrorCode as Code, *};
use keykin_engine::{EngineCommand, Watcher};
use nostr_sdk::prelude::Event as Letter;
use serde_json::{Value, json};

use crate::support::{
    chain::{address, getRecoveryRequestCall, later, stranger},
    post::Post,
    world::{Person, Scheme, World, submit},
};

const STEPS: usize = 60;
const THRESHOLD: usize = 2;
const HOLDER: usize = 0;
const GUARDIANS: [usize; 3] = [1, 2, 3];
const NEW_DEVICE: usize = 4;
const IMPOSTOR: usize = 5;

/// A protected account, and what puts it and every device back as they were.
struct Stage {
    world: World,
    askers: [Person; 2],
    post: Post,
    snapshot: Value,
    databases: Vec<Vec<u8>>,
    postings: Vec<Letter>,
}

impl Stage {
    fn build(scheme: Scheme) -> Self {
        let post = Post::start();
        let mut world = World { scheme, ..World::with_relays(&[&post.url]) };
        world.protect(THRESHOLD as u64, GUARDIANS.len());
        for person in [&world.holder].into_iter().chain(&world.guardians).cycle().take(9) {
            person.fetches();
            post.deliver_all();
        }
        post.sacks().shown.retain(|event| event.kind.as_u16() != 1059);
        let (askers, postings) = (["New", "Impostor"].map(|name| world.newcomer(name)), post.sacks().shown.clone());
        let mut stage = Self {
            snapshot: world.chain.rpc("evm_snapshot", json!([])),
            world,
            askers,
            post,
            databases: vec![],
            postings,
        };
        stage.databases = stage.everyone().map(|person| fs::read(person.home.join("keykin.db")).unwrap()).collect();
        stage
    }

    fn everyone(&mut self) -> impl Iterator<Item = &mut Person> {
        [&mut self.world.holder].into_iter().chain(&mut self.world.guardians).chain(&mut self.askers)
    }

    fn person(&self, who: usize) -> &Person {
        [&self.world.holder].into_iter().chain(&self.world.guardians).chain(&self.askers).nth(who).unwrap()
    }

    fn reset(&mut self) {
        assert_eq!(self.world.chain.rpc("evm_revert", json!([self.snapshot])), true);
        self.snapshot = self.world.chain.rpc("evm_snapshot", json!([]));
        for (who, database) in self.databases.iter().enumerate() {
            fs::write(self.person(who).home.join("keykin.db"), database).unwrap();
        }
        *self.post.sacks() = Default::default();
        self.post.sacks().shown = self.postings.clone();
    }

    /// Asked of the contract, not of Keykin.
    fn is_pending(&self) -> bool {
        let World { chain, account, scheme, .. } = &self.world;
        let (contract, wallet) = (chain.modules(account).remove(0), address(account));
        match scheme {
            Scheme::Module010 | Scheme::Zk => {
                chain.read(&contract, getRecoveryRequestCall { wallet }).executeAfter != 0
            }
            Scheme::Module020 => chain.read(&contract, later::getRecoveryRequestCall { wallet }).readyAt != 0,
            Scheme::PublicHub | Scheme::HiddenHub => chain.queue_length(&contract) > 0,
        }
    }

    fn time(&self) -> u64 {
        let block = self.world.chain.rpc("eth_getBlockByNumber", json!(["latest", false]));
        serde_json::from_value::<alloy_primitives::U64>(block["timestamp"].clone()).unwrap().to()
    }
}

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
    tally: &'a mut BTreeMap<&'static str, u32>,
}

impl Run<'_> {
    /// SplitMix64.
    fn below(&mut self, limit: usize) -> usize {
        self.dice = self.dice.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = [(30, 0xbf58_476d_1ce4_e5b9), (27, 0x94d0_49bb_1331_11eb)]
            .iter()
            .fold(self.dice, |z, (shift, by)| (z ^ z >> shift).wrapping_mul(*by));
        ((mixed ^ mixed >> 31) % limit.max(1) as u64) as usize
    }

    fn note(&mut self, what: &'static str) {
        *self.tally.entry(what).or_default() += 1;
    }

    /// It may be refused, but nothing may break.
    fn attempt<C: EngineCommand>(&self, who: usize, command: C) -> Option<C::Reply> {
        let outcome = self.stage.person(who).engine.run(command);
        println!("{who} {}: {:?}", C::NAME, outcome.as_ref().err().map(|error| error.code));
        let is_broken = |code: Code| {
            code.is_unknown_outcome()
                || [Code::Internal, Code::Storage, Code::DataDamaged, Code::TransactionReverted].contains(&code)
        };
        outcome.inspect_err(|error| assert!(!is_broken(error.code), "{error}")).ok()
    }

    /// What a device sends now is lost, delayed or delivered.
    fn send_mail(&mut self, who: usize) {
        self.attempt(who, SendMail {});
        let letters = std::mem::take(&mut self.stage.post.sacks().in_transit);
        match self.below(5) {
            0 => self.note("mail lost"),
            1 => self.delayed.push(letters),
            _ => self.stage.post.sacks().shown.extend(letters),
        }
    }

    fn fetch(&mut self, who: usize) {
        self.attempt(who, GetOverview { check: true });
        self.attempt(who, FetchMail {});
        self.send_mail(who);
    }

    /// Mostly a recent one.
    fn some_request(&mut self) -> Option<(usize, RecoveryView)> {
        let back = self.below(3).min(self.below(3));
        self.requests.iter().rev().nth(back).or(self.requests.last()).cloned()
    }

    fn ask(&mut self, asker: usize, new_owners: Vec<String>) -> Option<RecoveryView> {
        let request = self.attempt(asker, StartRecovery { new_owners, ..self.stage.world.asking() })?;
        self.requests.retain(|(_, earlier)| earlier.id != request.id);
        self.requests.push((asker, request.clone()));
        self.links.extend(GUARDIANS.map(|guardian| (guardian, request.link.clone())));
        Some(request)
    }

    fn approve(&mut self, guardian: usize, (asker, request): &(usize, RecoveryView), code: &str) -> Option<String> {
        self.vouched.extend((code == request.code).then(|| (request.id.clone(), guardian)));
        let shown = self.attempt(guardian, ReviewRequest { id: request.id.clone() })?.objections;
        let objections = shown.into_iter().map(|objection| objection.id).collect();
        self.attempt(guardian, OverrideObjections { id: request.id.clone(), objections })?;
        let approved = self.attempt(guardian, Approve { id: request.id.clone(), code: code.into(), reason: None })?;
        assert_eq!(code, request.code, "it signed without the code");
        self.links.push((*asker, approved.link.clone()));
        self.note("approvals");
        Some(approved.link)
    }

    fn start(&mut self, asker: usize, request: RecoveryView) -> Option<()> {
        self.attempt(asker, submit(&request))?;
        self.note(if self.running.is_some() { "replacements" } else { "starts" });
        self.running = Some((request, self.stage.time()));
        let told = Watcher::for_window(&self.stage.world.holder.engine).round(|_| ()).unwrap().events;
        assert!(told.iter().any(|event| event.alarm && event.ready_at.is_some()), "no alarm was raised: {told:?}");
        Some(())
    }

    fn restart(&mut self, who: usize) {
        let person = self.stage.everyone().nth(who).unwrap();
        let stored = |person: &Person| {
            let lines = format!("{:#?}", person.run(GetOverview { check: false }));
            lines
                .lines()
                .filter(|line| {
                    !line.contains("seconds_left") && !line.contains("can finish in") && !line.contains("advice")
                })
                .collect::<Vec<_>>()
                .join("\n")
        };
        let before = stored(person);
        person.restart();
        assert_eq!(stored(person), before, "storage did not reload to the same state");
        self.note("restarts");
    }

    fn act(&mut self) -> Option<()> {
        let (anyone, guardian, asker) = (self.below(6), GUARDIANS[self.below(3)], NEW_DEVICE + self.below(2));
        match self.below(100) {
            0..10 => self.ask(asker, vec![]).map(|_| self.send_mail(asker))?,
            10..42 => {
                let (asked, other) = (self.some_request()?, self.some_request()?.1.code);
                match self.below(2) {
                    0 => self.fetch(guardian),
                    _ => drop(self.attempt(guardian, Open { text: asked.1.link.clone() })),
                }
                let code = ["", "0547 2950 7751 5112", &other]
                    .get(self.below(12))
                    .map_or(asked.1.code.clone(), |code| (*code).into());
                let link = self.approve(guardian, &asked, &code)?;
                self.send_mail(guardian);
                (self.below(2) == 0).then(|| self.attempt(asked.0, Open { text: link }));
            }
            42..56 => {
                let (asker, request) = self.some_request()?;
                self.fetch(asker);
                self.start(asker, request)?;
            }
            56..64 => drop(self.attempt(asker, self.stage.world.finishing())),
            64..71 => self.stage.world.skip(["1h", "47h", "71h", "72h"][anyone % 4]),
            71..74 => {
                self.attempt(if anyone < NEW_DEVICE { HOLDER } else { anyone }, self.stage.world.cancelling())?;
                (self.running, self.vouched) =
                    (None, self.vouched.iter().map(|(id, who)| (format!("void {id}"), *who)).collect());
                self.note("stops");
            }
            74..77 => {
                let id = self.some_request()?.1.id;
                let link = self.attempt(guardian, Warn { id, reason: None })?.link;
                self.links.push((HOLDER, link));
                self.send_mail(guardian);
            }
            77..79 => {
                let id = self.some_request()?.1.id;
                self.attempt(guardian, Decline { id, reason: None })?;
            }
            79..81 => {
                self.attempt(HOLDER, NotMe { target: self.stage.world.target() }).map(|_| self.send_mail(HOLDER))?
            }
            81..87 => {
                let at = self.below(self.links.len());
                let (recipient, text) = self.links.get(at)?.clone();
                self.attempt(if asker == IMPOSTOR { anyone } else { recipient }, Open { text });
                self.note("links repeated or misdelivered");
            }
            87..92 => {
                let at = self.below(self.delayed.len());
                let late = (at < self.delayed.len()).then(|| self.delayed.remove(at))?;
                self.stage.post.sacks().shown.extend(late);
                self.note("mail late");
            }
            92..97 => self.fetch(anyone),
            // A restarted device reads all its old mail again.
            _ => self.restart(anyone),
        }
        Some(())
    }

    fn check(&mut self) {
        let World { chain, account, scheme, holder, .. } = &self.stage.world;
        let owners = chain.owners(account);
        if owners != self.owners {
            let (request, began) = self.running.take().expect("the owners changed with nothing running");
            assert_eq!(owners, request.new_owners);
            assert!(self.vouched.iter().filter(|(id, _)| *id == request.id).count() >= THRESHOLD, "it lacked a quorum");
            assert!(self.stage.time() - began >= scheme.window_hours() * 3600, "the window was cut short");
            *self.tally.entry("rotations").or_default() += 1;
            self.owners = owners;
        }
        assert_eq!(self.stage.is_pending(), self.running.is_some());
        if let Some((request, _)) = &self.running {
            let alarms = holder.sees().accounts.remove(0).alarms;
            assert!(
                alarms.iter().any(|alarm| alarm.countdown.is_some() && alarm.new_owners == request.new_owners),
                "{alarms:?}"
            );
        }
    }

    fn check_signatures(&self) {
        for guardian in GUARDIANS {
            let requests = self.stage.person(guardian).run(GetOverview { check: false }).requests;
            for signed in requests.iter().filter(|request| request.approval_link.is_some()) {
                assert!(
                    self.vouched.iter().any(|(id, who)| id.ends_with(&signed.id) && *who == guardian),
                    "it signed without the code"
                );
            }
        }
    }

    /// With no help from the old key. A rival that cannot be replaced finishes first, and is then recovered from.
    fn recover_honestly(&mut self) {
        let (heir, window) = (vec![stranger(200)], format!("{}h", self.stage.world.scheme.window_hours()));
        let rival = self.ask(NEW_DEVICE, heir.clone()).unwrap().rival;
        if let Some(rival) = rival.filter(|rival| !rival.replaceable) {
            self.stage.world.skip(&window);
            self.stage
                .world
                .holder
                .run(FinishRecovery { agreed_owners: rival.new_owners, ..self.stage.world.finishing() });
            self.check();
        }
        let asked = (NEW_DEVICE, self.ask(NEW_DEVICE, heir.clone()).unwrap());
        for guardian in &GUARDIANS[..asked.1.needed as usize] {
            self.stage.person(*guardian).open(&asked.1.link);
            let link = self.approve(*guardian, &asked, &asked.1.code).unwrap();
            self.stage.person(NEW_DEVICE).open(&link);
        }
        self.start(NEW_DEVICE, asked.1).unwrap();
        self.stage.world.skip(&window);
        self.stage.person(NEW_DEVICE).run(self.stage.world.finishing());
        self.check();
        assert_eq!(self.owners, heir);
    }
}

#[test]
fn whatever_happens_the_invariants_hold() {
    let seeds = std::env::var("KEYKIN_SEEDS").unwrap_or("0..10".into());
    let (first, end) =
        seeds.split_once("..").map(|(first, end)| (first.parse::<u64>().unwrap(), end.parse().unwrap())).unwrap();
    let mut tally = BTreeMap::new();
    for (turn, scheme) in (0..).zip(Scheme::ALL) {
        let mut built = None;
        for seed in (first..end).filter(|seed| seed % 5 == turn) {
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
                tally: &mut tally,
            };
            for _ in 0..STEPS {
                run.act();
                run.check();
            }
            run.check_signatures();
            run.recover_honestly();
        }
    }
    println!("{tally:?}");
    assert!(tally["rotations"] >= (end - first) as u32);
}
