//! The people of the stories, each a real installation in a scratch folder, and the things that they do.

use std::sync::{Mutex, MutexGuard, PoisonError};

use keykin_api::*;
use keykin_engine::{Config, Engine};
use keykin_words::say;

use crate::{PracticeNetwork, Result, failed, memory::Memory, wallet::PretendWallet};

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
    pub fn guardians() -> impl DoubleEndedIterator<Item = Self> {
        (0..GUARDIANS.len()).map(Self::Guardian)
    }

    pub fn all() -> impl DoubleEndedIterator<Item = Self> {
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
    memory: Mutex<Memory>,
    pub network: PracticeNetwork,
}

impl Cast {
    /// Installs the cast. Their keys go in files that vanish with the network, so the keychain is never touched.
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
        Ok(Self { devices: Role::all().map(install).collect::<Result<_>>()?, memory: Mutex::default(), network })
    }

    pub fn device(&self, role: Role) -> &Engine {
        &self.devices.iter().find(|(own, _)| *own == role).expect("every role has a device").1
    }

    pub fn memory(&self) -> MutexGuard<'_, Memory> {
        self.memory.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// What the role's screens show after a fresh look at the chain. The tour takes note of it.
    pub fn sees(&self, role: Role) -> Result<Overview> {
        self.device(role).run(GetOverview { check: true }).inspect(|seen| self.memory().note(role, seen))
    }

    /// As [`Self::sees`], with no look at the chain.
    pub fn stored(&self, role: Role) -> Result<Overview> {
        self.device(role).run(GetOverview { check: false }).inspect(|seen| self.memory().note(role, seen))
    }

    pub fn open(&self, role: Role, link: &str) -> Result<Opened> {
        self.device(role).run(Open { text: link.into() })
    }

    pub fn owner_key(&self, role: Role) -> Result<String> {
        Ok(self.device(role).run(GetOverview { check: false })?.device.unwrap_or_default().owner)
    }

    pub fn account(&self) -> Result<AccountRef> {
        self.memory().account.clone().ok_or_else(|| failed(say!("tour-no-account")))
    }

    /// The account as the chain shows it, whether or not any device does.
    pub fn status(&self) -> Result<AccountStatus> {
        self.device(Role::Holder).run(GetStatus { target: self.account()?.target() })
    }

    /// The account as the holder's device shows it.
    fn held(&self) -> Result<AccountView> {
        let mut held = self.sees(Role::Holder)?.accounts.into_iter();
        held.find(|view| self.memory().is_about(&view.account)).ok_or_else(|| failed(say!("tour-no-account")))
    }

    pub fn hold(&self, role: Role) -> Result<()> {
        self.device(role).run(AddAccount { target: self.account()?.target() }).map(drop)
    }

    pub fn request_of(&self, role: Role) -> Result<RecoveryView> {
        let seen = self.sees(role)?;
        self.memory().live_request(&seen).cloned().ok_or_else(|| failed(say!("tour-no-request")))
    }

    pub fn create_account(&self) -> Result<String> {
        let created = self.device(Role::Holder).run(CreateAccount::default())?;
        self.sees(Role::Holder).map(|_| created.account.address)
    }

    fn invite_afresh(&self, guardian: Role) -> Result<String> {
        let invite = Invite { target: self.account()?.target(), name: guardian.name().into(), respond_within: None };
        Ok(self.open(guardian, &self.device(Role::Holder).run(invite)?.link)?.id)
    }

    /// Hands the guardian an invitation, the waiting one if there is one, and gives its id.
    pub fn invite(&self, guardian: Role) -> Result<String> {
        match self.held()?.invited.into_iter().find(|invited| invited.name == guardian.name()) {
            Some(invited) => Ok(self.open(guardian, &invited.link)?.id),
            None => self.invite_afresh(guardian),
        }
    }

    fn answer(&self, guardian: Role, id: String) -> Result<Accepted> {
        let contacts = vec![say!("tour-phone"), "maya@example.org".into()];
        self.device(guardian).run(Accept { id, contacts, question: Some(say!("tour-question")) })
    }

    /// Accepts the invitation that the guardian has, or else a new one, and hands the acceptance to the holder.
    pub fn accept(&self, guardian: Role) -> Result<(String, Accepted)> {
        let (seen, account) = (self.sees(guardian)?, self.account()?);
        let invitation = seen.invitations.into_iter().find(|invitation| invitation.account.id == account.id);
        let earlier = seen.guarded.into_iter().find(|guarded| guarded.account.id == account.id);
        let accepted = match (invitation, earlier.and_then(|guarded| guarded.acceptance)) {
            (Some(invitation), _) => self.answer(guardian, invitation.id),
            (None, Some(accepted)) => Ok(accepted),
            (None, None) => self.answer(guardian, self.invite(guardian)?),
        };
        let hand_over = |accepted: Accepted| Ok((self.open(Role::Holder, &accepted.link)?.id, accepted));
        // That invitation may have expired, or been used by another guardian.
        let handed =
            accepted.and_then(hand_over).or_else(|_| hand_over(self.answer(guardian, self.invite_afresh(guardian)?)?));
        self.stored(guardian).and(handed)
    }

    pub fn enrol(&self, guardian: Role) -> Result<()> {
        let (id, accepted) = self.accept(guardian)?;
        self.device(Role::Holder).run(ConfirmGuardian { id, code: accepted.pairing_code }).map(drop)
    }

    pub fn enrol_the_rest(&self) -> Result<()> {
        let held = self.held()?;
        let rest = self.memory().not_enrolled(&held);
        for guardian in rest {
            // A guardian who has resigned counts again only by a new invitation.
            if self.memory().address_of(guardian).is_some() {
                self.invite_afresh(guardian)?;
            }
            self.enrol(guardian)?;
        }
        Ok(())
    }

    pub fn protect(&self) -> Result<Review> {
        let (holder, target) = (self.device(Role::Holder), self.account()?.target());
        let choice = GuardianChoice {
            target,
            guardians: Role::guardians().filter_map(|guardian| self.memory().address_of(guardian).cloned()).collect(),
            threshold: THRESHOLD,
            window: Some("3d".into()),
            privacy: Some("public".into()),
            ..Default::default()
        };
        let review = holder.run(ReviewGuardians { choice: choice.clone() })?;
        holder.run(SetGuardians { choice, review: review.id.clone() })?;
        Ok(review)
    }

    pub fn ask(&self, requester: Role) -> Result<RecoveryView> {
        let target = self.account()?.target();
        let start = || self.device(requester).run(StartRecovery { target: target.clone(), ..Default::default() });
        let request = match start() {
            // The user chose a hidden list.
            Err(error) if error.code == ErrorCode::CardNeeded => {
                let card = Role::all().find_map(|role| self.device(role).run(GetCard { target: target.clone() }).ok());
                self.open(requester, &card.ok_or(error)?.link).and_then(|_| start())
            }
            request => request,
        }?;
        self.pass_to_guardians(&request.link)?;
        self.sees(requester).map(|_| request)
    }

    /// Opens a request on every guardian's device, and gives the first who could take it.
    pub fn pass_to_guardians(&self, link: &str) -> Result<Role> {
        let attempts: Vec<_> = Role::guardians().map(|guardian| self.open(guardian, link).map(|_| guardian)).collect();
        attempts.into_iter().reduce(Result::or).unwrap_or(Ok(Role::Holder))
    }

    pub fn approve(&self, guardian: Role, requester: Role) -> Result<()> {
        let request = self.request_of(requester)?;
        let id = self.open(guardian, &request.link)?.id;
        let shown = self.device(guardian).run(ReviewRequest { id: id.clone() })?.objections;
        let objections = shown.into_iter().map(|objection| objection.id).collect();
        self.device(guardian).run(OverrideObjections { id: id.clone(), objections })?;
        let approved = self.device(guardian).run(Approve { id, code: request.code, reason: None })?;
        self.open(requester, &approved.link).map(drop)
    }

    pub fn warn(&self, guardian: Role) -> Result<Opened> {
        let request = self.memory().hostile.last().cloned().ok_or_else(|| failed(say!("tour-no-request")))?;
        let id = self.open(guardian, &request.link)?.id;
        self.open(Role::Holder, &self.device(guardian).run(Warn { id, reason: None })?.link)
    }

    pub fn stop(&self) -> Result<Sent> {
        self.device(Role::Holder).run(Cancel { target: self.account()?.target() })
    }

    pub fn fund(&self, role: Role) -> Result<()> {
        self.network.node().fund(&self.owner_key(role)?)
    }

    pub fn submit(&self, requester: Role) -> Result<Sent> {
        self.device(requester).run(SubmitRecovery { id: self.request_of(requester)?.id })
    }

    pub fn skip_wait(&self) -> Result<()> {
        self.network.node().skip(&format!("{}s", seconds_to_wait(&self.status()?)))
    }

    /// The holder fills the fee reserve, and every guardian gets it.
    pub fn fund_reserve(&self) -> Result<ReserveView> {
        let (holder, target) = (self.device(Role::Holder), self.account()?.target());
        holder.run(FundReserve { target: target.clone(), most_wei: None })?;
        let reserve = holder.run(GetReserve { target })?;
        reserve.link.iter().try_for_each(|link| self.pass_to_guardians(link).map(drop))?;
        Ok(reserve)
    }

    pub fn wallet(&self) -> PretendWallet<'_> {
        PretendWallet(self.network.node())
    }

    pub fn move_to_wallet(&self) -> Result<Sent> {
        let (device, target) = (self.device(Role::NewDevice), self.account()?.target());
        let to = self.wallet().prove(device, target.clone())?;
        device.run(MoveAccount { choice: MoveChoice { target, to, ..Default::default() } })
    }

    /// Gives the account its practice savings, and has the wallet pay a shop from it.
    pub fn spend(&self) -> Result<String> {
        let account = self.account()?.address;
        self.network.node().fund(&account)?;
        self.wallet().spend(&account)
    }

    pub fn finish(&self, requester: Role) -> Result<Sent> {
        self.device(requester).run(FinishRecovery { target: self.account()?.target(), ..Default::default() })
    }
}

pub fn seconds_to_wait(status: &AccountStatus) -> u64 {
    let pending = status.schemes.iter().filter_map(|scheme| scheme.pending.as_ref());
    pending.map(|pending| pending.countdown.seconds_left).max().unwrap_or(0)
}
