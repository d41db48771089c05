//! Journeys in the real window.

mod alarms;
mod app_lock;
mod asking_once;
mod coverage;
mod dead_ends;
mod device;
mod ending;
mod following;
mod holder;
mod impostors;
mod keyboard;
mod leaving;
mod mail;
mod opening;
mod outcomes;
mod page;
mod partners;
mod phone;
mod providers;
mod schemes;
mod secrets;
mod shell;
mod spanish;
mod states;
mod stories;
mod targets;
mod tour;
mod tray;
mod upkeep;
mod variants;
mod walk;
mod wallet;

use std::fs;

use crate::support::{
    chain::Chain,
    desktop::Desktop,
    wait_for,
    window::Window,
    world::{PASSPHRASE, Person},
};

impl Window {
    /// From choosing guardians. Each step has the same button, which a second click could hit before it is redrawn.
    fn go_on_to_the_window(&self) -> &Self {
        self.click("Continue").sees("How many must agree?").click("Continue").sees("How long to stop a thief?")
    }

    #[track_caller]
    fn let_it_run(&self) -> &Self {
        self.click("It is me").click("Yes, it is mine")
    }

    /// Waits for a text to go.
    #[track_caller]
    fn loses(&self, text: &str) -> &Self {
        wait_for(|| format!("“{text}” to go from:\n{}", self.page()), || (!self.page().contains(text)).then_some(()));
        self
    }

    /// Waits for a headline that begins with this text.
    #[track_caller]
    fn is_on(&self, headline: &str) -> &Self {
        wait_for(
            || format!("the headline “{headline}” in:\n{}", self.page()),
            || self.read("h1").starts_with(headline).then_some(()),
        );
        self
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
