//! What the holder, the guardian and the honest heir do.

use alloy_primitives::U256;
use alloy_sol_types::SolCall;
use keykin_api::*;
use keykin_engine::EngineCommand;

use super::{DAY, Run, receiver};
use crate::support::chain::{addOwnerWithThresholdCall, address, stranger};
use crate::support::world::{Person, submit};

impl Run {
    /// Sends a change of the holder's, with the partner's signature if there is a partner.
    fn as_owners<C: EngineCommand<Reply = Sent>>(&self, command: C) {
        let (holder, Some(partner)) = (&self.world.holder, &self.partner) else {
            return drop(self.world.holder.run(command));
        };
        let error = holder.engine.run(command).unwrap_err();
        assert_eq!(error.code, ErrorCode::OwnersNeeded, "{error}");
        let id = partner.open(&holder.run(ReviewOrder { id: error.order.unwrap().into() }).link.unwrap()).id;
        partner.run(SignOrder { id: id.clone() });
        partner.run(SendOrder { id });
    }

    /// Each change adds a stranger to the list, or takes them off again.
    fn set(&self, mut choice: GuardianChoice, keeper: &Person) {
        let status = self.world.holder.run(self.world.status());
        if status.list(choice.tier).is_some_and(|list| list.guardians.len() == choice.guardians.len()) {
            choice.guardians.push(stranger(0x55));
        }
        if choice.privacy.as_deref() == Some("hidden") {
            keeper.open(&self.world.holder.run(HandOverList { choice: choice.clone() }).link);
        }
        let review = self.world.holder.run(ReviewGuardians { choice: choice.clone() }).id;
        self.as_owners(SetGuardians { choice, review });
    }

    pub fn change_guardians(&mut self) -> Option<()> {
        self.set(self.world.choice(&self.world.addresses, 1), self.world.guardians.first()?);
        self.note("changes of guardians");
        Some(())
    }

    pub fn change_heirs(&mut self) {
        let choice = GuardianChoice {
            target: self.world.target(),
            guardians: self.heirs.clone(),
            threshold: 1,
            privacy: Some(if self.is_hidden { "hidden" } else { "public" }.into()),
            without_waiting: true,
            tier: Tier::Heirs,
            ..Default::default()
        };
        self.set(choice, &self.heir);
        self.deny_all();
        self.note("changes of heirs");
    }

    fn stop(&mut self) {
        let what = if self.live().is_empty() { "idle stops" } else { "denials" };
        self.as_owners(self.world.cancelling());
        self.deny_all();
        self.note(what);
    }

    /// The holder loses their key, and the guardian gives its place to a new device.
    fn recover(&mut self) -> Option<()> {
        let (guardian, lost) = (self.world.guardians.first()?, self.world.holder.owner.clone());
        let new = self.world.newcomer("New");
        let replacement = Replacement { target: self.world.target(), lost: vec![lost.clone()], ..Default::default() };
        let request = new.run(StartReplacement { replacement });
        new.open(&guardian.approve(&request).link);
        new.run(submit(&request));
        self.world.skip(&format!("{}h", self.world.scheme.window_hours()));
        new.run(self.world.finishing());
        self.power.owners.retain(|owner| *owner != lost);
        self.power.owners.insert(new.owner.clone());
        self.world.holder = new;
        self.note(if self.live().is_empty() { "recoveries" } else { "recoveries during a wait" });
        Some(())
    }

    /// Runs a command of the honest heir's, which may be refused but must break nothing.
    fn attempt<C: EngineCommand>(&self, command: C) -> Option<C::Reply> {
        let outcome = self.heir.engine.run(command).inspect_err(|error| println!("{}: {error}", C::NAME));
        let is_broken = |code: ErrorCode| {
            matches!(code, ErrorCode::Internal | ErrorCode::TransactionReverted) || code.is_unknown_outcome()
        };
        outcome.inspect_err(|error| assert!(!is_broken(error.code), "{error}")).ok()
    }

    pub fn claim(&mut self) -> Option<()> {
        let claim = self.attempt(Claim { target: self.world.target(), new_owner: Some(receiver()) })?;
        self.attempt(submit(&claim))?;
        let call = addOwnerWithThresholdCall { owner: address(&receiver()), threshold: self.power.threshold };
        self.queued((self.world.account.clone(), U256::ZERO, call.abi_encode().into()), true);
        self.note("claims");
        Some(())
    }

    fn finish(&mut self) -> Option<()> {
        if self.attempt(self.world.finishing()).is_none() {
            self.note("finishes refused");
            return None;
        }
        let first = self.live().first().expect("Keykin finished what nobody had queued").clone();
        assert!(first.is_honest, "Keykin finished a hostile entry");
        self.ran(&first);
        self.note("claims finished");
        Some(())
    }

    /// Time often stops just short of the end of a wait, or just past it.
    fn wait(&mut self) {
        let left = self.live().first().map_or(0, |entry| entry.ready_at.saturating_sub(self.time()));
        let seconds = match self.below(6) {
            0 | 1 if left > DAY => left - 3600,
            0..4 if left > 0 => left,
            _ => [3, 20, 100][self.below(3)] * DAY,
        };
        self.world.skip(&format!("{seconds}s"));
    }

    pub fn act(&mut self) -> Option<()> {
        // Keykin explains only so many entries of a queue, and counts the rest.
        let has_room = self.live().len() < 4;
        match self.below(100) {
            0..16 if has_room => self.claim()?,
            16..31 if has_room => self.queue_dishonestly()?,
            0..42 => self.finish()?,
            42..54 => self.run_directly()?,
            54..58 => self.go_round_the_queue(),
            58..83 => self.wait(),
            83..90 => self.stop(),
            90..93 => self.change_heirs(),
            93..97 => self.change_guardians()?,
            _ => self.recover()?,
        }
        Some(())
    }

    /// Whatever came before, a claim after a stop is refused on day 179 and finishes on day 180.
    pub fn inherit_honestly(&mut self) {
        self.stop();
        self.claim().unwrap();
        self.world.skip("179d");
        assert!(self.finish().is_none());
        self.check();
        self.world.skip("1d");
        self.finish().unwrap();
    }

    /// An entry that nobody stops does run, which shows that the dishonest heir's attempts are well formed.
    pub fn rob_in_time(&mut self) {
        self.queue_dishonestly().unwrap();
        self.world.skip("179d");
        self.check();
        self.world.skip("1d");
        self.run_directly().unwrap();
        self.check();
    }
}
