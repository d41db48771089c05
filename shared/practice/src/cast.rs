//! The people of the stories, each a real installation in a scratch folder, and the things that they do.

use keykin_api::*;
use keykin_engine::{Config, Engine};
use keykin_words::say;

use crate::{PracticeNetwork, Result, failed, wallet::PretendWallet};

pub const HOLDER: &str = "Maya";
pub const GUARDIANS: [&str; 5] = ["Ana", "Ben", "Chloe", "Dev", "Eli"];
pub const THRESHOLD: u64 = 3;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Holder,
    Guardian(usize),
    NewDevice,
    Impostor,
}

impl Role {
    pub fn guardians() -> impl Iterator<Item = Self> {
        (0..GUARDIANS.len()).map(Self::Guardian)
    }

    pub fn all() -> impl Iterator<Item = Self> {
        [Self::Holder].into_iter().chain(Self::guardians()).chain([Self::NewDevice, Self::Impostor])
    }

    pub fn id(self) -> String {
        match self {
            Self::Holder => "holder".into(),
            Self::Guardian(at) => format!("guardian-{}", at + 1),
            Self::NewDevice => "new-device".into(),
            Self::Impostor => "impostor".into(),
        }
    }

    pub fn label(self) -> String {
        match self {
            Self::Holder => say!("role-holder", holder = HOLDER),
            Self::Guardian(at) => say!("role-guardian", name = GUARDIANS[at]),
            Self::NewDevice => say!("role-new-device", holder = HOLDER),
            Self::Impostor => say!("role-impostor"),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Guardian(at) => GUARDIANS[at],
            Self::Holder | Self::NewDevice => HOLDER,
            Self::Impostor => "Impostor",
        }
    }
}

pub struct Cast {
    devices: Vec<(Role, Engine)>,
    pub network: PracticeNetwork,
}

impl Cast {
    /// Keys go in files that vanish with the network, so the keychain is never touched.
    pub fn gather(progress: &dyn Fn(&str)) -> Result<Self> {
        let network = PracticeNetwork::start(0, progress)?;
        let install = |role: Role| {
            let engine = Engine::new(
                Config::new(network.scratch().join(role.id())).with_passphrase(Secret::new("practice".into())),
            );
            let owner = engine.run(Init { name: role.name().into(), ..Default::default() })?.owner;
            engine.run(AddNetwork {
                name: say!("tour-network"),
                rpc: vec![network.node().url().into()],
                ..Default::default()
            })?;
            // The tour has no alarms to set up.
            engine.run(NoteStartAtLogin { on: true })?;
            if matches!(role, Role::Holder | Role::Impostor) {
                network.node().fund(&owner)?;
            }
            Ok((role, engine))
        };
        Ok(Self { devices: Role::all().map(install).collect::<Result<_>>()?, network })
    }

    pub fn device(&self, role: Role) -> &Engine {
        &self.devices.iter().find(|(own, _)| *own == role).expect("every role has a device").1
    }

    /// What the role's screens show after a fresh look at the chain.
    pub fn sees(&self, role: Role) -> Result<Overview> {
        self.device(role).run(GetOverview { check: true })
    }

    pub fn open(&self, role: Role, link: &str) -> Result<Opened> {
        self.device(role).run(Open { text: link.into() })
    }

    pub fn owner_key(&self, role: Role) -> Result<String> {
        Ok(self.device(role).run(GetOverview { check: false })?.device.unwrap_or_default().owner)
    }

    pub fn account(&self) -> Result<AccountView> {
        self.sees(Role::Holder)?.accounts.into_iter().next().ok_or_else(|| failed(say!("tour-no-account")))
    }

    pub fn request_of(&self, role: Role) -> Result<RecoveryView> {
        self.sees(role)?.recoveries.into_iter().next().ok_or_else(|| failed(say!("tour-no-request")))
    }

    pub fn create_account(&self) -> Result<String> {
        Ok(self.device(Role::Holder).run(CreateAccount::default())?.account.address)
    }

    /// Hands the guardian an invitation, the waiting one if there is one, and gives its id.
    pub fn invite(&self, guardian: Role) -> Result<String> {
        let account = self.account()?;
        let link = match account.invited.into_iter().find(|invited| invited.name == guardian.name()) {
            Some(invited) => invited.link,
            None => {
                self.device(Role::Holder)
                    .run(Invite {
                        target: account.account.target(),
                        name: guardian.name().into(),
                        respond_within: None,
                    })?
                    .link
            }
        };
        Ok(self.open(guardian, &link)?.id)
    }

    /// Accepts the invitation that the guardian has, or else a new one, and hands the acceptance to the holder.
    pub fn accept(&self, guardian: Role) -> Result<(String, Accepted)> {
        let seen = self.sees(guardian)?;
        let accepted = match (
            seen.invitations.into_iter().next(),
            seen.guarded.into_iter().find_map(|guarded| guarded.acceptance),
        ) {
            (None, Some(accepted)) => accepted,
            (invitation, _) => self.device(guardian).run(Accept {
                id: invitation.map_or_else(|| self.invite(guardian), |invitation| Ok(invitation.id))?,
                contacts: vec![say!("tour-phone"), "maya@example.org".into()],
                question: Some(say!("tour-question")),
            })?,
        };
        Ok((self.open(Role::Holder, &accepted.link)?.id, accepted))
    }

    pub fn enrol(&self, guardian: Role) -> Result<()> {
        let (id, accepted) = self.accept(guardian)?;
        self.device(Role::Holder).run(ConfirmGuardian { id, code: accepted.pairing_code }).map(drop)
    }

    pub fn protect(&self) -> Result<Review> {
        let (holder, account) = (self.device(Role::Holder), self.account()?);
        let choice = GuardianChoice {
            target: account.account.target(),
            guardians: account.people.into_iter().map(|person| person.address).collect(),
            threshold: THRESHOLD,
            window: Some("3d".into()),
            ..Default::default()
        };
        let review = holder.run(ReviewGuardians { choice: choice.clone() })?;
        holder.run(SetGuardians { choice, review: review.id.clone() })?;
        Ok(review)
    }

    pub fn ask(&self, asker: Role) -> Result<RecoveryView> {
        let request =
            self.device(asker).run(StartRecovery { target: self.account()?.account.target(), ..Default::default() })?;
        self.pass_to_guardians(&request.link)?;
        Ok(request)
    }

    /// Opens a request on every guardian's device, and gives the first who could take it.
    pub fn pass_to_guardians(&self, link: &str) -> Result<Role> {
        let attempts: Vec<_> = Role::guardians().map(|guardian| self.open(guardian, link).map(|_| guardian)).collect();
        attempts.into_iter().reduce(Result::or).unwrap_or(Ok(Role::Holder))
    }

    pub fn approve(&self, guardian: Role, asker: Role) -> Result<()> {
        let request = self.request_of(asker)?;
        let id = self.open(guardian, &request.link)?.id;
        let shown = self.device(guardian).run(ReviewRequest { id: id.clone() })?.objections;
        let objections = shown.into_iter().map(|objection| objection.id).collect();
        self.device(guardian).run(OverrideObjections { id: id.clone(), objections })?;
        let approved = self.device(guardian).run(Approve { id, code: request.code, reason: None })?;
        self.open(asker, &approved.link).map(drop)
    }

    pub fn warn(&self, guardian: Role) -> Result<Opened> {
        let id = self.open(guardian, &self.request_of(Role::Impostor)?.link)?.id;
        self.open(Role::Holder, &self.device(guardian).run(Warn { id, reason: None })?.link)
    }

    pub fn stop(&self) -> Result<Sent> {
        self.device(Role::Holder).run(Cancel { target: self.account()?.account.target() })
    }

    pub fn fund(&self, role: Role) -> Result<()> {
        self.network.node().fund(&self.owner_key(role)?)
    }

    pub fn submit(&self, asker: Role) -> Result<Sent> {
        self.device(asker).run(SubmitRecovery { id: self.request_of(asker)?.id })
    }

    pub fn skip_wait(&self) -> Result<()> {
        self.network.node().skip(&format!("{}s", seconds_to_wait(&self.account()?)))
    }

    /// The holder fills the fee reserve, and every guardian gets it.
    pub fn fund_reserve(&self) -> Result<ReserveView> {
        let (holder, target) = (self.device(Role::Holder), self.account()?.account.target());
        holder.run(FundReserve { target: target.clone(), most_wei: None })?;
        let reserve = holder.run(GetReserve { target })?;
        reserve.link.iter().try_for_each(|link| self.pass_to_guardians(link).map(drop))?;
        Ok(reserve)
    }

    pub fn wallet(&self) -> PretendWallet<'_> {
        PretendWallet(self.network.node())
    }

    pub fn move_to_wallet(&self) -> Result<Sent> {
        let (device, target) = (self.device(Role::NewDevice), self.account()?.account.target());
        let to = self.wallet().prove(device, target.clone())?;
        device.run(MoveAccount { choice: MoveChoice { target, to, ..Default::default() } })
    }

    /// The account is given its practice savings first.
    pub fn spend(&self) -> Result<String> {
        let account = self.account()?.account.address;
        self.network.node().fund(&account)?;
        self.wallet().spend(&account)
    }

    pub fn finish(&self, asker: Role) -> Result<Sent> {
        self.device(asker).run(FinishRecovery { target: self.account()?.account.target(), ..Default::default() })
    }
}

pub fn seconds_to_wait(account: &AccountView) -> u64 {
    let schemes = account.status.iter().flat_map(|status| &status.schemes);
    schemes.filter_map(|scheme| Some(scheme.pending.as_ref()?.countdown.seconds_left)).max().unwrap_or(0)
}
