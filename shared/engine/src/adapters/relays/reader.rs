//! A group's mailboxes on one relay: over one connection if the relay serves them together, or else over one each.

use futures_util::{StreamExt, stream};
use nostr::prelude::{Event, Keys, PublicKey};

use super::backoff::Backoff;
use super::line::{FEW, Line, Visit};
use super::transport::Gap;
use crate::base::prelude::*;

/// A filter for this many mailboxes is about 14 kB, which is well within what relays take.
const MAILBOXES_TO_A_LINE: usize = 200;
const LINES_AT_ONCE: usize = 16;
/// No further line is begun after this long. Those that are left come first in the next round.
const VISIT_TIMEOUT: Duration = Duration::from_secs(30);
/// A passing fault can look like a refusal to share, so sharing is tried again when all connections are lost.
const SHARE_AGAIN: Duration = Duration::from_secs(60 * 60);

#[derive(Default)]
pub struct Reader {
    lines: Vec<Line>,
    /// When the relay would not serve the mailboxes together, and whether they were too few to put that to the test.
    not_shared: Option<(Moment, bool)>,
    refusals: Backoff,
}

impl Reader {
    pub fn is_connected(&self) -> bool {
        self.lines.iter().any(Line::is_connected)
    }

    /// Gives the wraps that were read, and the gap of each mailbox that has one.
    pub async fn read(&mut self, visit: &Visit<'_>, mailboxes: &[Keys]) -> (Vec<Event>, HashMap<PublicKey, Gap>) {
        let (clock, is_connected) = (&*visit.dialler.clock, self.is_connected());
        if let Err(gap) = self.refusals.on(visit.dialler.route_to(visit.url)).check(clock) {
            return (vec![], mailboxes.iter().map(|keys| (keys.public_key(), gap)).collect());
        }
        self.not_shared.take_if(|(at, were_few)| {
            *were_few && mailboxes.len() > FEW || !is_connected && clock.since(*at) >= SHARE_AGAIN
        });
        let (mut found, mut was_asked) = (vec![], visit.retries);
        loop {
            self.arrange(mailboxes);
            was_asked |= !self.lines.iter().all(Line::was_read);
            if self.read_lines(visit, &mut found).await || self.not_shared.is_some() {
                break;
            }
            self.not_shared = Some((clock.moment(), mailboxes.len() <= FEW));
        }
        let gaps = self.lines.iter().flat_map(Line::gaps).filter_map(|(mailbox, gap)| Some((mailbox, gap?)));
        let gaps: HashMap<PublicKey, Gap> = gaps.collect();
        if was_asked {
            // A relay that serves some mailboxes is not left alone for refusing others.
            let refusal = gaps.values().copied().find(|gap| gap.is_refusal()).filter(|_| gaps.len() == mailboxes.len());
            self.refusals.note_answer(clock, visit.url, refusal);
        }
        (found, gaps)
    }

    /// Gives every mailbox a line, and keeps the lines that still fit.
    fn arrange(&mut self, mailboxes: &[Keys]) {
        let (mut earlier, mut unplaced) = (std::mem::take(&mut self.lines), vec![]);
        let lines =
            if self.not_shared.is_some() { mailboxes.len() } else { mailboxes.len().div_ceil(MAILBOXES_TO_A_LINE) };
        for together in mailboxes.chunks(mailboxes.len().div_ceil(lines)) {
            let fits =
                |line: &Line| line.mailboxes.iter().map(Keys::public_key).eq(together.iter().map(Keys::public_key));
            match earlier.iter().position(fits) {
                Some(at) => self.lines.push(earlier.swap_remove(at)),
                None => unplaced.push(together),
            }
        }
        self.lines.extend(unplaced.into_iter().map(|together| Line::new(together, earlier.pop())));
        self.lines.sort_by_key(Line::was_read);
    }

    /// Gives false if the relay would not serve some line's mailboxes together.
    async fn read_lines(&mut self, visit: &Visit<'_>, found: &mut Vec<Event>) -> bool {
        let (clock, mut is_served) = (&*visit.dialler.clock, true);
        let began = clock.moment();
        let reads = stream::iter(&mut self.lines).map(async |line| {
            let mut events = vec![];
            if clock.since(began) < VISIT_TIMEOUT {
                return (line.read(visit, &mut events).await.is_ok(), events);
            }
            if visit.everything || !line.is_connected() {
                line.forget_reads();
            }
            (true, events)
        });
        let mut reads = reads.buffer_unordered(LINES_AT_ONCE);
        while let Some((is_shared, events)) = reads.next().await {
            is_served &= is_shared;
            found.extend(events);
        }
        is_served
    }
}
