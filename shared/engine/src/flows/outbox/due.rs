//! Which of an account's letters and postings are to be sent now.

use keykin_protocol::base::duration::HOUR;

use super::contents::{BACKUP, Outgoing};
use super::gathering::{for_linked_devices, gather};
use super::pace::{Parcel, Urgency};
use crate::account::{filed::no_account, prelude::*};
use crate::adapters::relays::{Item, public_key};
use crate::flows::mailer::Holdings;

/// A posting is renewed this often, since no relay promises to keep anything.
const REPOST_SECONDS: u64 = 24 * HOUR;

pub struct Due {
    pub account: AccountId,
    pub name: String,
    pub parcel: Parcel,
    /// How often it was sent or refused before.
    pub tries: u32,
    /// How many of its kind this account has sent, or will send before it. Kinds and accounts take turns by this, so
    /// a flood of one holds up no other.
    pub turn: usize,
    /// No relay has taken it yet.
    pub is_unsent: bool,
    /// A posting that goes only to the relays that were seen to lack it.
    pub is_repair: bool,
    /// A backup that was never posted. A restored device must read the one on the relays before it posts over it.
    pub is_new_backup: bool,
}

/// What one account's outbox holds now.
pub struct Plan<'a> {
    pub network: &'a Network,
    pub account: AccountId,
    pub due: Vec<Due>,
    /// The names of all its items, whether due or not.
    pub names: Vec<String>,
    /// The guardians whose mailboxes are to be looked for.
    pub to_find: Vec<Address>,
}

/// A letter is resent after 10 seconds, and then after four times as long each time, up to six hours.
fn resend_after(sends: u32) -> u64 {
    (10 * 4_u64.pow(sends.clamp(1, 7) - 1)).min(6 * HOUR)
}

/// A posting that a relay lacks is offered again on the same schedule, so one that never keeps it is soon left alone.
/// After a day without a repair, the schedule starts afresh.
pub fn repairs_so_far(progress: &Progress, relay: &str, now: u64) -> Repairs {
    progress.repairs.get(relay).copied().filter(|it| now.abs_diff(it.last_at) < REPOST_SECONDS).unwrap_or_default()
}

/// The relays that were just seen to hold neither this posting nor a later one in its place.
fn lacking(parcel: &Parcel, progress: &Progress, holdings: &Holdings, now: u64) -> Vec<String> {
    let (Item::Posting { slot, .. }, Some(poster)) = (&parcel.item, progress.poster) else { return vec![] };
    let lacks = |relay: &&String| {
        let Repairs { count, last_at } = repairs_so_far(progress, relay, now);
        holdings.lacks(relay, poster, *slot, progress.sent_at) && now.abs_diff(last_at) >= resend_after(count)
    };
    parcel.relays.iter().filter(lacks).cloned().collect()
}

fn kind_of(name: &str) -> String {
    name.split('/').next().unwrap_or_default().into()
}

pub fn plan<'a>(context: &Context, network: &'a Network, account: AccountId, holdings: &Holdings) -> Result<Plan<'a>> {
    let (seen, sent) = context.read_records(|records| Ok((records.of::<LastSeen>(account)?, records.of(account)?)))?;
    let read = || seen.map_or_else(|| context.observe(account), |seen| Ok(seen.state));
    let state = (account != no_account(network.chain_id)).then(read).transpose()?;
    let (sent, now) = (sent.unwrap_or(OutboxProgress::new(account)), context.now());
    let (items, to_find) = match &state {
        Some(state) => gather(context, network, state)?,
        None => for_linked_devices(context, network)?,
    };
    let names = items.iter().map(|(name, _)| name.clone()).collect();
    let mut plan = Plan { network, account, due: vec![], names, to_find };
    let mut turns = HashMap::<String, usize>::new();
    let was_sent = |name: &&String| sent.progress.get(*name).is_some_and(|progress| progress.sends > 0);
    plan.names.iter().filter(was_sent).for_each(|name| *turns.entry(kind_of(name)).or_default() += 1);
    for (name, item) in items {
        let Outgoing::Relayed(mut parcel) = item else { continue };
        let progress = sent.progress.get(&name).cloned().unwrap_or_default();
        let is_letter = matches!(parcel.item, Item::Letter { .. });
        let wait = if is_letter { resend_after(progress.sends) } else { REPOST_SECONDS };
        let is_repair = progress.sends > 0 && now.abs_diff(progress.sent_at) < wait;
        if is_repair {
            parcel.relays = lacking(&parcel, &progress, holdings, now);
        }
        if progress.delivered || parcel.relays.is_empty() {
            continue;
        }
        if progress.sends > 0 {
            parcel.urgency = parcel.urgency.max(Urgency::Pressing);
        }
        if is_letter && progress.sends >= 2 {
            // A guardian may have moved to other relays.
            let public = state.iter().flat_map(|state| &state.schemes).filter(|scheme| !scheme.is_hidden());
            plan.to_find = public.flat_map(|scheme| scheme.guardians.clone()).collect();
        }
        let tries = if is_repair { 0 } else { progress.sends.saturating_add(progress.refusals) };
        let is_unsent = progress.sends == 0;
        let is_new_backup = name.starts_with(BACKUP) && is_unsent;
        // Until a guardian's record is posted, a new device cannot find that guardian. A linked device waits likewise.
        if is_unsent && !is_letter && !is_new_backup {
            parcel.urgency = Urgency::Pressing;
        }
        let turn = *turns.entry(kind_of(&name)).and_modify(|turn| *turn += 1).or_insert(1);
        plan.due.push(Due { account, name, parcel, tries, turn, is_unsent, is_repair, is_new_backup });
    }
    Ok(plan)
}

impl Due {
    /// Notes what a receipt would name, or whose posting to look for.
    pub fn label(&self, progress: &mut Progress) {
        match &self.parcel.item {
            Item::Letter { link, .. } => progress.letter = keccak256(link),
            Item::Posting { poster, .. } => progress.poster = Some(public_key(poster)),
        }
    }
}
