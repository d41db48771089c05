//! Spacing out the requests to a provider that limits their rate. The limit is learned from its refusals.

use crate::base::prelude::*;

/// The gap between two requests after a first refusal, and the widest that it grows to.
const FIRST_GAP: Duration = Duration::from_millis(40);
const WIDEST_GAP: Duration = Duration::from_secs(1);
/// A provider that answered this recently is limiting us, and has not merely run out of quota.
const RECENT: Duration = Duration::from_secs(3);

struct Pace {
    gap: Duration,
    next_turn: Moment,
    slowed_at: Moment,
    answered_at: Option<Moment>,
}

/// Each provider's pace, by its address. One that has not refused lately has no entry, and is not paced.
#[derive(Default)]
pub struct Paces(Mutex<HashMap<String, Pace>>);

impl Paces {
    pub fn is_paced(&self, url: &str) -> bool {
        lock(&self.0).contains_key(url)
    }

    /// Gives how long to wait before sending. If that is longer than `most`, it gives `None` and takes no turn.
    pub fn take_turn(&self, url: &str, most: Duration, now: Moment) -> Option<Duration> {
        let mut all = lock(&self.0);
        let Some(pace) = all.get_mut(url) else { return Some(Duration::ZERO) };
        let wait = Some(pace.next_turn.saturating_sub(now)).filter(|wait| *wait < most)?;
        pace.next_turn = now + wait + pace.gap;
        Some(wait)
    }

    /// Gives whether the provider still answers some requests, so that trying again is worth it.
    pub fn note_refusal(&self, url: &str, sent_at: Moment, now: Moment) -> bool {
        let mut all = lock(&self.0);
        let first = Pace { gap: FIRST_GAP, next_turn: now, slowed_at: now, answered_at: None };
        let pace = all.entry(url.into()).or_insert(first);
        // Requests that are refused together are one refusal.
        if sent_at > pace.slowed_at + 2 * pace.gap {
            (pace.gap, pace.slowed_at) = (pace.gap.mul_f32(1.25).min(WIDEST_GAP), now);
        }
        pace.answered_at.is_some_and(|at| now.saturating_sub(at) < RECENT)
    }

    /// Each answer narrows the gap a little, and a wide gap more, so a limit that is lifted is soon forgotten.
    pub fn note_answer(&self, url: &str, now: Moment) {
        let mut all = lock(&self.0);
        let Some(pace) = all.get_mut(url) else { return };
        (pace.gap, pace.answered_at) = (pace.gap.mul_f32(0.995 - pace.gap.as_secs_f32() / 10.0), Some(now));
        if pace.gap < FIRST_GAP / 4 {
            all.remove(url);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn turns_are_spaced_after_a_refusal_and_no_longer_once_it_is_long_past() {
        let (paces, now, most) = (Paces::default(), Duration::ZERO, FIRST_GAP * 2);
        let turns = || [(); 3].map(|()| paces.take_turn("a", most, now));
        assert_eq!(turns(), [Some(Duration::ZERO); 3]);
        assert_eq!([(); 8].map(|()| paces.note_refusal("a", now, now)), [false; 8]);
        assert_eq!(turns(), [Some(Duration::ZERO), Some(FIRST_GAP), None]);
        paces.note_answer("a", now);
        assert!(paces.note_refusal("a", now, now) && !paces.note_refusal("a", now, now + RECENT));
        (0..300).for_each(|_| paces.note_answer("a", now));
        assert_eq!(turns(), [Some(Duration::ZERO); 3]);
    }
}
