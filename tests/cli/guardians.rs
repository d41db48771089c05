//! Recoveries by mixed guardians, on the command line.

use keykin_practice::PracticeRelay;

use crate::support::cli::{Cli, text};
use crate::support::service::{Service, Smtpd, code_in};
use crate::support::world::{Scheme, World};
use crate::support::{browser::Browser, chain::stranger, desktop::Desktop, http::Sink, provider::Provider};

const SCHEMES: [Scheme; 2] = [Scheme::Module010, Scheme::PublicHub];

#[test]
fn two_keykin_guardians_and_a_wallet_out_of_five_give_the_account_to_a_wallet() {
    for scheme in SCHEMES {
        let (desktop, mut world) = (Desktop::without_keychain(), World::on(scheme, "1.4.1"));
        world.enrol(3);
        let (chain, account, [guardian, heir]) =
            (&world.chain, world.account.as_str(), [1, 2].map(|number| world.chain.wallet(number)));
        world.set(world.choice(&[&world.addresses[..], &[guardian.clone(), stranger(7)]].concat(), 3));
        let (device, browser) = (Cli::of(&desktop, &world.person("New")), Browser::with_wallet(chain, &guardian));
        let request = device.json(&["recover", "start", account, "--new-owner", &heir]);
        let id = text(&request, "id");
        for friend in world.guardians[..2].iter().map(|person| Cli::of(&desktop, person)) {
            device.open(
                &friend.json(&["approve", &friend.open(&request, "request"), "--code", &text(&request, "code")]),
                "approval",
            );
        }
        let mut signing = device.asking_wallet(&["recover", "add-signature", &id, "--wallet"]);
        browser.visit(&signing.next_page()).sees(&format!("New key: {heir}")).use_wallet().sees("3 of the 3");
        assert_eq!(signing.ends(0)["approvals"], 3);

        let friend = Cli::of(&desktop, &world.payer("Friend"));
        friend.json(&["send", &friend.open(&device.json(&["recover", "submit", &id, "--hand-off"]), "errand")]);
        world.skip("3d");
        let mut finishing = device.asking_wallet(&["recover", "finish", account, "--wallet"]);
        browser.account.replace(heir.clone());
        browser.completes(&finishing.next_page());
        finishing.ends(0);
        assert_eq!(chain.owners(account), [heir.as_str()]);

        let file = desktop.path("off.json");
        device.json(&["guardians", "off", account, "--export", file.to_str().unwrap()]);
        let first_call = text(&device.json(&["guardians", "off", account, "--calldata"])["calls"][0], "data");
        assert!(std::fs::read_to_string(file).unwrap().contains(&first_call));
    }
}

#[test]
fn a_safe_an_institution_and_the_email_service_recover_an_account() {
    for scheme in SCHEMES {
        let (desktop, relay, smtpd, webhook) =
            (Desktop::without_keychain(), PracticeRelay::start(0, false).unwrap(), Smtpd::start(), Sink::new());
        let world = World { scheme, ..World::with_relays(&[relay.url()]) };
        let (chain, account, new) = (&world.chain, world.account.as_str(), world.payer("New"));
        let [holder, bank, device] =
            [&world.holder, &world.person("Bank"), &new].map(|person| Cli::of(&desktop, person));

        let service = Service::start(&world, &["--smtp", &smtpd.url, "--email-from", "codes@example.org"]);
        let register = |contact| ["guardians", "register", account, "--service", &service.link, "--contact", contact];
        assert_eq!(holder.exits(3, &register("maya@elsewhere.test"), b"")["error"]["code"], "undelivered");
        holder.json(&register("Maya@example.org"));
        let mailbox = text(
            &holder.json(&[&register("maya@example.org")[..], &["--code", &code_in(&smtpd.message(1))]].concat()),
            "guardian",
        );

        let signer = Provider::signer(&chain.node, &chain.wallet(4));
        let invitation =
            bank.open(&holder.json(&["invite", account, "--name", "Bank", "--respond-within", "24h"]), "invitation");
        assert!(bank.prose(&["accept", &invitation]).contains("answer any request within 1 day"));
        let accepted = bank.json(&["accept", &invitation, "--signer", &signer.url]);
        holder.json(&[
            "guardians",
            "confirm",
            &holder.open(&accepted, "acceptance"),
            "--code",
            &text(&accepted, "pairing_code"),
        ]);
        let owners = [1, 2, 3].map(|number| chain.wallet(number));
        let safe = chain.safe("1.4.1", &owners.each_ref().map(String::as_str), 2);
        world.set(world.choice(&[mailbox, chain.wallet(4), safe.clone(), stranger(7)], 3));
        holder.json(&["inbox"]);
        assert!(holder.prose(&["status", account]).contains("Bank (answers within 1 day)"));

        let request = device.json(&["recover", "start", account]);
        let id = text(&request, "id");
        let email = smtpd.message(2);
        assert!(
            email.contains("To: maya@example.org") && email.contains(account) && email.contains(&new.owner),
            "{email}"
        );
        device.json(&["recover", "code", &id, "--code", &code_in(&email)]);

        bank.output(&["watch", "--once", "--webhook", &webhook.url], b"");
        webhook.gets(1, &id);
        let approve = ["approve", &id, "--code", &text(&request, "code")];
        assert_eq!(bank.refused(&approve), "reason_needed");
        bank.json(&[&approve[..], &["--reason", "Met at the branch"]].concat());
        assert_eq!(bank.json(&["decisions"])["decisions"][0]["reason"], "Met at the branch");

        let asked = device.json(&["recover", "add-signature", &id, "--guardian", &safe, "--typed-data"]);
        for owner in &owners[1..] {
            device.json(&[
                "recover",
                "add-signature",
                &id,
                "--signature",
                &chain.sign_typed(owner, &asked["typed_data"]),
            ]);
        }
        device.json(&["recover", "submit", &id]);
        world.skip("3d");
        device.json(&["recover", "finish", account]);
        assert_eq!(chain.owners(account), [new.owner.as_str()]);
    }
}
