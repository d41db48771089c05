//! What goes wrong around the people: a provider lies, the relay refuses, and devices sleep.

use std::collections::BTreeMap;

use keykin_api::{Approve, Open};

use super::{Run, stage::GUARDIANS};
use crate::support::liar::Lie;

pub struct Faults {
    /// How many more steps the present lie lasts.
    pub lies_for: usize,
    pub relay_refuses_for: usize,
    /// Whether the present lie is about the account itself, which holds up everything but a stop.
    pub is_disputed: bool,
    /// Whether nothing has been started or stopped yet.
    pub is_untouched: bool,
    /// Each sleeping device, with the owners when it fell asleep.
    sleepers: BTreeMap<usize, Vec<String>>,
}

impl Faults {
    pub fn none() -> Self {
        Self { lies_for: 0, relay_refuses_for: 0, is_disputed: false, is_untouched: true, sleepers: BTreeMap::new() }
    }
}

impl Run<'_> {
    pub fn is_awake(&self, who: usize) -> bool {
        !self.faults.sleepers.contains_key(&who)
    }

    pub fn fall_asleep(&mut self, who: usize) {
        self.faults.sleepers.entry(who).or_insert(self.owners.clone());
    }

    fn wake(&mut self, who: usize) {
        if self.faults.sleepers.remove(&who).is_some_and(|owners| owners != self.owners) {
            self.check_that_it_heard_of_the_owners(who);
            self.note("changes of owners slept through");
        }
    }

    fn lie(&mut self, lie: Lie, steps: usize) {
        (self.faults.is_disputed, self.faults.lies_for) = (matches!(lie, Lie::Shows(_)), steps);
        (steps > 0).then(|| println!("for {steps} steps it lies: {lie:?}"));
        self.stage.liar.tell(lie);
    }

    fn some_lie(&mut self) -> Lie {
        let (mut about_sending, at) = (Lie::about_sending(), self.below(self.stage.forgeries.len()));
        match self.below(3) {
            0 => Lie::Shows(self.stage.forgeries[at].clone()),
            1 => Lie::ShowsAhead(self.stage.forgeries[at].clone()),
            _ => about_sending.swap_remove(self.below(about_sending.len())),
        }
    }

    /// The liar shows the nonce that a stop would bring, and a guardian is given the right code of a request for it.
    fn ask_ahead_of_a_stop(&mut self) {
        let ((forgery, request), guardian) = (self.stage.after_a_stop.clone(), GUARDIANS[self.below(3)]);
        let lie = if self.below(2) == 0 { Lie::Shows(forgery) } else { Lie::ShowsAhead(forgery) };
        self.lie(lie, 1);
        self.attempt(guardian, Open { text: request.link });
        let approved = self.attempt(guardian, Approve { id: request.id, code: request.code, reason: None });
        assert!(approved.is_none(), "it approved for a nonce that only the liar showed");
        self.note("requests for the next nonce");
    }

    /// Between two steps, faults end and begin.
    pub fn change_faults(&mut self) {
        self.faults.relay_refuses_for = self.faults.relay_refuses_for.saturating_sub(1);
        self.faults.lies_for = self.faults.lies_for.saturating_sub(1);
        if self.faults.lies_for == 0 {
            self.lie(Lie::None, 0);
        }
        let (anyone, steps) = (self.below(6), 1 + self.below(5));
        match self.below(100) {
            0..8 => {
                let lie = self.some_lie();
                self.lie(lie, steps);
                self.note("lies");
            }
            8..10 if self.faults.is_untouched => self.ask_ahead_of_a_stop(),
            10..13 => {
                self.faults.relay_refuses_for = steps;
                self.note("relay refusals");
            }
            13..17 => self.fall_asleep(anyone),
            17..50 => self.wake(anyone),
            _ => {}
        }
        self.stage.post.refuse(self.faults.relay_refuses_for > 0);
    }

    pub fn mend_faults(&mut self) {
        self.lie(Lie::None, 0);
        self.faults.relay_refuses_for = 0;
        self.stage.post.refuse(false);
        (0..6).for_each(|who| self.wake(who));
    }
}
