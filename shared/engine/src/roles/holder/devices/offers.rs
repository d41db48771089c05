//! Linking two devices: one makes an offer, and the other takes it up with the code.

use keykin_api::{self as api, CancelDeviceOffer, ConfirmDevice, DeviceReview, LinkDevice, LinkedDevice, ReviewDevice};
use keykin_protocol::base::{code::Code, text};
use keykin_protocol::message::{DeviceOffer, MAX_LINKED_DEVICES, OFFER_LIFE, OfferTerms, OfferedNetwork, endpoints};

use super::view;
use crate::account::{filed::no_account, linked_devices, networks, prelude::*, present::typed_id, temporary};
use crate::adapters::keys::random;

/// More than Keykin ships, and few enough for a link.
const MAX_NETWORKS: usize = 12;

pub fn require_room(records: &Records<'_>) -> Result<()> {
    match linked_devices::live(records)?.len() {
        ..MAX_LINKED_DEVICES => Ok(()),
        _ => fail(ErrorCode::Unsupported, say!("linking-too-many", max = MAX_LINKED_DEVICES)),
    }
}

fn own_name(context: &Context, given: Option<String>) -> Result<String> {
    let given = given.filter(|name| !name.trim().is_empty());
    Ok(text::name(&given.map_or_else(|| context.profile().map(|profile| profile.name), Ok)?)?)
}

fn their_name(offer: &DeviceOffer) -> String {
    text::untrusted(&offer.terms.name, text::MAX_NAME_CHARS)
}

fn shown(OwnOffer { offer, code, .. }: OwnOffer) -> api::DeviceOffer {
    api::DeviceOffer { expires_at: offer.terms.expires_at, link: Message::DeviceOffer(offer).to_link(), code }
}

pub fn open_offer(records: &Records<'_>) -> Result<Option<OwnOffer>> {
    Ok(records.get::<OwnOffer>("")?.filter(|own| own.offer.require_open(records.now()).is_ok()))
}

pub fn current(records: &Records<'_>) -> Result<Option<api::DeviceOffer>> {
    Ok(open_offer(records)?.map(shown))
}

pub fn make(context: &Context, LinkDevice { name }: LinkDevice) -> Result<api::DeviceOffer> {
    temporary::require_lasting(context)?;
    context.read_records(require_room)?;
    let offered =
        |Network { chain_id, relays, own_relays_only, .. }| OfferedNetwork { chain_id, relays, own_relays_only };
    let with_mail = context.store.networks()?.into_iter().filter(|network| !network.relays.is_empty());
    let networks = Vec::from_iter(with_mail.map(offered).take(MAX_NETWORKS));
    if networks.is_empty() {
        return fail(ErrorCode::Unsupported, say!("linking-needs-mail"));
    }
    let (keys, nonce, code) = (context.keys()?, random()?.into(), Code::from_bytes(random()?));
    let (key, name, expires_at) = (keys.link_key(nonce)?, own_name(context, name)?, context.now() + OFFER_LIFE);
    let terms =
        OfferTerms { key, sender: OfferTerms::sender_id(key, keys.owner_address()), name, expires_at, networks };
    let (offer, secret) = DeviceOffer::new(terms, code);
    Message::DeviceOffer(offer.clone()).within_limits()?;
    let own = OwnOffer { offer, code: code.to_string(), secret, nonce };
    context.records(|records| records.put(&own)).map(|()| shown(own))
}

pub fn cancel(context: &Context, CancelDeviceOffer {}: CancelDeviceOffer) -> Result<()> {
    context.records(|records| records.remove::<OwnOffer>("")).map(drop)
}

fn check(context: &Context, offer: &DeviceOffer) -> Result<()> {
    temporary::require_lasting(context)?;
    if offer.terms.sender == OfferTerms::sender_id(offer.terms.key, context.keys()?.owner_address()) {
        return fail(ErrorCode::BadInput, say!("linking-own-offer"));
    }
    offer.require_open(context.now())?;
    if context.record::<DeviceLink>(id_of(offer.terms.id()))?.is_some() {
        return fail(ErrorCode::InvitationUsed, say!("linking-offer-used"));
    }
    context.read_records(require_room)
}

pub fn receive(context: &Context, offer: DeviceOffer) -> Result<Filed> {
    check(context, &offer)?;
    let (id, summary) = (offer.terms.id(), say!("linking-offer-opened", name = their_name(&offer)));
    context.records(|records| records.put(&OpenedOffer(offer)))?;
    Ok(Filed::new(no_account(0), id, Next::ConfirmDevice, summary))
}

fn opened(context: &Context, id: &str) -> Result<DeviceOffer> {
    let opened = context.record::<OpenedOffer>(typed_id(id))?;
    let OpenedOffer(offer) = opened.ok_or_else(|| Fault::not_found(say!("linking-offer-not-found")))?;
    check(context, &offer).map(|()| offer)
}

pub fn review(context: &Context, ReviewDevice { id }: ReviewDevice) -> Result<DeviceReview> {
    let name = their_name(&opened(context, &id)?);
    Ok(DeviceReview { id: typed_id(&id), consequence: say!("linking-consequence", name), name })
}

/// Adds the shipped networks that the other device uses, and fails unless the two then share a relay.
fn meet(context: &Context, offered: &[OfferedNetwork]) -> Result<()> {
    let mut theirs = vec![];
    for OfferedNetwork { chain_id, relays, own_relays_only } in offered.iter().take(MAX_NETWORKS) {
        theirs.extend(endpoints::posting_relays(relays, *own_relays_only, *chain_id));
        let relays = endpoints::relays(&[], relays, *chain_id);
        if let Some(chain) = chains::by_id(*chain_id).filter(|_| !relays.is_empty()) {
            context.add_shipped_network(Network {
                relays,
                own_relays_only: *own_relays_only,
                ..networks::shipped(chain)
            })?;
        }
    }
    let own = |it: Network| endpoints::posting_relays(&it.relays, it.own_relays_only, it.chain_id);
    if context.store.networks()?.into_iter().flat_map(own).any(|relay| theirs.contains(&relay)) {
        return Ok(());
    }
    let names = Vec::from_iter(offered.iter().take(MAX_NETWORKS).map(|network| chains::describe(network.chain_id)));
    fail(ErrorCode::UnknownNetwork, say!("linking-no-shared-relay", networks = names.join(", ")))
}

pub fn confirm(context: &Context, ConfirmDevice { id, code, name }: ConfirmDevice) -> Result<LinkedDevice> {
    let (offer, name, keys) = (opened(context, &id)?, own_name(context, name)?, context.keys()?);
    let secret = offer.confirm(Code::parse(&code)?);
    let secret = secret.ok_or_else(|| Fault::new(ErrorCode::WrongPairingCode, say!("linking-wrong-code")))?;
    let nonce = random()?.into();
    keys.channels(nonce, offer.terms.key).or(Err(Refusal::LinkDamaged))?;
    meet(context, &offer.terms.networks)?;
    let link = DeviceLink::new(offer.terms.id(), (nonce, offer.terms.key), [name, their_name(&offer)], context.now());
    let networks = context.store.networks()?;
    context.records(|records| {
        let link = linked_devices::begin(records, &keys, DeviceLink { offer_secret: Some(secret), ..link })?;
        view::of(records, &keys, &networks, &link)
    })
}
