//! What the alarm offers first, and the alarm for a change of owners.

use keykin_api::{EventKind, Warn};
use serde_json::json;

use crate::support::chain::{
    addOwnerWithThresholdCall, address, finalizeRecoveryCall, setFallbackHandlerCall, stranger,
};
use crate::support::liar::{Liar, Lie};
use crate::support::{app::App, desktop::Desktop, world::World};

#[test]
fn a_request_leads_with_not_me_and_a_change_of_owners_stands_until_it_is_acknowledged() {
    let (desktop, world, thief) = (Desktop::without_keychain(), World::protected(1, 1), stranger(66));
    let (holder, ana) = (&world.holder, &world.guardians[0]);
    let request = world.person("Impostor").run(world.asking());
    holder.open(&request.link);
    let app = App::of(&desktop, holder);
    app.sees("No approval has been reported").sees("Stop it, for a fee").shot("alarm-not-me");
    app.tap("Tell my guardians it is not me").sees("Send this link to each guardian").shot("alarm-not-me-link");
    ana.open(&request.link);
    ana.open(&app.read(".link"));
    assert!(ana.sees().requests[0].denied);
    drop(app);

    world.chain.start_elsewhere(&world.account, &world.addresses, &thief);
    world.skip("3d");
    world.chain.send_as(&thief, &world.chain.module, finalizeRecoveryCall { wallet: address(&world.account) });
    let app = App::of(&desktop, holder);
    app.sees("The owners of your account changed").sees_key(&thief).shot("owners-changed");
    app.click("Ask my guardians for help").click("Back").sees("Its owners changed").click("Account on");
    app.sees("which this device did not ask for").shot("account-owners-changed").click("Show the alarm");
    assert_eq!(holder.sees().alarms[0].event, EventKind::OwnersChanged);
    app.click("I know about this").sees("Watching only");
    assert_eq!(holder.sees().alarms, []);
    drop(app);

    let app = App::of(&desktop, ana);
    app.sees("The owners of Maya’s account changed").sees_key(&thief).shot("guarded-owners-changed");
    app.click("I have checked with them");
    app.loses("The owners of");
    assert_eq!(ana.sees().alarms, []);
}

#[test]
fn an_alarm_comes_over_the_open_page_of_an_account_with_no_warning() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(2, 3));
    let app = App::of(&desktop, &world.holder);
    app.click("Account on").sees("3 of 3");
    assert_eq!(app.script("return document.querySelectorAll('.note').length", json!([])), 0, "{}", app.page());
    world.holder.open(&world.person("Impostor").run(world.asking()).link);
    app.is_on("Someone is asking for your account").click("Stop it, for a fee").is_on("Stopped");
}

#[test]
fn a_page_that_panics_loads_again_with_its_alarm_and_says_so_if_that_goes_on() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let app = App::of(&desktop, &world.holder);
    let breaking = "Node.prototype.insertBefore = () => { throw 'broken' };";
    app.is_on("Hello").script(breaking, json!([]));
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    app.is_on("Someone is taking over your account");

    let crash = app.script("return JSON.parse(sessionStorage.crash)", json!([]));
    assert_eq!(crash["count"], 1);
    app.script("sessionStorage.crash = JSON.stringify({ count: 3, time: Date.now() })", json!([]));
    app.script(&format!("{breaking} document.querySelector('.layer:not([hidden]) .foot .plain').click()"), json!([]));
    app.sees("Keykin cannot show its screens");
    assert!(!app.page().contains("Stop it"));
    app.script("sessionStorage.clear()", json!([]));
}

#[test]
fn a_guardian_can_end_the_reminders_of_an_unsafe_set_up_that_only_the_holder_can_mend() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let (ana, handler) = (&world.guardians[0], address(&world.chain.module));
    world.chain.send_as(&world.account, &world.account, setFallbackHandlerCall { handler });
    let app = App::of(&desktop, ana);
    app.sees("The set-up of Maya’s account is unsafe").shot("guarded-unsafe").click("I have checked with them");
    crate::support::wait_for(|| "the alarm to end".into(), || ana.sees().alarms.is_empty().then_some(()));
}

#[test]
fn a_provider_that_disagrees_hides_no_running_recovery_from_a_guardians_first_screen() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let (liar, calm) = (Liar::before(&world.chain.node), world.forge(|| ()));
    liar.serve(&world.guardians[0], 3);
    liar.tell(Lie::Shows(calm));
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    App::of(&desktop, &world.guardians[0]).sees("left. Could not check").shot("home-guardian-disputed");
}

#[test]
fn an_acknowledged_request_does_not_cover_a_change_of_owners_at_the_next_launch() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let (holder, ana) = (&world.holder, &world.guardians[0]);
    for request in ["One", "Other"].map(|name| world.person(name).run(world.asking())) {
        holder.open(&ana.run(Warn { id: ana.open(&request.link).id, reason: None }).link);
    }
    let app = App::of(&desktop, holder);
    app.sees("warned you about another request").shot("alarm-several").let_it_run().sees("Hello");
    drop(app);
    let add = addOwnerWithThresholdCall { owner: address(&stranger(66)), threshold: alloy_primitives::U256::ONE };
    world.chain.send_as(&world.account, &world.account, add);
    App::of(&desktop, holder).sees("The owners of your account changed");
}
