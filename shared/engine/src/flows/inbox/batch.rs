//! One account's letters in one round of mail, and the checks and limits that only mail needs.

use keykin_log::loggable_enum;
use keykin_protocol::message::{CodeEntry, News, Report, Request, Verdict};

use crate::account::{own_requests, prelude::*};
use crate::adapters::relays::Letter;
use crate::roles::guardian::{groups, requests, reserve};
use crate::roles::holder;

/// At most this many mailboxes get the answer to one request.
const MAX_SENDERS: usize = 1000;

/// Why a message was not received.
pub enum Rejection {
    Failed(Fault),
    Dropped(Reason),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Reason {
    /// This kind of message does not travel this way, or is not for this mailbox.
    WrongRoute,
    OtherAccount,
    NotForUs,
    Repeat,
    /// A limit was reached. The letter is tried again, since there may be room later, or its link may be opened.
    NoRoom,
}

loggable_enum!(Reason { WrongRoute, OtherAccount, NotForUs, Repeat, NoRoom });

impl<T: Into<Fault>> From<T> for Rejection {
    fn from(fault: T) -> Self {
        Self::Failed(fault.into())
    }
}

pub fn require(is_met: bool, reason: Reason) -> Result<(), Rejection> {
    if is_met { Ok(()) } else { Err(Rejection::Dropped(reason)) }
}

/// A batch's letters are checked against one reading of the account, so that a flood costs one read.
pub struct Batch<'a> {
    context: &'a Context,
    pub account: AccountId,
    pub state: Option<AccountState>,
    /// The account could not be read, so no further letter can be checked.
    pub is_unread: bool,
    is_full: bool,
}

impl<'a> Batch<'a> {
    pub fn new(context: &'a Context, account: AccountId) -> Self {
        Self { context, account, state: None, is_unread: false, is_full: false }
    }

    pub fn state(&mut self) -> Result<&mut AccountState> {
        let state = self.state.take().map_or_else(|| self.context.observe(self.account), Ok);
        self.is_unread = state.is_err();
        Ok(self.state.insert(state?))
    }

    /// Returns the account `about`, or fails if `guardian` is not on the list.
    pub fn by_a_guardian(&mut self, guardian: Address, about: AccountId) -> Result<AccountId> {
        if self.state()?.has_guardian(guardian) { Ok(about) } else { Err(Refusal::NotAGuardian(guardian).into()) }
    }

    pub fn receive_request(&mut self, request: &Request, letter: &Letter) -> Result<(), Rejection> {
        let may_be_answered = request.may_be_answered(request.proposal.scheme_in(self.state()?)?, letter.sender);
        let is_requester = request.is_from_asker(letter.sender);
        self.keep_request(&request.proposal, may_be_answered.then_some(letter), is_requester, request.reserve_to)?;
        Ok(self.note_set(request, letter)?)
    }

    /// A requester who goes back to an earlier set sends the very letter that they sent then, so repeats count too.
    pub fn note_set(&mut self, request: &Request, letter: &Letter) -> Result<()> {
        let known = self.context.record::<Incoming>(id_of(request.proposal.fingerprint()))?;
        if known.is_none_or(|known| known.among.is_none() && request.set.is_empty()) {
            return Ok(());
        }
        let set = groups::set_of(&request.proposal, &request.set, self.state()?);
        let Letter { sender, written_at, .. } = *letter;
        let source = groups::Source::Letter { sender, written_at, is_vouched_for: request.is_from_asker(sender) };
        requests::update(self.context, &request.proposal, |request| groups::note_set(request, set, source)).map(drop)
    }

    pub fn receive_code_entry(&mut self, entry: CodeEntry, letter: &Letter) -> Result<(), Rejection> {
        require(self.context.record::<RegisteredContact>(self.account)?.is_some(), Reason::NotForUs)?;
        self.keep_request(&entry.proposal, Some(letter), false, None)?;
        let petition = PendingCodeEntry { entry, sender: letter.sender, relays: letter.reply_relays.clone() };
        Ok(self.context.records(|records| records.put(&petition))?)
    }

    fn keep_request(
        &mut self,
        proposal: &Proposal,
        to_answer: Option<&Letter>,
        is_requester: bool,
        reserve_to: Option<B256>,
    ) -> Result<(), Rejection> {
        let (context, state) = (self.context, self.state()?.clone());
        require(proposal.open_in(&state)?.guardians.contains(&context.guardian_address(state.id)?), Reason::NotForUs)?;
        let has_room = match context.record::<Incoming>(id_of(proposal.fingerprint()))? {
            // Mailed copies of a request must not crowd out the real requester, who gets a place even over the limit.
            Some(known) => known.senders.len() < MAX_SENDERS || is_requester && known.askers.is_empty(),
            None => {
                self.is_full = self.is_full || !context.records(|records| requests::make_room(records, &state))?;
                !self.is_full
            }
        };
        require(has_room, Reason::NoRoom)?;
        requests::update(context, proposal, |request| {
            to_answer.iter().for_each(|letter| request.note_sender(letter.sender, letter.reply_relays.clone()));
            request.askers.extend(to_answer.filter(|_| is_requester).map(|letter| letter.sender));
            reserve::note_receiver(request, to_answer.and(reserve_to), is_requester);
        })?;
        Ok(())
    }

    pub fn receive_report(&mut self, Report { proposal, guardian, news, .. }: &Report) -> Result<()> {
        let context = self.context;
        self.by_a_guardian(*guardian, proposal.account)?;
        let is_on_its_list = self.state()?.is_on(proposal.tier(), *guardian);
        match news {
            // Anyone on either list can raise the alarm, and only those on the request's own list answer it.
            News::Approved | News::Declined if !is_on_its_list => Err(Refusal::NotAGuardian(*guardian).into()),
            News::Received => holder::alarms::receive_request(context, proposal.clone(), None, self.state()?).map(drop),
            News::Approved => holder::alarms::receive_approval_report(context, proposal, *guardian, self.state()?),
            News::Declined => {
                let own = own_requests::stored(context, &id_of(proposal.fingerprint()))?;
                context.upsert(own, |own| _ = own.declined_by.insert(*guardian)).map(drop)
            }
        }
    }

    /// Only the mailbox that was asked can answer.
    pub fn receive_verdict(&self, verdict: Verdict, sender: B256) -> Result<(), Rejection> {
        let was_awaited = self.context.records(|records| {
            let awaited = records.get::<AwaitedVerdict>(&verdict.nonce.to_string())?.filter(|it| it.from == sender);
            awaited.map_or(Ok(false), |it| records.put(&AwaitedVerdict { verdict: Some(verdict), ..it }).map(|()| true))
        })?;
        require(was_awaited, Reason::NotForUs)
    }
}
