//! A guardian or a holder carries on from a new device.

use keykin_api::{ErrorCode as Code, *};

use crate::support::relay::relay;
use crate::support::world::{World, open, submit};

fn notes(seen: Overview) -> Vec<(Option<String>, Vec<String>, Option<String>)> {
    seen.guarded.into_iter().map(|guarded| (guarded.holder_name, guarded.contacts, guarded.question)).collect()
}

#[test]
fn the_phrase_alone_brings_back_whom_a_guardian_guards_and_their_mail() {
    let relay = relay();
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let (restored, new) = (world.restored(&world.guardians[0]), world.person("New"));
    let request = world.post_request(&new);
    assert_eq!(notes(restored.fetches()), notes(world.guardians[0].sees()));
    restored.approve_mailed(&request);
    assert_eq!(new.fetches().recoveries[0].approvals, 1);
    assert_eq!(world.holder.fetches().accounts[0].alarms.len(), 1);

    restored.run(RemoveAccount { target: world.target() });
    assert_eq!(notes(restored.fetches()), []);
}

#[test]
fn a_backup_file_opens_only_with_its_phrase_and_overwrites_nothing() {
    let world = World::protected(1, 1);
    let (ana, backup) = (&world.guardians[0], world.guardians[0].run(GetBackup {}));
    let restored = world.restored(ana);
    world.person("Other").refuses(Code::LinkDamaged, open(&backup));
    restored.refuses(Code::LinkDamaged, open(&backup[..backup.len() - 9]));
    assert_eq!(restored.open(&format!("{}\r\n{}", &backup[..70], &backup[70..])).kind, MessageKind::Backup);
    assert_eq!(notes(restored.sees()), notes(ana.sees()));

    restored.run(EditContacts { target: world.target(), contacts: vec!["New number".into()], question: None });
    restored.open(&backup);
    assert_eq!(restored.sees().guarded[0].contacts, ["New number"]);
}

#[test]
fn a_recovered_holder_regains_the_guardians_and_the_lost_device_falls_silent() {
    let relay = relay();
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let (lost, ana, new) = (&world.holder, &world.guardians[0], world.payer("New"));
    let request = world.post_request(&new);
    ana.approve_mailed(&request);
    lost.fetches();
    let old_denial = lost.run(NotMe { target: world.target() }).link;
    new.fetches();
    new.run(submit(&request));
    world.skip("3d");
    new.run(world.finishing());
    new.run(SendMail {});

    ana.refuses(Code::Forged, open(&old_denial));
    ana.fetches();
    world.post_request(&world.person("Impostor"));
    ana.fetches();
    assert_eq!((new.fetches().accounts[0].alarms.len(), lost.fetches().accounts[0].alarms.len()), (1, 0));
    new.run(NotMe { target: world.target() });
    new.run(SendMail {});
    assert!(ana.fetches().requests[0].denied);
}

#[test]
fn editing_a_contact_before_the_first_fetch_does_not_wipe_the_backup() {
    let relay = relay();
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let restored = world.restored(&world.guardians[0]);
    restored.run(EditContacts { target: world.target(), contacts: vec!["New number".into()], question: None });
    restored.run(SendMail {});
    assert_eq!(
        notes(restored.sees()),
        [(Some("Maya".into()), vec!["New number".into()], Some("Where did we meet?".into()))]
    );
    assert_eq!(world.restored(&restored).fetches().guarded[0].question.as_deref(), Some("Where did we meet?"));
}
