//! An account's health, check-ins and drills.

use keykin_api::*;

use super::world::World;

impl World {
    pub fn health(&self) -> Health {
        self.holder.run(self.status()).health.unwrap()
    }

    /// The account's warnings, except that it has one provider, which is true of every world here.
    pub fn concerns(&self) -> Vec<NoticeCode> {
        let codes = self.holder.run(self.status()).warnings.into_iter().map(|warning| warning.code);
        codes.filter(|code| *code != NoticeCode::SingleProvider).collect()
    }

    pub fn health_settings(&self) -> SetCare {
        SetCare { target: self.target(), ..Default::default() }
    }

    pub fn confirming(&self, has_backup: bool) -> GiveAnswer {
        GiveAnswer { target: self.target(), answer: Answering::CheckIn { has_backup } }
    }

    pub fn drilling(&self, code: &str) -> GiveAnswer {
        GiveAnswer { target: self.target(), answer: Answering::Drill { code: code.into() } }
    }

    pub fn nudge(&self, guardian: &str) -> String {
        self.holder.run(Nudge { target: self.target(), guardian: guardian.into() }).message
    }

    pub fn simulated(&self) -> Simulation {
        self.holder.run(SimulateRecovery { target: self.target() })
    }
}
