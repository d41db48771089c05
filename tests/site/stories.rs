//! The whole story, with a holder in the desktop app, two guardians in browsers and one on the command line.

use keykin_api::SetWebAddress;
use serde_json::json;

use crate::support::browser::{Passkeys, Phone};
use crate::support::cli::{Cli, text};
use crate::support::guardian_phone::{NUMBER, QUESTION};
use crate::support::{app::App, desktop::Desktop, relay::relay, site::Hosted, world::World};

struct Story<'a> {
    world: &'a World,
    site: &'a Hosted,
    holder: App,
    ana: Phone,
    ben: Phone,
    chloe: Cli<'a>,
    by_mail: bool,
}

impl Story<'_> {
    fn invite(&self, name: &str) -> String {
        self.holder.click("Invite guardians").fill("Their name", name).click("Make the invitation");
        self.holder.sees(&format!("Hi {name}")).read(".link")
    }

    fn confirm(&self, name: &str, (reply, code): (String, String)) {
        if !self.by_mail {
            self.holder.click("Open their reply").open_link(&reply);
        }
        self.holder.sees(&format!("Call {name} for their code")).fill("Pairing code", &code);
        let is_told = self.holder.page().contains(&format!("could have {name} sign anything"));
        assert_eq!(is_told, name != "Chloe");
        self.holder.click("Confirm").sees(&format!("{name} is confirmed"));
    }

    fn protect(&self) {
        self.holder.click("Account on");
        for (name, phone) in [("Ana", &self.ana), ("Ben", &self.ben)] {
            let url = self.invite(name);
            assert!(url.starts_with(&format!("{}#keykin:", self.site.url)), "{url}");
            // These are the three screens.
            phone.visit(&url).is_on("Maya asks you to be a guardian").shot("invitation").click("Make a passkey");
            phone.sees("A scammer will offer you a number").shot("contacts");
            let reply = phone.accept_with_contacts();
            phone.sees("This page cannot notify you").shot("reply");
            self.confirm(name, reply);
        }
        let id = text(&self.chloe.json(&["open", &format!("Please help! {} Thanks.", self.invite("Chloe"))]), "id");
        let accepted = self.chloe.json(&["accept", &id, "--contact", NUMBER, "--question", QUESTION]);
        self.confirm("Chloe", (text(&accepted, "message"), text(&accepted, "pairing_code")));

        self.holder.click("Turn recovery on").change("Time to stop a thief", "3 days");
        self.holder.sees("Any 2 of these 3 people").sees("could take this account alone");
        self.holder.apply_and_skip_the_offers().sees("2 of your 3 guardians");
    }

    fn an_impostor_is_warned_against(&self) {
        let impostor = self.world.person("Impostor");
        let request = impostor.run(self.world.asking());
        self.ben.follow(&self.site.link(&request.link)).shot("request-locked").click("Unlock with my passkey");
        self.ben.sees("Someone is asking for Maya’s account").sees_key(&impostor.owner).shot("request");
        self.ben.click("Check that it is them").shot("how-reached").click("They called").shot("call-back");
        self.ben.click("I have hung up").sees(NUMBER).shot("call").click("It is not them").shot("warn-question");
        let warning = self.ben.click("Warn them").sees("Someone is asking your guardians").shot("warn").read(".link");
        if !self.by_mail {
            self.holder.click("Back").click("Open a link").open_link(&warning);
        }
        self.holder.sees("Ben warned you").click("Stop it").is_on("Stopped");
        self.ben.sees("You warned against it");
        assert!(impostor.sees().recoveries[0].stage.is_over());
    }

    fn sign_in(&self, wallet: &str, account: &str) -> Phone {
        let computer = Phone::new(Passkeys::None).with_wallet(&self.world.chain, wallet);
        computer.visit(&self.site.url).shot("welcome").click("I lost access");
        computer.paste("The account’s address", account).shot("borrowed").click("Sign in with my wallet");
        computer.sees("Use <b>Test</b> Wallet").shot("wallet-choice").use_wallet();
        computer
    }

    /// Makes a request on a borrowed computer and leaves it. Gives the request's address and its call code.
    fn ask(&self, wallet: &str) -> (String, String) {
        let computer = self.sign_in(wallet, &self.world.account);
        computer.is_on("Check that you can come back").click("Sign once more").use_wallet().sees("signed the same way");
        computer.click("Continue").click("Use my wallet").use_wallet().click("Make my request");
        computer.sees("You can leave").shot("borrowed-request");
        let request = (computer.read(".link"), computer.read(".code"));
        computer.click("Leave this device").shot("leave").click("Erase them").sees("I lost access");
        assert_eq!(String::from_utf8_lossy(&computer.stored()).trim(), "");
        request
    }

    fn recover(&self) {
        let (world, wallet) = (self.world, self.world.chain.wallet(1));
        let token = world.chain.give_savings(&world.account);
        let (request, code) = self.ask(&wallet);

        self.ana.wipe_storage().visit(&request).click("Unlock with my passkey").sees_key(&wallet);
        self.ana.click("Check that it is them").click("I have not spoken");
        self.ana.sees(if self.by_mail { NUMBER } else { "None on this device" }).click("I recognise them");
        self.ana.paste("Call code", &code).shot("code");
        if self.ana.page().contains("I still want to approve") {
            self.ana.click("I still want to approve");
        }
        let from_ana = self.ana.click("Approve").sees("Approved.").shot("approved").read(".link");
        let id = text(&self.chloe.json(&["open", &request]), "id");
        let from_chloe = text(&self.chloe.json(&["approve", &id, "--code", &code, "--despite-warnings"]), "message");

        let computer = self.sign_in(&wallet, if self.by_mail { &world.account } else { &request });
        if !self.by_mail {
            // Tapping an approval opens the site again, in the same tab.
            computer.sees("Welcome back").visit(&from_ana).sees("1 of the 2 needed");
            computer.click("Add an approval").open_link(&from_chloe);
        }
        computer.sees("You have enough approvals").shot("enough").click("Start the waiting period");
        computer.click("Pay with my wallet").use_wallet().sees("The waiting period is running").shot("countdown");
        world.skip("3d");
        computer.is_on("Ready to finish").click("Finish").click("Pay with my wallet").use_wallet();
        computer.is_on("The account is yours").shot("recovered");
        assert_eq!(json!(world.chain.owners(&world.account)), json!([wallet]));
        assert!(world.chain.spends(&world.account, &token, &[&wallet]));
        assert_eq!(String::from_utf8_lossy(&computer.stored()).trim(), "");
    }
}

fn play(relays: &[&str]) {
    let (desktop, world) = (Desktop::without_keychain(), World::with_relays(relays));
    let site = Hosted::of(&world);
    world.holder.run(SetWebAddress { url: Some(site.url.clone()) });
    let story = Story {
        holder: App::of(&desktop, &world.holder),
        ana: Phone::new(Passkeys::WithPrf),
        ben: Phone::new(Passkeys::WithPrf),
        chloe: Cli::of(&desktop, &world.person("Chloe")),
        by_mail: !relays.is_empty(),
        world: &world,
        site: &site,
    };
    story.protect();
    story.an_impostor_is_warned_against();
    story.recover();
}

#[test]
fn over_a_relay_an_impostor_is_stopped_and_a_recovery_from_borrowed_browsers_ends_in_spending() {
    play(&[relay().url()]);
}

#[test]
fn by_links_alone_an_impostor_is_stopped_and_a_recovery_from_borrowed_browsers_ends_in_spending() {
    play(&[]);
}
