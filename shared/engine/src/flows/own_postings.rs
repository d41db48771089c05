//! Looking at this device's own postings on the relays: to restore its backups, and to notice what a relay has lost.
//! Linked devices' postings are read along with them.

use super::directory::{self, posting_relays};
use super::mailer::{self, Intake, MailMemory, Mailer, UnreadBackups};
use crate::{account::prelude::*, roles::holder::devices::postings as linked};

/// A relay that restarts drops its connections, which brings the next check forward.
const CHECK_AGAIN: Duration = Duration::from_secs(15 * 60);

/// The keys under which this device has posted, with the chain of each.
fn posters(records: &Records<'_>) -> Result<Vec<(u64, B256)>> {
    let of_one = |all: OutboxProgress| {
        let sent = all.progress.into_values().filter(|progress| progress.sends > 0);
        sent.filter_map(move |progress| Some((all.account.chain_id, progress.poster?)))
    };
    Ok(records.all::<OutboxProgress>()?.into_iter().flat_map(of_one).collect())
}

/// Backups are restored at each full fetch, and at once when failed relays are replaced, to clear their error.
pub async fn look(
    context: &Context,
    mailer: &Mailer,
    memory: &mut MailMemory,
    networks: &[Network],
    intake: Intake,
) -> Result<()> {
    let mut by_relays = BTreeMap::<Vec<String>, Vec<&Network>>::new();
    for network in networks.iter().filter(|network| !network.relays.is_empty()) {
        let relays = posting_relays(network);
        let were_replaced = memory.unread_backups.get(&network.chain_id).is_some_and(|unread| unread.relays != relays);
        if intake == Intake::Everything || were_replaced {
            by_relays.entry(relays).or_default().push(network);
        }
    }
    let (relays, clock) = (mailer.relays()?, context.clock());
    let changes = relays.transport.connection_changes();
    let is_current = memory.checked_postings.is_some_and(|(at, seen)| clock.since(at) < CHECK_AGAIN && seen == changes);
    let mut own = vec![];
    if intake == Intake::Everything && !is_current {
        own = context.read_records(posters)?;
        memory.checked_postings = Some((clock.moment(), changes));
    }

    let (backups, groups) = (directory::backup_poster(context)?, Vec::from_iter(by_relays));
    let keys = context.keys()?;
    let devices = if groups.is_empty() { vec![] } else { context.read_records(|it| linked::posters(it, &keys))? };
    let looks = tasks::each(&groups, async |(urls, networks)| {
        let here = own.iter().filter(|(chain_id, _)| networks.iter().any(|network| network.chain_id == *chain_id));
        let records = Vec::from_iter(here.map(|(_, poster)| *poster).filter(|poster| *poster != backups));
        let posters = [[&[backups][..], &devices].concat(), records];
        (relays.look_for_posters(urls, &posters).await, posters.concat())
    })
    .await;
    for ((urls, networks), (postings, posters)) in groups.iter().zip(looks) {
        let mut restored = directory::import_backups(context, &postings);
        let theirs = Vec::from_iter(postings.iter().flat_map(|it| &it.found).filter(|it| devices.contains(&it.poster)));
        if !theirs.is_empty() {
            restored = linked::import(context, networks[0], &theirs).and(restored);
        }
        memory.holdings.add(&posters, &postings);
        for network in networks {
            memory.unread_backups.remove(&network.chain_id);
            let problem = match &restored {
                Ok(Some(_)) => {
                    memory.holdings.backups_read.insert(network.chain_id);
                    continue;
                }
                Ok(None) => {
                    let gaps = postings.iter().filter_map(|it| Some((it.relay.clone(), it.gap?))).collect();
                    mailer::unread(network, &gaps).unwrap_or_else(|| mailer::unreachable(network))
                }
                Err(fault) if fault.code() == ErrorCode::Storage => fault.error.message.clone(),
                Err(_) => return restored.map(drop),
            };
            memory.unread_backups.insert(network.chain_id, UnreadBackups { relays: urls.clone(), problem });
        }
    }
    Ok(())
}
