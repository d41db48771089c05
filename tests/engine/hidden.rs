//! A list that only the holder and the guardians can see.

use keykin_api::{ErrorCode as Code, *};

use crate::support::chain::{sorted, stranger};
use crate::support::world::{Scheme, World, codes, open, submit};
use crate::support::{peers::exchange, post::Post, relay::relay};

fn hidden(world: &World, guardians: &[String], threshold: u64) -> GuardianChoice {
    GuardianChoice { without_waiting: false, ..world.choice(guardians, threshold) }
}

fn setting(world: &World, choice: &GuardianChoice) -> SetGuardians {
    SetGuardians { review: world.holder.run(ReviewGuardians { choice: choice.clone() }).id, choice: choice.clone() }
}

#[test]
fn the_switch_waits_for_the_guardians_and_the_chain_shows_none_of_them_until_a_recovery() {
    let mut world = World::on(Scheme::HiddenHub, "1.4.1");
    world.enrol(3);
    let (choice, height) = (hidden(&world, &world.addresses, 2), world.chain.height());
    let handover = world.holder.run(HandOverList { choice: choice.clone() });
    world.person("Stranger").refuses(Code::NotAGuardian, open(&handover.link));
    for guardian in [0, 0, 1].map(|at| &world.guardians[at]) {
        world.holder.refuses(Code::ListNotKept, setting(&world, &choice));
        world.holder.open(&guardian.open(&handover.link).reply.unwrap());
    }
    assert_eq!(world.chain.height(), height);
    world.holder.run(setting(&world, &choice));
    world.holder.run(world.cancelling());
    assert_eq!(world.holder.sees().accounts[0].handover, None);
    let is_on_chain = |guardian: &String| world.chain.whole_history().contains(&guardian.to_lowercase()[2..]);
    assert!(!world.addresses.iter().any(is_on_chain));

    let new = world.payer("New");
    let seen = new.run(world.status());
    assert!(
        seen.schemes[0].hidden
            && seen.schemes[0].guardians.is_empty()
            && codes(&seen.warnings) == [NoticeCode::CardNeeded]
    );
    new.refuses(Code::CardNeeded, world.asking());
    new.open(&world.guardians[1].run(GetCard { target: world.target() }).link);
    // The third guardian never got the list, and the first has only the phrase left.
    let request = new.run(world.asking());
    for guardian in [&world.guardians[2], &world.restored(&world.guardians[0])] {
        new.open(&guardian.approve(&request).link);
    }
    new.run(submit(&request));
    assert!(world.addresses.iter().all(is_on_chain));
    assert!(codes(&world.holder.run(world.status()).warnings).contains(&NoticeCode::ListRevealed));
}

#[test]
fn the_holder_may_switch_without_waiting_and_is_warned() {
    let world = World::on(Scheme::HiddenHub, "1.4.1");
    let review = world.set(world.choice(&[2, 3, 4].map(stranger), 2));
    assert!(review.warnings.iter().any(|warning| warning.code == NoticeCode::ListNotKept));
}

#[test]
fn the_same_list_is_salted_anew_for_each_set_up() {
    let world = World::on(Scheme::HiddenHub, "1.4.1");
    let card = || {
        world.set(world.choice(&[stranger(2)], 1));
        let card =
            keykin_protocol::message::Message::from_text(&world.holder.run(GetCard { target: world.target() }).link);
        world.holder.run(TurnOff { target: world.target() });
        card.unwrap().lists().pop().unwrap().1.salt
    };
    assert_ne!(card(), card());
}

#[test]
fn an_old_card_outlasts_any_number_of_stops_but_not_a_change_of_list() {
    let mut world = World::on(Scheme::HiddenHub, "1.4.1");
    world.protect(1, 2);
    let card = world.holder.run(GetCard { target: world.target() }).link;
    (0..4).for_each(|_| drop(world.holder.run(world.cancelling())));
    world.set(GuardianChoice { window: Some("36h".into()), ..hidden(&world, &world.addresses, 1) });
    let new = world.payer("New");
    new.open(&card);
    let request = world.start_window(&new, 1);

    world.set(world.choice(&world.addresses[1..], 1));
    world.skip("2d");
    new.refuses(Code::NothingPending, world.finishing());
    assert!(world.person("Later").refuses(Code::CardNeeded, open(&card)).contains("older"));
    world.guardians[0].refuses(Code::RequestOver, open(&request.link));
}

#[test]
fn a_holder_restored_without_the_card_is_told_so_and_gets_it_with_a_warning() {
    let mut world = World::on(Scheme::HiddenHub, "1.4.1");
    world.protect(1, 1);
    let (restored, impostor) = (world.restored(&world.holder), world.newcomer("Impostor"));
    let request = world.ask(&impostor, 1);
    restored.refuses(Code::CardNeeded, world.cancelling());
    restored.open(&world.guardians[0].run(Warn { id: request.id.clone(), reason: None }).link);
    restored.run(world.cancelling());
    impostor.refuses(Code::RequestOver, submit(&request));

    // A running recovery is cancelled without the card too.
    let ana = &world.guardians[0];
    ana.overrides(&ana.open(&impostor.run(world.asking()).link).id);
    world.start_window(&impostor, 1);
    assert_eq!(
        codes(&world.restored(&world.holder).run(world.cancelling()).warnings),
        [NoticeCode::ApprovalsNotVoided]
    );
    assert_eq!(impostor.sees().recoveries.last().unwrap().stage, Stage::Stopped);
    assert_eq!(world.person("Anyone").run(world.status()).schemes[0].guardians, world.addresses);
}

#[test]
fn by_mail_the_list_reaches_the_guardians_nothing_is_published_and_the_card_finds_them() {
    let relay = relay();
    let mut world = World { scheme: Scheme::HiddenHub, ..World::with_relays(&[relay.url()]) };
    world.enrol(3);
    let choice = hidden(&world, &world.addresses, 2);
    world.holder.run(HandOverList { choice: choice.clone() });
    world.holder.run(SendMail {});
    world.guardians.iter().for_each(|guardian| drop(guardian.fetches()));
    assert_eq!(world.holder.fetches().accounts[0].handover.as_ref().unwrap().confirmed.len(), 3);
    world.holder.run(setting(&world, &choice));
    world.holder.run(SendMail {});
    assert!(world.guardians.iter().all(|guardian| guardian.fetches().guarded[0].on_list));
    // The relay holds each guardian's sealed notes and the holder's, and no public record.
    let postings = exchange(relay.url(), &[]).into_iter().filter(|event| event.kind.as_u16() != 1059);
    assert_eq!(postings.count(), 4);

    let restored = world.restored(&world.guardians[0]);
    assert!(restored.fetches().guarded[0].on_list);
    let new = world.payer("New");
    new.open(&world.guardians[2].run(GetCard { target: world.target() }).link);
    let request = world.post_request(&new);
    [&restored, &world.guardians[1]].into_iter().for_each(|guardian| guardian.approve_mailed(&request));
    let approved = new.fetches().recoveries.remove(0).seats.into_iter().filter(|seat| seat.approved);
    assert_eq!(sorted(approved.map(|seat| seat.guardian).collect()), sorted(world.addresses[..2].to_vec()));
    assert_eq!(world.holder.fetches().accounts[0].alarms[0].new_owners, [new.owner.as_str()]);
}

#[test]
fn nobody_on_a_hidden_list_is_looked_for_on_a_relay() {
    let post = Post::start();
    for (scheme, is_sought) in [(Scheme::HiddenHub, false), (Scheme::PublicHub, true)] {
        let world = World { scheme, ..World::with_relays(&[&post.url]) };
        world.set(world.choice(&[stranger(2)], 1));
        world.holder.run(SendMail {});
        assert_eq!(post.sacks().asked.iter().any(|request| request.contains("#d")), is_sought);
    }
}
