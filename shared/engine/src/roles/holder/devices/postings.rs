//! What linked devices post for each other: a header, and notes on each account. Each replaces the one before.

use keykin_protocol::base::{duration::DAY, text};
use keykin_protocol::message::{Grant, OFFER_LIFE, owners_id};

use super::offers;
use crate::account::{credential, holder_notes, linked_devices, prelude::*};
use crate::adapters::keys::{Channel, Mailbox};
use crate::adapters::relays::{Item, Posting, public_key};

/// A device that was away for longer than this does not hear that it was removed. Its guardians still do.
const FAREWELL_SECONDS: u64 = 30 * DAY;
/// Each account that a linked device adds is read from then on.
const MAX_ACCOUNTS: usize = 100;
const HEADER: &str = "header";

/// A device's answer to an offer.
#[derive(Serialize, Deserialize)]
struct Answer {
    key: B256,
    name: String,
}

#[derive(Serialize, Deserialize)]
struct Header {
    owner: Address,
    is_ended: bool,
}

/// A posting, with what tells this version of it from the last.
pub struct Post {
    pub version: Vec<u8>,
    pub item: Item,
}

fn post(channel: &Channel, subject: &str, value: &impl Serialize) -> Result<Post> {
    let (slot, plain) = (channel.slot(subject), serde_json::to_vec(value).map_err(Fault::storage)?);
    let item = Item::Posting { poster: channel.poster(), slot, contents: channel.cipher().seal(&slot.0, &plain)? };
    Ok(Post { version: [&slot.0[..], &plain].concat(), item })
}

/// Gives each value of this type in the channel, with its slot and its date, the oldest first.
fn read<T: serde::de::DeserializeOwned>(channel: &Channel, postings: &[&Posting]) -> Vec<(T, B256, u64)> {
    let (poster, cipher) = (public_key(&channel.poster()), channel.cipher());
    let open = |Posting { slot, contents, posted_at, .. }: &Posting| {
        Some((serde_json::from_slice(&cipher.open(&slot.0, contents)?).ok()?, *slot, *posted_at))
    };
    let mut all = Vec::from_iter(postings.iter().filter(|it| it.poster == poster).filter_map(|it| open(it)));
    all.sort_by_key(|(.., posted_at)| *posted_at);
    all
}

fn in_touch(records: &Records<'_>) -> Result<Vec<DeviceLink>> {
    let is_recent = |link: &DeviceLink| link.ended_at.is_none_or(|at| records.now().abs_diff(at) < FAREWELL_SECONDS);
    Ok(records.all()?.into_iter().filter(is_recent).collect())
}

pub fn has_any(records: &Records<'_>) -> Result<bool> {
    Ok(!in_touch(records)?.is_empty())
}

fn shared_notes(records: &Records<'_>, keys: &Keys, link: &DeviceLink, held: &Held) -> Result<Option<SharedNotes>> {
    let seen = records.of::<LastSeen>(held.account)?.map(|seen| seen.state);
    let Some(state) = seen.filter(|state| link.covers(state)) else { return Ok(None) };
    let (account, issuer, mut notes) =
        (state.id, credential::of(held, &state, keys)?, holder_notes::of(records, held)?);
    if issuer.is_none() {
        (notes.members, notes.lists, notes.records) = Default::default();
    }
    let grant = |(issuer, theirs): (_, SharedNotes)| {
        let (device, owners, id) = (theirs.mail_key, owners_id(&state), link.grant_id(account));
        keys.as_holder_repeatably(Grant { account, issuer, device, owners, id })
    };
    let grant = issuer.clone().zip(linked_devices::notes_from(records, link, account)?).map(grant).transpose()?;
    Ok(Some(SharedNotes {
        notes,
        mail_key: keys.mailbox(Mailbox::Holder(account))?,
        can_grant: issuer.is_some(),
        grant,
    }))
}

/// All that this device keeps posted for the devices that it is, or lately was, linked to.
pub fn outgoing(records: &Records<'_>, keys: &Keys) -> Result<Vec<Post>> {
    let mut all = vec![];
    for link in in_touch(records)? {
        let [channel, _] = keys.channels(link.nonce, link.their_key)?;
        if let Some(secret) = link.offer_secret.filter(|_| records.now().abs_diff(link.linked_at) < OFFER_LIFE) {
            let answer = Answer { key: keys.link_key(link.nonce)?, name: link.own_name.clone() };
            all.push(post(&Channel::of_offer(secret), "answer", &answer)?);
        }
        all.push(post(&channel, HEADER, &Header { owner: keys.owner_address(), is_ended: !link.is_live() })?);
        for held in records.all::<Held>()?.iter().filter(|_| link.is_live()) {
            let notes = shared_notes(records, keys, &link, held)?;
            all.extend(notes.map(|notes| post(&channel, &held.account.to_string(), &notes)).transpose()?);
        }
    }
    Ok(all)
}

/// The keys whose postings this device waits for.
pub fn posters(records: &Records<'_>, keys: &Keys) -> Result<Vec<B256>> {
    let mut channels = Vec::from_iter(offers::open_offer(records)?.map(|own| Channel::of_offer(own.secret)));
    for link in in_touch(records)?.iter().filter(|link| !link.has_left) {
        let [_, theirs] = keys.channels(link.nonce, link.their_key)?;
        channels.push(theirs);
    }
    Ok(channels.iter().map(|channel| public_key(&channel.poster())).collect())
}

/// The first answer uses the offer up.
fn take_answer(records: &Records<'_>, keys: &Keys, postings: &[&Posting]) -> Result<()> {
    let Some(OwnOffer { offer, secret, nonce, .. }) = offers::open_offer(records)? else { return Ok(()) };
    let mut answers = read::<Answer>(&Channel::of_offer(secret), postings).into_iter().map(|(answer, ..)| answer);
    let Some(Answer { key, name }) = answers.find(|answer| keys.channels(nonce, answer.key).is_ok()) else {
        return Ok(());
    };
    records.remove::<OwnOffer>("")?;
    if offers::require_room(records).is_ok() {
        let names = [offer.terms.name.clone(), text::untrusted(&name, text::MAX_NAME_CHARS)];
        linked_devices::begin(records, keys, DeviceLink::new(offer.terms.id(), (nonce, key), names, records.now()))?;
    }
    Ok(())
}

fn take_header(records: &Records<'_>, keys: &Keys, link: DeviceLink, Header { owner, is_ended }: Header) -> Result<()> {
    if link.their_owner.is_none() && link.is_live() {
        // The same device was linked again, and the new link takes the old one's place.
        let mut earlier = linked_devices::live(records)?.into_iter().filter(|other| other.their_owner == Some(owner));
        earlier.try_for_each(|other| linked_devices::end(records, DeviceLink { has_left: true, ..other }))?;
    }
    let heard = DeviceLink { their_owner: link.their_owner.or(Some(owner)), offer_secret: None, ..link.clone() };
    if is_ended {
        linked_devices::end(records, DeviceLink { has_left: true, ..heard })?;
        records.all::<Held>()?.iter().try_for_each(|held| linked_devices::note_last_look(records, keys, held.account))
    } else if heard != link {
        records.put(&heard)
    } else {
        Ok(())
    }
}

/// Gives whether the notes were news. A relay can serve an old posting again, so only a later one counts.
fn take_notes(
    records: &Records<'_>,
    keys: &Keys,
    link: &DeviceLink,
    shared: SharedNotes,
    posted_at: u64,
) -> Result<bool> {
    let account = shared.notes.name.account;
    let mut all = records.of(account)?.unwrap_or(LinkedNotes { account, from: BTreeMap::new() });
    // A device has one mail key for an account. A grant for each new key would let a thief have any number of voices.
    let is_old = all
        .from
        .get(&link.id)
        .is_some_and(|(known, at)| *at > posted_at || *known == shared || known.mail_key != shared.mail_key);
    let is_unwanted =
        || Ok::<_, Fault>(records.of::<Forgotten>(account)?.is_some() || records.all::<Held>()?.len() >= MAX_ACCOUNTS);
    if is_old || records.of::<Held>(account)?.is_none() && is_unwanted()? {
        return Ok(false);
    }
    records.upsert(Held::new(account), |_| ())?;
    all.from.insert(link.id, (shared, posted_at));
    records.put(&all)?;
    linked_devices::note_last_look(records, keys, account).map(|()| true)
}

/// Takes in what linked devices have posted on `network`'s relays.
pub fn import(context: &Context, network: &Network, postings: &[&Posting]) -> Result<()> {
    let (keys, mut changed) = (context.keys()?, vec![]);
    context.records(|records| {
        take_answer(records, &keys, postings)?;
        for id in in_touch(records)?.iter().filter(|link| !link.has_left).map(|link| id_of(link.id)) {
            let stored = || records.get::<DeviceLink>(&id)?.ok_or_else(Fault::damaged);
            let [_, channel] = stored().and_then(|link| keys.channels(link.nonce, link.their_key))?;
            for (header, ..) in read::<Header>(&channel, postings) {
                take_header(records, &keys, stored()?, header)?;
            }
            let link = stored()?;
            for (shared, slot, posted_at) in
                read::<SharedNotes>(&channel, postings).into_iter().filter(|_| link.is_live())
            {
                let account = shared.notes.name.account;
                if slot == channel.slot(&account.to_string()) && take_notes(records, &keys, &link, shared, posted_at)? {
                    changed.push(account);
                }
            }
        }
        Ok(())
    })?;
    changed.dedup();
    for account in changed {
        context.adopt_network(account.chain_id, network)?;
        // A grant may rest on owners or a contract's word that the last look did not show. The next look tries again.
        let _ = budget::within(budget::SIDE_TASK, || context.observe(account));
    }
    Ok(())
}
