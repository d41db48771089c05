//! Registering an email address or a phone number with a service, which can then be one of the guardians.

use keykin_api::{ErrorCode, GuardianAdded, RegisterContact};
use keykin_protocol::{
    Refusal,
    attest::{Contact, parse_code},
    message::{Message, Registration},
    policy, text,
};
use keykin_words::say;

use super::credential;
use crate::{
    Engine,
    fault::{Result, fail},
    keys::random,
    mail::{exchange, note_record},
    store::{Care, Held},
};

pub fn register(
    engine: &Engine,
    RegisterContact { target, service, contact, code }: RegisterContact,
) -> Result<Option<GuardianAdded>> {
    let Message::Service(service) = Message::from_text(&service)? else {
        return fail(ErrorCode::BadInput, say!("service-link-wrong"));
    };
    let (contact, code) = (Contact::parse(&contact)?, code.as_deref().map(parse_code).transpose()?);
    let state = engine.observe(engine.resolve(&target)?)?;
    if service.chain_id != state.id.chain_id {
        return Err(Refusal::WrongNetwork { named: service.chain_id, chosen: state.id.chain_id }.into());
    }
    let (account, holder, nonce) = (state.id, credential::require(engine, &state)?, random()?.into());
    engine.records(|records| records.upsert(Held::new(account), |_| ()))?;
    let is_final = code.is_some();
    let registration =
        Registration { account, holder, service: service.mailbox, contact: contact.text().into(), code, nonce };
    let message = Message::Registration(engine.keys()?.as_holder(registration)?);
    let verdict = exchange::ask(engine, account, (service.mailbox, &service.relays), &message, nonce)?;
    let Some(signed) = verdict.record.filter(|_| is_final) else { return Ok(None) };
    let record = signed.verified()?;
    // A service that named another guardian's address would rename that guardian.
    let is_taken = engine.held(account)?.member(record.guardian).is_some_and(|member| !member.is_service);
    if record.account != account || !record.terms.is_some_and(|terms| terms.is_service) || is_taken {
        return Err(Refusal::Forged.into());
    }
    policy::check_guardian(record.guardian, &state)?;
    let name = text::untrusted(&format!("{} ({})", contact.text(), service.name), text::MAX_NAME_CHARS);
    engine.records(|records| {
        note_record(records, &signed, account, record.guardian)?;
        records
            .upsert(Care::new(account), |care| care.guardian(record.guardian).pulse.note_person(state.time, None))?;
        records.upsert(Held::new(account), |held| {
            let member = held.member_mut(record.guardian);
            (member.name, member.mailbox) = (Some(name.clone()), Some(record.mailbox));
        })
    })?;
    Ok(Some(GuardianAdded { guardian: record.guardian.to_string(), name, warning: None }))
}
