//! Invitations that came to a guardian, and whether their sender is someone whom they guard already.

use keykin_api::{DismissInvitation, InvitationView};
use keykin_protocol::base::text;
use keykin_protocol::message::Invitation;

use crate::account::present;
use crate::account::{guarded_people, guardian_key, networks::account_ref, prelude::*, present::typed_id, vouchers};

/// Only a paired holder can mail an invitation, and no more than this many of theirs wait at once.
const MAX_WAITING: usize = 16;

pub fn holder_name(invitation: &Invitation) -> String {
    text::untrusted(&invitation.holder_name, text::MAX_NAME_CHARS)
}

/// Checks that the sender owns the account. Gives the account as it was checked against.
pub fn check(context: &Context, signed: &Signed<Invitation>) -> Result<AccountState> {
    let mut state = context.read_agreed(signed.verified()?.account)?.1;
    vouchers::verify_sender(context, &mut state, &signed.verified()?.holder)?;
    signed.check(&state)?;
    if state.owners.contains(&context.keys()?.owner_address()) {
        return fail(ErrorCode::BadInput, say!("invitation-own-account"));
    }
    Ok(state)
}

/// An account never moves to another person, or a co-owner could have their own number called for it.
fn may_join(records: &Records<'_>, account: AccountId, other: &Guarded) -> Result<bool> {
    let saved = records.of::<Guarded>(account)?.filter(|saved| saved.person.is_some() || saved.holder_name.is_some());
    Ok(saved.is_none_or(|saved| guarded_people::id_for(&saved) == guarded_people::id_for(other)))
}

/// Finds the account over whose pairing the invitation came. That pairing must stand now.
fn introduced_on(context: &Context, invitation: &Invitation) -> Result<Option<AccountId>> {
    let Some((said, signed)) = invitation.introduction().zip(invitation.pairing.as_ref()) else { return Ok(None) };
    let is_paired = context.read_records(|records| {
        let Some(guarded) = records.of::<Guarded>(said.account)? else { return Ok(false) };
        Ok(guarded_people::is_paired(records, &guarded, &said.holder)?
            && may_join(records, invitation.account, &guarded)?)
    })?;
    if !is_paired || said.guardian != context.guardian_address(said.account)? {
        return Ok(None);
    }
    let mut state = context.read_agreed(said.account)?.1;
    vouchers::verify_sender(context, &mut state, &said.holder)?;
    Ok(signed.check(&state).is_ok().then_some(said.account))
}

/// Finds a guarded account whose paired holder signed this invitation with the same key, and still owns that account.
fn same_owners_account(context: &Context, invitation: &Invitation) -> Result<Option<AccountId>> {
    let signer = Vec::from_iter(invitation.holder.signer(invitation.account));
    let found =
        context.read_records(|records| match guarded_people::with_owner(records, invitation.account, &signer)? {
            Some(other) if may_join(records, invitation.account, &other)? => Ok(Some(other.account)),
            _ => Ok(None),
        })?;
    // The key may have been stolen and replaced since the last look, so an account that cannot be read shows nothing.
    let is_still_theirs = |account: &AccountId| {
        let read = budget::afresh(budget::SIDE_TASK, || context.read_agreed(*account));
        read.is_ok_and(|(_, state)| signer.iter().all(|owner| state.owners.contains(owner)))
    };
    Ok(found.filter(is_still_theirs))
}

pub fn sender(context: &Context, invitation: &Invitation) -> Result<Option<KnownSender>> {
    Ok(match introduced_on(context, invitation)? {
        Some(account) => Some(KnownSender { account, is_by_pairing: true }),
        None => same_owners_account(context, invitation)?.map(|account| KnownSender { account, is_by_pairing: false }),
    })
}

/// By mail, only an invitation over a pairing is taken. By link, any other is an ordinary one, and needs its call.
pub fn receive(context: &Context, signed: Signed<Invitation>, is_by_mail: bool) -> Result<Filed> {
    let (invitation, subject) = (signed.verified()?.clone(), signed.digest());
    let sender = sender(context, &invitation)?;
    let paired_on = sender.filter(|sender| sender.is_by_pairing).map(|sender| sender.account);
    if is_by_mail && paired_on.is_none() {
        return Err(Refusal::NotFromHolder.into());
    }
    // Accepting adds a network that this device lacks, and checks the account then.
    let can_check = paired_on.is_none() || context.network_of(invitation.account.chain_id).is_ok();
    let (state, own) =
        (can_check.then(|| check(context, &signed)).transpose()?, context.guardian_address(invitation.account)?);
    // A restored device reads its old mail again, and has no record of what it accepted.
    let is_old =
        |guarded: &Guarded| is_by_mail && guarded.resignation.is_none() && state.iter().any(|it| it.has_guardian(own));
    let name = context.records(|records| {
        let accepted = records
            .of::<Guarded>(invitation.account)?
            .is_some_and(|guarded| answers(&guarded, &signed) || is_old(&guarded));
        records.put(&ReceivedInvitation { invitation: signed, answered: accepted, sender })?;
        paired_on.into_iter().try_for_each(|account| note_waiting(records, account, id_of(subject)))?;
        senders_name(records, &invitation, sender)
    })?;
    let summary = match invitation.response_seconds {
        _ if invitation.tier.is_heirs() => say!("invitation-opened-for-heir", name),
        Some(seconds) => say!("invitation-opened-with-duty", name, time = spoken_duration(seconds)),
        None if paired_on.is_some() => say!("invitation-opened-again", name),
        None => say!("invitation-opened", name),
    };
    Ok(Filed::new(invitation.account, subject, Next::Accept, summary))
}

fn note_waiting(records: &Records<'_>, paired_on: AccountId, id: String) -> Result<()> {
    let mut guarded = records.of(paired_on)?.unwrap_or(Guarded::new(paired_on));
    let waiting = waiting(records, &guarded)?.into_iter().map(|received| id_of(received.invitation.digest()));
    guarded.introduced = waiting.filter(|other| *other != id).chain([id.clone()]).collect();
    if guarded.introduced.len() > MAX_WAITING {
        records.remove::<ReceivedInvitation>(&guarded.introduced.remove(0))?;
    }
    records.put(&guarded)
}

/// The unanswered invitations that came over this account's pairing.
pub fn waiting(records: &Records<'_>, guarded: &Guarded) -> Result<Vec<ReceivedInvitation>> {
    let all = guarded.introduced.iter().filter_map(|id| records.get::<ReceivedInvitation>(id).transpose());
    all.filter(|received| !received.as_ref().is_ok_and(|received| received.answered)).collect()
}

fn answers(guarded: &Guarded, invitation: &Signed<Invitation>) -> bool {
    let acceptance = guarded.acceptance.as_ref().and_then(|signed| signed.verified().ok());
    acceptance.is_some_and(|acceptance| acceptance.invitation == invitation.digest())
}

pub fn known_as(records: &Records<'_>, sender: Option<KnownSender>) -> Result<Option<Guarded>> {
    Ok(sender.map(|sender| records.of(sender.account)).transpose()?.flatten())
}

/// Someone who is known keeps the name that was saved for them, whatever the invitation says.
pub fn name_for(known: Option<Guarded>, invitation: &Invitation) -> String {
    known.and_then(|known| known.paired_name.or(known.holder_name)).unwrap_or_else(|| holder_name(invitation))
}

fn senders_name(records: &Records<'_>, invitation: &Invitation, sender: Option<KnownSender>) -> Result<String> {
    Ok(name_for(known_as(records, sender)?, invitation))
}

pub fn stored(context: &Context, id: &str) -> Result<ReceivedInvitation> {
    context.record(typed_id(id))?.ok_or_else(|| Fault::not_found(say!("invitation-not-found")))
}

pub fn dismiss(context: &Context, DismissInvitation { id }: DismissInvitation) -> Result<()> {
    context.records(|records| records.remove::<ReceivedInvitation>(&typed_id(&id)))
}

pub fn unanswered(records: &Records<'_>, networks: &[Network]) -> Result<Vec<InvitationView>> {
    let view = |ReceivedInvitation { invitation: signed, sender, .. }| {
        let (invitation, known) = (signed.verified()?, known_as(records, sender)?);
        let mut account = account_ref(networks, invitation.account);
        account.name = invitation.account_name.as_ref().map(|name| text::untrusted(name, text::MAX_NAME_CHARS));
        account.is_name_theirs = account.name.is_some();
        Ok(InvitationView {
            id: id_of(signed.digest()),
            account,
            holder_name: senders_name(records, invitation, sender)?,
            response_seconds: invitation.response_seconds,
            outside_key: guardian_key::outside(records, invitation.account)?.map(|outside| outside.address.to_string()),
            is_by_pairing: known.is_some() && sender.is_some_and(|sender| sender.is_by_pairing),
            tier: present::tier(invitation.tier),
            person: known.map(|known| id_of(guarded_people::id_for(&known))),
        })
    };
    records.all::<ReceivedInvitation>()?.into_iter().filter(|received| !received.answered).map(view).collect()
}
