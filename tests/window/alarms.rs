//! What the alarm offers first, and the alarm for a change of owners.

use keykin_api::EventKind;

use crate::support::{
    chain::{address, finalizeRecoveryCall, stranger},
    desktop::Desktop,
    window::Window,
    world::World,
};

#[test]
fn a_request_leads_with_not_me_and_a_change_of_owners_stands_until_it_is_acknowledged() {
    let (desktop, world, thief) = (Desktop::without_keychain(), World::protected(1, 1), stranger(66));
    let (holder, ana) = (&world.holder, &world.guardians[0]);
    let request = world.person("Impostor").run(world.asking());
    holder.open(&request.link);
    let window = Window::of(&desktop, holder);
    window.sees("No approval has been reported").sees("Stop it, for a fee").shot("alarm-not-me");
    window.tap("Tell my guardians it is not me").sees("Send this link to each guardian").shot("alarm-not-me-link");
    ana.open(&request.link);
    ana.open(&window.read(".link"));
    assert!(ana.sees().requests[0].denied);
    drop(window);

    world.chain.start_elsewhere(&world.account, &world.seats, &thief);
    world.skip("3d");
    world.chain.send_as(&thief, &world.chain.module, finalizeRecoveryCall { wallet: address(&world.account) });
    let window = Window::of(&desktop, holder);
    window.sees("The owners of your account changed").sees_key(&thief).shot("owners-changed");
    window.click("Ask my guardians for help").click("Back").sees("Its owners changed").click("Account on");
    window.sees("which this device did not ask for").shot("account-owners-changed").click("Show the alarm");
    assert_eq!(holder.sees().alarms[0].event, EventKind::OwnersChanged);
    window.click("I know about this").sees("Watching only");
    assert_eq!(holder.sees().alarms, []);
    drop(window);

    let window = Window::of(&desktop, ana);
    window.sees("The owners of Maya’s account changed").sees_key(&thief).shot("guarded-owners-changed");
    window.click("I have checked with them");
    crate::support::wait_for(|| "the note to go".into(), || (!window.page().contains("The owners of")).then_some(()));
    assert_eq!(ana.sees().alarms, []);
}
