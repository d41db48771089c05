//! Filing the mail. Junk, forgeries and repeats are dropped without a word.

use std::collections::HashSet;

use alloy_primitives::{B256, keccak256};
use keykin_api::ErrorCode;
use keykin_protocol::{
    Refusal,
    account::{AccountId, AccountState},
    message::{Message, News, Receipt, Report, Statement},
    proposal::Proposal,
};

use super::{
    Intake, Memory, Purpose, exchange,
    nostr::{Item, Letter},
    outbox, peers,
};
use crate::{
    Engine,
    device::{lists, open::file_message},
    fault::{Fault, Result, fail},
    guardian::{requests, reserve},
    holder,
    keys::Mailbox,
    present::id_of,
    recovery,
    store::{Guarded, Held, HolderDevice, Incoming, Network, Petition, Records, Recovery, Registered, Taken},
};

/// How many mailboxes get the answer to one request.
const MAX_SENDERS: usize = 1000;

fn mailboxes(records: &Records<'_>, account: AccountId) -> Result<Vec<Mailbox>> {
    let asks = records.all::<Recovery>()?.iter().any(|own| own.proposal.account == account);
    let holder = (asks || records.of::<Held>(account)?.is_some()).then_some(Mailbox::Holder(account));
    Ok(holder.into_iter().chain(records.of::<Guarded>(account)?.map(|_| Mailbox::Guardian(account))).collect())
}

/// The letter may be sound, and is looked at again in a later round.
fn is_passing(fault: &Fault) -> bool {
    matches!(fault.0.code, ErrorCode::CouldNotCheck | ErrorCode::Storage | ErrorCode::DataDamaged)
}

/// `filed` is called before the receipts go out, which a slow relay can hold up.
pub(super) fn take_in(
    engine: &Engine,
    memory: &mut Memory,
    network: &Network,
    account: AccountId,
    intake: Intake,
    filed: &dyn Fn(AccountId),
) -> Result<()> {
    let (keys, relays) = (engine.keys()?, engine.post.relays()?);
    let (mut outcome, mut receipts) = (Ok(()), vec![]);
    let mut office = Office { engine, account, state: None, is_unread: false, is_full: false, had_no_room: false };
    for mailbox in engine.read_records(|records| mailboxes(records, account))? {
        let secret = keys.mail_secret(mailbox);
        let urls = engine.read_records(|records| peers::reading_relays(records, network, mailbox))?;
        let (mut wraps, gaps) = match intake {
            Intake::Arrived => (relays.arrived(&secret, &urls), vec![]),
            _ => relays.collect(&secret, &urls, intake == Intake::Everything),
        };
        if let Some(problem) = super::unread(network, &gaps) {
            outcome = fail(ErrorCode::CouldNotCheck, problem);
        }
        wraps.retain(|wrap| memory.finished.insert(wrap.id));
        let mut letters: Vec<(B256, Letter)> =
            wraps.iter().filter_map(|wrap| Some((wrap.id, relays.unwrap(&secret, wrap)?))).collect();
        letters.sort_by_key(|(_, letter)| letter.written_at);
        let (mut letters, mut unfiled) = (letters.into_iter(), HashSet::new());
        while let Some((wrap, letter)) = letters.next() {
            match office.take(mailbox, &letter) {
                Ok(true) => {
                    let link = Message::Receipt(Receipt { letter: keccak256(&letter.link) }).to_link();
                    let receipt = Item::Letter { from: secret.clone(), to: letter.sender, link, reply_relays: vec![] };
                    let urls = engine.read_records(|records| peers::receipt_relays(records, network, account, &letter));
                    receipts.push((receipt, urls.unwrap_or_else(|_| network.relays.clone())));
                }
                Err(fault) if is_passing(&fault) => {
                    unfiled.insert(wrap);
                    // A letter that cannot be checked by itself must not hold back the warnings behind it.
                    if office.is_unread || fault.0.code != ErrorCode::CouldNotCheck {
                        unfiled.extend(letters.by_ref().map(|(wrap, _)| wrap));
                    }
                    outcome = Err(fault);
                }
                // There may be room later, or its link may have been opened meanwhile.
                Ok(false) if std::mem::take(&mut office.had_no_room) => _ = memory.finished.remove(&wrap),
                Ok(false) | Err(_) => {}
            }
        }
        // A round that looks only at new mail would otherwise find none, and call the mailbox empty.
        wraps.retain(|wrap| unfiled.contains(&wrap.id) && memory.finished.remove(&wrap.id));
        relays.put_back(&secret, &urls, wraps);
    }
    filed(account);
    // A receipt that is lost is made good when the letter comes again.
    relays.send(receipts);
    outcome
}

/// Files one account's letters against one reading of it, so that a flood costs one read.
struct Office<'a> {
    engine: &'a Engine,
    account: AccountId,
    state: Option<AccountState>,
    /// The account could not be read, so no further letter can be checked.
    is_unread: bool,
    is_full: bool,
    had_no_room: bool,
}

impl Office<'_> {
    fn state(&mut self) -> Result<AccountState> {
        let state = self.state.take().map_or_else(|| self.engine.observe(self.account), Ok);
        self.is_unread = state.is_err();
        Ok(self.state.insert(state?).clone())
    }

    /// Whether the letter is owed a receipt.
    fn take(&mut self, mailbox: Mailbox, letter: &Letter) -> Result<bool> {
        let (engine, message) = (self.engine, Message::from_text(&letter.link)?);
        let id = keccak256(
            [&[u8::from(matches!(mailbox, Mailbox::Holder(_)))], &letter.sender[..], letter.link.as_bytes()].concat(),
        );
        let earlier = engine.read_records(|records| records.get::<Taken>(&id.to_string()))?;
        if earlier.as_ref().is_some_and(|earlier| earlier.written_at >= letter.written_at) {
            return Ok(false);
        }
        let wants_receipt = !matches!(message, Message::Receipt(_) | Message::CodeEntry(_) | Message::Verdict(_));
        if let (Some(_), Message::Request(request)) = (&earlier, &message) {
            // The asker may have lost the answer along with its data.
            engine.records(|records| {
                outbox::resend(records, self.account, &Purpose::Approval(&request.proposal), letter.sender)
            })?;
        }
        if earlier.is_none() && !self.file(mailbox, message, letter)? {
            return Ok(false);
        }
        engine.records(|records| records.put(&Taken { letter: id, written_at: letter.written_at }))?;
        Ok(wants_receipt)
    }

    /// Whether it was taken. Each mailbox takes only its own kinds, about its own account.
    fn file(&mut self, mailbox: Mailbox, message: Message, letter: &Letter) -> Result<bool> {
        let (engine, account) = (self.engine, self.account);
        if let Some((_, list)) = message.list().filter(|(about, _)| *about == account) {
            let state = self.state()?;
            lists::learn(engine, self.state.insert(state), list)?;
        }
        if let Some((_, credential)) = message.credential_to_examine().filter(|(about, _)| *about == account) {
            let state = self.state()?;
            holder::vouchers::examine(engine, self.state.insert(state), credential)?;
        }
        let about = match (mailbox, &message) {
            (Mailbox::Guardian(_), Message::Handover(signed)) => signed.check(&self.state()?)?.0.account,
            (Mailbox::Holder(_), Message::ListKept(signed)) => signed.verified()?.account(),
            (_, Message::Receipt(receipt)) => {
                return engine
                    .records(|records| outbox::note_receipt(records, account, letter.sender, receipt.letter))
                    .map(|()| true);
            }
            (Mailbox::Guardian(_), Message::Request(request)) => {
                let may_be_answered =
                    request.may_be_answered(request.proposal.scheme_in(&self.state()?)?, letter.sender);
                let is_asker = request.is_from_asker(letter.sender);
                return self.file_request(
                    &request.proposal,
                    may_be_answered.then_some(letter),
                    is_asker,
                    request.reserve_to,
                );
            }
            (Mailbox::Guardian(_), Message::CodeEntry(entry)) => {
                let is_service = engine.read_records(|records| records.of::<Registered>(account))?.is_some();
                let petition =
                    Petition { entry: entry.clone(), sender: letter.sender, relays: letter.reply_relays.clone() };
                let is_taken = is_service && self.file_request(&entry.proposal, Some(letter), false, None)?;
                return engine
                    .records(|records| if is_taken { records.put(&petition) } else { Ok(()) })
                    .map(|()| is_taken);
            }
            (Mailbox::Holder(_), Message::Verdict(verdict)) => {
                return engine.records(|records| exchange::note_verdict(records, letter.sender, verdict));
            }
            (Mailbox::Guardian(_), Message::Hello(signed)) => {
                let hello = signed.check(&self.state()?)?.clone();
                let device = HolderDevice {
                    credential: hello.holder,
                    relays: hello.relays,
                    push: hello.push,
                    issued_at: hello.issued_at,
                };
                return engine
                    .records(|records| records.upsert(Guarded::new(account), |guarded| guarded.note_holder(device)))
                    .map(|_| true);
            }
            (Mailbox::Holder(_), Message::Report(signed)) => {
                return self.file_report(signed.verified()?).map(|()| true);
            }
            (Mailbox::Guardian(_), Message::NotMe(signed)) => signed.check(&self.state()?)?.account(),
            (_, Message::Warning(signed)) => {
                self.by_a_guardian(signed.verified()?.guardian, signed.verified()?.account())?
            }
            (Mailbox::Holder(_), Message::Approval(approval)) => {
                self.by_a_guardian(approval.guardian, approval.proposal.account)?
            }
            (Mailbox::Guardian(_), Message::CheckIn(signed)) => signed.check(&self.state()?)?.account,
            (Mailbox::Guardian(_), Message::Reserve(signed)) => signed.check(&self.state()?)?.account,
            (Mailbox::Guardian(_), Message::Drill(signed)) => signed.check(&self.state()?)?.account,
            (Mailbox::Holder(_), Message::Heartbeat(signed)) => signed.verified()?.account,
            (Mailbox::Holder(_), Message::Answer(answer)) => self.by_a_guardian(answer.guardian, answer.account)?,
            (Mailbox::Holder(_), Message::Acceptance(signed)) => signed.verified()?.account(),
            (Mailbox::Holder(_), Message::Resignation(signed)) => signed.verified()?.account(),
            _ => return Ok(false),
        };
        if about == account && matches!(message, Message::Handover(_)) {
            // It may be the list that later letters are checked against.
            self.state = None;
        }
        Ok(about == account && file_message(engine, message).map(|_| true)?)
    }

    fn by_a_guardian(&mut self, guardian: alloy_primitives::Address, about: AccountId) -> Result<AccountId> {
        if self.state()?.has_guardian(guardian) { Ok(about) } else { Err(Refusal::NotAGuardian(guardian).into()) }
    }

    fn file_request(
        &mut self,
        proposal: &Proposal,
        to_answer: Option<&Letter>,
        is_asker: bool,
        reserve_to: Option<B256>,
    ) -> Result<bool> {
        let (engine, state) = (self.engine, self.state()?);
        if !proposal.open_in(&state)?.guardians.contains(&engine.guardian_address(state.id)?) {
            return Ok(false);
        }
        let known = engine.read_records(|records| records.get::<Incoming>(&id_of(proposal.fingerprint())))?;
        let has_room = match known {
            // Copies must not crowd out the asker.
            Some(known) => known.senders.len() < MAX_SENDERS || is_asker && known.askers.is_empty(),
            None => {
                self.is_full = self.is_full || !engine.records(|records| requests::make_room(records, &state))?;
                !self.is_full
            }
        };
        if has_room {
            requests::update(engine, proposal, |request| {
                request.senders.extend(to_answer.map(|letter| (letter.sender, letter.reply_relays.clone())));
                request.askers.extend(to_answer.filter(|_| is_asker).map(|letter| letter.sender));
                reserve::note_receiver(request, to_answer.and(reserve_to), is_asker);
            })?;
        }
        self.had_no_room = !has_room;
        Ok(has_room)
    }

    fn file_report(&mut self, Report { proposal, guardian, news, .. }: &Report) -> Result<()> {
        let (engine, state) = (self.engine, self.state()?);
        self.by_a_guardian(*guardian, proposal.account)?;
        match news {
            News::Received => holder::alarms::file(engine, proposal.clone(), None, &state).map(drop),
            News::Approved => holder::alarms::note_approval(engine, proposal, *guardian, &state),
            News::Declined => {
                let own = recovery::request::stored(engine, &id_of(proposal.fingerprint()))?;
                engine.records(|records| records.upsert(own, |own| _ = own.declined_by.insert(*guardian))).map(drop)
            }
        }
    }
}
