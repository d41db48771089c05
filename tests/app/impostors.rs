//! An impostor who asks again after a warning.

use keykin_api::*;
use serde_json::json;

use crate::support::{app::App, desktop::Desktop, post::Post, wait_for, world::World};

#[test]
fn an_earlier_warning_is_on_the_review_and_the_code_screen_and_a_later_one_takes_the_tick_away() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 2));
    let ([guardian, ben], impostor) = (&world.guardians[..], world.person("Impostor")) else { panic!() };
    guardian.open(&ben.run(Warn { id: ben.open(&impostor.run(world.asking()).link).id, reason: None }).link);
    world.holder.run(world.cancelling());
    world.skip("2d");
    let request = impostor.run(world.asking());
    guardian.open(&request.link);

    let (ana, warning) = (App::of(&desktop, guardian), "“Ben”, warned against a request with the same new key");
    ana.sees("there was a warning").click("Request for Maya").sees(warning).sees("2 days ago").shot("request-warned");
    ana.make_the_call().sees("Type the code").sees(warning).shot("code-warned").resize((360, 640));
    let is_in_sight = "return document.querySelector('.note').getBoundingClientRect().bottom
        <= document.querySelector('.foot').getBoundingClientRect().top";
    assert_eq!(ana.script(is_in_sight, json!([])), true);
    assert!(!ana.page().contains("Approve anyway"));
    ana.fill("Call code", &request.code)
        .click("I still want to approve")
        .sees("Approve anyway")
        .shot("code-overridden");

    world.holder.open(&request.link);
    guardian.open(&world.holder.run(NotMe { target: world.target() }).link);
    ana.sees("old device says “this is not me”").make_the_call().sees("Type the code");
    assert!(!ana.page().contains("Approve anyway"));
    ana.click("I still want to approve").click("Approve anyway").sees("Approved.");
}

#[test]
fn an_open_review_says_so_for_as_long_as_the_mail_cannot_be_read() {
    let (desktop, post) = (Desktop::without_keychain(), Post::start());
    let mut world = World::with_relays(&[&post.url]);
    world.protect(1, 1);
    world.guardians[0].open(&world.person("Impostor").run(world.asking()).link);
    post.refuse(true);
    let ana = App::of(&desktop, &world.guardians[0]);
    ana.click("Request for Maya").sees("could not read all of your mail").shot("request-mail-unread");
    ana.make_the_call().sees("Type the code").sees("could not read all of your mail");
    world.guardians[0].run(SetRelays { network: "Practice".into(), relays: vec![] });
    wait_for(|| ana.page(), || (!ana.page().contains("your mail")).then_some(()));
    ana.sees("Type the code");
}
