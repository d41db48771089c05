//! Naming heirs, and their claims.

use keykin_api::*;

use super::page::{Page, Window};
use super::world::{Person, World, submit};

pub struct Heir {
    pub person: Person,
    pub address: String,
}

impl std::ops::Deref for Heir {
    type Target = Person;

    fn deref(&self) -> &Person {
        &self.person
    }
}

impl Heir {
    pub fn standing(&self) -> HeirView {
        self.sees().guarded[0].heir.clone().unwrap()
    }

    /// The latest of this heir's own claims.
    pub fn own_claim(&self) -> RecoveryView {
        self.sees().recoveries.remove(0)
    }
}

impl World {
    /// Invites and confirms someone as an heir, and sets no list.
    pub fn enrol_heir(&self, person: Person, name: &str) -> Heir {
        let invitation = self.holder.run(InviteHeir { target: self.target(), name: name.into() }).link;
        let accepted = person.run(Accept { id: person.open(&invitation).id, ..Default::default() });
        self.holder.run(ConfirmGuardian { id: self.holder.open(&accepted.link).id, code: accepted.pairing_code });
        Heir { person, address: accepted.guardian }
    }

    pub fn heirs(&self, heirs: &[&Heir], threshold: u64) -> GuardianChoice {
        let guardians = heirs.iter().map(|heir| heir.address.clone()).collect();
        GuardianChoice { target: self.target(), guardians, threshold, tier: Tier::Heirs, ..Default::default() }
    }

    /// Makes Nia, who can pay her own fees, the only heir.
    pub fn name_an_heir(&self) -> Heir {
        let heir = self.enrol_heir(self.payer("Nia"), "Nia");
        self.set(self.heirs(&[&heir], 1));
        heir
    }

    /// Hands a hidden list to its heirs, and then sets it.
    pub fn hide_heirs(&self, heirs: &[&Heir], threshold: u64) {
        let choice = GuardianChoice { privacy: Some("hidden".into()), ..self.heirs(heirs, threshold) };
        let handover = self.holder.run(HandOverList { choice: choice.clone() });
        heirs.iter().for_each(|heir| drop(self.holder.open(&heir.open(&handover.link).reply.unwrap())));
        self.set(choice);
    }

    pub fn claiming(&self, wallet: &str) -> Claim {
        Claim { target: self.target(), new_owner: Some(wallet.into()) }
    }

    /// An heir who needs no other starts a claim.
    pub fn start_claim(&self, heir: &Person, wallet: &str) -> RecoveryView {
        let claim = heir.run(self.claiming(wallet));
        heir.run(submit(&claim));
        claim
    }

    /// The heirs' contract, as the holder's device shows it.
    pub fn heirs_list(&self) -> Option<SchemeView> {
        self.holder.run(self.status()).list(Tier::Heirs).cloned()
    }

    pub fn holders_alarms(&self) -> Vec<Alarm> {
        self.holder.sees().accounts.remove(0).alarms
    }
}

/// An heir's screen must not speak of guarding.
#[track_caller]
pub fn is_no_guardian<W: Window>(page: &Page<W>) -> &Page<W> {
    assert!(!page.page().to_lowercase().contains("guard"), "{}", page.page());
    page
}
