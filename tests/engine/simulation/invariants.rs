//! What must hold after every step.

use keykin_api::*;
use keykin_engine::Watcher;

use super::Run;
use super::stage::{GUARDIANS, HOLDER, NEW_DEVICE, THRESHOLD};
use crate::support::{chain::stranger, liar::PLANTED, world::World};

impl Run<'_> {
    pub fn check(&mut self) {
        self.check_that_the_liar_has_no_power();
        let World { chain, account, scheme, .. } = &self.stage.world;
        let owners = chain.owners(account);
        if owners != self.owners {
            let (request, began) = self.running.take().expect("the owners changed with nothing running");
            assert_eq!(owners, request.new_owners);
            assert!(self.vouched.iter().filter(|(id, _)| *id == request.id).count() >= THRESHOLD, "it lacked a quorum");
            assert!(self.stage.time() - began >= scheme.window_hours() * 3600, "the window was cut short");
            self.note("rotations");
            self.owners = owners;
            for who in Vec::from_iter((0..6).filter(|who| self.is_awake(*who))) {
                self.check_that_it_heard_of_the_owners(who);
            }
        }
        assert_eq!(self.stage.is_pending(), self.running.is_some());
        if let Some((request, _)) = self.running.as_ref().filter(|_| self.is_awake(HOLDER)) {
            let alarms = self.stage.world.holder.sees().accounts.remove(0).alarms;
            assert!(
                alarms.iter().any(|alarm| alarm.countdown.is_some() && alarm.new_owners == request.new_owners),
                "{alarms:?}"
            );
        }
    }

    pub fn check_signatures(&self) {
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

    /// A recovery has just started, so the holder's watcher must raise an alarm.
    pub fn check_the_watcher(&self) {
        if self.is_awake(HOLDER) {
            let told = Watcher::for_window(&self.stage.world.holder.engine).round(|_| ()).unwrap().events;
            assert!(told.iter().any(|event| event.alarm && event.ready_at.is_some()), "no alarm was raised: {told:?}");
        }
    }

    /// The owners have changed since this device last looked, so it must show an alarm.
    pub fn check_that_it_heard_of_the_owners(&mut self, who: usize) {
        let own = || self.requests.iter().filter(|(requester, _)| *requester == who);
        let is_watching = who < NEW_DEVICE || own().next().is_some();
        if is_watching && !own().any(|(_, request)| request.new_owners == self.owners) {
            // The second look shows that the alarm stands.
            for alarms in [(); 2].map(|()| self.stage.person(who).sees().alarms) {
                let is_it = |it: &StandingAlarm| it.event == EventKind::OwnersChanged && it.new_owners == self.owners;
                assert!(alarms.iter().any(is_it), "device {who} has no alarm for the new owners: {alarms:?}");
            }
            self.note("alarms for new owners");
        }
    }

    /// The liar is given every transaction, so it sees even a module that is enabled for a moment.
    fn check_that_the_liar_has_no_power(&self) {
        let (World { chain, account, .. }, liar) = (&self.stage.world, &self.stage.liar);
        assert!(!liar.was_given(&stranger(PLANTED)), "a transaction named the liar's address");
        assert_eq!(chain.modules(account), self.stage.modules);
    }
}
