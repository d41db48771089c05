//! Entering the code that an email or SMS service sent.

use keykin_api::{ApprovalCount, EnterCode, ErrorCode};
use keykin_protocol::{
    attest::parse_code,
    message::{CodeEntry, Message},
};
use keykin_words::say;

use super::{approvals::tally, request::stored};
use crate::{
    Engine,
    fault::{Result, fail},
    keys::random,
    mail::{self, Intake, exchange},
    store::Whereabouts,
};

pub fn enter_code(engine: &Engine, EnterCode { id, guardian, code }: EnterCode) -> Result<ApprovalCount> {
    let (proposal, code) = (stored(engine, &id)?.proposal, code.as_deref().map(parse_code).transpose()?);
    let (state, named) =
        (engine.observe(proposal.account)?, engine.addresses_on(proposal.account.chain_id, guardian.as_slice())?);
    let scheme = proposal.open_in(&state)?;
    // This also finds the guardians' mailboxes.
    mail::round(engine, Intake::Nothing)?;
    let mut services = engine.read_records(|records| records.all::<Whereabouts>())?;
    services.retain(|known| {
        let is_wanted =
            scheme.guardians.contains(&known.guardian) && named.iter().all(|named| *named == known.guardian);
        known.account == state.id && known.terms().is_service && is_wanted
    });
    let service = match &services[..] {
        [service] => service,
        [] => {
            return fail(ErrorCode::NotFound, say!("service-not-on-list"));
        }
        _ => return fail(ErrorCode::BadInput, say!("service-which")),
    };
    let (nonce, awaits_approval) = (random()?.into(), code.is_some());
    let entry = Message::CodeEntry(CodeEntry { proposal, list: scheme.hidden_list().cloned(), code, nonce });
    let relays = Vec::from_iter(service.relays.clone());
    exchange::ask(engine, state.id, (service.record.verified()?.mailbox, &relays), &entry, nonce)?;
    exchange::until(engine, || {
        let recovery = stored(engine, &id)?;
        Ok((!awaits_approval || recovery.approvals.contains_key(&service.guardian)).then(|| tally(&recovery, scheme)))
    })
}
