//! People with real installations of the engine, on a chain of their own.

use std::{fmt::Debug, path::PathBuf};

use keykin_api::*;
use keykin_engine::{Config, Engine, EngineCommand};
use tempfile::TempDir;

use super::chain::Chain;

const NAMES: [&str; 5] = ["Ana", "Ben", "Chloe", "Dev", "Eli"];
pub const PASSPHRASE: &str = "correct horse";

pub struct Person {
    pub engine: Engine,
    pub owner: String,
    pub home: PathBuf,
}

pub fn engine_at(home: impl Into<PathBuf>) -> Engine {
    engine_with(home, &[])
}

/// An engine that sees these proxy and certificate variables, and none of the developer's own.
pub fn engine_with(home: impl Into<PathBuf>, variables: &[(&str, &str)]) -> Engine {
    Engine::new(Config::new(home).with_passphrase(Secret::new(PASSPHRASE.into())).with_network_variables(variables))
}

impl Person {
    #[track_caller]
    pub fn run<C: EngineCommand>(&self, command: C) -> C::Reply {
        self.engine.run(command).unwrap()
    }

    /// The command must fail with this code. Gives the message.
    #[track_caller]
    pub fn refuses<C: EngineCommand<Reply: Debug>>(&self, code: ErrorCode, command: C) -> String {
        let error = self.engine.run(command).unwrap_err();
        assert_eq!(error.code, code, "{error}");
        error.message
    }

    #[track_caller]
    pub fn open(&self, link: &str) -> Opened {
        self.run(open(link))
    }

    pub fn sees(&self) -> Overview {
        self.run(GetOverview { check: true })
    }

    /// Looks at the chain and the mail, as opening the app does.
    pub fn fetches(&self) -> Overview {
        self.sees();
        self.run(FetchMail {});
        self.sees()
    }

    /// Approves a request that came by mail, and sends the approval.
    #[track_caller]
    pub fn approve_mailed(&self, request: &RecoveryView) {
        self.fetches();
        self.run(Approve { id: request.id.clone(), code: request.code.clone(), reason: None });
        self.run(SendMail {});
    }

    pub fn use_providers(&self, urls: &[&str]) {
        self.run(AddNetwork {
            name: "Practice".into(),
            rpc: urls.iter().map(|url| url.to_string()).collect(),
            ..Default::default()
        });
    }

    /// The same installation, as it runs in a browser's page at this address.
    pub fn in_page(self, address: &str) -> Self {
        let config =
            Config::new(&self.home).with_passphrase(Secret::new(PASSPHRASE.into())).with_network_variables(&[]);
        Self { engine: Engine::new(config.served_from(address)), ..self }
    }

    pub fn restart(&mut self) {
        self.engine = engine_at(&self.home);
    }

    #[track_caller]
    pub fn approve(&self, request: &RecoveryView) -> Approved {
        self.run(Approve { id: self.open(&request.link).id, code: request.code.clone(), reason: None })
    }
}

pub fn open(link: &str) -> Open {
    Open { text: link.into() }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Scheme {
    Module010,
    Module020,
    PublicHub,
    HiddenHub,
    Zk,
}

impl Scheme {
    /// The schemes whose guardians sign, and so can be any key.
    pub const SIGNED: [Self; 4] = [Self::Module010, Self::Module020, Self::PublicHub, Self::HiddenHub];
    pub const ALL: [Self; 5] = [Self::Module010, Self::Module020, Self::PublicHub, Self::HiddenHub, Self::Zk];

    /// What `keykin guardians set` takes to choose this scheme.
    pub fn flags(self) -> [&'static str; 4] {
        match self {
            Self::Module010 => ["--window", "72h", "--scheme", "module-0.1.0"],
            Self::Module020 => ["--window", "72h", "--scheme", "module-0.2.0"],
            Self::PublicHub => ["--window", "48h", "--privacy", "public"],
            Self::HiddenHub => ["--window", "48h", "--privacy", "hidden"],
            Self::Zk => ["--window", "72h", "--privacy", "zk"],
        }
    }

    pub fn window_hours(self) -> u64 {
        if matches!(self, Self::Module010 | Self::Module020 | Self::Zk) { 72 } else { 48 }
    }
}

pub struct World {
    /// The scheme that [`Self::choice`] asks for.
    pub scheme: Scheme,
    pub chain: Chain,
    pub holder: Person,
    pub account: String,
    pub guardians: Vec<Person>,
    /// The guardians' addresses, in the same order.
    pub addresses: Vec<String>,
    pub folder: TempDir,
    pub relays: Vec<String>,
}

impl World {
    /// A holder with an account and no guardians.
    pub fn new() -> Self {
        Self::with_relays(&[])
    }

    pub fn with_relays(relays: &[&str]) -> Self {
        let (chain, folder) = (Chain::start(), tempfile::tempdir().unwrap());
        let relays: Vec<String> = relays.iter().map(ToString::to_string).collect();
        let holder = install(&chain, &relays, &folder, "Maya", None);
        chain.node.fund(&holder.owner).unwrap();
        let account = holder.run(CreateAccount::default()).account.address;
        Self { scheme: Scheme::Module010, chain, holder, account, guardians: vec![], addresses: vec![], folder, relays }
    }

    /// A holder whose account is a Safe of this version, made by another tool.
    pub fn on(scheme: Scheme, version: &str) -> Self {
        let world = Self::new();
        world.holder.run(RemoveAccount { target: world.target() });
        let world = Self { scheme, account: world.chain.safe(version, &[&world.holder.owner], 1), ..world };
        world.holder.run(AddAccount { target: world.target() });
        world
    }

    pub fn protected(threshold: u64, guardians: usize) -> Self {
        let mut world = Self::new();
        world.protect(threshold, guardians);
        world
    }

    /// Confirms guardians, and sets no list.
    pub fn enrol(&mut self, guardians: usize) {
        self.enrol_named(&NAMES[..guardians]);
    }

    pub fn enrol_named(&mut self, names: &[&str]) {
        for name in names {
            let guardian = self.person(name);
            let accepted = self.accept(&guardian, &self.invite(name));
            self.holder.run(ConfirmGuardian { id: self.holder.open(&accepted.link).id, code: accepted.pairing_code });
            self.guardians.push(guardian);
            self.addresses.push(accepted.guardian);
        }
    }

    pub fn protect(&mut self, threshold: u64, guardians: usize) {
        self.enrol(guardians);
        self.set(self.choice(&self.addresses, threshold));
    }

    /// Protects the account by mail. Only the invitations travel as links.
    pub fn protected_by_mail(relays: &[&str], threshold: u64, guardians: usize) -> Self {
        let mut world = Self::with_relays(relays);
        for name in &NAMES[..guardians] {
            let guardian = world.person(name);
            let accepted = world.accept(&guardian, &world.invite(name));
            guardian.run(SendMail {});
            let id = world.holder.fetches().accounts[0].invited[0].acceptances[0].clone();
            world.holder.run(ConfirmGuardian { id, code: accepted.pairing_code });
            world.guardians.push(guardian);
            world.addresses.push(accepted.guardian);
        }
        world.set(world.choice(&world.addresses, threshold));
        world.holder.run(SendMail {});
        world
    }

    /// Makes a request, and sends it by mail.
    pub fn post_request(&self, requester: &Person) -> RecoveryView {
        let request = requester.run(self.asking());
        requester.run(SendMail {});
        request
    }

    /// A new installation with no coins.
    pub fn person(&self, name: &str) -> Person {
        install(&self.chain, &self.relays, &self.folder, name, None)
    }

    /// An installation that has the network, and no key yet.
    pub fn blank(&self) -> Person {
        let home = tempfile::tempdir_in(&self.folder).unwrap().keep();
        let person = Person { engine: engine_at(&home), owner: String::new(), home };
        let (rpc, relays) = (vec![self.chain.node.url().into()], self.relays.clone());
        person.run(AddNetwork { name: "Practice".into(), rpc, no_relays: relays.is_empty(), relays });
        person
    }

    /// An installation whose key is for one visit.
    pub fn visitor(&self) -> Person {
        let person = self.blank();
        Person { owner: person.run(Init { temporary: true, ..Default::default() }).owner, ..person }
    }

    pub fn payer(&self, name: &str) -> Person {
        let person = self.person(name);
        self.chain.node.fund(&person.owner).unwrap();
        person
    }

    /// A payer who has opened the account's card.
    pub fn newcomer(&self, name: &str) -> Person {
        let person = self.payer(name);
        person.open(&self.holder.run(GetCard { target: self.target() }).link);
        person
    }

    pub fn restored(&self, from: &Person) -> Person {
        install(&self.chain, &self.relays, &self.folder, "Restored", Some(from.run(ShowPhrase {}).phrase))
    }

    pub fn target(&self) -> Target {
        self.account.as_str().into()
    }

    pub fn invite(&self, name: &str) -> String {
        self.holder.run(Invite { target: self.target(), name: name.into(), respond_within: None }).link
    }

    pub fn accept(&self, guardian: &Person, invitation: &str) -> Accepted {
        let contacts = vec!["+1 202 555 0143".into(), "maya@example.org".into()];
        guardian.run(Accept { id: guardian.open(invitation).id, contacts, question: Some("Where did we meet?".into()) })
    }

    pub fn choice(&self, guardians: &[String], threshold: u64) -> GuardianChoice {
        GuardianChoice {
            target: self.target(),
            guardians: guardians.to_vec(),
            threshold,
            window: Some(format!("{}h", self.scheme.window_hours())),
            privacy: Some(
                match self.scheme {
                    Scheme::HiddenHub => "hidden",
                    Scheme::Zk => "zk",
                    _ => "public",
                }
                .into(),
            ),
            scheme: match self.scheme {
                Scheme::Module010 => Some("module-0.1.0".into()),
                Scheme::Module020 => Some("module-0.2.0".into()),
                Scheme::PublicHub | Scheme::HiddenHub | Scheme::Zk => None,
            },
            without_waiting: true,
            ..Default::default()
        }
    }

    #[track_caller]
    pub fn set(&self, choice: GuardianChoice) -> Review {
        let review = self.holder.run(ReviewGuardians { choice: choice.clone() });
        self.holder.run(SetGuardians { choice, review: review.id.clone() });
        review
    }

    pub fn asking(&self) -> StartRecovery {
        StartRecovery { target: self.target(), ..Default::default() }
    }

    /// Makes a request, and gathers the approvals of the first `approvals` guardians.
    pub fn ask(&self, requester: &Person, approvals: usize) -> RecoveryView {
        let request = requester.run(self.asking());
        for guardian in &self.guardians[..approvals] {
            requester.open(&guardian.approve(&request).link);
        }
        request
    }

    pub fn start_window(&self, requester: &Person, approvals: usize) -> RecoveryView {
        let request = self.ask(requester, approvals);
        requester.run(submit(&request));
        request
    }

    pub fn commitment_of(&self, device: &Person) -> String {
        device.run(GetIdentity { target: self.target() }).device_commitment.unwrap()
    }

    pub fn finishing(&self) -> FinishRecovery {
        FinishRecovery { target: self.target(), ..Default::default() }
    }

    pub fn cancelling(&self) -> Cancel {
        Cancel { target: self.target() }
    }

    pub fn status(&self) -> GetStatus {
        GetStatus { target: self.target() }
    }

    pub fn skip(&self, length: &str) {
        self.chain.node.skip(length).unwrap();
    }
}

pub fn submit(request: &RecoveryView) -> SubmitRecovery {
    SubmitRecovery { id: request.id.clone() }
}

/// The notices' codes, except those about upkeep, which nearly every account in these tests has.
pub fn codes(notices: &[Notice]) -> Vec<NoticeCode> {
    notices.iter().map(|notice| notice.code).filter(|code| !code.is_about_upkeep()).collect()
}

fn install(chain: &Chain, relays: &[String], folder: &TempDir, name: &str, phrase: Option<Secret>) -> Person {
    let home = tempfile::tempdir_in(folder).unwrap().keep();
    let engine = engine_at(&home);
    let person = Person {
        owner: engine.run(Init { name: name.into(), phrase, ..Default::default() }).unwrap().owner,
        engine,
        home,
    };
    let (rpc, no_relays) = (vec![chain.node.url().into()], relays.is_empty());
    person.run(AddNetwork { name: "Practice".into(), rpc, relays: relays.to_vec(), no_relays });
    person
}
