//! The one place where a message meets its use case, whether it came by link or by mail.

use keykin_api::MessageKind as Kind;
use keykin_protocol::message::Statement;

use super::batch::{Batch, Reason, Rejection, require};
use super::{across_roles, several};
use crate::account::several::each;
use crate::account::{deliveries, hidden_lists, prelude::*, vouchers};
use crate::adapters::{keys::Mailbox, relays::Letter};
use crate::roles::{guardian, holder, requester};

/// How a message came.
pub enum Route<'a, 'b> {
    /// The user chose to open it.
    Link,
    /// Anyone can send mail, so each mailbox takes only its own kinds of message, about its own account.
    Mail { mailbox: Mailbox, letter: &'a Letter, batch: &'a mut Batch<'b> },
}

/// Whose mailbox takes a kind of message. A requester uses the holder's.
#[derive(Clone, Copy)]
enum To {
    Holder,
    Guardian,
    Either,
    /// The holder's, or the one that a request's link names. Anyone with the link knows that, so it takes nothing else.
    Requester,
}

impl<'b> Route<'_, 'b> {
    fn link_only(&self) -> Result<(), Rejection> {
        require(matches!(self, Self::Link), Reason::WrongRoute)
    }

    fn mail_only(&mut self, to: To) -> Result<(&mut Batch<'b>, &Letter), Rejection> {
        match (self, to) {
            (Self::Mail { mailbox: Mailbox::Holder(_), batch, letter }, To::Holder | To::Either | To::Requester)
            | (Self::Mail { mailbox: Mailbox::Replies(..), batch, letter }, To::Requester)
            | (Self::Mail { mailbox: Mailbox::Guardian(_), batch, letter }, To::Guardian | To::Either) => {
                Ok((batch, letter))
            }
            _ => Err(Rejection::Dropped(Reason::WrongRoute)),
        }
    }

    /// Lets a link through. A letter must first pass `screen`, which gives the account that it is about.
    fn admit(&mut self, to: To, screen: impl FnOnce(&mut Batch<'b>) -> Result<AccountId>) -> Result<(), Rejection> {
        if matches!(self, Self::Link) {
            return Ok(());
        }
        let (batch, _) = self.mail_only(to)?;
        require(screen(batch)? == batch.account, Reason::OtherAccount)
    }

    /// Runs `work` on the account as it is now. A letter about another account makes no read.
    fn with_state(
        &mut self,
        context: &Context,
        account: AccountId,
        work: impl FnOnce(&mut AccountState) -> Result<()>,
    ) -> Result<()> {
        match self {
            Self::Link => work(&mut context.read(account)?),
            Self::Mail { batch, .. } if batch.account == account => work(batch.state()?),
            Self::Mail { .. } => Ok(()),
        }
    }
}

/// Opens a message that came by link.
pub fn open(context: &Context, message: Message) -> Result<(Kind, Filed)> {
    match dispatch(context, message, Route::Link) {
        Ok(Some(received)) => Ok(received),
        Err(Rejection::Failed(fault)) => Err(fault),
        Ok(None) | Err(Rejection::Dropped(_)) => fail(ErrorCode::Unsupported, say!("open-automatic-message")),
    }
}

/// `messages` are all of one kind, and there is at least one.
fn open_each(context: &Context, messages: &[Message]) -> Result<(Kind, Filed)> {
    let kind = match messages[0] {
        Message::Request(_) => Kind::Request,
        Message::Approval(_) => Kind::Approval,
        Message::Warning(_) => Kind::Warning,
        Message::Resignation(_) => Kind::Resignation,
        _ => Kind::Card,
    };
    let accounts = messages.iter().map(several::account_of).collect::<Result<Vec<_>>>()?;
    let outcomes = each(messages, |message| {
        let opened = open(context, message.clone()).map(|(_, filed)| filed);
        opened.or_else(|fault| several::keep_unread(context, message, fault))
    });
    Ok((kind, several::combine(context, accounts.into_iter().zip(outcomes).collect())?))
}

/// Returns what to show the user, or `None` for a letter that was only recorded.
pub fn dispatch(
    context: &Context,
    message: Message,
    mut route: Route<'_, '_>,
) -> Result<Option<(Kind, Filed)>, Rejection> {
    // Checking the message may need the hidden list that it carries, or the chain's verdict on its credential.
    for (account, list) in message.lists() {
        route.with_state(context, account, |state| hidden_lists::learn(context, state, list))?;
    }
    if let Some((account, credential)) = message.credential_to_examine() {
        route.with_state(context, account, |state| vouchers::verify_sender(context, state, credential))?;
    }
    let is_by_mail = !matches!(route, Route::Link);
    let (kind, outcome) = match message {
        Message::Invitation(signed) => {
            route.admit(To::Guardian, |_| {
                Ok(signed.verified()?.introduction().ok_or(Refusal::NotFromHolder)?.account)
            })?;
            (Kind::Invitation, guardian::invitations::receive(context, signed, is_by_mail))
        }
        Message::Requests(sealed) => {
            route.link_only()?;
            return Ok(Some(open_each(context, &several::unseal(context, sealed)?)?));
        }
        Message::Several(messages) => {
            route.link_only()?;
            Message::check_several(&messages)?;
            return Ok(Some(open_each(context, &messages)?));
        }
        Message::DeviceOffer(offer) => {
            route.link_only()?;
            (Kind::DeviceOffer, holder::devices::offers::receive(context, offer))
        }
        Message::Removal(signed) => {
            route.admit(To::Guardian, |batch| Ok(signed.check(batch.state()?)?.account))?;
            (Kind::DeviceRemoval, guardian::holder_devices::receive_removal(context, &signed))
        }
        Message::Seats(signed) => {
            route.mail_only(To::Holder)?;
            route.admit(To::Holder, |batch| {
                batch.by_a_guardian(signed.verified()?.guardian, signed.verified()?.account)
            })?;
            return Ok(holder::pairing::receive_seats(context, signed.verified()?).map(|()| None)?);
        }
        Message::Card(card) => {
            route.link_only()?;
            (Kind::Card, across_roles::receive_card(context, &card))
        }
        Message::Order(shared) => {
            route.link_only()?;
            (Kind::Order, holder::cosigning::receive_order(context, &shared.order))
        }
        Message::Errand(request) => {
            route.link_only()?;
            (Kind::Errand, across_roles::receive_payment_request(context, request))
        }
        Message::Request(request) if matches!(route, Route::Link) => {
            (Kind::Request, across_roles::receive_request(context, request))
        }
        Message::Request(request) => {
            let (batch, letter) = route.mail_only(To::Guardian)?;
            return batch.receive_request(&request, letter).map(|()| None);
        }
        Message::Warning(signed) => {
            route.admit(To::Either, |batch| {
                batch.by_a_guardian(signed.verified()?.guardian, signed.verified()?.account())
            })?;
            // The warning is judged on a fresh read, whose hidden list may be newer than the batch's.
            if let (Route::Mail { batch, .. }, Some(list)) = (route, &signed.verified()?.list) {
                hidden_lists::learn(context, &mut context.read(batch.account)?, list)?;
            }
            (Kind::Warning, across_roles::receive_warning(context, &signed))
        }
        Message::NotMe(signed) => {
            let removed = guardian::holder_devices::removed(context, signed.verified()?.account())?;
            route.admit(To::Guardian, |batch| Ok(signed.check(batch.state()?, &removed)?.account()))?;
            (Kind::NotMe, guardian::warning::receive_not_me(context, &signed))
        }
        Message::Handover(signed) => {
            route.admit(To::Guardian, |batch| Ok(signed.check(batch.state()?)?.0.account))?;
            if let Route::Mail { batch, .. } = route {
                // This may be the list that later letters are checked against, so the account is read again.
                batch.state = None;
            }
            (Kind::Handover, guardian::lists::receive_handover(context, &signed))
        }
        Message::CheckIn(signed) => {
            route.admit(To::Guardian, |batch| Ok(signed.check(batch.state()?)?.account))?;
            (Kind::CheckIn, guardian::check_ins::receive_check_in(context, &signed, is_by_mail))
        }
        Message::Drill(signed) => {
            route.admit(To::Guardian, |batch| Ok(signed.check(batch.state()?)?.account))?;
            (Kind::Drill, guardian::check_ins::receive_drill(context, &signed))
        }
        Message::Reserve(signed) => {
            route.admit(To::Guardian, |batch| Ok(signed.check(batch.state()?)?.account))?;
            (Kind::Reserve, guardian::reserve::receive_reserve(context, &signed))
        }
        Message::HeirLetter(signed) => {
            route.admit(To::Guardian, |batch| Ok(signed.check(batch.state()?)?.account))?;
            (Kind::Letter, guardian::heir::receive_letter(context, &signed))
        }
        Message::Acceptance(signed) => {
            route.admit(To::Holder, |_| Ok(signed.verified()?.account()))?;
            (Kind::Acceptance, holder::enrolment::receive_acceptance(context, signed))
        }
        Message::Resignation(signed) => {
            route.admit(To::Holder, |_| Ok(signed.verified()?.account()))?;
            (Kind::Resignation, holder::enrolment::receive_resignation(context, &signed))
        }
        Message::ListKept(signed) => {
            route.admit(To::Holder, |_| Ok(signed.verified()?.account()))?;
            (Kind::ListKept, holder::list_handover::receive_list_kept(context, &signed))
        }
        Message::Heartbeat(signed) => {
            route.admit(To::Holder, |_| Ok(signed.verified()?.account))?;
            (Kind::Answer, holder::health::check_ins::receive_heartbeat(context, &signed))
        }
        Message::Answer(answer) => {
            route.admit(To::Holder, |batch| batch.by_a_guardian(answer.guardian, answer.account))?;
            (Kind::Answer, holder::health::check_ins::receive_answer(context, &answer))
        }
        Message::Approval(approval) => {
            route.admit(To::Requester, |batch| batch.by_a_guardian(approval.guardian, approval.proposal.account))?;
            (Kind::Approval, requester::approvals::receive_approval(context, approval))
        }
        Message::Hello(signed) => {
            let state = route.mail_only(To::Guardian)?.0.state()?;
            return Ok(guardian::holder_devices::receive_hello(context, &signed, state).map(|()| None)?);
        }
        Message::Report(signed) => {
            return Ok(route.mail_only(To::Holder)?.0.receive_report(signed.verified()?).map(|()| None)?);
        }
        Message::CodeEntry(entry) => {
            let (batch, letter) = route.mail_only(To::Guardian)?;
            return batch.receive_code_entry(entry, letter).map(|()| None);
        }
        Message::Verdict(verdict) => {
            let (batch, letter) = route.mail_only(To::Holder)?;
            return batch.receive_verdict(verdict, letter.sender).map(|()| None);
        }
        Message::Receipt(receipt) => {
            let (batch, letter) = route.mail_only(To::Either)?;
            context
                .records(|records| deliveries::note_receipt(records, batch.account, letter.sender, receipt.letter))?;
            return Ok(None);
        }
        Message::Service(_) => {
            route.link_only()?;
            return Err(Fault::new(ErrorCode::Unsupported, say!("open-service-link")).into());
        }
        // A service reads registrations from a mailbox of its own, and records are found among the relays' postings.
        Message::Registration(_) | Message::Record(_) => return Err(Rejection::Dropped(Reason::WrongRoute)),
    };
    Ok(Some((kind, outcome?)))
}
