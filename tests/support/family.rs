//! A holder with three accounts, on two networks and in three schemes, and the three people who guard them all.

use keykin_api::*;
use keykin_practice::PracticeRelay;
use serde_json::json;

use super::chain::Chain;
use super::relay::relay;
use super::wait_for;
use super::world::{Person, Scheme, World};

const SECOND: &str = "Second";
/// The models of the module are trusted only on the practice network, so the second network has the real Delay.
const ACCOUNTS: [(&str, Scheme, &str); 3] = [
    ("Savings", Scheme::Module010, "Practice"),
    ("Spending", Scheme::Zk, "Practice"),
    ("Travel", Scheme::HiddenHub, SECOND),
];

pub struct Family {
    /// Its account is the first of `accounts`.
    pub world: World,
    pub second: Chain,
    pub accounts: Vec<AccountRef>,
    pub relay: Option<PracticeRelay>,
}

/// Each fetches and sends in turn, until `is_done`. A posting that replaces one from the same second may have to wait.
#[track_caller]
pub fn exchange_until(people: &[&Person], what: &str, mut is_done: impl FnMut() -> bool) {
    wait_for(
        || what.into(),
        || {
            people.iter().for_each(|person| drop(person.fetches()));
            is_done().then_some(())
        },
    );
}

/// Links two devices, and lets them catch up.
pub fn link(laptop: &Person, phone: &Person, name: &str) {
    let offer = laptop.run(LinkDevice { name: Some("Laptop".into()) });
    phone.run(ConfirmDevice { id: phone.open(&offer.link).id, code: offer.code, name: Some(name.into()) });
    let is_settled = |device: &Person| {
        let devices = device.run(GetDevices {});
        !devices.is_empty() && devices.iter().all(|linked| !linked.is_waiting)
    };
    let has_all = || phone.stored().accounts.len() >= laptop.stored().accounts.len();
    exchange_until(&[phone, laptop], "the devices to catch up", || {
        is_settled(laptop) && is_settled(phone) && has_all()
    });
}

impl Person {
    pub fn stored(&self) -> Overview {
        self.run(GetOverview { check: false })
    }

    /// Reviews all that is open in a group, and gives the command that approves it.
    pub fn approving_all(&self, id: &str, code: &str) -> ApproveRequests {
        let review = self.run(ReviewRequests { id: id.into() });
        let requests = review.reviews.into_iter().map(|review| review.id).collect();
        ApproveRequests { id: review.id, requests, code: code.into(), reason: None }
    }
}

impl Family {
    pub fn by_mail() -> Self {
        let relay = relay();
        let family = Self::new(&[relay.url()]);
        Self { relay: Some(relay), ..family }
    }

    /// With no relays, everything travels as links. There are three pairing calls in all.
    pub fn new(relays: &[&str]) -> Self {
        let second = Chain::start();
        second.rpc("anvil_setChainId", json!([31338]));
        let mut family = Self { world: World::with_relays(relays), second, accounts: vec![], relay: None };
        family.world.enrol(3);
        [&family.world.holder].into_iter().chain(&family.world.guardians).for_each(|it| family.add_second(it));
        family.second.node.fund(&family.world.holder.owner).unwrap();
        for (name, scheme, network) in ACCOUNTS {
            let holder = &family.world.holder;
            let target = match family.accounts.len() {
                0 => family.world.target(),
                _ => holder.run(CreateAccount { network: Some(network.into()) }).account.target(),
            };
            family.accounts.push(holder.run(NameAccount { target, name: name.into() }));
            if family.accounts.len() > 1 {
                family.invite_the_same_people(name);
            }
            family.world.scheme = scheme;
            family.set_list(name);
        }
        family
    }

    fn invite_the_same_people(&self, account: &str) {
        let World { holder, guardians, .. } = &self.world;
        for (person, guardian) in holder.run(GetPeople {}).into_iter().zip(guardians) {
            let link = holder.run(InvitePerson { target: account.into(), person: person.name }).link;
            let id = match self.world.relays.is_empty() {
                true => guardian.open(&link).id,
                false => {
                    holder.run(SendMail {});
                    guardian.fetches().invitations.remove(0).id
                }
            };
            let accepted = guardian.run(Accept { id, ..Default::default() });
            assert_eq!(accepted.pairing_code, "");
            self.pass(guardian, &accepted.link, holder);
        }
    }

    fn set_list(&self, account: &str) {
        let names = ["Ana", "Ben", "Chloe"].map(String::from);
        let choice = GuardianChoice { target: account.into(), ..self.world.choice(&names, 2) };
        let is_hidden = self.world.set(choice).hidden;
        let list = is_hidden.then(|| self.world.holder.run(ShareList { target: account.into() }).link);
        for guardian in &self.world.guardians {
            list.iter().for_each(|list| self.pass(&self.world.holder, list, guardian));
            guardian.fetches();
        }
    }

    /// Passes a message on by mail or, if mail is off, by its link.
    pub fn pass(&self, from: &Person, link: &str, to: &Person) {
        if self.world.relays.is_empty() {
            to.open(link);
        } else {
            from.run(SendMail {});
            to.fetches();
        }
    }

    /// Postings stay off the default relays, which no test may reach.
    pub fn add_second(&self, person: &Person) {
        let (rpc, relays) = (vec![self.second.node.url().into()], self.world.relays.clone());
        person.run(AddNetwork { name: SECOND.into(), rpc, relays: vec![], no_relays: true });
        person.run(SetOwnRelaysOnly { network: SECOND.into(), on: true });
        person.run(SetRelays { network: SECOND.into(), relays });
    }

    /// A new installation that knows both networks, and has coins on both.
    pub fn device(&self, name: &str) -> Person {
        let person = self.world.payer(name);
        self.add_second(&person);
        self.second.node.fund(&person.owner).unwrap();
        person
    }

    /// A device that has a guardian's card, and so knows every account and hidden list.
    pub fn newcomer(&self, name: &str) -> Person {
        let person = self.device(name);
        person.open(&self.world.guardians[0].run(GetGuardianCard { target: self.accounts[0].target() }).link);
        person
    }

    pub fn chain_of(&self, account: &AccountRef) -> &Chain {
        if account.network == SECOND { &self.second } else { &self.world.chain }
    }

    /// Asks for the accounts at these places, for the device's own key.
    pub fn asking(&self, places: &[usize]) -> StartReplacements {
        let replacement = |at: &usize| Replacement { target: self.accounts[*at].target(), ..Default::default() };
        StartReplacements { replacements: places.iter().map(replacement).collect() }
    }

    pub fn skip(&self, length: &str) {
        [&self.world.chain, &self.second].iter().for_each(|chain| chain.node.skip(length).unwrap());
    }
}
