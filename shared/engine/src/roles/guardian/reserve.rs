//! Keeping the holder's fee reserve, and passing it on with an approval. A guardian's app never spends it.

use keykin_protocol::message::{ReserveOffer, SealedReserve};

use crate::account::deliveries::{self, Purpose};
use crate::{account::prelude::*, adapters::keys::Receiver};

/// Several reserves are kept: each of an account's owners may have one, and an earlier list's may not have moved yet.
const MAX_KEPT: usize = 3;
const MAX_RECEIVERS: usize = 3;

pub fn keep(guarded: &mut Guarded, reserve: KeptReserve) {
    guarded.reserves.push(reserve);
    guarded.reserves.sort_by_key(|kept| std::cmp::Reverse(kept.issued_at));
    let mut seen = std::collections::BTreeSet::new();
    guarded.reserves.retain(|kept| seen.insert(kept.sealed.address));
    guarded.reserves.truncate(MAX_KEPT);
}

pub fn receive_reserve(context: &Context, signed: &Signed<ReserveOffer>) -> Result<Filed> {
    let ReserveOffer { account, reserve, issued_at, .. } = signed.check(&context.read(signed.verified()?.account)?)?;
    let Some((_, sealed)) = context.keys()?.open_reserve(Receiver::Guardian(*account), reserve) else {
        return fail(ErrorCode::NotAGuardian, say!("reserve-for-others"));
    };
    let reserve = KeptReserve { sealed, issued_at: *issued_at };
    context.records(|records| {
        let addresses = |guarded: Guarded| BTreeSet::from_iter(guarded.reserves.iter().map(|kept| kept.sealed.address));
        let before = records.of(*account)?.map(addresses).unwrap_or_default();
        let has_more = addresses(records.upsert(Guarded::new(*account), |guarded| keep(guarded, reserve))?) != before;
        // An approval that has already gone out lacks this reserve.
        let requests = records.all::<Incoming>()?;
        let mut outdated = requests.iter().filter(|request| has_more && request.proposal.account == *account);
        outdated
            .try_for_each(|request| deliveries::start_over(records, *account, &Purpose::Approval(&request.proposal)))
    })?;
    let is_heir = context.record::<Guarded>(account)?.is_some_and(|guarded| guarded.is_heir_only);
    let summary = if is_heir { say!("reserve-kept-by-heir") } else { say!("reserve-kept") };
    Ok(Filed::new(*account, signed.digest(), Next::Guarded, summary))
}

/// Anyone can mail a copy of a request with their own key, so a receiver that is not vouched for counts only if first.
pub fn note_receiver(request: &mut Incoming, receiver: Option<B256>, is_vouched_for: bool) {
    let is_taken =
        |receiver: &B256| !request.reserve_to.contains(receiver) && (is_vouched_for || request.reserve_to.is_empty());
    if let Some(receiver) = receiver.filter(is_taken) {
        request.reserve_to.insert(0, receiver);
        request.reserve_to.truncate(MAX_RECEIVERS);
    }
}

/// Seals the reserves that go with this guardian's approval of a request.
pub fn for_approval(records: &Records<'_>, keys: &Keys, proposal: &Proposal) -> Result<Vec<SealedReserve>> {
    let kept = records.of::<Guarded>(proposal.account)?.map(|guarded| guarded.reserves).unwrap_or_default();
    let receivers = records.get::<Incoming>(&id_of(proposal.fingerprint()))?.map(|request| request.reserve_to);
    let Some(receivers) = receivers.filter(|receivers| !receivers.is_empty()) else { return Ok(vec![]) };
    let opened = kept.iter().filter_map(|kept| keys.open_reserve(Receiver::Guardian(proposal.account), &kept.sealed));
    opened.map(|(reserve, sealed)| keys.seal_reserve(&reserve, sealed.owner, &receivers)).collect()
}
