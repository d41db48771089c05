//! Signs that someone is asking for a held account: a window running on chain, or a guardian's warning.

use keykin_api::{Alarm, Link};
use keykin_protocol::{history::Kind, message::NotMe, recovery::changes::urgency, recovery::claim};

use super::denials;
use crate::account::claims;
use crate::account::deliveries::{Purpose, delivery};
use crate::account::notes::{self, Details};
use crate::account::own_requests::{self, is_own};
use crate::account::present::{self, checksummed};
use crate::account::{alarm_ids, credential, prelude::*};

const MAX_ALERTS: usize = 20;

/// The keys of all alarms about one burst of requests begin with this.
fn burst_key(held: &Held, request: &Proposal) -> String {
    format!("asked/{}/{}", request.nonce, held.burst.0)
}

pub fn receive_request(
    context: &Context,
    proposal: Proposal,
    warned_by: Option<Address>,
    state: &AccountState,
) -> Result<Filed> {
    proposal.scheme_in(state)?;
    context.reconcile(state)?;
    let own = context.keys()?.enrolment_commitment(state.id);
    let held = context.records(|records| {
        notes::plain(records, &proposal, Kind::RequestReceived)?;
        if warned_by.is_some() {
            let details = Details { guardian: warned_by, ..Details::default() };
            notes::add(records, &proposal, Kind::WarningReceived, details)?;
        }
        let acknowledged = records.of::<Acknowledged>(state.id)?.map(|done| done.alarms).unwrap_or_default();
        records.upsert(Held::new(state.id), |held| {
            held.alerts.retain(|alert| alert.proposal.stage(state).is_live());
            let earlier =
                held.alerts.iter().position(|alert| alert.proposal == proposal).map(|at| held.alerts.remove(at));
            let burst = format!("{}/{}/", state.id, burst_key(held, &proposal));
            match earlier {
                // The holder acknowledged the requests so far, so this request begins a new burst with a new alarm.
                None if acknowledged.iter().any(|key| key.starts_with(&burst)) => held.burst.begin(records.now()),
                None => held.burst.note_request(records.now()),
                Some(_) => {}
            }
            let mut alert = earlier.unwrap_or(Alert {
                proposal: proposal.clone(),
                warned_by: vec![],
                denial: None,
                takes_anchor: proposal.new_commitment().is_some_and(|new| new != own),
                approved_by: BTreeSet::new(),
            });
            alert.warned_by.extend(warned_by.filter(|guardian| !alert.warned_by.contains(guardian)));
            held.alerts.insert(0, alert);
            // One stop ends all requests, so the oldest alert can go, unless a guardian warned of it or approved it.
            held.alerts.sort_by_key(|alert| alert.warned_by.is_empty() && alert.approved_by.is_empty());
            // Each list has room of its own, so that an heir cannot push out a guardians' request.
            let mut kept = BTreeMap::<Tier, usize>::new();
            held.alerts.retain(|alert| {
                *kept.entry(alert.proposal.tier()).and_modify(|it| *it += 1).or_insert(1) <= MAX_ALERTS
            });
        })
    })?;
    context.reconcile(state)?;
    let is_free_first = is_not_me_first(&held, state, context.keys()?.owner_address(), &asked(&held, state, &[]));
    let claim = claims::Reader::new(Some(&held), None).request(Some(state), &proposal, true);
    let summary = match (proposal.stage(state), warned_by) {
        (stage, _) if claim.is_some() && !stage.is_live() => say!("claim-no-longer-live"),
        _ if let Some(claim) = claim => format!("{}. {}", claim.title, claim.detail),
        (Stage::Finished, _) => say!("alarm-finished"),
        (Stage::Replaced, _) => say!("alarm-replaced"),
        (Stage::Stopped, _) => say!("alarm-stopped"),
        (_, Some(guardian)) if is_free_first => say!("alarm-warned-not-me", name = held.name_of(guardian)),
        (_, None) if is_free_first => say!("alarm-asked-not-me"),
        (_, Some(guardian)) => say!("alarm-warned", name = held.name_of(guardian)),
        (_, None) => say!("alarm-asked"),
    };
    Ok(Filed::about(&proposal, Next::Account, summary))
}

pub fn receive_approval_report(
    context: &Context,
    proposal: &Proposal,
    guardian: Address,
    state: &AccountState,
) -> Result<()> {
    let note = |held: &mut Held| {
        let about_it = held.alerts.iter_mut().filter(|alert| alert.proposal == *proposal);
        about_it.for_each(|alert| _ = alert.approved_by.insert(guardian));
    };
    receive_request(context, proposal.clone(), None, state)?;
    context.records(|records| {
        records.upsert(Held::new(state.id), note)?;
        let details = Details { guardian: Some(guardian), ..Details::default() };
        notes::add(records, proposal, Kind::ApprovalReceived, details)
    })
}

/// Returns requests that guardians could still approve, other than this device's own.
fn asked<'a>(held: &'a Held, state: &AccountState, own: &[Proposal]) -> Vec<&'a Alert> {
    let open = |alert: &&Alert| {
        alert.proposal.stage(state) == Stage::Open && (!own.contains(&alert.proposal) || alert.takes_anchor)
    };
    let mut asked = Vec::from_iter(held.alerts.iter().filter(open));
    // A recovery comes first, since it can finish so much sooner than a claim.
    asked.sort_by_key(|alert| alert.proposal.tier());
    asked
}

/// A request costs a stranger nothing, and a stop has a fee. So while no approval is known, "not me" comes first.
fn is_not_me_first(held: &Held, state: &AccountState, device: Address, asked: &[&Alert]) -> bool {
    let is_untouched = asked.iter().all(|alert| alert.approved_by.is_empty());
    // A claim runs for months, and has an alarm of its own.
    let is_clear = state.schemes.iter().chain(&state.dormant).all(|it| it.pending.is_none() || it.tier().is_heirs());
    is_untouched && is_clear && credential::has_voice(held, state, device)
}

fn alarm<'a>(
    held: &Held,
    state: &AccountState,
    key: String,
    (new_owners, new_threshold): (&[Address], u64),
    alerts: impl Iterator<Item = &'a Alert>,
) -> Alarm {
    let warnings = Vec::from_iter(alerts.flat_map(|alert| &alert.warned_by));
    let warned_by: BTreeSet<String> = warnings.iter().map(|guardian| held.name_of(**guardian)).collect();
    let key = format!("{}/{key}/{}", state.id, warnings.len());
    let owners = present::succession(state, new_owners, new_threshold);
    Alarm {
        ids: vec![alarm_ids::alarm_id(state.id, &key)],
        key,
        new_owners: checksummed(new_owners),
        warnings: [owners.warnings.clone(), present::look_alikes(new_owners, state)].concat(),
        owners,
        warned_by: warned_by.into_iter().collect(),
        ..Alarm::default()
    }
}

/// Names who warned against one request of several, and who approved it unless it is the request that is shown.
fn said_about<'a>(held: &'a Held, alert: &'a Alert, shown: &Proposal) -> impl Iterator<Item = Notice> + use<'a> {
    let (key, is_shown) = (checksummed(&alert.proposal.new_owners).join(", "), alert.proposal == *shown);
    let approvals = alert.approved_by.iter().filter(move |_| !is_shown).map(|guardian| (guardian, true));
    approvals.chain(alert.warned_by.iter().map(|guardian| (guardian, false))).map(move |(guardian, has_approved)| {
        let name = held.name_of(*guardian);
        let message = match (has_approved, is_shown) {
            (true, _) => say!("alarm-approved-other", name, key),
            (false, true) => say!("alarm-warned-shown", name),
            (false, false) => say!("alarm-warned-other", name, key),
        };
        Notice::new(NoticeCode::GuardianWarning, message)
    })
}

/// Each running window is an alarm. All other requests share one, so that a flood is one alarm.
pub fn alarms(held: &Held, state: &AccountState, device: Address, own: &[Proposal]) -> Vec<Alarm> {
    let reader = claims::Reader::new(Some(held), None);
    let running = state.pending().into_iter().filter(|(_, pending)| !is_own(own, pending));
    let running = running.map(|(scheme, pending)| {
        let place = pending.queued.as_ref().map(|queued| format!("/{}", queued.index)).unwrap_or_default();
        let key = format!("{}{place}/{:?}/{:?}", pending.ready_at, pending.new_owners, urgency(state, scheme, pending));
        let key = key + &claim::reminder(state, scheme, pending).unwrap_or_default();
        let about_it = held.alerts.iter().filter(|alert| alert.proposal.asks_the_same_as(pending));
        let countdown = Some(present::countdown(state, scheme.contract.address, pending.ready_at));
        let new_commitment = pending.new_commitment.map(|new| new.to_string());
        let mut alarm = alarm(held, state, key, (&pending.new_owners, pending.new_threshold), about_it);
        alarm.warnings.extend(pending.is_disputed.then(|| Notice::new(NoticeCode::Disputed, say!("alarm-disputed"))));
        // The watcher announces the window and a guardian's warning as two alarms, each with its own id.
        alarm.ids.retain(|_| !alarm.warned_by.is_empty());
        alarm.ids.push(alarm_ids::window_alarm_id(state, scheme, pending));
        let claim = reader.running(state, scheme, pending);
        Alarm { countdown, claim, new_commitment, harm: pending.harm().to_vec(), ..alarm }
    });
    let asked = asked(held, state, own);
    let asking =
        asked.iter().rev().max_by_key(|alert| (alert.proposal.tier().is_guardians(), alert.approved_by.len())).map(
            |first| {
                let approvals: usize = asked.iter().map(|alert| alert.approved_by.len()).sum();
                let key = format!("{}/{approvals}", burst_key(held, &first.proposal));
                let wanted = (&first.proposal.owners_after(&state.owners)[..], first.proposal.new_threshold);
                let mut alarm = alarm(held, state, key, wanted, asked.iter().copied());
                alarm.new_commitment = first.proposal.new_commitment().map(|new| new.to_string());
                alarm.not_me_first = is_not_me_first(held, state, device, &asked);
                alarm.claim = reader.request(Some(state), &first.proposal, true);
                let approved = |guardian: &Address| {
                    Notice::new(NoticeCode::GuardianWarning, say!("alarm-approved-by", name = held.name_of(*guardian)))
                };
                alarm.warnings.extend(first.approved_by.iter().filter(|_| alarm.claim.is_none()).map(approved));
                if asked.len() > 1 {
                    let requests = asked.len();
                    let several = if alarm.claim.is_some() {
                        say!("claim-several-asked", requests)
                    } else {
                        say!("alarm-several", requests)
                    };
                    alarm.warnings.push(Notice::new(NoticeCode::OtherRequest, several));
                    alarm.warnings.extend(asked.iter().flat_map(|alert| said_about(held, alert, &first.proposal)));
                }
                alarm
            },
        );
    running.chain(asking).collect()
}

pub fn with_denials(records: &Records<'_>, held: &Held, state: &AccountState, device: Address) -> Result<Vec<Alarm>> {
    let own = own_requests::live(records, state)?;
    let (mut alarms, asked) = (alarms(held, state, device, &own), asked(held, state, &own));
    if let Some(alarm) = alarms.iter_mut().find(|alarm| alarm.countdown.is_none())
        && asked.iter().all(|alert| alert.denial.is_some())
    {
        alarm.denial = Some(delivery(records, state.id, &Purpose::NotMe(&asked[0].proposal))?);
        let is_linked = !credential::exists(held, state, device);
        alarm.warnings.extend(is_linked.then(|| Notice::new(NoticeCode::DeviceUnheard, say!("linking-call-them"))));
        alarm.denial_link = asked[0].denial.clone().map(|denial| Message::NotMe(denial).to_link());
    }
    Ok(alarms)
}

pub fn not_me(context: &Context, command: keykin_api::NotMe) -> Result<Link> {
    let (keys, state) = (context.keys()?, context.observe(context.resolve(&command.target)?)?);
    let credential::Voice { holder, grant } = credential::require_voice(context, &state)?;
    context.records(|records| {
        let mut held = records.of::<Held>(state.id)?.unwrap_or(Held::new(state.id));
        let (mut links, own) = (Vec::new(), own_requests::live(records, &state)?);
        let is_anothers = |alert: &&mut Alert| alert.proposal.stage(&state).is_live() && !own.contains(&alert.proposal);
        for alert in held.alerts.iter_mut().filter(is_anothers) {
            let denial = keys.as_holder(NotMe {
                proposal: alert.proposal.clone(),
                holder: holder.clone(),
                grant: grant.clone(),
            })?;
            notes::plain(records, &alert.proposal, Kind::NotMe)?;
            // One that was said with a voice that has since ended is said anew.
            let earlier = alert.denial.take().filter(|earlier| earlier.verified() == denial.verified());
            let link = Message::NotMe(alert.denial.insert(earlier.unwrap_or(denial)).clone()).to_link();
            links.push((alert.proposal.tier(), link));
        }
        records.put(&held)?;
        denials::keep(records, &held, &state)?;
        match links.into_iter().min_by_key(|(tier, _)| *tier) {
            Some((_, link)) => Ok(Link { link }),
            None => fail(ErrorCode::NotFound, say!("alarm-none")),
        }
    })
}
