//! What a guardian owes: answers to the holder and to requesters, warnings, pushes and a backup.

use keykin_protocol::message::{Answer, News, Report, Word, endpoints};
use keykin_protocol::recovery::claim;
use keykin_protocol::{base::duration::HOUR, recovery::objection::Objector};

use super::contents::{BACKUP, Outbox, Outgoing};
use super::pace::Urgency;
use crate::account::{deliveries::Purpose, endings::stage_now, guardian_key, prelude::*};
use crate::roles::guardian::{approval, backup, check_ins, lists, objections, seats, signer, warning};
use crate::{adapters::keys::Mailbox, flows::directory};

pub fn add(outbox: &mut Outbox<'_>, profile: &Profile) -> Result<()> {
    let Outbox { records, keys, network, state, .. } = *outbox;
    let Some(guarded) = records.of::<Guarded>(state.id)? else { return Ok(()) };
    let own = guardian_key::address(records, keys, state.id)?;
    let heard = Vec::from_iter(guarded.heard_devices(state));
    // A linked device hears only of requests.
    let holders = Vec::from_iter(heard.iter().copied().filter(|device| device.grant.is_none()));
    if let Some(signed) = guarded.acceptance.clone() {
        write_to(outbox, &holders, &Purpose::Acceptance(signed.digest()), &Message::Acceptance(signed).to_link());
    }
    if let Some(signed) = guarded.resignation.clone() {
        write_to(outbox, &holders, &Purpose::Resignation(signed.digest()), &Message::Resignation(signed).to_link());
    }
    for list in guarded.kept_list.into_iter().chain(guarded.heir.as_ref().and_then(|seat| seat.kept_list)) {
        write_to(outbox, &holders, &Purpose::ListKept(list), &lists::receipt(records, keys, state.id, list)?);
    }
    if let Some(plain) = backup::plain(records, &guarded)?.filter(|_| profile.temporary.is_none()) {
        outbox.posting(BACKUP, &plain, directory::backup_posting(keys, state.id, &plain)?);
    }
    if !state.has_guardian(own) {
        return Ok(());
    }
    if outbox.is_public(own) {
        outbox.post_record(&signer::own_record(records, keys, state.id, network)?)?;
    }
    answer_check_in_and_drill(outbox)?;
    for device in &holders {
        if let Some(signed) = seats::for_device(records, keys, &guarded, device)? {
            write_to(outbox, &[device], &Purpose::Seats(signed.digest()), &Message::Seats(signed).to_link());
        }
    }
    let mut requests = records.all::<Incoming>()?;
    requests.retain(|request| request.proposal.account == state.id);
    requests.iter().try_for_each(|request| about_request(outbox, request, &heard, own, &profile.name))?;
    warn_other_guardians(outbox, &requests, own, &profile.name)
}

fn write_to(outbox: &mut Outbox<'_>, holders: &[&HolderDevice], purpose: &Purpose<'_>, link: &str) {
    for device in holders {
        outbox.letter(Mailbox::Guardian(outbox.state.id), purpose, device.credential.mail_key, &device.relays, link);
    }
}

fn answer_check_in_and_drill(outbox: &mut Outbox<'_>) -> Result<()> {
    let Outbox { records, keys, state, .. } = *outbox;
    let HealthQuestions { check_in, confirmation, drill, drill_answer, account } =
        check_ins::questions(records, state.id)?;
    let letter = |answer: Answer| (Purpose::Health(answer.signable().digest()), Message::Answer(answer).to_link());
    if let Some(signed) = &check_in
        && let Ok(asked) = signed.check(state)
    {
        let (guardian, subject) = (asked.guardian, signed.digest());
        let heartbeat = (Purpose::Health(subject), check_ins::heartbeat(records, keys, signed)?);
        // A service has no person, so it confirms by itself, with the key that is on the list.
        let own = Answer { account, guardian, subject, word: Word::HasBackup, signature: Bytes::new() };
        let is_service = asked.wants_person && records.of::<RegisteredContact>(account)?.is_some();
        let confirmation =
            if is_service { Some(Answer { signature: keys.answer(&own)?, ..own }) } else { confirmation };
        for (purpose, link) in confirmation.map(letter).into_iter().chain([heartbeat]) {
            outbox.letter(Mailbox::Guardian(account), &purpose, asked.holder.mail_key, &asked.relays, &link);
        }
    }
    if let Some(signed) = &drill
        && let Ok(drill) = signed.check(state)
        && let Some((purpose, link)) = drill_answer.filter(|answer| answer.subject == signed.digest()).map(letter)
    {
        outbox.letter(Mailbox::Guardian(account), &purpose, drill.holder.mail_key, &drill.relays, &link);
    }
    Ok(())
}

fn about_request(
    outbox: &mut Outbox<'_>,
    request: &Incoming,
    holders: &[&HolderDevice],
    guardian: Address,
    name: &str,
) -> Result<()> {
    let Outbox { records, keys, network, state, .. } = *outbox;
    let (proposal, stage) = (&request.proposal, stage_now(&request.proposal, request.ended, state));
    if !stage.is_live() {
        return Ok(());
    }
    let report = |news| {
        let list = state.hidden_list(proposal.tier()).filter(|_| news != News::Declined).cloned();
        signer::sign_statement(records, keys, Report { proposal: proposal.clone(), guardian, news, list })
            .map(|signed| (Purpose::Report(proposal, news), Message::Report(signed).to_link()))
    };
    let mut for_holder = vec![report(News::Received)?];
    for_holder.extend(request.signature.as_ref().map(|_| report(News::Approved)).transpose()?);
    if request.warned {
        for_holder.push((Purpose::Warning(proposal), warning::link(records, keys, proposal, name)?));
    }
    let answer = match (&request.signature, stage) {
        (Some(signature), Stage::Open) => {
            Some((Purpose::Approval(proposal), approval::link(records, keys, proposal, signature.clone())?))
        }
        (None, Stage::Open) if request.declined => Some(report(News::Declined)?),
        _ => None,
    };
    if let Some((purpose, link)) = answer {
        // Anyone can mail copies of a request, and the answers to those must crowd out nothing.
        let likely = request.likely_requesters();
        for sender in request.senders.keys() {
            let urgency = if likely.contains(sender) { Urgency::of(&purpose) } else { Urgency::Routine };
            let to = (*sender, request.relays_to_dial(sender));
            outbox.letter_as(urgency, Mailbox::Guardian(state.id), &purpose, to, &link);
        }
        // A wallet's guardian may be new to Keykin, and gone before the requester finds their mailbox and writes to it.
        if request.signature.is_some() && request.askers.is_empty() && guardian != keys.guardian_address(state.id)? {
            let named = request.reserve_to.first().filter(|_| request.came_by_link);
            named.iter().for_each(|to| outbox.letter(Mailbox::Guardian(state.id), &purpose, **to, &[], &link));
        }
    }
    let (id, pending) = (id_of(proposal.fingerprint()), state.pending());
    // One provider could invent a recovery at every read, so disputed ones share one push an hour.
    let is_shown = pending.iter().any(|(_, one)| !one.is_disputed && proposal.asks_the_same_as(one));
    let is_disputed = !is_shown && pending.iter().any(|(_, one)| one.is_disputed);
    let start = if is_disputed { format!("{}/{}", state.id, records.now() / HOUR) } else { id.clone() };
    let (has_approved, has_started) = (request.signature.is_some(), stage != Stage::Open);
    let pushes = match pending.iter().find(|(_, one)| !one.is_disputed && proposal.asks_the_same_as(one)) {
        _ if proposal.tier().is_guardians() => vec![
            (has_approved, format!("{id}/approved"), say!("push-holder-approved")),
            (request.warned, format!("{id}/warned"), say!("push-holder-warned")),
            (has_started, format!("{start}/started"), say!("push-holder-started")),
        ],
        // The holder's own devices may all be off, so this push is repeated as their alarm would be.
        running => {
            let reminder = running.and_then(|(scheme, one)| claim::reminder(state, scheme, one)).unwrap_or_default();
            vec![
                (has_approved && !has_started, format!("{id}/approved"), say!("push-claim-approved")),
                (has_started, format!("{start}/started/{reminder}"), say!("push-claim-started")),
            ]
        }
    };
    for device in holders {
        for_holder.iter().for_each(|(purpose, link)| write_to(outbox, &[device], purpose, link));
        let topic = device.push.as_ref().filter(|topic| endpoints::is_push_topic(topic, network.chain_id));
        let Some(topic) = topic else { continue };
        for (_, what, words) in pushes.iter().filter(|(applies, ..)| *applies) {
            let name = format!("push/{what}/{}", keccak256(topic));
            outbox.items.push((name, Outgoing::Push { topic: topic.clone(), words: words.clone() }));
        }
    }
    Ok(())
}

/// A warning goes on being sent after its request is over, since the impostor can ask again.
fn warn_other_guardians(outbox: &mut Outbox<'_>, requests: &[Incoming], own: Address, name: &str) -> Result<()> {
    let Outbox { records, keys, state, .. } = *outbox;
    let recent = objections::heard(records, state.id)?.into_iter();
    let recent = recent.filter(|one| one.by == Objector::Own && one.is_recent(state.time)).map(|one| one.proposal);
    let live = requests.iter().filter(|one| one.warned && stage_now(&one.proposal, one.ended, state).is_live());
    let warned: BTreeMap<B256, Proposal> =
        recent.chain(live.map(|one| one.proposal.clone())).map(|one| (one.fingerprint(), one)).collect();
    for proposal in warned.values() {
        let link = warning::link(records, keys, proposal, name)?;
        let peers = state.listed(proposal.tier());
        for &other in peers.iter().filter(|other| **other != own && peers.contains(&own)) {
            outbox.write_to_guardian(Mailbox::Guardian(state.id), &Purpose::PeerWarning(proposal), other, &link)?;
        }
    }
    Ok(())
}
