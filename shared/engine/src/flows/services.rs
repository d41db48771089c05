//! Email and SMS services as their users meet them: registering a contact, and entering a code.

use keykin_api::{ApprovalCount, EnterCode, GuardianAdded, RegisterContact};
use keykin_protocol::base::text;
use keykin_protocol::message::{CodeEntry, Registration};
use keykin_protocol::recovery::attest::{Contact, parse_code};
use keykin_protocol::recovery::policy;

use super::mailer::{Intake, Mailer};
use super::{mail, service_mail};
use crate::account::{credential, mailboxes::note_record, own_requests::stored, prelude::*};
use crate::{adapters::keys::random, roles::requester::approvals::tally};

pub async fn register(context: &Context, mailer: &Mailer, command: RegisterContact) -> Result<Option<GuardianAdded>> {
    let RegisterContact { target, service, contact, code } = command;
    let Message::Service(service) = Message::from_text(&service)? else {
        return fail(ErrorCode::BadInput, say!("service-link-wrong"));
    };
    let (contact, code) = (Contact::parse(&contact)?, code.as_deref().map(parse_code).transpose()?);
    let state = context.observe(context.resolve(&target)?)?;
    if service.chain_id != state.id.chain_id {
        return Err(Refusal::WrongNetwork { named: service.chain_id, chosen: state.id.chain_id }.into());
    }
    let (account, holder, nonce) = (state.id, credential::require(context, &state)?, random()?.into());
    context.upsert(Held::new(account), |_| ())?;
    let is_final = code.is_some();
    let registration =
        Registration { account, holder, service: service.mailbox, contact: contact.text().into(), code, nonce };
    let message = Message::Registration(context.keys()?.as_holder(registration)?);
    let verdict =
        service_mail::ask(context, mailer, account, (service.mailbox, &service.relays), &message, nonce).await?;
    let Some(signed) = verdict.record.filter(|_| is_final) else { return Ok(None) };
    let record = signed.verified()?;
    // A service that named another guardian's address would rename that guardian.
    let is_taken = context.held(account)?.member(record.guardian).is_some_and(|member| !member.is_service);
    if record.account != account || !record.terms.is_some_and(|terms| terms.is_service) || is_taken {
        return Err(Refusal::Forged.into());
    }
    policy::check_guardian(Tier::Guardians, record.guardian, &state)?;
    let name = text::untrusted(&format!("{} ({})", contact.text(), service.name), text::MAX_NAME_CHARS);
    context.records(|records| {
        note_record(records, &signed, account, record.guardian)?;
        records.upsert(HealthSettings::new(account), |settings| {
            settings.guardian(record.guardian).pulse.note_person(state.time, None)
        })?;
        records.upsert(Held::new(account), |held| {
            let member = held.member_mut(record.guardian);
            (member.name, member.mailbox) = (Some(name.clone()), Some(record.mailbox));
        })
    })?;
    Ok(Some(GuardianAdded { guardian: record.guardian.to_string(), name, ..GuardianAdded::default() }))
}

pub async fn enter_code(context: &Context, mailer: &Mailer, command: EnterCode) -> Result<ApprovalCount> {
    let EnterCode { id, guardian, code } = command;
    let (proposal, code) = (stored(context, &id)?.proposal, code.as_deref().map(parse_code).transpose()?);
    let (state, named) =
        (context.observe(proposal.account)?, context.addresses_on(proposal.account.chain_id, guardian.as_slice())?);
    let scheme = proposal.open_in(&state)?;
    // This also finds the guardians' mailboxes.
    mail::round(context, mailer, Intake::Nothing).await?;
    let mut services = context.all_records::<GuardianMailbox>()?;
    services.retain(|known| {
        let is_wanted =
            scheme.guardians.contains(&known.guardian) && named.iter().all(|named| *named == known.guardian);
        known.account == state.id && known.terms().is_service && is_wanted
    });
    let service = match &services[..] {
        [service] => service,
        [] => return fail(ErrorCode::NotFound, say!("service-not-on-list")),
        _ => return fail(ErrorCode::BadInput, say!("service-ambiguous")),
    };
    let (nonce, awaits_approval) = (random()?.into(), code.is_some());
    let entry = Message::CodeEntry(CodeEntry { proposal, list: scheme.hidden_list().cloned(), code, nonce });
    let relays = Vec::from_iter(service.relays.clone());
    service_mail::ask(context, mailer, state.id, (service.record.verified()?.mailbox, &relays), &entry, nonce).await?;
    service_mail::until(context, mailer, || {
        let recovery = stored(context, &id)?;
        Ok((!awaits_approval || recovery.approvals.contains_key(&service.guardian)).then(|| tally(&recovery, scheme)))
    })
    .await
}
