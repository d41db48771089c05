//! Three accounts and a holder with two devices. Everyone acts at random, and letters are lost or late.

use std::collections::{BTreeMap, BTreeSet};

use keykin_api::{ErrorCode as Code, *};
use keykin_engine::EngineCommand;
use nostr_sdk::prelude::Event as Letter;

use super::{below, seeds};
use crate::support::family::{Family, link};
use crate::support::post::Post;
use crate::support::world::{Person, submit};

const STEPS: usize = 70;

struct Run {
    family: Family,
    post: Post,
    phone: Person,
    /// The holder's new device, and an impostor's.
    requesters: [Person; 2],
    dice: u64,
    sets: Vec<(usize, RecoverySet)>,
    /// Each request with a guardian who was shown it and given a right code for it.
    vouched: BTreeSet<(String, usize)>,
    /// By account, the request that is running.
    running: BTreeMap<usize, RecoveryView>,
    owners: Vec<Vec<String>>,
    /// The phone's "not me"s, each with its account.
    denials: Vec<(usize, String)>,
    /// The accounts and guardians that were told of the phone's removal.
    told: BTreeSet<(usize, usize)>,
    late: Vec<Letter>,
    tally: BTreeMap<&'static str, u32>,
}

/// A command may be refused, and must break nothing.
fn attempt<C: EngineCommand>(person: &Person, command: C) -> Option<C::Reply> {
    let outcome = person.engine.run(command);
    println!("{}: {:?}", C::NAME, outcome.as_ref().err().map(|error| error.code));
    let is_broken =
        |code: Code| matches!(code, Code::Internal | Code::Storage | Code::DataDamaged | Code::TransactionReverted);
    outcome.inspect_err(|error| assert!(!is_broken(error.code) && !error.code.is_unknown_outcome(), "{error}")).ok()
}

impl Run {
    fn new(seed: u64) -> Self {
        let post = Post::start();
        post.sacks().delivers_at_once = true;
        let family = Family::new(&[&post.url]);
        let (phone, requesters) = (family.device("Maya"), ["New", "Impostor"].map(|name| family.newcomer(name)));
        link(&family.world.holder, &phone, "Phone");
        post.sacks().delivers_at_once = false;
        let owners = vec![vec![family.world.holder.owner.clone()]; 3];
        let (sets, vouched, running, denials, told, late, tally) = Default::default();
        Self { family, post, phone, requesters, dice: seed, sets, vouched, running, owners, denials, told, late, tally }
    }

    fn below(&mut self, limit: usize) -> usize {
        below(&mut self.dice, limit)
    }

    fn note(&mut self, what: &'static str) {
        *self.tally.entry(what).or_default() += 1;
    }

    fn place_of(&self, account: &AccountRef) -> usize {
        self.family.accounts.iter().position(|known| known.id == account.id).unwrap()
    }

    fn ask(&mut self, requester: usize, places: &[usize]) -> Option<RecoverySet> {
        let set = attempt(&self.requesters[requester], self.family.asking(places))?;
        self.sets.push((requester, set.clone()));
        Some(set)
    }

    fn approve(&mut self, who: usize, (requester, set): &(usize, RecoverySet), code: &str) -> Option<()> {
        let guardian = &self.family.world.guardians[who];
        let review = attempt(guardian, ReviewRequests { id: attempt(guardian, Open { text: set.link.clone() })?.id })?;
        for RequestReview { id, objections, .. } in &review.reviews {
            let objections = objections.iter().map(|objection| objection.id.clone()).collect();
            attempt(guardian, OverrideObjections { id: id.clone(), objections })?;
        }
        let requests = Vec::from_iter(review.reviews.into_iter().map(|review| review.id));
        let is_right = |id: &&String| {
            let mut with_the_code = self.sets.iter().filter(|(_, set)| set.code == code);
            with_the_code.any(|(_, set)| set.accounts.iter().any(|request| request.id == **id))
        };
        self.vouched.extend(Vec::from_iter(requests.iter().filter(is_right).map(|id| (id.clone(), who))));
        let approved = attempt(guardian, ApproveRequests { id: review.id, requests, code: code.into(), reason: None })?;
        attempt(&self.requesters[*requester], Open { text: approved.link });
        self.note("approvals");
        Some(())
    }

    fn start(&mut self, (requester, set): &(usize, RecoverySet)) {
        for request in &set.accounts {
            if attempt(&self.requesters[*requester], submit(request)).is_some() {
                self.running.insert(self.place_of(&request.account), request.clone());
                self.note("starts");
            }
        }
    }

    fn finish(&self, requester: usize) {
        for account in &self.family.accounts {
            attempt(&self.requesters[requester], FinishRecovery { target: account.target(), ..Default::default() });
        }
    }

    /// Someone fetches and sends. What they send is lost, delayed or delivered.
    fn mail(&mut self) {
        let (who, fate, world) = (self.below(7), self.below(4), &self.family.world);
        let person = [&world.holder, &self.phone].into_iter().chain(&world.guardians).chain(&self.requesters).nth(who);
        attempt(person.unwrap(), FetchMail {});
        let letters = std::mem::take(&mut self.post.sacks().in_transit);
        match fate {
            0 => {}
            1 => self.late.extend(letters),
            _ => self.post.sacks().shown.extend(letters.into_iter().chain(self.late.drain(..))),
        }
    }

    fn remove_the_phone(&mut self) -> Option<()> {
        for notice in attempt(&self.family.world.holder, RemoveDevice { device: "Phone".into() })?.notices {
            let guardian = self.below(3);
            attempt(&self.family.world.guardians[guardian], Open { text: notice.link })?;
            self.told.insert((self.place_of(&notice.account), guardian));
        }
        self.note("removals");
        Some(())
    }

    fn act(&mut self, step: usize) -> Option<()> {
        let (guardian, requester, account, back) = (self.below(3), self.below(2), self.below(3), self.below(2));
        let (target, recent) = (self.family.accounts[account].target(), self.sets.iter().rev().nth(back).cloned());
        match self.below(100) {
            _ if step == STEPS / 2 => self.remove_the_phone()?,
            0..10 => drop(self.ask(requester, [&[0, 1, 2][..], &[0, 2], &[1, 2]][account])),
            10..40 => {
                let (asked, other) = (recent?, self.below(self.sets.len()));
                let code = if self.below(4) == 0 { self.sets[other].1.code.clone() } else { asked.1.code.clone() };
                self.approve(guardian, &asked, &code)?;
            }
            40..52 => self.start(&recent?),
            52..57 => self.family.skip(["47h", "72h"][requester]),
            57..64 => self.finish(requester),
            64..69 => {
                attempt(&self.family.world.holder, Cancel { target })?;
                self.running.remove(&account);
                self.note("stops");
            }
            69..80 => {
                attempt(&self.phone, Open { text: recent?.1.link })?;
                self.denials.push((account, attempt(&self.phone, NotMe { target })?.link));
                self.note("not me");
            }
            80..83 => {
                [&mut self.phone, &mut self.family.world.guardians[guardian]].into_iter().for_each(Person::restart)
            }
            _ => self.mail(),
        }
        Some(())
    }

    fn check(&mut self) {
        for (at, account) in self.family.accounts.clone().iter().enumerate() {
            let owners = self.family.chain_of(account).owners(&account.address);
            if owners != self.owners[at] {
                let request = self.running.remove(&at).expect("the owners changed with nothing running");
                assert_eq!(owners, request.new_owners);
                assert!(self.vouched.iter().filter(|(id, _)| *id == request.id).count() >= 2, "it lacked a quorum");
                self.owners[at] = owners;
                self.note("rotations");
            }
        }
        for device in [&self.family.world.holder, &self.phone].into_iter().filter(|_| !self.running.is_empty()) {
            for view in
                device.sees().accounts.iter().filter(|it| self.running.contains_key(&self.place_of(&it.account)))
            {
                assert!(view.alarms.iter().any(|alarm| alarm.countdown.is_some()), "a device has no alarm: {view:?}");
            }
        }
        for (who, guardian) in self.family.world.guardians.iter().enumerate() {
            for signed in guardian.stored().requests.into_iter().filter(|request| request.approval_link.is_some()) {
                assert!(self.vouched.contains(&(signed.id, who)), "it signed without the code");
            }
        }
    }

    /// A guardian hears the phone until they are told of its removal or the account is recovered, and never after.
    fn check_the_phones_voice(&mut self) {
        let guardian = self.below(3);
        let Some((account, text)) = self.denials.last().cloned() else { return };
        let is_heard = attempt(&self.family.world.guardians[guardian], Open { text }).is_some();
        let is_recovered = self.owners[account] != [self.family.world.holder.owner.clone()];
        if is_recovered || self.told.contains(&(account, guardian)) {
            assert!(!is_heard, "a guardian heard a device whose voice had ended");
            self.note("silenced");
        } else {
            assert!(is_heard || !self.told.is_empty(), "a guardian did not hear the phone");
        }
    }

    /// Whatever runs is finished first. Then two calls and one code must bring back every account.
    fn recover_honestly(&mut self) {
        self.family.skip("72h");
        (0..2).for_each(|requester| self.finish(requester));
        self.check();
        self.requesters[0] = self.family.newcomer("New");
        let asked = (0, self.ask(0, &[0, 1, 2]).unwrap());
        (0..2).for_each(|guardian| self.approve(guardian, &asked, &asked.1.code).unwrap());
        self.start(&asked);
        self.check();
        self.family.skip("72h");
        self.finish(0);
        self.check();
        assert_eq!(self.owners, vec![vec![self.requesters[0].owner.clone()]; 3]);
    }
}

#[test]
fn with_several_accounts_and_two_devices_the_invariants_hold() {
    for seed in seeds().filter(|seed| seed % 5 == 0) {
        let mut run = Run::new(seed);
        for step in 0..STEPS {
            run.act(step);
            run.check();
            run.check_the_phones_voice();
        }
        run.recover_honestly();
        run.check_the_phones_voice();
        println!("seed {seed}: {:?}", run.tally);
    }
}
