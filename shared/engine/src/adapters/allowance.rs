//! Sharing out what an ntfy server takes in a day, so that there is always some left for a new alarm.

use crate::base::prelude::*;

/// ntfy.sh takes this many from one network address, and starts again at midnight UTC. A server of one's own is held to
/// it too, since it wakes iPhones through ntfy.sh.
const DAILY: u64 = 250;
const DAY: u64 = 24 * 60 * 60;
/// After this many new alarms in a day, those that read alike and wait together go as one.
const ALARMS_APART: u64 = 20;
/// After HTTP 429, alarms wait this many seconds, and twice as long each time. Other pushes wait the longest.
const FIRST_PAUSE: u64 = 5;
const LONGEST_PAUSE: u64 = 5 * 60;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Urgency {
    Alarm,
    Repeat,
    Routine,
}

#[derive(Debug, PartialEq)]
pub enum Verdict {
    Send,
    /// The topic has been told the same words since this push arose.
    AlreadyTold,
    /// It would use what more urgent pushes may need.
    OverShare,
    /// The server has just answered HTTP 429.
    Paused,
}

/// Each server's allowance, by a hash of its address.
pub type Allowances = BTreeMap<B256, Allowance>;

/// What one server has been sent today. Each array has a place for each urgency.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Allowance {
    day: u64,
    sent: [u64; 3],
    last_sent_at: [u64; 3],
    /// When each topic was last told each sentence, by a hash of the two.
    told_at: BTreeMap<B256, u64>,
    limited_at: Option<u64>,
    /// How many times in a row an alarm got HTTP 429, and when it last did.
    alarms_limited: (u32, u64),
}

impl Allowance {
    pub fn is_of(&self, now: u64) -> bool {
        self.day == now / DAY
    }

    pub fn new(now: u64) -> Self {
        Self { day: now / DAY, ..Self::default() }
    }

    /// Words that the topic has not had today are no repeat to whoever reads it, so they must not be dropped as one.
    pub fn urgency_of(&self, urgency: Urgency, content: B256) -> Urgency {
        if urgency == Urgency::Repeat && !self.told_at.contains_key(&content) { Urgency::Alarm } else { urgency }
    }

    /// `arose_at` is `None` for a push that no other can stand in for.
    pub fn judge(&self, urgency: Urgency, content: B256, arose_at: Option<u64>, now: u64) -> Verdict {
        let may_merge = urgency != Urgency::Alarm || self.sent[Urgency::Alarm as usize] >= ALARMS_APART;
        let is_told = arose_at.zip(self.told_at.get(&content)).is_some_and(|(arose, at)| (arose..=now).contains(at));
        if may_merge && is_told {
            Verdict::AlreadyTold
        } else if self.is_paused(urgency, now) {
            Verdict::Paused
        } else if self.has_room(urgency, now) {
            Verdict::Send
        } else {
            Verdict::OverShare
        }
    }

    /// Only an alarm's own refusals make an alarm wait.
    fn is_paused(&self, urgency: Urgency, now: u64) -> bool {
        match (urgency, self.alarms_limited) {
            (Urgency::Alarm, (0, _)) => false,
            (Urgency::Alarm, (times, at)) => now.abs_diff(at) < LONGEST_PAUSE.min(FIRST_PAUSE << (times - 1).min(16)),
            _ => self.limited_at.is_some_and(|at| now.abs_diff(at) < LONGEST_PAUSE),
        }
    }

    /// Each urgency has a share, and stops at a total for the day. The last of either is spread over the hours left.
    fn has_room(&self, urgency: Urgency, now: u64) -> bool {
        let (share, ceiling, spread): (u64, u64, u64) = match urgency {
            Urgency::Alarm => (DAILY, DAILY, 50),
            Urgency::Repeat => (100, 190, 50),
            Urgency::Routine => (40, 140, 20),
        };
        let (own, total) = (self.sent[urgency as usize], self.sent.iter().sum());
        let left = share.saturating_sub(own).min(ceiling.saturating_sub(total));
        let last = self.last_sent_at[urgency as usize];
        left > spread || left > 0 && (own == 0 || now.abs_diff(last) >= (DAY - last % DAY) / (left + 1))
    }

    pub fn note_sent(&mut self, urgency: Urgency, content: B256, now: u64) {
        self.sent[urgency as usize] += 1;
        self.last_sent_at[urgency as usize] = now;
        self.told_at.insert(content, now);
        self.alarms_limited = (0, 0);
    }

    pub fn note_limited(&mut self, urgency: Urgency, now: u64) {
        self.limited_at = Some(now);
        if urgency == Urgency::Alarm {
            self.alarms_limited = (self.alarms_limited.0.saturating_add(1), now);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Urgency::*, *};

    /// Offers a different push of each urgency at every step of a day. Gives the times at which each was taken.
    fn flood(allowance: &mut Allowance, urgencies: &[Urgency], step: usize) -> [Vec<u64>; 3] {
        let mut taken = [vec![], vec![], vec![]];
        for (now, &urgency) in (0..DAY).step_by(step).flat_map(|now| urgencies.iter().map(move |it| (now, it))) {
            if allowance.judge(urgency, B256::ZERO, None, now) == Verdict::Send {
                allowance.note_sent(urgency, B256::ZERO, now);
                taken[urgency as usize].push(now);
            }
        }
        taken
    }

    fn longest_gap(times: &[u64]) -> u64 {
        times.iter().zip(times.iter().skip(1).chain([&DAY])).map(|(one, next)| next - one).max().unwrap()
    }

    #[test]
    fn a_day_of_repeats_and_routine_leaves_sixty_alarms_that_go_at_once() {
        let mut allowance = Allowance::new(0);
        let [_, repeats, routine] = flood(&mut allowance, &[Routine, Repeat], 10);
        assert_eq!((repeats.len(), routine.len()), (100, 40));
        assert!(longest_gap(&repeats) < 30 * 60);
        for _ in 0..60 {
            assert_eq!(allowance.judge(Alarm, B256::ZERO, None, DAY - 3600), Verdict::Send);
            allowance.note_sent(Alarm, B256::ZERO, DAY - 3600);
        }
    }

    #[test]
    fn a_flood_of_alarms_stays_within_the_day_and_never_shuts_out_the_next_for_half_an_hour() {
        let taken = flood(&mut Allowance::new(0), &[Routine, Repeat, Alarm], 1);
        assert_eq!(taken.iter().map(Vec::len).sum::<usize>(), 250);
        assert!(longest_gap(&taken[Alarm as usize]) < 30 * 60);
    }

    #[test]
    fn one_alarm_is_repeated_every_quarter_of_an_hour_all_day() {
        assert_eq!(flood(&mut Allowance::new(0), &[Repeat], 15 * 60)[Repeat as usize].len(), 96);
    }

    #[test]
    fn after_a_refusal_alarms_come_back_first_and_wait_longer_each_time() {
        let mut allowance = Allowance::new(0);
        let wait = |allowance: &Allowance, urgency| {
            (0..).find(|now| allowance.judge(urgency, B256::ZERO, None, *now) == Verdict::Send).unwrap()
        };
        allowance.note_limited(Routine, 0);
        assert_eq!([Alarm, Repeat, Routine].map(|urgency| wait(&allowance, urgency)), [0, 300, 300]);
        for expected in [5, 10, 20, 40, 80, 160, 300, 300] {
            allowance.note_limited(Alarm, 0);
            assert_eq!(wait(&allowance, Alarm), expected);
        }
    }
}
