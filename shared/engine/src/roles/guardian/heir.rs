//! What differs for an heir: their place on the second list, the holder's letter, and approving their own claim.

use keykin_api::{Approve, HeirView, ReceivedLetter, RunningClaim};
use keykin_protocol::base::text;
use keykin_protocol::message::{HeirLetter, SealedReserve, letter_text};
use keykin_protocol::recovery::objection::Standing;

use super::{approval, listing, lists, objections, reserve};
use crate::account::deliveries::{Purpose, delivery};
use crate::account::{own_requests, prelude::*, present};

pub fn view(
    records: &Records<'_>,
    keys: &Keys,
    guarded: &Guarded,
    own: Address,
    state: Option<&AccountState>,
) -> Result<Option<HeirView>> {
    let Some(seat) = &guarded.heir else { return Ok(None) };
    let letter = |KeptLetter { from, written_at, text, is_replaced, .. }| ReceivedLetter {
        from,
        written_at,
        text,
        caution: is_replaced.then(|| say!("letter-replaced")),
    };
    let mut letters = Vec::from_iter(seat.letters.iter().filter(|kept| !kept.text.is_empty()).cloned().map(letter));
    letters.sort_by_key(|letter| (letter.caution.is_some(), std::cmp::Reverse(letter.written_at)));
    let receipt = Purpose::ListKept(seat.awaited_list.unwrap_or_default());
    let view = HeirView {
        listing: listing::view(guarded, Tier::Heirs, own, state),
        list_receipt: seat.awaited_list.map(|list| lists::receipt(records, keys, guarded.account, list)).transpose()?,
        list_receipt_delivery: delivery(records, guarded.account, &receipt)?,
        letters,
        ..HeirView::default()
    };
    let scheme = state.and_then(|state| state.claimable().ok()).filter(|scheme| scheme.guardians.contains(&own));
    let Some((state, scheme)) = state.zip(scheme) else { return Ok(Some(view)) };
    let mut claims = own_requests::live(records, state)?;
    claims.retain(|claim| claim.contract == scheme.contract.address && claim.stage(state).is_live());
    let others = scheme.all_pending().filter(|pending| !own_requests::is_own(&claims, pending)).filter_map(|pending| {
        let countdown = present::countdown(state, scheme.contract.address, pending.ready_at);
        Some(RunningClaim { new_owner: pending.claimed_for?.to_string(), countdown })
    });
    Ok(Some(HeirView {
        wait_seconds: scheme.contract.window_seconds,
        threshold: scheme.threshold,
        heirs: scheme.guardians.len() as u64,
        other_claims: others.collect(),
        claim: claims.iter().max_by_key(|claim| claim.stage(state) != Stage::Open).map(|it| id_of(it.fingerprint())),
        ..view
    }))
}

pub fn receive_letter(context: &Context, signed: &Signed<HeirLetter>) -> Result<Filed> {
    let (keys, state) = (context.keys()?, context.read(signed.verified()?.account)?);
    let HeirLetter { holder, holder_name, written_at, sealed, .. } = signed.check(&state)?;
    let Some(text) = keys.open_letter(state.id, holder.mail_key, sealed) else {
        return fail(ErrorCode::NotAnHeir, say!("letter-for-another"));
    };
    let (from, text) = (text::untrusted(holder_name, text::MAX_NAME_CHARS), letter_text(&text)?);
    let summary = if text.is_empty() { say!("letter-withdrawn") } else { say!("letter-opened") };
    let (letter, mut is_kept) =
        (KeptLetter { mail_key: holder.mail_key, from, written_at: *written_at, text, is_replaced: false }, false);
    context.upsert(Guarded::new(state.id), |guarded| {
        let seat = guarded.heir_mut();
        // An only owner speaks for the account, so their letter replaces any from a lost or stolen key.
        if state.owners.len() == 1 && state.claimed_owners.is_none() {
            seat.replace_letters_before(&letter, context.now());
        }
        is_kept = seat.keep_letter(letter);
    })?;
    if !is_kept {
        return fail(ErrorCode::Unsupported, say!("letter-too-many"));
    }
    context.reconcile(&state)?;
    Ok(Filed::new(state.id, signed.digest(), Next::Guarded, summary))
}

/// Files this device's own claim as a request to it, so that the holder is told of it as of any other. Returns the fee
/// reserves, sealed to the claim.
pub fn note_own_claim(context: &Context, claim: &Recovery, now: u64) -> Result<Vec<SealedReserve>> {
    let (keys, proposal) = (context.keys()?, &claim.proposal);
    context.records(|records| {
        records.upsert(Guarded::new(proposal.account), |guarded| _ = guarded.heir_mut())?;
        // Objections guard against approving a stranger's request. The claim's review showed them to its own maker.
        let overridden = objections::standing(records, proposal, now)?.iter().map(Standing::id).collect();
        records.upsert(Incoming::new(proposal.clone(), records.now()), |request| {
            reserve::note_receiver(request, claim.reserve_to, true);
            request.overridden = overridden;
        })?;
        reserve::for_approval(records, &keys, proposal)
    })
}

/// An heir makes no call to themselves, so the claim's own code confirms it. A key in a wallet signs there later.
pub fn approve_own_claim(context: &Context, claim: &Recovery) -> Result<Option<String>> {
    let (id, code) = (id_of(claim.proposal.fingerprint()), claim.call_code.clone());
    match approval::approve(context, Approve { id, code, reason: Some(say!("claim-own")) }) {
        Err(fault) if fault.code() == ErrorCode::WalletNeeded => Ok(None),
        approved => approved.map(|approved| Some(approved.signature)),
    }
}

/// Whether a request is this device's own claim, and asks nothing more of it as an heir.
pub fn is_settled_own_claim(records: &Records<'_>, request: &Incoming, state: Option<&AccountState>) -> Result<bool> {
    let Some(own) = records.get::<Recovery>(&id_of(request.proposal.fingerprint()))? else { return Ok(false) };
    let is_open = state.is_some_and(|state| request.proposal.stage(state) == Stage::Open);
    // A claim that was dismissed here is shown as a request while it runs, so that it is not lost from sight.
    let is_shown_elsewhere = !own.dismissed || request.ended.is_some();
    Ok(request.proposal.tier().is_heirs() && is_shown_elsewhere && (request.signature.is_some() || !is_open))
}
