//! What there is to tell about check-ins and drills. None of it is an alarm.

use keykin_api::{Asked, Event, EventKind as Kind};

use super::subject::{Standing, Subject};
use crate::roles::{guardian::check_ins, holder::health::report};
use crate::{account::health_settings, base::prelude::*};

impl Subject<'_> {
    pub(super) fn upkeep(&self, state: &AccountState, standing: &mut Standing) -> Result<()> {
        let mut tell = |key: String, next, kind, title: String, message: String| {
            standing.push((format!("{kind:?}/{key}"), Event { next, ..self.event(kind, title, message) }));
        };
        if self.guarded.as_ref().is_some_and(|guarded| guarded.resignation.is_none()) {
            let (whose, name) = self.whose();
            let [check_in, drill] =
                check_ins::views(self.records, state)?.map(|asked| asked.filter(|asked| asked.link.is_none()));
            if check_in.is_some() {
                let asked = check_ins::questions(self.records, state.id)?.check_in.map(|signed| signed.digest());
                let title = say!("event-check-in", whose, name);
                tell(format!("{asked:?}"), Next::CheckIn, Kind::CheckInReceived, title, say!("event-check-in-detail"));
            }
            if let Some(Asked { pretend_key: Some(key), .. }) = drill {
                let title = say!("event-drill", whose, name);
                tell(key, Next::AnswerDrill, Kind::DrillReceived, title, say!("event-drill-detail"));
            }
        }
        let Some(held) = &self.held else { return Ok(()) };
        let care = health_settings::of(self.records, state.id)?;
        let seats = state.schemes.iter().flat_map(|scheme| report::seats(&care, held, scheme));
        for seat in
            seats.filter(|seat| seat.is_quiet(state.time) && seat.pulse.asked_at.or(seat.confirmed_at()).is_some())
        {
            let message = say!("event-guardian-quiet-detail", name = held.name_of(seat.guardian));
            let key = format!("{}/{}", seat.guardian, seat.is_confirmed(state.time));
            tell(key, Next::Health, Kind::GuardianQuiet, say!("event-guardian-quiet"), message);
        }
        if let Some(rehearsal) = health_settings::running_drill(&care, state) {
            for guardian in rehearsal.answered.keys() {
                let (key, message) = (
                    format!("{}/{guardian}", rehearsal.began_at),
                    say!("event-drill-answered-detail", name = held.name_of(*guardian)),
                );
                tell(key, Next::Drill, Kind::DrillAnswered, say!("event-drill-answered"), message);
            }
        }
        Ok(())
    }
}
