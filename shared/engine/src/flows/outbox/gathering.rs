//! What this device owes others about an account. It is worked out from the records each time, so nothing is lost to
//! a crash between doing a thing and queueing its letter, and what no longer matters is not sent.

use std::collections::BTreeMap;

use keykin_protocol::message::{Hello, HolderCredential, News, Report, Request, endpoints};
use keykin_protocol::{base::duration::HOUR, recovery::objection::Objector};

use crate::account::{credential, deliveries::Purpose, endings::stage_now, guardian_key, prelude::*, wallets};
use crate::adapters::{keys::Mailbox, relays::Item};
use crate::flows::directory;
use crate::roles::guardian::{self, objections, signer};
use crate::roles::holder::{denials, reserve::sharing};

/// How postings' names in the outbox begin.
pub const BACKUP: &str = "backup/";
const RECORD: &str = "record/";

pub enum Outgoing {
    Relayed(Item, Vec<String>),
    Push { topic: String, words: String },
}

/// Gathers what is due, by its name in the outbox.
pub struct Outbox<'a> {
    pub(super) records: &'a Records<'a>,
    pub(super) keys: &'a Keys,
    pub(super) network: &'a Network,
    pub(super) state: &'a AccountState,
    pub due: Vec<(String, Outgoing)>,
    /// Guardians who are owed a letter, and whose mailbox is not known.
    pub unlocated: Vec<Address>,
}

impl<'a> Outbox<'a> {
    pub fn gather(
        records: &'a Records<'a>,
        keys: &'a Keys,
        network: &'a Network,
        state: &'a AccountState,
    ) -> Result<Self> {
        let mut debts = Self { records, keys, network, state, due: vec![], unlocated: vec![] };
        let profile = records.get::<Profile>("")?.unwrap_or_default();
        if let Some(guarded) = records.of::<Guarded>(state.id)? {
            debts.as_guardian(&guarded, &profile)?;
        }
        if let Some(held) = records.of::<Held>(state.id)?
            && let Some(credential) = credential::of(&held, state, keys)?
        {
            debts.ask_questions(credential.clone())?;
            debts.give_reserve(&held, &credential)?;
            debts.as_holder(held, credential, profile)?;
            debts.hand_over_lists()?;
        }
        debts.as_new_device()?;
        debts.unlocated.sort();
        debts.unlocated.dedup();
        Ok(debts)
    }

    pub(super) fn letter(
        &mut self,
        from: Mailbox,
        purpose: &Purpose<'_>,
        to: B256,
        their_relays: &[String],
        link: &str,
    ) {
        let own = &self.network.relays;
        if own.is_empty() {
            return;
        }
        let letter =
            Item::Letter { from: self.keys.mail_secret(from), to, link: link.into(), reply_relays: own.clone() };
        self.due.push((
            format!("{purpose}{to}"),
            Outgoing::Relayed(letter, endpoints::relays(own, their_relays, self.network.chain_id)),
        ));
    }

    pub(super) fn write_to_guardian(
        &mut self,
        from: Mailbox,
        purpose: &Purpose<'_>,
        guardian: Address,
        link: &str,
    ) -> Result<()> {
        match self.records.get::<GuardianMailbox>(&GuardianMailbox::key_of(self.state.id, guardian))? {
            Some(known) => {
                self.letter(from, purpose, known.record.verified()?.mailbox, &Vec::from_iter(known.relays), link)
            }
            None if !self.network.relays.is_empty() && self.is_public(guardian) => self.unlocated.push(guardian),
            None => {}
        }
        Ok(())
    }

    pub(super) fn guardians(&self) -> Vec<Address> {
        self.state.schemes.iter().flat_map(|scheme| scheme.guardians.clone()).collect()
    }

    /// A hidden list's records travel on its card, and are neither posted nor looked for.
    fn is_public(&self, guardian: Address) -> bool {
        self.state.schemes.iter().any(|scheme| !scheme.is_hidden() && scheme.guardians.contains(&guardian))
    }

    /// Its name covers the relays, so that a new relay gets it at once.
    fn posting(&mut self, kind: &str, version: &[u8], item: Item) {
        if self.network.relays.is_empty() {
            return;
        }
        let relays = directory::posting_relays(self.network);
        self.due.push((
            format!("{kind}{}", keccak256([version, relays.join(" ").as_bytes()].concat())),
            Outgoing::Relayed(item, relays),
        ));
    }

    fn as_guardian(&mut self, guarded: &Guarded, profile: &Profile) -> Result<()> {
        let (account, from) = (self.state.id, Mailbox::Guardian(self.state.id));
        let holders: Vec<&HolderDevice> =
            guarded.holders.iter().filter(|device| device.credential.speaks_for(self.state)).collect();
        let acceptance = guarded
            .acceptance
            .clone()
            .map(|signed| (Purpose::Acceptance(signed.digest()), Message::Acceptance(signed).to_link()));
        let resignation = guarded
            .resignation
            .clone()
            .map(|signed| (Purpose::Resignation(signed.digest()), Message::Resignation(signed).to_link()));
        let listed = self.state.has_guardian(guardian_key::address(self.records, self.keys, account)?);
        let kept = |list| {
            guardian::lists::receipt(self.records, self.keys, account, list).map(|link| (Purpose::ListKept(list), link))
        };
        for (purpose, link) in acceptance.into_iter().chain(resignation).chain(guarded.kept_list.map(kept).transpose()?)
        {
            holders
                .iter()
                .for_each(|device| self.letter(from, &purpose, device.credential.mail_key, &device.relays, &link));
        }
        if let Some(plain) = guardian::backup::plain(self.records, guarded)? {
            self.posting(BACKUP, &plain, directory::backup_posting(self.keys, account, &plain)?);
        }
        if !listed {
            return Ok(());
        }
        if self.is_public(guardian_key::address(self.records, self.keys, account)?) {
            let record = signer::own_record(self.records, self.keys, account, self.network)?;
            self.posting(RECORD, &record.digest().0, directory::record_posting(self.keys, &record)?);
        }
        self.answer_questions()?;
        let mut requests = self.records.all::<Incoming>()?;
        requests.retain(|request| request.proposal.account == account);
        requests.iter().try_for_each(|request| self.about_request(request, &holders, profile))?;
        self.warn_other_guardians(&requests, profile)
    }

    /// A warning goes on being sent after its request is over, since the impostor can ask again.
    fn warn_other_guardians(&mut self, requests: &[Incoming], profile: &Profile) -> Result<()> {
        let (state, from) = (self.state, Mailbox::Guardian(self.state.id));
        let recent = objections::heard(self.records, state.id)?.into_iter();
        let recent = recent.filter(|one| one.by == Objector::Own && one.is_recent(state.time)).map(|one| one.proposal);
        let live = requests.iter().filter(|one| one.warned && stage_now(&one.proposal, one.ended, state).is_live());
        let warned: BTreeMap<B256, Proposal> =
            recent.chain(live.map(|one| one.proposal.clone())).map(|one| (one.fingerprint(), one)).collect();
        let own = guardian_key::address(self.records, self.keys, state.id)?;
        for proposal in warned.values() {
            let warning = guardian::warning::link(self.records, self.keys, proposal, &profile.name)?;
            for other in self.guardians().into_iter().filter(|other| *other != own) {
                self.write_to_guardian(from, &Purpose::PeerWarning(proposal), other, &warning)?;
            }
        }
        Ok(())
    }

    fn about_request(&mut self, request: &Incoming, holders: &[&HolderDevice], profile: &Profile) -> Result<()> {
        let (keys, proposal, from) = (self.keys, &request.proposal, Mailbox::Guardian(self.state.id));
        let stage = stage_now(proposal, request.ended, self.state);
        if !stage.is_live() {
            return Ok(());
        }
        let own = guardian_key::address(self.records, keys, self.state.id)?;
        let report = |news| {
            signer::sign_statement(
                self.records,
                keys,
                Report {
                    proposal: proposal.clone(),
                    guardian: own,
                    news,
                    list: self.state.hidden_list().filter(|_| news != News::Declined).cloned(),
                },
            )
            .map(|signed| (Purpose::Report(proposal, news), Message::Report(signed).to_link()))
        };
        let mut for_holder = vec![report(News::Received)?];
        for_holder.extend(request.signature.as_ref().map(|_| report(News::Approved)).transpose()?);
        if request.warned {
            let warning = guardian::warning::link(self.records, keys, proposal, &profile.name)?;
            for_holder.push((Purpose::Warning(proposal), warning));
        }
        let answer = match (&request.signature, stage) {
            (Some(signature), Stage::Open) => Some((
                Purpose::Approval(proposal),
                guardian::approval::link(self.records, keys, proposal, signature.clone())?,
            )),
            (None, Stage::Open) if request.declined => Some(report(News::Declined)?),
            _ => None,
        };
        if let Some((purpose, link)) = answer {
            for sender in request.senders.keys() {
                self.letter(from, &purpose, *sender, request.relays_to_dial(sender), &link);
            }
        }
        let (id, pending) = (id_of(proposal.fingerprint()), self.state.pending());
        // One provider could invent a recovery at every read, so disputed ones share one push an hour.
        let is_shown = pending.iter().any(|(_, one)| !one.is_disputed && proposal.asks_the_same_as(one));
        let is_disputed = !is_shown && pending.iter().any(|(_, one)| one.is_disputed);
        let start = if is_disputed { format!("{}/{}", self.state.id, self.records.now() / HOUR) } else { id.clone() };
        let pushes = [
            (request.signature.is_some(), format!("{id}/approved"), say!("push-holder-approved")),
            (request.warned, format!("{id}/warned"), say!("push-holder-warned")),
            (stage != Stage::Open, format!("{start}/started"), say!("push-holder-started")),
        ];
        for device in holders {
            for_holder.iter().for_each(|(purpose, link)| {
                self.letter(from, purpose, device.credential.mail_key, &device.relays, link)
            });
            let Some(topic) =
                device.push.as_ref().filter(|topic| endpoints::is_push_topic(topic, self.network.chain_id))
            else {
                continue;
            };
            for (_, what, words) in pushes.iter().filter(|(applies, ..)| *applies) {
                let name = format!("push/{what}/{}", keccak256(topic));
                self.due.push((name, Outgoing::Push { topic: topic.clone(), words: words.clone() }));
            }
        }
        Ok(())
    }

    fn as_holder(&mut self, mut held: Held, holder: HolderCredential, profile: Profile) -> Result<()> {
        let (account, from, relays) = (self.state.id, Mailbox::Holder(self.state.id), &self.network.relays);
        // Guardians keep the latest by this date, so a change within the same second must still get a later one.
        let earlier = held.hello.as_ref().and_then(|signed| signed.verified().ok());
        let issued_at = self.records.now().max(earlier.map_or(0, |earlier| earlier.issued_at + 1));
        let current = held.hello.take().filter(|signed| {
            signed
                .verified()
                .is_ok_and(|hello| hello.holder == holder && hello.relays == *relays && hello.push == profile.push)
        });
        let is_new = current.is_none();
        let hello = match current {
            Some(hello) => hello,
            None => {
                self.keys.as_holder(Hello { account, holder, relays: relays.clone(), push: profile.push, issued_at })?
            }
        };
        held.hello = Some(hello.clone());
        if is_new {
            self.records.put(&held)?;
        }
        let denials = denials::to_mail(self.records, &held, self.state)?;
        for guardian in self.guardians() {
            self.write_to_guardian(
                from,
                &Purpose::Hello(hello.digest()),
                guardian,
                &Message::Hello(hello.clone()).to_link(),
            )?;
            for denial in &denials {
                let (purpose, link) =
                    (Purpose::NotMe(&denial.verified()?.proposal), Message::NotMe(denial.clone()).to_link());
                self.write_to_guardian(from, &purpose, guardian, &link)?;
            }
            if let Some(known) = self.records.get::<GuardianMailbox>(&GuardianMailbox::key_of(account, guardian))?
                && self.is_public(guardian)
            {
                self.posting(RECORD, &known.record.digest().0, directory::record_posting(self.keys, &known.record)?);
            }
        }
        Ok(())
    }

    fn give_reserve(&mut self, held: &Held, holder: &HolderCredential) -> Result<()> {
        let Some(offer) = sharing::offer(self.records, self.keys, held, holder, self.state)? else { return Ok(()) };
        let (purpose, link) = (Purpose::Reserve(&offer.verified()?.reserve), Message::Reserve(offer.clone()).to_link());
        let (from, guardians) = (Mailbox::Holder(self.state.id), self.state.recoverable()?.guardians.clone());
        guardians.into_iter().try_for_each(|guardian| self.write_to_guardian(from, &purpose, guardian, &link))
    }

    fn hand_over_lists(&mut self) -> Result<()> {
        let Some(Lists { draft, seated, .. }) = self.records.of(self.state.id)? else { return Ok(()) };
        let seated = seated.filter(|seated| self.state.hidden_list() == Some(&seated.list));
        for handout in draft.into_iter().chain(seated) {
            let (purpose, link) =
                (Purpose::Handover(handout.handover.digest()), Message::Handover(handout.handover).to_link());
            for &guardian in handout.list.guardians.iter().filter(|guardian| !handout.kept_by.contains(*guardian)) {
                self.write_to_guardian(Mailbox::Holder(self.state.id), &purpose, guardian, &link)?;
            }
        }
        Ok(())
    }

    fn as_new_device(&mut self) -> Result<()> {
        for own in self.records.all::<Recovery>()?.iter().filter(|own| !own.dismissed) {
            let Ok(scheme) = own.proposal.open_in(self.state) else { continue };
            let is_new_owner = own.proposal.new_owners.contains(&self.keys.owner_address());
            let asker = is_new_owner.then(|| self.keys.holder_credential(self.state.id)).transpose()?;
            let asker = asker.or(wallets::proof_by_one_of(self.records, self.state.id, &own.proposal.new_owners)?);
            let link = Message::Request(Request {
                proposal: own.proposal.clone(),
                list: scheme.hidden_list().cloned(),
                asker,
                reserve_to: own.reserve_to,
            })
            .to_link();
            for &guardian in &scheme.guardians {
                self.write_to_guardian(
                    Mailbox::Holder(self.state.id),
                    &Purpose::Request(&own.proposal, guardian),
                    guardian,
                    &link,
                )?;
            }
        }
        Ok(())
    }
}
