//! The guardian's side of joining a list: accepting, and keeping the holder's contacts.

use keykin_api::{Accept, Accepted, AccountRef, EditContacts, GuardedView, Target};
use keykin_protocol::base::text;
use keykin_protocol::message::{Acceptance, AsHeir, Invitation, Seats, Terms, seat_id};

use super::heir;
use super::signer::{self, own_record};
use super::{check_ins, invitations, listing, lists};
use crate::account::app_lock::{self, Gate};
use crate::account::deliveries::{Purpose, delivery};
use crate::account::{
    guarded_people, guardian_key, hidden_lists, names, prelude::*, reading::Reading, sites, temporary,
};
use crate::adapters::keys::Mailbox;

const MAX_CONTACTS: usize = 5;

/// How to reach and recognise the holder. A field that is left empty keeps its saved value.
struct ContactDetails {
    contacts: Vec<String>,
    question: Option<String>,
}

impl ContactDetails {
    fn new(contacts: &[String], question: Option<&str>) -> Result<Self> {
        let mut contacts = contacts.iter().map(|contact| Ok(text::note(contact)?)).collect::<Result<Vec<_>>>()?;
        contacts.retain(|contact| !contact.is_empty());
        if contacts.len() > MAX_CONTACTS {
            return fail(ErrorCode::BadInput, say!("invitation-too-many-contacts", max = MAX_CONTACTS));
        }
        Ok(Self { contacts, question: question.map(text::note).transpose()?.filter(|question| !question.is_empty()) })
    }

    fn would_change(&self, guarded: &Guarded) -> bool {
        !self.contacts.is_empty() && self.contacts != guarded.contacts
            || self.question.is_some() && self.question != guarded.question
    }

    /// A person has one set of contacts, so these are saved with each of their accounts.
    fn save_for_person(&self, records: &Records<'_>, account: AccountId) -> Result<()> {
        let save = |guarded: &mut Guarded| {
            if !self.contacts.is_empty() {
                guarded.contacts.clone_from(&self.contacts);
                mark_changed(&mut guarded.changed_at.contacts, records.now());
            }
            if self.question.is_some() {
                guarded.question.clone_from(&self.question);
                mark_changed(&mut guarded.changed_at.question, records.now());
            }
        };
        let mut accounts = guarded_people::accounts(records, account)?.into_iter();
        accounts.try_for_each(|account| records.upsert(Guarded::new(account), save).map(drop))
    }

    fn or_those_of(self, known: Option<&Guarded>) -> Self {
        let Some(Guarded { contacts, question, .. }) = known else { return self };
        let contacts = if self.contacts.is_empty() { contacts.clone() } else { self.contacts };
        Self { contacts, question: self.question.or(question.clone()) }
    }
}

/// Only a person's first contacts are saved without the app lock, so that accepting again cannot bypass the lock.
pub fn accept(context: &Context, gate: &Gate, Accept { id, contacts, question }: Accept) -> Result<Accepted> {
    temporary::require_lasting(context)?;
    let (details, received) =
        (ContactDetails::new(&contacts, question.as_deref())?, invitations::stored(context, &id)?);
    let invitation = received.invitation.verified()?.clone();
    let (sender, is_by_pairing) = (invitations::sender(context, &invitation)?, |it: &KnownSender| it.is_by_pairing);
    match (sender.filter(is_by_pairing), received.sender.filter(is_by_pairing)) {
        (Some(sender), _) => {
            context.adopt_network(invitation.account.chain_id, &context.network_of(sender.account.chain_id)?)?
        }
        // The guardian was shown that this is from someone whom they know, and that no longer holds.
        (None, Some(_)) => return fail(ErrorCode::Forged, say!("invitation-pairing-over")),
        (None, None) => {}
    }
    let state = invitations::check(context, &received.invitation)?;
    let is_listed = state.has_guardian(context.guardian_address(state.id)?);
    let known = context.read_records(|records| invitations::known_as(records, sender))?;
    let details = details.or_those_of(known.as_ref());
    let changes_contacts = context.read_records(|records| {
        let saved = records.of::<Guarded>(state.id)?.unwrap_or(Guarded::new(state.id));
        let was_removed = records.of::<Forgotten>(state.id)?.is_some();
        let is_known = is_listed || was_removed || saved.acceptance.is_some() || saved.has_contacts_or_question();
        Ok(is_known && details.would_change(&saved) || known.iter().any(|known| details.would_change(known)))
    })?;
    // If this read is the first to show a removal, that removal came before the invitation, so it is recorded first.
    context.reconcile(&state)?;
    let work = || answer(context, ReceivedInvitation { sender, ..received }, &invitation, details);
    if changes_contacts { app_lock::guard(context, gate, &say!("lock-to-change-contacts"), work) } else { work() }
}

fn acceptance(context: &Context, received: &ReceivedInvitation, invitation: &Invitation) -> Result<Acceptance> {
    let (keys, account) = (context.keys()?, invitation.account);
    let (guardian, mailbox) = (context.guardian_address(account)?, keys.mailbox(Mailbox::Guardian(account))?);
    let network = context.network_of(account.chain_id)?;
    let commitment = (guardian == keys.guardian_address(account)?).then(|| keys.guardian_commitment(account));
    let heir =
        invitation.tier.is_heirs().then(|| AsHeir { key_index: commitment.map(|_| keys.guardian_index(account)) });
    context.records(|records| {
        let (since, response_seconds) = (context.now(), invitation.response_seconds);
        records.upsert(Guarded::new(account), |guarded| {
            if invitation.tier.is_guardians() && guarded.response_seconds() != response_seconds {
                guarded.terms = Some(Terms { since, response_seconds, ..Terms::default() });
            }
        })?;
        records.upsert(Profile::default(), |profile| sites::note_page(context, profile))?;
        let vouch = |KnownSender { account: paired_on, .. }| {
            let (own, others) = (guardian_key::address(records, &keys, paired_on)?, vec![seat_id(account, guardian)]);
            let seats = Seats { account: paired_on, guardian: own, others, paired_with: None };
            signer::sign_statement(records, &keys, seats).map(Box::new)
        };
        let pairing = received.sender.filter(|sender| sender.is_by_pairing).map(vouch).transpose()?;
        let (invitation, record) = (received.invitation.digest(), Some(own_record(records, &keys, account, &network)?));
        Ok(Acceptance { account, invitation, guardian, mailbox, record, commitment, pairing, heir })
    })
}

fn answer(
    context: &Context,
    received: ReceivedInvitation,
    invitation: &Invitation,
    details: ContactDetails,
) -> Result<Accepted> {
    let (keys, acceptance) = (context.keys()?, acceptance(context, &received, invitation)?);
    let Acceptance { account, guardian, .. } = acceptance;
    let pairing_code = if acceptance.pairing.is_some() { String::new() } else { acceptance.pairing_code().to_string() };
    let acceptance = context.read_records(|records| signer::sign_statement(records, &keys, acceptance))?;
    context.records(|records| {
        let known = invitations::known_as(records, received.sender)?;
        records.put(&ReceivedInvitation { answered: true, ..received })?;
        if known.is_none() {
            let newcomer = (&invitation.holder, invitations::holder_name(invitation));
            guarded_people::part_from_earlier(records, account, newcomer, acceptance.digest())?;
        }
        guarded_people::note_paired(records, account, invitation.holder.mail_key)?;
        let person = guarded_people::id_for(known.as_ref().unwrap_or(&Guarded::new(account)));
        let mut together = known.iter().map(|known| known.account).chain([account]);
        together.try_for_each(|one| guarded_people::join(records, one, person))?;
        details.save_for_person(records, account)?;
        names::note_theirs(records, account, invitation.account_name.as_deref())?;
        let name = invitations::name_for(known, invitation);
        records.upsert(Guarded::new(account), |guarded| {
            guarded.holder_name.get_or_insert(name);
            match invitation.tier {
                Tier::Guardians => (guarded.was_listed, guarded.is_heir_only) = (false, false),
                Tier::Heirs => guarded.heir_mut().was_listed = false,
            }
            guarded.acceptance = Some(acceptance.clone());
            guarded.pairing_code = Some(pairing_code.clone());
            guarded.resignation = None;
            mark_changed(&mut guarded.changed_at.seat, records.now());
            let device = HolderDevice::new(invitation.holder.clone(), invitation.relays.clone());
            guarded.note_holder(HolderDevice { reads_seats: invitation.pairing.is_some(), ..device });
        })
    })?;
    Ok(Accepted { guardian: guardian.to_string(), link: Message::Acceptance(acceptance).to_link(), pairing_code })
}

/// Finds an account that this key guards, even if the device was restored and has no notes on it.
pub fn guarded_account(context: &Context, target: &Target) -> Result<AccountId> {
    let account = context.resolve(target)?;
    let noted = context.record::<Guarded>(account)?.is_some();
    if noted || context.read(account)?.has_guardian(context.guardian_address(account)?) {
        return Ok(account);
    }
    Err(keykin_protocol::base::Refusal::NotOurAccount.into())
}

pub fn edit_contacts(context: &Context, EditContacts { target, contacts, question }: EditContacts) -> Result<()> {
    let (details, account) = (ContactDetails::new(&contacts, question.as_deref())?, guarded_account(context, &target)?);
    context.records(|records| details.save_for_person(records, account))
}

pub fn view(
    records: &Records<'_>,
    guarded: Guarded,
    account: AccountRef,
    reading: &Reading,
    keys: &Keys,
) -> Result<GuardedView> {
    let guardian = guardian_key::address(records, keys, guarded.account)?;
    let accepted = |(acceptance, pairing_code)| Accepted {
        guardian: guardian.to_string(),
        link: Message::Acceptance(acceptance).to_link(),
        pairing_code,
    };
    let state = reading.state.as_ref();
    let awaited = listing::awaited_list(&guarded, state);
    let delivery_of = |purpose: Option<Purpose<'_>>| {
        purpose.map_or(Ok(Default::default()), |purpose| delivery(records, guarded.account, &purpose))
    };
    let listed = state.filter(|state| state.has_guardian(guardian) && guarded.resignation.is_none());
    let [check_in, drill] = listed.map(|state| check_ins::views(records, state)).transpose()?.unwrap_or_default();
    Ok(GuardedView {
        check_in,
        drill,
        person: id_of(guarded_people::id_for(&guarded)),
        listing: listing::view(&guarded, Tier::Guardians, guardian, state),
        heir: heir::view(records, keys, &guarded, guardian, state)?,
        is_heir_only: guarded.is_heir_only,
        outdated_card: state.map(|state| hidden_lists::outdated_card(records, state)).transpose()?.flatten(),
        account,
        list_receipt: awaited.map(|list| lists::receipt(records, keys, guarded.account, list)).transpose()?,
        list_receipt_delivery: delivery(records, guarded.account, &Purpose::ListKept(awaited.unwrap_or_default()))?,
        check: reading.check.clone(),
        response_seconds: guarded.response_seconds(),
        outside_key: guarded.outside.as_ref().map(|_| guardian.to_string()),
        acceptance_delivery: delivery_of(guarded.acceptance.as_ref().map(|it| Purpose::Acceptance(it.digest())))?,
        resignation_delivery: delivery_of(guarded.resignation.as_ref().map(|it| Purpose::Resignation(it.digest())))?,
        holder_name: guarded.holder_name,
        contacts: guarded.contacts,
        question: guarded.question,
        on_list: state.is_some_and(|state| state.is_on(Tier::Guardians, guardian)),
        acceptance: guarded.acceptance.zip(guarded.pairing_code).map(accepted),
        resignation_link: guarded.resignation.map(|resignation| Message::Resignation(resignation).to_link()),
    })
}
