//! Wrong turns, and the way out of each.

use keykin_api::*;
use keykin_practice::PracticeRelay;

use crate::support::{app::App, chain::stranger, desktop::Desktop, provider::Provider, secrets::swapped, world::World};

#[test]
fn a_wrong_first_tap_and_two_swapped_words_still_end_with_the_guardians_own_key() {
    let (desktop, relay) = (Desktop::new(), PracticeRelay::start(0, false).unwrap());
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let ana = &world.guardians[0];
    let request = world.person("Impostor").run(world.asking());
    ana.run(Warn { id: ana.open(&request.link).id, reason: None });
    ana.fetches();
    let words = ana.run(ShowPhrase {}).phrase.expose().to_owned();

    let app = App::open(&desktop, "phone");
    app.first_run("Guard someone", "Ana").sees("Opening it only shows it").click("Back");
    app.click("I have my twelve words").paste("Your twelve words", &swapped(&words)).shot("restore-replacing");
    app.click("Restore").is_on("Now check that it is your key").shot("restored-not-looked");
    let look = || app.click("I use a relay").paste("The relay’s address", relay.url()).click("Look on this relay");
    look().is_on("Nothing was found for these words").shot("restored-nothing");
    app.click("Type the words again").paste("Your twelve words", &words).click("Restore");
    look().is_on("Your key is back").sees("Maya").shot("restored");
    assert_eq!(desktop.secrets().len(), 1);

    // Keykin ships no providers for the tests' network.
    app.click("Maya").click("Add a network").click("Use my own provider").add_network(&world.chain);
    app.is_on("You guard Maya").sees("+1 202 555 0143").sees("Mail is off on").click("Back");
    app.sees("Mail is off on").shot("restored-mail-off").click("Continue");
    app.click("Open a link").open_link(&request.link).is_on("You did not approve").click("Back");

    app.click("Settings")
        .sees_key(&ana.owner)
        .click("Restore another key")
        .paste("Your twelve words", &swapped(&words));
    app.click("Restore").sees("It guards for Maya").shot("restore-in-use").click("Erase key and data");
    app.is_on("Erase Keykin's key and data?");
}

/// The button that adds the network is not pressed, since that would reach its public providers.
#[test]
fn a_network_that_ships_is_chosen_and_mail_that_is_turned_off_keeps_its_relays() {
    let (desktop, relay) = (Desktop::without_keychain(), PracticeRelay::start(0, false).unwrap());
    let world = World::with_relays(&[relay.url()]);
    let app = App::of(&desktop, &world.holder);
    app.click("Settings").click("Add a network").click("Base");
    assert_eq!(app.read("button.main"), "Add Base");

    let relays = || world.holder.sees().networks.remove(0).relays;
    let before = relays();
    app.click("Back").click("Practice\n").click("Turn mail off").sees("Mail is off");
    assert_eq!(relays(), [""; 0]);
    app.click("Practice\n").shot("relays-off").click("Turn mail on").sees("Mail through 1 relay");
    assert_eq!(relays(), before);
}

#[test]
fn the_provider_can_be_changed_from_an_alarm_which_then_comes_back() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let provider = Provider::before(&world.chain.node);
    world.holder.use_providers(&[&provider.url]);
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    world.holder.open(&world.person("Impostor").run(world.asking()).link);
    assert_eq!(world.holder.sees().accounts[0].alarms.len(), 2);
    provider.inject(|_, _, _| Some("<html>Bad gateway</html>".into()));

    let app = App::of(&desktop, &world.holder);
    app.click("Change the provider").is_on("Providers of").sees("An alarm is waiting").shot("providers-from-alarm");
    app.paste("Another provider", world.chain.node.url()).click("Add this provider").sees("Provider 2");
    app.click("Back").is_on("Someone is taking over").click("Stop it").sees("Stopped");
    assert!(!world.chain.is_pending(&world.account));
}

#[test]
fn the_code_chooses_between_two_replies_and_invitations_and_people_can_be_taken_back() {
    let (desktop, world) = (Desktop::without_keychain(), World::new());
    let (invitation, app) = (world.invite("Ana"), App::of(&desktop, &world.holder));
    app.click("Account on").click("Ana\n").is_on("Send this to Ana");
    let [first, real, last] = ["Stranger", "Ana", "Other"].map(|name| world.accept(&world.person(name), &invitation));
    world.holder.open(&first.link);
    app.is_on("Call Ana for their code").click("Open another reply").open_link(&real.link);
    world.holder.open(&last.link);
    app.sees("may have gone astray").shot("pairing-astray").fill("Pairing code", &real.pairing_code).click("Confirm");
    app.sees("Ana is confirmed").sees("the link went astray");
    assert_eq!(world.holder.sees().accounts[0].people[0].address, real.guardian);

    app.click("Ana\n").click("Remove this person").shot("remove-person-question").click("Yes, remove them");
    app.is_on("Not protected").loses("Ana");
    let invitation = world.invite("Ben");
    app.click("Ben\n")
        .click("Withdraw the invitation")
        .shot("withdraw-question")
        .click("Yes, withdraw it")
        .loses("Ben");
    app.click("Back").click("Open a link").open_link(&world.accept(&world.person("Ben"), &invitation).link);
    app.sees("You withdrew the invitation");
}

#[test]
fn back_goes_to_where_you_came_from() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let app = App::of(&desktop, &world.holder);
    let account = "Protected, but needs a look";
    for opened in ["Account card", "History", "Ana\n"] {
        app.click("Account on").click(opened).loses("Change guardians").click("Back").sees("Change guardians");
        app.click("Back").is_on("Hello");
    }
    app.click("Account on")
        .click("Health")
        .click("Write down my twelve words")
        .click("Later")
        .sees("Their apps check in");
    app.click("Back").is_on(account).click("Invite guardians").fill("Their name", "Ben").click("Make the invitation");
    // The form has done its job, so it is not on the way back.
    app.click("Open their reply").click("Back").is_on("Send this to Ben").click("Back").is_on(account);
    app.click("Back").click("Settings").click("Erase key and data").click("Write down my twelve words").click("Back");
    app.is_on("It is not safe to erase yet").click("Back").is_on("Settings");
}
