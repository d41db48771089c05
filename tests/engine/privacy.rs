//! What relays, providers and strangers learn.

use std::sync::{Arc, Mutex};
use std::{io::ErrorKind, net::TcpListener};

use keykin_api::{ErrorCode as Code, *};
use keykin_protocol::message::{Answer, Message, Word};
use nostr_sdk::prelude::PublicKey;
use serde_json::json;

use super::mail_abuse::mailbox;
use crate::support::chain::{Wallet, address};
use crate::support::provider::{Provider, result};
use crate::support::relay::{relay, use_relay};
use crate::support::world::{Scheme, World, open};
use crate::support::{peers::exchange, post::letter};

/// An address that a stranger names as their relay, to see who connects.
struct Trap(TcpListener);

impl Trap {
    fn set() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        listener.set_nonblocking(true).unwrap();
        Self(listener)
    }

    fn url(&self) -> String {
        format!("ws://{}", self.0.local_addr().unwrap())
    }

    fn was_dialled(&self) -> bool {
        !self.0.accept().is_err_and(|error| error.kind() == ErrorKind::WouldBlock)
    }
}

/// Mails a link from a new mailbox, which asks to be answered at `reply_relay`.
pub fn mail(relay: &str, to: PublicKey, link: &str, reply_relay: &str) {
    exchange(relay, &[letter(to, link, &[reply_relay])]);
}

#[test]
fn no_strangers_letter_makes_a_guardian_or_the_holder_dial_and_nor_does_a_copy_of_a_request_that_is_approved() {
    let (relay, trap) = (relay(), Trap::set());
    let world = World::protected_by_mail(&[relay.url()], 1, 2);
    let ([ana, ben], new) = (&world.guardians[..], world.person("New")) else { panic!() };
    let hostile = world.person("Impostor").run(world.asking());
    let request = world.post_request(&new);
    let warning = ben.run(Warn { id: ben.open(&hostile.link).id, reason: None }).link;
    for link in [&hostile.link, &request.link, &warning] {
        mail(relay.url(), mailbox(&world), link, &trap.url());
    }
    let Ok(Message::Invitation(invitation)) = Message::from_text(&world.invite("Chloe")) else { panic!() };
    let holder = PublicKey::from_byte_array(invitation.verified().unwrap().holder.mail_key.0);
    let intercepted = world.accept(&world.person("Thief"), &Message::Invitation(invitation).to_link());
    for link in [&warning, &intercepted.link] {
        mail(relay.url(), holder, link, &trap.url());
    }

    assert_eq!(ana.fetches().requests.len(), 2);
    ana.run(Decline { id: hostile.id, reason: None });
    ana.overrides(&request.id).approve_mailed(&request);
    let held = world.holder.fetches().accounts.remove(0);
    assert_eq!((held.alarms[0].warned_by.len(), held.invited[0].acceptances.len()), (1, 1));
    assert_eq!(new.fetches().recoveries[0].approvals, 1);
    assert!(!trap.was_dialled());
}

#[test]
fn a_requester_on_other_relays_hears_of_delivery_a_decline_and_an_approval() {
    let (theirs, own) = (relay(), relay());
    let mut world = World { scheme: Scheme::HiddenHub, ..World::with_relays(&[theirs.url()]) };
    world.protect(1, 1);
    let (ana, new) = (&world.guardians[0], world.newcomer("New"));
    use_relay(&new, own.url());
    let request = world.post_request(&new);
    let (written, seat) = (exchange(own.url(), &[]).len(), || new.fetches().recoveries.remove(0).seats.remove(0));
    ana.fetches();
    ana.run(Decline { id: request.id.clone(), reason: None });
    ana.run(SendMail {});
    assert_eq!(exchange(own.url(), &[]).len(), written);
    let heard = seat();
    assert_eq!((heard.delivery, heard.declined), (Delivery::Delivered, true));
    ana.approve_mailed(&request);
    assert!(seat().approved);
}

#[test]
fn a_requester_who_proves_no_mailbox_is_answered_on_their_own_relay_once_approved() {
    let (relay, theirs) = (relay(), relay());
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let (ana, request) = (&world.guardians[0], world.person("New").run(world.asking()));
    mail(relay.url(), mailbox(&world), &request.link, theirs.url());
    assert_eq!((ana.fetches().requests.len(), exchange(theirs.url(), &[]).len()), (1, 0));
    ana.approve_mailed(&request);
    assert_eq!(exchange(theirs.url(), &[]).len(), 1);
}

#[test]
fn the_choice_to_keep_off_the_default_relays_outlasts_a_restart_and_other_changes_to_the_network() {
    let world = World::new();
    let (mut ana, other_chain) = (world.person("Ana"), Provider::before(&world.chain.node));
    other_chain.inject(|_, method, _| result(json!("0x7a6a")).filter(|_| method == "eth_chainId"));
    // With no account and no round of mail, nothing is dialled.
    let (rpc, relays) = (vec![other_chain.url.clone()], vec!["ws://127.0.0.1:1".to_owned()]);
    let adding = |relays| AddNetwork { name: "Other".into(), rpc: rpc.clone(), relays, no_relays: false };
    let added = ana.run(adding(relays.clone()));
    assert!(added.has_relay_choice() && !added.own_relays_only);
    ana.run(SetOwnRelaysOnly { network: "Other".into(), on: true });
    ana.run(adding(vec![]));
    ana.run(SetRelays { network: "Other".into(), relays });
    ana.restart();
    let chosen = ana.run(GetOverview::default()).networks.into_iter().map(|network| network.own_relays_only);
    assert_eq!(chosen.collect::<Vec<_>>(), [false, true]);
}

#[test]
fn a_provider_is_not_asked_about_a_hidden_guardian_unless_that_was_said_first() {
    let world = World { scheme: Scheme::HiddenHub, ..World::new() };
    let (chain, holder, provider) = (&world.chain, &world.holder, Provider::before(&world.chain.node));
    let (wallet, owner, asked) = (chain.wallet(1), chain.wallet(2), Arc::new(Mutex::new(String::new())));
    let (safe, log) = (chain.safe("1.4.1", &[&owner], 1), asked.clone());
    provider.inject(move |_, _, params| {
        log.lock().unwrap().push_str(&params.to_string().to_lowercase());
        None
    });
    holder.use_providers(&[&provider.url]);
    let was_named = || [&wallet, &safe].map(|guardian| asked.lock().unwrap().contains(&guardian.to_lowercase()[2..]));

    let choice = world.choice(&[wallet.clone(), safe.clone()], 2);
    let review = holder.run(ReviewGuardians { choice: choice.clone() });
    assert_eq!(review.warnings.iter().filter(|warning| warning.code == NoticeCode::NotLookedUp).count(), 2);
    holder.run(QuoteFee { step: Step::SetGuardians { choice: choice.clone(), review: review.id } });
    world.set(choice);
    let answering = |guardian: &str, key: &str| {
        let answer = Answering::CheckIn { has_backup: true };
        let signing = Signing::Answer { target: world.target(), answer, guardian: Some(guardian.into()) };
        let signable = holder.run(GetSignable { signing: signing.clone() });
        assert!(signable.caution.unwrap().contains("provider"));
        GiveSignature { signing, signature: chain.sign_typed(key, &signable.typed_data), signer: None }
    };
    holder.run(answering(&wallet, &wallet));
    let by_its_owner = answering(&safe, &owner);

    let account = keykin_protocol::evm::AccountId { chain_id: 31337, address: address(&world.account) };
    let (subject, signature) = (Default::default(), Wallet::new(5).sign(&format!("0x{}", "11".repeat(32))));
    let forged = Answer { account, guardian: address(&safe), subject, word: Word::HasBackup, signature };
    holder.refuses(Code::Forged, open(&Message::Answer(forged).to_link()));
    holder.sees();
    assert_eq!(was_named(), [false, false]);

    holder.run(by_its_owner);
    assert_eq!((was_named(), holder.run(world.status()).health.unwrap().confirmed), ([false, true], 2));
}
