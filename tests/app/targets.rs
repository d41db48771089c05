//! How short and how plain the three paths that matter most are.

use std::cell::RefCell;

use keykin_practice::PracticeRelay;
use serde_json::json;

use crate::support::app::{App, PHONE};
use crate::support::{chain::stranger, desktop::Desktop, dunst::Dunst, wait_for, world::World};

/// The words that no screen on these paths may use. "Account" and "key" are allowed: the screens explain them, and a
/// guardian must compare a key.
const JARGON: &str = "blockchain calldata chain contract crypto digest eip eth ether gas hash hex mnemonic module multisig \
    node nonce onchain owner provider quorum relay rpc seed sign signature signed signer threshold token transaction wallet";

fn jargon_in(text: &str) -> Vec<&str> {
    let is_jargon = |word: &str| JARGON.split(' ').any(|known| word == known || word.strip_suffix('s') == Some(known));
    text.split(|letter: char| !letter.is_alphanumeric()).filter(|word| is_jargon(&word.to_lowercase())).collect()
}

/// Someone's way through the app. The page counts the screens, so none can be passed unseen.
struct Walk<'a> {
    app: &'a App,
    read: RefCell<String>,
}

impl<'a> Walk<'a> {
    /// Counts from the next screen on.
    fn begin(app: &'a App) -> Self {
        let count = "const headline = () => [...document.querySelectorAll('h1')].find(e => e.offsetParent)?.innerText;
            window.headlines = [headline()];
            window.counter ??= new MutationObserver(() => headline() && headline() !== headlines.at(-1) && headlines.push(headline()));
            counter.observe(document.body, { attributes: true, characterData: true, childList: true, subtree: true })";
        app.script(count, json!([]));
        Self { app, read: RefCell::default() }
    }

    /// Reads the screen, but not its links, which are random letters. Then presses the button.
    #[track_caller]
    fn click(&self, button: &str) -> &Self {
        let page = self.app.sees(button).page();
        self.read
            .borrow_mut()
            .extend(page.lines().filter(|line| !line.starts_with("keykin:")).flat_map(|line| [line, "\n"]));
        self.app.click(button);
        self
    }

    /// The screens before the one whose headline begins with `end`.
    #[track_caller]
    fn screens_until(&self, end: &str) -> Vec<String> {
        let headlines = self.app.sees(end).script("return headlines.slice(1)", json!([]));
        let headlines: Vec<String> = serde_json::from_value(headlines).unwrap();
        headlines.into_iter().take_while(|headline| !headline.starts_with(end)).collect()
    }

    #[track_caller]
    fn met_no_jargon(&self) {
        let read = self.read.borrow();
        assert_eq!(jargon_in(&read), [""; 0], "in:\n{read}");
    }
}

pub fn tap_link(desktop: &Desktop, home: &std::path::Path, link: &str) {
    let mut second = desktop.command(crate::support::program("keykin-app"));
    assert!(
        second.arg(link).env("DISPLAY", desktop.display()).env("KEYKIN_HOME", home).output().unwrap().status.success()
    );
}

fn accept(walk: &Walk) -> Vec<String> {
    walk.app.sees("asks you to be a guardian");
    walk.click("Continue").app.fill("Their phone", "+1 202 555 0143").fill("A second way", "Work");
    walk.app.fill("A private question", "Where did we meet?");
    let screens = walk.click("Accept").screens_until("Send Maya your reply");
    walk.click("Done");
    screens
}

#[test]
fn an_invitation_is_accepted_in_three_plain_screens_even_on_a_new_installation() {
    assert_eq!(jargon_in("Sign the transactions. A sign-up is designed."), ["Sign", "transactions", "sign"]);
    let (desktop, world) = (Desktop::new(), World::new());
    let ana = world.person("Ana");
    let app = App::of(&desktop, &ana);
    let walk = Walk::begin(app.sees("Hello, Ana"));
    tap_link(&desktop, &ana.home, &world.invite("Ana"));
    let screens = accept(&walk);
    assert!(screens.len() <= 3, "{screens:?}");
    walk.met_no_jargon();
    drop(app);

    let app = App::open(&desktop, "new");
    let walk = Walk::begin(app.sees("A lost key"));
    tap_link(&desktop, &desktop.path("new"), &world.invite("Ben"));
    app.fill("Your name", "Ben");
    walk.click("Continue");
    // Keykin ships no address for the tests' network. For one that it ships, this is one button on the same screen.
    app.add_network(&world.chain);
    let screens = accept(&walk);
    assert!(screens.len() <= 3, "{screens:?}");
    walk.met_no_jargon();
}

#[test]
fn a_notification_leads_to_an_approval_in_four_plain_screens_however_the_guardian_heard() {
    let (desktop, relay) = (Desktop::without_keychain(), PracticeRelay::start(0, false).unwrap());
    let (world, dunst) = (World::protected_by_mail(&[relay.url()], 3, 3), Dunst::start(&desktop));
    let request = world.post_request(&world.person("New"));
    let ways = [&["They called", "I have hung up"][..], &["They are here"], &["I have not spoken"]];
    for (guardian, heard) in world.guardians.iter().zip(ways) {
        dunst.control(&["close-all"]);
        let (earlier, app) = (dunst.log().len(), App::of(&desktop, guardian));
        let walk = Walk::begin(app.sees("Hello"));
        let shown = || Some(dunst.log().split_off(earlier)).filter(|log| log.contains("Maya’s account"));
        let notification = wait_for(|| format!("a notification in:\n{}", dunst.log()), shown);
        let words = notification.lines().filter(|line| line.contains("summary:") || line.contains("body:"));
        walk.read.borrow_mut().extend(words);
        assert!(dunst.control(&["action", "0"]));

        heard.iter().fold(walk.click("Check that it is them"), |walk, answer| walk.click(answer));
        walk.click("I recognise them").app.fill("Call code", &request.code);
        let screens = walk.click("Approve").screens_until("Approved.");
        assert!(screens.len() <= 4, "{screens:?}");
        walk.click("Done").met_no_jargon();
    }
}

#[test]
fn an_alarm_is_stopped_in_two_taps_with_no_scrolling() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let (dunst, app) = (Dunst::start(&desktop), App::of(&desktop, &world.holder));
    app.sees("Protected").resize(PHONE).close();
    dunst.shows("Keykin is still watching");
    dunst.control(&["close-all"]);
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    dunst.shows("A recovery of your account has started");

    assert!(dunst.control(&["action", "0"]));
    wait_for(|| "the window".into(), || app.is_shown().then_some(()));
    app.tap("Stop it").sees("Stopped");
    assert!(!world.chain.is_pending(&world.account));
}
