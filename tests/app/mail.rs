use keykin_api::AddNetwork;
use keykin_practice::PracticeRelay;

use crate::support::provider::{Provider, result};
use crate::support::{app::App, desktop::Desktop, http::Sink, world::World};

#[test]
fn in_open_apps_everything_after_the_invitation_arrives_by_itself() {
    let (desktop, relay, ntfy) = (Desktop::without_keychain(), PracticeRelay::start(0, false).unwrap(), Sink::new());
    let world = World::with_relays(&[relay.url()]);
    let (holder, ana) = (App::of(&desktop, &world.holder), App::of(&desktop, &world.person("Ana")));
    holder.click("Account on").click("Invite guardians").fill("Their name", "Ana").click("Make the invitation");
    ana.click("Guard someone").open_link(&holder.sees("comes back here by itself").read(".link")).click("Continue");
    ana.fill("Their phone", "+1 202 555 0143")
        .fill("A second way", "Work")
        .fill("A private question", "Where?")
        .click("Accept");
    let code = ana.sees("Wait for Maya to call").sees("Delivered.").shot("mail-accepted").read(".code");
    holder.sees("Call Ana for their code").fill("Pairing code", &code).click("Confirm");
    holder
        .click("Turn recovery on")
        .change("Time to stop a thief", "3 days")
        .click("Apply")
        .sees("could take this small sum")
        .click("Not now");
    holder.sees("Will an alarm reach you?").click("Start Keykin when I log in").shot("alarms").click("Use my own ntfy");
    holder
        .paste("Server address", &ntfy.url)
        .click("Set up my phone")
        .sees("subscribe to this address")
        .click("Send a test alarm");
    holder.sees("A test alarm was sent").shot("alarms-phone").click("It arrived").sees("Protected");
    assert_eq!(ntfy.count("Test alarm"), 1);
    assert!(
        std::fs::read_dir(desktop.path(".config/autostart")).unwrap().any(|entry| std::fs::read_to_string(
            entry.unwrap().path()
        )
        .unwrap()
        .contains("--hidden"))
    );

    let impostor = world.person("Impostor");
    world.post_request(&impostor);
    holder.sees("Someone is asking for your account").sees_key(&impostor.owner).shot("mail-alarm");
    ana.click("Done").click("Request for Maya").click("Check that it is them").sees("How did you hear");
    holder.click("Tell my guardians it is not me").sees("are being told");
    ana.sees("old device says “this is not me”")
        .shot("mail-not-me")
        .click("Warn Maya")
        .click("Warn them")
        .sees("has reached their Keykin");
    holder.sees("Ana warned you").click("Stop it").sees("Stopped");
    ntfy.gets(1, "A guardian warns");

    world.post_request(&impostor);
    ana.click("Done").sees("Waiting for your answer");
    let new = world.payer("Maya");
    let device = App::of(&desktop, &new);
    device.click("I lost access").paste("Account address", &world.account).ask_for_this_device();
    let code = device.sees("Delivered. Waiting for their call").shot("mail-request").read(".code");
    ana.sees("2 requests for Maya’s account").shot("mail-requests").click("2 requests").make_the_call();
    ana.fill("Call code", &code)
        .click("I still want to approve")
        .click("Approve")
        .sees("Their code belongs to this request")
        .sees_key(&new.owner)
        .make_the_call();
    ana.fill("Call code", &code)
        .click("I still want to approve")
        .click("Approve")
        .sees("Delivered.")
        .shot("mail-approved");
    device
        .sees("You have enough approvals")
        .shot("enough")
        .click("Start the waiting period")
        .sees("The waiting period is running");
    world.skip("3d");
    device.click("Finish").sees("The account is yours again");
    assert_eq!(world.chain.owners(&world.account), [new.owner.as_str()]);

    ana.click("Done").click("Settings").click("Save my notes").sees("Only your twelve words open it");
    ana.click("Practice\n").sees("Mail on Practice").shot("relays").click("Turn mail off").sees("Mail is off");
}

#[test]
fn someone_with_their_own_relays_chooses_whether_the_default_ones_are_used() {
    let (desktop, world) = (Desktop::without_keychain(), World::new());
    let (ana, other_chain) = (world.person("Ana"), Provider::before(&world.chain.node));
    other_chain.inject(|_, method, _| result("0x7a6a".into()).filter(|_| method == "eth_chainId"));
    ana.run(AddNetwork { name: "Other".into(), rpc: vec![other_chain.url.clone()], relays: vec![], no_relays: true });
    let app = App::of(&desktop, &ana);
    app.click("Settings").click("Other\n").paste("Relays", "wss://relay.example.org").click("Only my relays");
    // Mail stays off, so that no relay is dialled.
    app.shot("relays-own").paste("Relays", " ").click("Turn mail on").sees("Mail is still off");
    assert!(ana.sees().networks[1].own_relays_only);
}
