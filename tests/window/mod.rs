//! Journeys in the real window.

mod alarms;
mod app_lock;
mod coverage;
mod device;
mod ending;
mod holder;
mod impostors;
mod keyboard;
mod leaving;
mod mail;
mod opening;
mod page;
mod partners;
mod phone;
mod providers;
mod schemes;
mod secrets;
mod spanish;
mod states;
mod stories;
mod targets;
mod tour;
mod tray;
mod upkeep;
mod variants;
mod wallet;

use std::fs;

use crate::support::{
    chain::Chain,
    desktop::Desktop,
    window::Window,
    world::{PASSPHRASE, Person},
};

impl Window {
    /// From choosing guardians. Each step has the same button, which a second click could hit before it is redrawn.
    fn go_on_to_the_window(&self) -> &Self {
        self.click("Continue").sees("How many must agree?").click("Continue").sees("How long to stop a thief?")
    }

    /// A poll can draw a command's outcome first, and the screen is then drawn afresh when the command ends.
    fn click_and_arrive(&self, text: &str) {
        let visit =
            || self.script("return document.querySelector('[data-visit]').dataset.visit", serde_json::json!([]));
        let before = visit();
        self.click(text);
        crate::support::wait_for(|| self.page(), || (visit() != before).then_some(()));
    }

    /// The window of someone whose installation was set up through the engine.
    fn of(desktop: &Desktop, person: &Person) -> Self {
        let file = desktop.path("passphrase");
        fs::write(&file, PASSPHRASE).unwrap();
        Self::launch(desktop, &person.home, &[], Some(&file))
    }

    fn first_run(&self, door: &str, name: &str) -> &Self {
        self.click(door).fill("Your name", name).click("Continue")
    }

    fn add_network(&self, chain: &Chain) -> &Self {
        self.fill("Network name", "Testnet").paste("RPC address", chain.node.url()).click("Add network")
    }

    fn open_link(&self, link: &str) -> &Self {
        self.sees("Opening it only shows it").paste("Link", link).click("Open")
    }

    /// From the lost account's screen, for an account with one owner.
    fn ask_for_this_device(&self) -> &Self {
        self.click("Continue").click("I have no wallet yet").click("Make my request")
    }

    /// From the first list's review, past the offers of a fee reserve and of alarms.
    fn apply_and_skip_the_offers(&self) -> &Self {
        self.click("Apply").sees("Pay for a recovery in advance?").sees("could take this small sum").click("Not now");
        self.sees("Will an alarm reach you?").click("Not now")
    }

    /// From a request's review to the field for its code.
    fn make_the_call(&self) -> &Self {
        self.click("Check that it is them").click("I have not spoken").click("I recognise them")
    }
}
