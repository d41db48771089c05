use crate::support::{app::App, desktop::Desktop};

#[test]
fn the_tour_plays_both_stories_and_leaves_the_real_installation_untouched() {
    let desktop = Desktop::new();
    let app = App::launch(&desktop, &desktop.path("real"), &["--practice"], None);
    app.sees("PRACTICE").sees("1 of 16").shot("tour-start").click("Protect my account").click("Create account");
    app.click("Invite guardians").fill("Their name", "Ana").click("Make the invitation").sees("Send this to Ana");
    app.shot("tour-deliver").click("Deliver it").sees("Maya asks you").sees("3 of 16").click("Do it for me");

    app.sees("4 of 16").click("Account on Practice").click("Ana\n").sees("My pairing code is").shot("tour-call");
    app.fill("Pairing code", &app.read(".pretend .code")).click("Confirm");
    app.sees("5 of 16").click("Do it for me").sees("6 of 16").click("Do it for me");

    app.sees("7 of 16").click("I lost access").ask_for_this_device().click("Deliver it");
    app.click("Check that it is them")
        .click("I have not spoken")
        .sees("That isn’t me")
        .click("It is not them")
        .click("Warn them");
    app.click("Deliver it").sees("Someone is asking for your account").shot("tour-alarm").click("Stop it");

    app.sees("10 of 16").click("Switch").click("I lost access").ask_for_this_device();
    for has_warned in [true, false, false] {
        app.sees("Ask your guardians").click("Deliver it").make_the_call();
        if has_warned {
            app.sees("It had a different new key").click("I still want to approve");
        }
        app.fill("Call code", &app.read(".pretend .code")).click("Approve").sees("Approved.").click("Deliver it");
    }
    app.click("Start the waiting period")
        .click("Get practice coins")
        .sees("The waiting period is running")
        .shot("tour-wait");
    app.choose("Maya, the holder").sees("Someone is taking over your account").choose("Maya’s new device");
    app.is_on("Hello").click("Skip the wait").sees("Ready to finish").click("Recovery on Practice").click("Finish");
    app.sees("The account is yours again").sees("15 of 16").click("Move it to my wallet");
    app.click("Use the pretend wallet").sees("Make this wallet the owner?").click("Move it").sees("16 of 16");
    app.shot("tour-spend").click("Pay someone").sees("The wallet paid a shop").sees("Maya has her account back");

    app.click("Leave").sees("A lost key need not mean a lost account");
    assert!(!app.page().contains("PRACTICE"));
    assert_eq!(desktop.secrets(), [""; 0]);
}

#[test]
fn the_tour_can_play_itself_from_the_first_run_screen() {
    let desktop = Desktop::without_keychain();
    let app = App::open(&desktop, "real");
    app.click("Practise first");
    for step in (1..=10).chain([11, 11, 11, 12, 13, 14, 15, 16]) {
        app.sees(&format!("{step} of 16")).click("Do it for me");
    }
    app.sees("Maya has her account back").sees("Protected");
}
