//! A holder's second device.

use keykin_api::{ErrorCode as Code, *};

use crate::support::chain::stranger;
use crate::support::family::{Family, exchange_until, link};
use crate::support::relay::relay;
use crate::support::world::{Person, World, codes, open};

fn status(device: &Person) -> AccountStatus {
    device.sees().accounts.remove(0).status.unwrap()
}

fn removing(device: &str) -> RemoveDevice {
    RemoveDevice { device: device.into() }
}

#[test]
fn a_linked_device_shows_the_same_raises_alarms_and_says_not_me_and_can_do_no_more() {
    let family = Family::by_mail();
    let (laptop, ana, phone) = (&family.world.holder, &family.world.guardians[0], family.device("Maya"));
    link(laptop, &phone, "Phone");
    let shown = |device: &Person| {
        let Overview { accounts, people, .. } = device.sees();
        let people = people.into_iter().map(|person| format!("{} {}", person.name, person.accounts.len()));
        let accounts = accounts.into_iter().map(|it| format!("{:?} {:?}", it.account, it.status.unwrap().schemes));
        std::collections::BTreeSet::from_iter(people.chain(accounts))
    };
    assert_eq!(shown(&phone), shown(laptop));
    assert_ne!(phone.owner, laptop.owner);
    let [ours, theirs] = [laptop, &phone].map(|device| device.run(GetDevices {}).remove(0));
    assert!(ours.accounts.iter().all(|it| it.has_voice && !it.can_stop) && ours.summary.contains("cannot stop"));
    assert!(theirs.accounts.iter().all(|it| it.can_stop) && theirs.name == "Laptop");

    phone.run(NameAccount { target: "Travel".into(), name: "Holidays".into() });
    let is_renamed = || laptop.stored().accounts.iter().any(|it| it.account.name.as_deref() == Some("Holidays"));
    exchange_until(&[&phone, laptop, ana], "the new name", is_renamed);

    // The laptop is off from here on.
    let impostor = family.newcomer("Impostor");
    let set = impostor.run(family.asking(&[0, 1, 2]));
    let alarmed = || phone.stored().accounts.iter().filter(|account| !account.alarms.is_empty()).count();
    exchange_until(&[&impostor, ana, &phone], "the alarms", || alarmed() == 3);
    phone.run(NotMe { target: "Holidays".into() });
    exchange_until(&[&phone, ana], "the “not me”", || ana.stored().requests.iter().any(|request| request.denied));
    ana.refuses(Code::WarnedAgainst, ana.approving_all(&set.id, &set.code));

    let inviting = Invite { target: "Savings".into(), name: "Zoe".into(), respond_within: None };
    assert!(phone.refuses(Code::NotAnOwner, inviting).contains("Laptop"));
    phone.refuses(Code::NotAnOwner, Cancel { target: "Savings".into() });

    // A thief with the phone cannot put a familiar name on their own address.
    phone.run(NameGuardian { target: "Savings".into(), name: "Ana".into(), address: stranger(9) });
    phone.run(NameAccount { target: "Savings".into(), name: "Nest egg".into() });
    let is_renamed = || laptop.stored().accounts.iter().any(|it| it.account.name.as_deref() == Some("Nest egg"));
    exchange_until(&[&phone, laptop], "the phone's notes", is_renamed);
    assert_eq!(laptop.run(GetPeople {}).len(), 3);
}

#[test]
fn removing_a_device_ends_its_voice_even_if_it_never_hears_of_that() {
    let relay = relay();
    let world = World::protected_by_mail(&[relay.url()], 2, 2);
    let (laptop, [ana, ben], phone) = (&world.holder, &world.guardians[..], world.person("Maya")) else { panic!() };
    link(laptop, &phone, "Phone");
    let request = world.person("Impostor").run(world.asking());
    phone.open(&request.link);
    let not_me = phone.run(NotMe { target: world.target() }).link;
    phone.run(SetRelays { network: "Practice".into(), relays: vec![] });

    // The laptop was replaced, and its twelve words brought the link back.
    let restored = world.restored(laptop);
    exchange_until(&[laptop, &restored], "the backup", || restored.run(GetDevices {}).len() == 1);
    restored.refuses(Code::NotFound, removing("Tablet"));
    let removed = restored.run(removing("phone"));
    assert!(restored.run(GetDevices {}).is_empty());
    ben.open(&removed.notices[0].link);
    restored.run(SendMail {});
    ana.fetches();
    for guardian in [ana, ben] {
        guardian.refuses(Code::Forged, open(&not_me));
    }
    let new_phone = world.restored(ana);
    exchange_until(&[ana, &new_phone], "Ana's backup", || {
        new_phone.engine.run(open(&not_me)).is_err_and(|error| error.code == Code::Forged)
    });

    phone.run(TurnMailOn { network: "Practice".into() });
    exchange_until(&[&restored, laptop, &phone], "the phone to hear", || !status(&phone).has_voice());
    assert!(
        phone.run(GetDevices {}).is_empty() && codes(&status(&phone).warnings).contains(&NoticeCode::DeviceUnheard)
    );

    // The same device can be linked again.
    link(&restored, &phone, "Phone");
    assert_eq!(ana.open(&phone.run(NotMe { target: world.target() }).link).kind, MessageKind::NotMe);
    assert!(phone.run(removing("Laptop")).summary.contains("start a recovery"));
}

#[test]
fn a_hand_over_keeps_a_devices_voice_and_a_recovery_ends_it() {
    let relay = relay();
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let (laptop, ana, phone, wallet) = (&world.holder, &world.guardians[0], world.payer("Maya"), world.chain.wallet(2));
    link(laptop, &phone, "Phone");
    world.prove(laptop, &wallet);
    laptop.run(MoveAccount { choice: MoveChoice { target: world.target(), to: wallet.clone(), ..Default::default() } });
    assert!(!status(&phone).has_voice());
    exchange_until(&[laptop, &phone], "the new grant", || status(&phone).has_voice());

    // The wallet stays an owner, so the laptop still speaks. The recovery alone must end the phone's voice.
    let request = world.person("Impostor").run(world.asking());
    phone.open(&request.link);
    let not_me = phone.run(NotMe { target: world.target() }).link;
    let new = world.payer("New");
    let both = new.run(StartRecovery { new_owners: vec![wallet, new.owner.clone()], ..world.asking() });
    new.open(&ana.approve(&both).link);
    new.run(SubmitRecovery { id: both.id });
    world.skip("72h");
    new.run(world.finishing());
    ana.refuses(Code::Forged, open(&not_me));
    assert!(laptop.fetches().accounts[0].status.as_ref().unwrap().managed_here);
    assert!(!phone.fetches().accounts[0].status.as_ref().unwrap().has_voice());
    assert!(laptop.run(GetDevices {})[0].summary.contains("link it again"));

    // The phone may be what was lost, so it hears of no new account.
    laptop.run(CreateAccount::default());
    laptop.fetches();
    assert_eq!(phone.fetches().accounts.len(), 1);
}

#[test]
fn a_phone_that_recovers_the_account_tells_the_lost_laptop_nothing_more() {
    let relay = relay();
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let (laptop, phone) = (&world.holder, world.payer("Maya"));
    link(laptop, &phone, "Phone");
    world.start_window(&phone, 1);
    world.skip("72h");
    phone.run(world.finishing());
    assert!(phone.run(GetDevices {}).is_empty());
    exchange_until(&[&phone, laptop], "the link to end", || laptop.run(GetDevices {}).is_empty());
    assert!(!status(laptop).has_voice() && status(&phone).owned_here);
}

#[test]
fn linking_takes_the_link_and_the_code_and_has_limits() {
    let relay = relay();
    let world = World::with_relays(&[relay.url()]);
    let (laptop, phone) = (&world.holder, world.person("Maya"));
    let (earlier, offer) = (laptop.run(LinkDevice::default()), laptop.run(LinkDevice::default()));
    assert_eq!(laptop.stored().device_offer.as_ref(), Some(&offer));
    laptop.refuses(Code::BadInput, open(&offer.link));
    world.restored(laptop).refuses(Code::BadInput, open(&offer.link));

    let id = phone.open(&offer.link).id;
    let confirming = |code: &str| ConfirmDevice { id: id.clone(), code: code.into(), name: None };
    phone.refuses(Code::WrongPairingCode, confirming(&earlier.code));
    phone.refuses(Code::CodeMissing, confirming(""));
    phone.run(SetRelays { network: "Practice".into(), relays: vec![] });
    phone.refuses(Code::UnknownNetwork, confirming(&offer.code));
    phone.refuses(Code::Unsupported, LinkDevice::default());
    assert!(laptop.fetches().devices.is_empty() && phone.run(GetDevices {}).is_empty());
    phone.run(TurnMailOn { network: "Practice".into() });
    assert!(phone.run(confirming(&offer.code)).is_waiting);
    phone.refuses(Code::InvitationUsed, open(&offer.link));
    exchange_until(&[&phone, laptop], "the answer", || laptop.stored().device_offer.is_none());

    // The link is used up, and a device that is linked again takes its own place.
    let late = world.person("Late");
    late.run(ConfirmDevice { id: late.open(&offer.link).id, code: offer.code, name: None });
    link(laptop, &phone, "Phone");
    exchange_until(&[&late, laptop], "one link", || laptop.run(GetDevices {}).len() == 1);
    assert!(late.fetches().accounts.is_empty());

    for name in ["Tablet", "Work", "Spare"] {
        link(laptop, &world.person("Maya"), name);
    }
    assert!(laptop.refuses(Code::Unsupported, LinkDevice::default()).contains("4 others"));
}

#[test]
fn a_cancelled_offer_links_nothing_even_with_its_code() {
    let family = Family::by_mail();
    let (laptop, phone) = (&family.world.holder, family.device("Phone"));
    let offer = laptop.run(LinkDevice::default());
    phone.run(ConfirmDevice { id: phone.open(&offer.link).id, code: offer.code, name: None });
    phone.fetches();
    laptop.run(CancelDeviceOffer {});
    let after = laptop.fetches();
    assert!(after.device_offer.is_none() && after.devices.is_empty());
    assert!(phone.fetches().accounts.is_empty());
}
