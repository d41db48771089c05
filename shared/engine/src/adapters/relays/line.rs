//! One connection to a relay, and the mailboxes that are read over it.

use futures_util::future::{join, join_all};
use futures_util::{StreamExt, stream};
use nostr::prelude::{Event, Filter, Keys, PublicKey};

use super::canaries::Canaries;
use super::connection::{Connection, OnWrap};
use super::dialling::{Dialler, Need};
use super::paging::{HALF_A_PAGE, Pager, Walk};
use super::transport::{Gap, wraps_for};
use crate::base::prelude::*;

/// Up to this many mailboxes get a connection each from a relay that challenges, and need no canaries from any.
pub const FEW: usize = 3;
/// Relays allow a connection only so many subscriptions, commonly 20.
const WALKS_AT_ONCE: usize = 4;

/// The relay will not serve these mailboxes together, or has not shown that it does.
pub struct NotShared;

/// What the lines to one relay have in common in one round.
pub struct Visit<'a> {
    pub dialler: &'a Dialler,
    pub url: &'a str,
    pub since: &'a HashMap<PublicKey, u64>,
    pub on_wrap: &'a OnWrap,
    /// Mailboxes that were read to their end are read again.
    pub everything: bool,
    /// Mailboxes whose last read failed are tried again.
    pub retries: bool,
}

/// A mailbox's last read: how far it got, and why it left a gap, if it did.
#[derive(Clone, Copy, Default, PartialEq)]
struct Read {
    since: u64,
    walk: Walk,
    gap: Option<Gap>,
}

type Reads = Vec<(Vec<PublicKey>, Read)>;

#[derive(Default)]
pub struct Line {
    pub mailboxes: Vec<Keys>,
    connection: Option<Connection>,
    is_authenticated: bool,
    /// The canaries were shown over this connection.
    is_proven: bool,
    reads: HashMap<PublicKey, Read>,
}

impl Line {
    /// Takes over an earlier line's connection, unless keys were proved on it.
    pub fn new(mailboxes: &[Keys], earlier: Option<Self>) -> Self {
        let connection = earlier.filter(|line| !line.is_authenticated).and_then(|line| line.connection);
        Self { mailboxes: mailboxes.to_vec(), connection, ..Self::default() }
    }

    pub fn is_connected(&self) -> bool {
        self.connection.as_ref().is_some_and(Connection::is_open)
    }

    pub fn was_read(&self) -> bool {
        !self.reads.is_empty()
    }

    pub fn gaps(&self) -> impl Iterator<Item = (PublicKey, Option<Gap>)> {
        let gap = |mailbox| self.reads.get(&mailbox).map_or(Some(Gap::Unfinished), |read| read.gap);
        self.mailboxes.iter().map(Keys::public_key).map(move |mailbox| (mailbox, gap(mailbox)))
    }

    /// Makes the mailboxes count as not read.
    pub fn forget_reads(&mut self) {
        self.reads.clear();
    }

    /// The mailboxes to read now, gathered by where their walks begin.
    fn due(&self, visit: &Visit<'_>, is_connected: bool) -> Reads {
        let mut all: Reads = vec![];
        for mailbox in self.mailboxes.iter().map(Keys::public_key) {
            let since = visit.since.get(&mailbox).copied().unwrap_or_default();
            let read = match self.reads.get(&mailbox).map(|read| (read, read.gap, is_connected)) {
                Some((read, Some(Gap::Unfinished), true)) if read.since <= since => *read,
                Some((_, None, true)) if !visit.everything => continue,
                Some((_, Some(_), _)) if !visit.retries => continue,
                _ => Read { since, ..Read::default() },
            };
            match all.iter_mut().find(|(_, other)| other.walk == read.walk) {
                Some((together, other)) => {
                    together.push(mailbox);
                    other.since = other.since.min(read.since);
                }
                None => all.push((vec![mailbox], read)),
            }
        }
        all
    }

    /// Reads what is due, and adds the wraps to `found`.
    pub async fn read(&mut self, visit: &Visit<'_>, found: &mut Vec<Event>) -> Result<(), NotShared> {
        if self.due(visit, self.is_connected()).is_empty() {
            return Ok(());
        }
        // An idle connection can die unnoticed, as when the device sleeps, so its silence is not held against the relay.
        if self.is_connected() && !self.read_connected(visit, found).await? {
            return Ok(());
        }
        *self = Self::new(&self.mailboxes, None);
        match visit.dialler.dial(visit.url, Need::Reading).await {
            Ok(connection) => self.connection = Some(connection),
            Err(gap) => {
                self.fail(gap);
                return Ok(());
            }
        }
        let was_silent = self.read_connected(visit, found).await?;
        self.connection.iter().for_each(|it| visit.dialler.note_first_use(visit.url, it, was_silent));
        self.connection.take_if(|_| was_silent);
        Ok(())
    }

    fn fail(&mut self, gap: Gap) {
        let failed = Read { gap: Some(gap), ..Read::default() };
        self.reads = self.mailboxes.iter().map(|keys| (keys.public_key(), failed)).collect();
    }

    /// Gives whether the relay went silent.
    async fn read_connected(&mut self, visit: &Visit<'_>, found: &mut Vec<Event>) -> Result<bool, NotShared> {
        let Some(connection) = self.connection.take() else { return Ok(true) };
        let outcome = self.read_over(&connection, visit, found).await;
        self.connection = Some(connection);
        match outcome? {
            Ok(reads) => self.reads.extend(reads.iter().flat_map(|(all, read)| all.iter().map(|one| (*one, *read)))),
            Err(gap) => self.fail(gap),
        }
        Ok(self.gaps().any(|(_, gap)| gap == Some(Gap::Silent)))
    }

    /// The inner error is a gap in every mailbox.
    async fn read_over(
        &mut self,
        connection: &Connection,
        visit: &Visit<'_>,
        found: &mut Vec<Event>,
    ) -> Result<Result<Reads, Gap>, NotShared> {
        let (mut due, is_shared) = (self.due(visit, true), self.mailboxes.len() > 1);
        loop {
            let needs_canaries = self.mailboxes.len() > FEW && !self.is_proven;
            let canaries = needs_canaries.then(|| Canaries::beside(&self.mailboxes[0]));
            // The subscription comes first, so that no wrap falls between it and the reading.
            connection.listen(wraps_for(self.mailboxes.iter().map(Keys::public_key)), visit.on_wrap);
            let (before, look) =
                (found.len(), async { Some(canaries.as_ref()?.are_shown(connection, &self.mailboxes).await) });
            let (reads, shown) = join(walk_all(connection, due, found), look).await;
            let gaps = Vec::from_iter(reads.iter().filter_map(|(_, read)| read.gap).chain(shown.and_then(Result::err)));
            if let Some(gap) = gaps.iter().find(|gap| matches!(gap, Gap::Silent | Gap::Limited)) {
                return Ok(Err(*gap));
            }

            // A relay that has challenged us and shown no wrap may be hiding them all.
            let has_shown_wraps = shown.map_or(found.len() > before || self.is_proven, |shown| shown == Ok(true));
            let may_hide = connection.is_challenged() && !has_shown_wraps;
            if !self.is_authenticated && (may_hide || gaps.contains(&Gap::AuthRequired)) {
                if let Err(gap) = self.authenticate(connection).await? {
                    return Ok(Err(gap));
                }
                self.reads.clear();
                due = self.due(visit, true);
                continue;
            }
            if is_shared && gaps.iter().any(|gap| gap.is_refusal()) {
                return self.why_refused(connection).await.map(Err);
            }
            if let Some(canaries) = canaries.filter(|_| shown != Some(Ok(true)))
                && let Err(gap) = self.prove(connection, &canaries, visit.dialler.clock.now()).await?
            {
                return Ok(Err(gap));
            }
            self.is_proven |= needs_canaries;
            return Ok(Ok(reads));
        }
    }

    async fn authenticate(&mut self, connection: &Connection) -> Result<Result<(), Gap>, NotShared> {
        connection.stop_listening();
        let outcome = match &self.mailboxes[..] {
            [only] => connection.authenticate(&[only]).await,
            few if few.len() <= FEW => return Err(NotShared),
            many => {
                // Even a proof that fails may leave the connection bound to the first key.
                self.is_authenticated = true;
                Ok(connection.authenticate(&Canaries::beside(&many[0]).around(many)).await.or(Err(NotShared))?)
            }
        };
        (self.is_authenticated, self.is_proven) = (outcome.is_ok(), false);
        Ok(outcome)
    }

    /// Posts the canaries, which the relay did not show, and asks for them again.
    async fn prove(
        &self,
        connection: &Connection,
        canaries: &Canaries,
        now: u64,
    ) -> Result<Result<(), Gap>, NotShared> {
        let shown = async {
            canaries.post(connection, now).await?;
            canaries.are_shown(connection, &self.mailboxes).await
        };
        match shown.await {
            Ok(true) => Ok(Ok(())),
            Err(gap @ (Gap::Silent | Gap::Limited | Gap::Unfinished)) => Ok(Err(gap)),
            _ => Err(NotShared),
        }
    }

    /// A relay that refuses one mailbox as well would not be helped by a connection for each.
    async fn why_refused(&self, connection: &Connection) -> Result<Gap, NotShared> {
        let alone = wraps_for([self.mailboxes[0].public_key()]);
        match Pager::new(connection).ask(&alone, None, 1).await.1 {
            Err(gap) if gap != Gap::AuthRequired && !self.is_authenticated => Ok(gap),
            _ => Err(NotShared),
        }
    }
}

fn filter_for(mailboxes: &[PublicKey], read: &Read) -> Filter {
    wraps_for(mailboxes.iter().copied()).since(read.since.into())
}

async fn walk_all(connection: &Connection, due: Reads, found: &mut Vec<Event>) -> Reads {
    let start = Pager::new(connection);
    let walks = stream::iter(due).map(|(mailboxes, read)| walk(start.branch(), mailboxes, read));
    let (mut reads, mut done) = (vec![], walks.buffer_unordered(WALKS_AT_ONCE));
    while let Some((more, events)) = done.next().await {
        reads.extend(more);
        found.extend(events);
    }
    reads
}

/// Reads mailboxes together, but those that are flooded apart from the rest, so that they bury nobody else's letters.
async fn walk(mut pager: Pager<'_>, mut mailboxes: Vec<PublicKey>, mut read: Read) -> (Reads, Vec<Event>) {
    let (mut flooded, mut found) = (vec![], vec![]);
    while !mailboxes.is_empty() {
        let before = read;
        let step = pager.step(&filter_for(&mailboxes, &read), &mut read.walk).await;
        let mut counts = HashMap::<&PublicKey, usize>::new();
        pager
            .found
            .values()
            .flat_map(|wrap| wrap.tags.public_keys())
            .for_each(|to| *counts.entry(to).or_default() += 1);
        let (heavy, light): (Vec<_>, Vec<_>) =
            mailboxes.iter().partition(|mailbox| counts.get(mailbox).is_some_and(|count| *count >= HALF_A_PAGE));
        if !heavy.is_empty() && !light.is_empty() && matches!(step, Ok(false) | Err(Gap::Buried)) {
            // The page is read again for each part, since the flood may have pushed the others' wraps out of it.
            read = before;
            flooded.push((heavy, read));
            mailboxes = light;
            found.extend(std::mem::take(&mut pager.found).into_values());
        } else if step != Ok(false) {
            read.gap = step.err();
            break;
        }
    }
    let finish = async |(mailboxes, mut read): (Vec<PublicKey>, Read)| {
        let mut pager = pager.branch();
        read.gap = pager.finish(&filter_for(&mailboxes, &read), &mut read.walk).await.err();
        ((mailboxes, read), pager.found)
    };
    let mut reads = vec![(mailboxes, read)];
    for batch in flooded.chunks(WALKS_AT_ONCE) {
        for (read, events) in join_all(batch.iter().cloned().map(&finish)).await {
            reads.push(read);
            found.extend(events.into_values());
        }
    }
    found.extend(pager.found.into_values());
    (reads, found)
}
