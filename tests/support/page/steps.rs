//! Steps and checks that many journeys share.

use serde_json::json;

use super::{Page, Window};
use crate::chain::Chain;

impl<W: Window> Page<W> {
    /// Changes one choice in an account's plan, and comes back to the plan.
    #[track_caller]
    pub fn change(&self, choice: &str, option: &str) -> &Self {
        self.click(choice).click(option).click("Review")
    }

    #[track_caller]
    pub fn let_it_run(&self) -> &Self {
        self.click("It is me").click("Yes, it is mine")
    }

    /// Waits for a text to go.
    #[track_caller]
    pub fn loses(&self, text: &str) -> &Self {
        self.waits_for(
            || format!("“{text}” to go from:\n{}", self.page()),
            || (!self.page().contains(text)).then_some(()),
        );
        self
    }

    /// Waits for a headline that begins with this text.
    #[track_caller]
    pub fn is_on(&self, headline: &str) -> &Self {
        self.waits_for(
            || format!("the headline “{headline}” in:\n{}", self.page()),
            || self.read("h1").starts_with(headline).then_some(()),
        );
        self
    }

    pub fn first_run(&self, door: &str, name: &str) -> &Self {
        self.click(door).fill("Your name", name).click("Continue")
    }

    pub fn add_network(&self, chain: &Chain) -> &Self {
        self.fill("Network name", "Testnet").paste("RPC address", chain.node.url()).click("Add network")
    }

    pub fn open_link(&self, link: &str) -> &Self {
        self.sees("Opening it only shows it").paste("Link", link).click("Open")
    }

    /// Makes a request from the lost account's screen, for an account with one owner.
    pub fn ask_for_this_device(&self) -> &Self {
        self.click("Continue").click("I have no wallet yet").click("Make my request")
    }

    /// Goes from the first list's review past the offers of a fee reserve and of alarms.
    pub fn apply_and_skip_the_offers(&self) -> &Self {
        self.click("Apply").sees("Pay for a recovery in advance?").sees("could take this small sum").click("Not now");
        self.sees("Will an alarm reach you?").click("Not now")
    }

    /// Goes from a request's review to the field for its call code.
    pub fn make_the_call(&self) -> &Self {
        self.click("Check that it is them").click("I have not spoken").click("I recognise them")
    }

    /// The first warning must be whole on a phone, with no scrolling.
    #[track_caller]
    pub fn warns_above_the_fold(&self, text: &str) -> &Self {
        let is_in_sight = "scrollTo(0, 0); const note = document.querySelector('.layer:not([hidden]) .note');
            const foot = note.closest('.screen').querySelector('.foot');
            return note.innerText.includes(arguments[0]) && note.getBoundingClientRect().bottom <= foot.getBoundingClientRect().top";
        self.sees(text).resize((360, 640));
        assert_eq!(self.script(is_in_sight, json!([text])), true, "{}", self.page());
        self
    }
}
