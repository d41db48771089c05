//! The guardian's side of being seated: accepting, keeping the contacts, and resigning.

use keykin_api::{
    Accept, Accepted, AccountRef, DismissInvitation, EditContacts, ErrorCode, GuardedView, InvitationView, Link, Next,
    Resign, Target,
};
use keykin_protocol::{
    account::AccountId,
    message::{Acceptance, Invitation, Message, Resignation, Signed},
    text,
};

use crate::{
    Engine,
    device::{networks::account_ref, open::Filed},
    fault::{Fault, Result, fail},
    keys::{Keys, random},
    mail::{Purpose, delivery, own_record},
    present::{id_of, typed_id},
    reading::Reading,
    store::{Guarded, HolderDevice, Network, ReceivedInvitation, Records},
};

const MAX_CONTACTS: usize = 5;

fn holder_name(invitation: &Invitation) -> String {
    text::untrusted(&invitation.holder_name, text::MAX_NAME_CHARS)
}

fn check(engine: &Engine, signed: &Signed<Invitation>) -> Result<Invitation> {
    let state = engine.read(signed.verified()?.account)?;
    let invitation = signed.check(&state)?;
    if state.owners.contains(&engine.keys()?.owner_address()) {
        return fail(
            ErrorCode::BadInput,
            "This invitation is for your own account, and a lost device cannot guard itself. Send it to your guardian.",
        );
    }
    Ok(invitation.clone())
}

pub fn file_invitation(engine: &Engine, signed: Signed<Invitation>) -> Result<Filed> {
    let (invitation, subject) = (check(engine, &signed)?, signed.digest());
    engine.records(|records| {
        let accepted = records.of::<Guarded>(invitation.account)?.is_some_and(|guarded| answers(&guarded, &signed));
        records.put(&ReceivedInvitation { invitation: signed, answered: accepted })
    })?;
    let summary =
        format!("“{}” asks you to be a guardian. Accept only if you were expecting this.", holder_name(&invitation));
    Ok(Filed { account: invitation.account, subject, next: Next::Accept, summary })
}

fn answers(guarded: &Guarded, invitation: &Signed<Invitation>) -> bool {
    let acceptance = guarded.acceptance.as_ref().and_then(|signed| signed.verified().ok());
    acceptance.is_some_and(|acceptance| acceptance.invitation == invitation.digest())
}

fn received(engine: &Engine, id: &str) -> Result<ReceivedInvitation> {
    engine.records(|records| records.get(&typed_id(id)))?.ok_or_else(|| Fault::not_found("invitation"))
}

/// How to reach and recognise the holder. What is left empty stays as it was saved.
struct Notes {
    contacts: Vec<String>,
    question: Option<String>,
}

impl Notes {
    fn new(contacts: &[String], question: Option<&str>) -> Result<Self> {
        let mut contacts = contacts.iter().map(|contact| Ok(text::note(contact)?)).collect::<Result<Vec<_>>>()?;
        contacts.retain(|contact| !contact.is_empty());
        if contacts.len() > MAX_CONTACTS {
            return fail(ErrorCode::BadInput, format!("That is too many contacts. Keep the best {MAX_CONTACTS}."));
        }
        Ok(Self { contacts, question: question.map(text::note).transpose()?.filter(|question| !question.is_empty()) })
    }

    fn save_in(self, guarded: &mut Guarded) {
        if !self.contacts.is_empty() {
            guarded.contacts = self.contacts;
        }
        guarded.question = self.question.or(guarded.question.take());
    }
}

pub fn accept(engine: &Engine, Accept { id, contacts, question }: Accept) -> Result<Accepted> {
    let notes = Notes::new(&contacts, question.as_deref())?;
    let (keys, received) = (engine.keys()?, received(engine, &id)?);
    let invitation = check(engine, &received.invitation)?;
    let account = invitation.account;
    let (guardian, mailbox) = (keys.guardian_address(account)?, keys.guardian_mailbox(account)?);
    let record = Some(own_record(&keys, account, &engine.network_of(account.chain_id)?)?);
    let acceptance = Acceptance { account, invitation: received.invitation.digest(), guardian, mailbox, record };
    let pairing_code = acceptance.pairing_code().to_string();
    let acceptance = keys.as_guardian(acceptance)?;
    engine.records(|records| {
        records.put(&ReceivedInvitation { answered: true, ..received })?;
        records.upsert(Guarded::new(account), |guarded| {
            guarded.holder_name.get_or_insert_with(|| holder_name(&invitation));
            notes.save_in(guarded);
            guarded.acceptance = Some(acceptance.clone());
            guarded.pairing_code = Some(pairing_code.clone());
            guarded.resignation = None;
            guarded.note_holder(HolderDevice {
                credential: invitation.holder.clone(),
                relays: invitation.relays.clone(),
                push: None,
                issued_at: 0,
            });
        })
    })?;
    Ok(Accepted { guardian: guardian.to_string(), link: Message::Acceptance(acceptance).to_link(), pairing_code })
}

pub fn dismiss(engine: &Engine, DismissInvitation { id }: DismissInvitation) -> Result<()> {
    engine.records(|records| records.remove::<ReceivedInvitation>(&typed_id(&id)))
}

/// An account that this key guards, even if the device was restored and has no notes on it.
fn guarded_account(engine: &Engine, target: &Target) -> Result<AccountId> {
    let account = engine.resolve(target)?;
    let noted = engine.records(|records| records.of::<Guarded>(account))?.is_some();
    if noted || engine.read(account)?.has_guardian(engine.keys()?.guardian_address(account)?) {
        return Ok(account);
    }
    Err(keykin_protocol::Refusal::NotOurAccount.into())
}

pub fn edit_contacts(engine: &Engine, EditContacts { target, contacts, question }: EditContacts) -> Result<()> {
    let (notes, account) = (Notes::new(&contacts, question.as_deref())?, guarded_account(engine, &target)?);
    engine.records(|records| records.upsert(Guarded::new(account), |guarded| notes.save_in(guarded)).map(drop))
}

/// Only the holder can change the list, so this is a message to them.
pub fn resign(engine: &Engine, Resign { target }: Resign) -> Result<Link> {
    let (keys, account) = (engine.keys()?, guarded_account(engine, &target)?);
    let guardian = keys.guardian_address(account)?;
    let mut resignation = keys.as_guardian(Resignation { account, guardian, nonce: random::<16>()?.into() })?;
    engine.records(|records| {
        records.upsert(Guarded::new(account), |guarded| {
            resignation = guarded.resignation.get_or_insert(resignation.clone()).clone()
        })
    })?;
    Ok(Link { link: Message::Resignation(resignation).to_link() })
}

pub fn unanswered(records: &Records<'_>, networks: &[Network]) -> Result<Vec<InvitationView>> {
    let view = |received: ReceivedInvitation| {
        let invitation = received.invitation.verified()?;
        let account = account_ref(networks, invitation.account);
        Ok(InvitationView { id: id_of(received.invitation.digest()), account, holder_name: holder_name(invitation) })
    };
    records.all::<ReceivedInvitation>()?.into_iter().filter(|received| !received.answered).map(view).collect()
}

pub fn view(
    records: &Records<'_>,
    guarded: Guarded,
    account: AccountRef,
    reading: &Reading,
    keys: &Keys,
) -> Result<GuardedView> {
    let guardian = keys.guardian_address(guarded.account)?;
    let accepted = |(acceptance, pairing_code)| Accepted {
        guardian: guardian.to_string(),
        link: Message::Acceptance(acceptance).to_link(),
        pairing_code,
    };
    Ok(GuardedView {
        account,
        check: reading.check.clone(),
        acceptance_delivery: guarded.acceptance.as_ref().map_or(Ok(Default::default()), |signed| {
            delivery(records, guarded.account, &Purpose::Acceptance(signed.digest()))
        })?,
        resignation_delivery: guarded.resignation.as_ref().map_or(Ok(Default::default()), |signed| {
            delivery(records, guarded.account, &Purpose::Resignation(signed.digest()))
        })?,
        holder_name: guarded.holder_name,
        contacts: guarded.contacts,
        question: guarded.question,
        on_list: reading.state.as_ref().is_some_and(|state| state.has_guardian(guardian)),
        acceptance: guarded.acceptance.zip(guarded.pairing_code).map(accepted),
        resignation_link: guarded.resignation.map(|resignation| Message::Resignation(resignation).to_link()),
    })
}
