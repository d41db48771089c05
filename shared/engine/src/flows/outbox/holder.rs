//! What a holder owes: a backup, and to the guardians invitations, check-ins, the reserve, hellos, "not me"s and lists.

use keykin_protocol::message::{Hello, HolderCredential};
use keykin_protocol::recovery::reserve;

use super::contents::{BACKUP, Outbox};
use crate::account::credential::{self, Voice};
use crate::account::hidden_lists;
use crate::account::{deliveries::Purpose, health_settings, names, prelude::*};
use crate::roles::holder::{
    backup, denials, devices::removal, health::check_ins::CheckInSender, invitations, letters, reserve::sharing,
};
use crate::{adapters::keys::Mailbox, flows::directory};

pub fn add(outbox: &mut Outbox<'_>, profile: Profile) -> Result<()> {
    let Outbox { records, keys, state, .. } = *outbox;
    let Some(mut held) = records.of::<Held>(state.id)? else { return Ok(()) };
    if profile.temporary.is_none() && !outbox.network.relays.is_empty() {
        let plain = backup::plain(records, &held)?;
        outbox.posting(BACKUP, &plain, directory::holder_posting(keys, state.id, &plain)?);
    }
    let Some(voice) = credential::voice(&held, state, keys)? else { return Ok(()) };
    if voice.grant.is_none() {
        as_an_owner(outbox, &held, &voice.holder)?;
    }
    let hello = current_hello(outbox, &mut held, voice, profile.push)?;
    let denials = denials::to_mail(records, &held, state)?;
    for guardian in outbox.everyone() {
        write_to(outbox, &[guardian], &Purpose::Hello(hello.digest()), Message::Hello(hello.clone()))?;
        for denial in &denials {
            let proposal = &denial.verified()?.proposal;
            if state.is_on(proposal.tier(), guardian) {
                write_to(outbox, &[guardian], &Purpose::NotMe(proposal), Message::NotMe(denial.clone()))?;
            }
        }
        let known = records.get::<GuardianMailbox>(&GuardianMailbox::key_of(state.id, guardian))?;
        if let Some(known) = known.filter(|_| outbox.is_public(guardian)) {
            outbox.post_record(&known.record)?;
        }
    }
    Ok(())
}

/// A linked device sends none of these, since guardians take them only on an owner's word.
fn as_an_owner(outbox: &mut Outbox<'_>, held: &Held, holder: &HolderCredential) -> Result<()> {
    let Outbox { records, keys, state, .. } = *outbox;
    check_ins_and_drill(outbox, holder.clone())?;
    if let Some(offer) = sharing::offer(records, keys, held, holder, state)? {
        let purpose = Purpose::Reserve(&offer.verified()?.reserve);
        write_to(outbox, &reserve::keepers(state)?, &purpose, Message::Reserve(offer.clone()))?;
    }
    for (guardian, signed) in invitations::to_mail(records, state.id)? {
        write_to(outbox, &[guardian], &Purpose::Invitation(signed.digest()), Message::Invitation(signed))?;
    }
    if let Some(signed) = removal::statement(records, keys, held, state)? {
        write_to(outbox, &outbox.everyone(), &Purpose::Removal(signed.digest()), Message::Removal(signed))?;
    }
    for (letter, message) in letters::messages(records, keys, held, state)? {
        write_to(outbox, &[letter.heir], &letters::purpose(letter), message)?;
    }
    Tier::ALL.into_iter().try_for_each(|tier| hand_out(outbox, tier))
}

fn write_to(outbox: &mut Outbox<'_>, guardians: &[Address], purpose: &Purpose<'_>, message: Message) -> Result<()> {
    let (from, link) = (Mailbox::Holder(outbox.state.id), message.to_link());
    guardians.iter().try_for_each(|guardian| outbox.write_to_guardian(from, purpose, *guardian, &link))
}

fn check_ins_and_drill(outbox: &mut Outbox<'_>, holder: HolderCredential) -> Result<()> {
    let Outbox { records, keys, network: Network { relays, .. }, state, .. } = *outbox;
    if relays.is_empty() {
        return Ok(());
    }
    let guardians = outbox.everyone();
    for (guardian, signed) in (CheckInSender { keys, holder, relays, state }).current(records, &guardians)? {
        write_to(outbox, &[guardian], &Purpose::Health(signed.digest()), Message::CheckIn(signed))?;
    }
    let settings = health_settings::of(records, state.id)?;
    let Some(DrillRun { drill, .. }) = health_settings::running_drill(&settings, state) else { return Ok(()) };
    write_to(outbox, &state.listed(Tier::Guardians), &Purpose::Health(drill.digest()), Message::Drill(drill.clone()))
}

/// A hello tells guardians where to reach this device. It is signed and saved anew only if that has changed.
fn current_hello(
    outbox: &Outbox<'_>,
    held: &mut Held,
    Voice { holder, grant }: Voice,
    push: Option<String>,
) -> Result<Signed<Hello>> {
    let (account, relays) = (outbox.state.id, outbox.network.relays.clone());
    let account_name = names::of(outbox.records, account)?.own.filter(|_| grant.is_none());
    let wanted = Hello { account, holder, relays, push, issued_at: 0, grant, account_name, reads_seats: true };
    let is_current = |hello: &Hello| *hello == Hello { issued_at: hello.issued_at, ..wanted.clone() };
    if let Some(signed) = held.hello.as_ref().filter(|signed| signed.verified().is_ok_and(is_current)) {
        return Ok(signed.clone());
    }
    // Guardians keep the hello with the latest `issued_at`, so it must rise even for a change within the same second.
    let earlier = held.hello.as_ref().and_then(|signed| signed.verified().ok());
    let issued_at = outbox.records.now().max(earlier.map_or(0, |earlier| earlier.issued_at + 1));
    let hello = outbox.keys.as_holder(Hello { issued_at, ..wanted })?;
    held.hello = Some(hello.clone());
    outbox.records.put(held).map(|()| hello)
}

fn hand_out(outbox: &mut Outbox<'_>, tier: Tier) -> Result<()> {
    let Handouts { draft, seated, .. } = hidden_lists::handouts(outbox.records, outbox.state.id, tier)?;
    let on_chain = seated.filter(|handout| outbox.state.has_hidden(&handout.list));
    for Handout { list, handover, kept_by, .. } in draft.into_iter().chain(on_chain) {
        let lacking = Vec::from_iter(list.guardians.into_iter().filter(|guardian| !kept_by.contains(guardian)));
        write_to(outbox, &lacking, &Purpose::Handover(handover.digest()), Message::Handover(handover))?;
    }
    Ok(())
}
