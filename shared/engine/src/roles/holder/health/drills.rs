//! The holder's side of a drill.

use keykin_api::{DrillSeat, DrillView, EndDrill, Person, StartDrill};
use keykin_protocol::message::{Answer, Drill};

use crate::account::{credential, health_settings, prelude::*};
use crate::adapters::keys::random;
use crate::roles::holder::{accounts, people};

pub fn start(context: &Context, StartDrill { target }: StartDrill) -> Result<DrillView> {
    let state = accounts::managed(context, &target)?;
    let scheme = state.recoverable()?;
    let drill = context.keys()?.as_holder(Drill {
        account: state.id,
        holder: credential::require(context, &state)?,
        relays: context.network_of(state.id.chain_id)?.relays,
        pretend_key: random()?.into(),
        issued_at: state.time,
    })?;
    let fresh = DrillRun {
        code: drill.code().to_string(),
        drill,
        began_at: context.now(),
        answered: Default::default(),
        is_ended: false,
        roll: Some(health_settings::roster(&context.held(state.id)?, scheme)),
    };
    let start = |settings: &mut HealthSettings| {
        settings.rehearsal = Some(health_settings::running_drill(settings, &state).cloned().unwrap_or(fresh))
    };
    shown(context, &context.upsert(HealthSettings::new(state.id), start)?, &state, scheme)
}

pub fn end(context: &Context, EndDrill { target }: EndDrill) -> Result<DrillView> {
    let state = accounts::managed(context, &target)?;
    let end =
        |settings: &mut HealthSettings| settings.rehearsal.iter_mut().for_each(|rehearsal| rehearsal.is_ended = true);
    shown(context, &context.upsert(HealthSettings::new(state.id), end)?, &state, state.recoverable()?)
}

fn shown(
    context: &Context,
    settings: &HealthSettings,
    state: &AccountState,
    scheme: &SchemeState,
) -> Result<DrillView> {
    let view = view(settings, &context.held(state.id)?, state, scheme);
    view.map_or_else(|| fail(ErrorCode::NotFound, say!("drill-none")), Ok)
}

pub fn note_answer(settings: &mut HealthSettings, state: &AccountState, answer: &Answer, now: u64) -> Result<()> {
    let is_running = health_settings::running_drill(settings, state).is_some();
    let rehearsal = settings.rehearsal.as_mut().filter(|rehearsal| rehearsal.drill.digest() == answer.subject);
    let rehearsal =
        rehearsal.filter(|it| is_running || it.answered.contains_key(&answer.guardian)).ok_or(Refusal::DrillOver)?;
    rehearsal.answered.entry(answer.guardian).or_insert(now.saturating_sub(rehearsal.began_at));
    let issued_at = rehearsal.drill.verified()?.issued_at;
    settings.guardian(answer.guardian).pulse.note_person(issued_at, None);
    Ok(())
}

pub fn view(settings: &HealthSettings, held: &Held, state: &AccountState, scheme: &SchemeState) -> Option<DrillView> {
    let (rehearsal, is_over) =
        (settings.rehearsal.as_ref()?, health_settings::running_drill(settings, state).is_none());
    let DrillRoster { guardians, threshold } =
        rehearsal.roll.clone().filter(|_| is_over).unwrap_or_else(|| health_settings::roster(held, scheme));
    let participant = |(guardian, name_then): (_, Option<String>)| {
        let person = people::view(held, state, Tier::Guardians, guardian);
        DrillSeat {
            person: Person { name: person.name.or(name_then), ..person },
            answered_seconds: rehearsal.answered.get(&guardian).copied(),
        }
    };
    let mut guardians: Vec<DrillSeat> = guardians.into_iter().map(participant).collect();
    guardians.sort_by_key(|participant| {
        (participant.answered_seconds.is_none(), participant.answered_seconds, participant.person.name.clone())
    });
    let times: Vec<u64> = guardians.iter().filter_map(|participant| participant.answered_seconds).collect();
    let (answered, needed, all) = (times.len() as u64, threshold, guardians.len());
    let quorum_seconds = times.get((needed as usize).saturating_sub(1)).copied();
    let sentence = match quorum_seconds {
        Some(seconds) => say!("drill-passed", answered, all, needed, time = spoken_duration(seconds)),
        None if is_over => say!("drill-stalled", answered, all, needed),
        None => say!("drill-running", answered, all, needed),
    };
    let (link, code) = (Message::Drill(rehearsal.drill.clone()).to_link(), rehearsal.code.clone());
    Some(DrillView { link, code, is_over, answered, needed, quorum_seconds, guardians, sentence })
}
