//! Both stories, every step in the app, each person with a key in the real keychain. Everyone restarts midway.

use std::{path::PathBuf, process::Command};

use serde_json::json;

use crate::support::chain::{Chain, address};
use crate::support::{app::App, cli::practice_network, desktop::Desktop};

const GUARDIANS: [&str; 5] = ["Ana", "Ben", "Chloe", "Dev", "Eli"];

/// Reads the amount from the screen, and sends exactly that.
fn pay(app: &App, chain: &Chain) -> String {
    app.sees("This step has a network fee");
    let (payer, note) = (app.shot("fee").read(".problem code"), app.read(".problem .note"));
    let amount = note.split_once("Send ").unwrap().1.split(' ').next().unwrap();
    chain.rpc("anvil_setBalance", json!([payer, alloy_primitives::utils::parse_ether(amount).unwrap()]));
    payer
}

fn enrol(desktop: &Desktop, chain: &Chain, holder: &App, name: &str) {
    holder.click("Invite guardians").fill("Their name", name).shot("invite").click("Make the invitation");
    let invitation = holder.sees(&format!("Send this to {name}")).shot("invited").read(".link");

    let guardian = App::open(desktop, name);
    guardian.first_run("Guard someone", name).open_link(&format!("Hi! Please open {invitation} thanks"));
    guardian.sees("a network that this device does not have").add_network(chain);
    guardian.sees("Maya asks you to be a guardian").shot("invitation").click("Continue");
    guardian.fill("Their phone number", "+1 202 555 0143").fill("A second way", "Her sister: kim@example.org");
    guardian.fill("A private question", "Where did we meet?").shot("contacts").click("Accept");
    let (reply, code) = (guardian.sees("Send Maya your reply").shot("reply").read(".link"), guardian.read(".code"));

    holder.click("Open their reply").open_link(&reply).sees(&format!("Call {name} for their code"));
    holder.fill("Pairing code", &code).shot("pairing").click("Confirm").sees(&format!("{name} is confirmed"));
}

/// Plays the holder's set-up, and gives the account and its owner.
fn protect(desktop: &Desktop, chain: &Chain) -> (String, String) {
    let holder = App::open(desktop, "Maya");
    holder.sees("A lost key need not mean").shot("welcome").click("Protect my account");
    holder.fill("Your name", "Maya").shot("name").click("Continue").sees("Which account?").shot("which-account");
    holder.fill("What do you call it?", "Savings");
    holder.click("Create account").sees("Which network is it on?").shot("add-network").add_network(chain);
    let owner = pay(&holder, chain);
    holder.sees("Money for the fee has arrived").click("Create account").sees("Not protected").shot("unprotected");
    let account = holder.read(".share code");
    assert_eq!(chain.owners(&account), [owner.as_str()]);
    chain.node.fund(&owner).unwrap();

    GUARDIANS.iter().for_each(|name| enrol(desktop, chain, &holder, name));
    holder.click("Turn recovery on").click("Guardians").sees("different parts of your life").shot("choose-guardians");
    holder.click("Review").click("How many must agree").is_on("How many must agree?").shot("threshold").click("Review");
    holder.click("Time to stop a thief").click("3 days").shot("window").click("Review");
    holder.sees("Any 3 of these 5 people can take over this account, unless you stop them within 3 days");
    holder.shot("review").apply_and_skip_the_offers().sees("3 of your 5 guardians").sees("Protected").shot("account");
    holder.click("Back").sees("Protected").shot("home-holder");
    let (guardians, threshold) = chain.list(&chain.module, &account);
    assert_eq!((guardians.len(), threshold), (5, 3));
    (account, owner)
}

/// Makes a request, and gives its link, its call code and the new key.
fn ask(app: &App, chain: &Chain, account: &str) -> (String, String, String) {
    app.first_run("I lost access", "Maya").fill("Account address", account).shot("which-was-lost").click("Continue");
    app.add_network(chain)
        .click("I have no wallet yet")
        .click("Make my request")
        .sees("Ask your guardians")
        .shot("request-made");
    (app.read(".link"), app.read(".code"), app.read("code"))
}

fn scan(app: &App, desktop: &Desktop) -> String {
    app.click("QR code").read(".card:has(.qr)");
    app.save_png(&desktop.path("screen.png"));
    let scanned = Command::new("zbarimg")
        .args(["--quiet", "--raw", "-Sdisable", "-Sqrcode.enable", "--nodbus"])
        .arg(desktop.path("screen.png"))
        .output()
        .unwrap();
    String::from_utf8(scanned.stdout).unwrap()
}

fn an_impostor_is_stopped(desktop: &Desktop, chain: &Chain, account: &str) {
    let impostor = App::open(desktop, "Impostor");
    let (request, code, key) = ask(&impostor, chain, account);

    let ana = App::open(desktop, "Ana");
    ana.sees("You are a guardian").shot("home-guardian").click("Open a link").open_link(&request);
    ana.sees("Someone is asking for Maya’s account").sees_key(&key).sees_key(account).sees("Account on Testnet");
    ana.shot("request")
        .click("Check that it is them")
        .sees("How did you hear")
        .shot("how-reached")
        .click("They called");
    ana.sees("Hang up, and call them back").shot("call-back").click("I have hung up");
    ana.sees("+1 202 555 0143").sees("Where did we meet?").shot("call");
    assert!(!ana.script("return document.body.innerHTML", json!([])).to_string().contains(&code));
    ana.click("It is not them")
        .click("Warn them")
        .sees("Someone is asking your guardians for your account")
        .sees("Send as an email");
    let warning = ana.shot("warn").read(".link");

    let holder = App::open(desktop, "Maya");
    holder.click("Open a link").open_link(&warning).sees("Someone is asking for your account");
    holder.sees("Ana warned you").sees_key(&key).shot("alarm-warning");
    drop(holder);
    let holder = App::open(desktop, "Maya");
    holder.sees("Ana warned you").click("Stop it").sees("every approval given so far is void").shot("stopped");

    impostor.sees("This request was stopped").shot("request-stopped");
    ana.sees("This request was stopped").sees("You warned against it").shot("request-over");
}

fn a_lost_key_is_replaced(desktop: &Desktop, chain: &Chain, account: &str) -> String {
    let device = App::open(desktop, "New device");
    let (_, code, key) = ask(&device, chain, account);
    let request = scan(&device, desktop);
    device.shot("qr-code");

    for (name, count) in [("Eli", 1), ("Ben", 2), ("Dev", 3)] {
        let guardian = App::open(desktop, name);
        guardian.click("Open a link").open_link(&request).sees_key(&key).make_the_call();
        guardian.fill("Call code", &code).shot("code").click("Approve");
        guardian.sees("Approved. Now send this to Maya").shot("approved");
        let saved = guardian.click("Save file").sees("Saved as ").read(".share [role=status]");
        device.click("Add an approval").choose_file(&PathBuf::from(saved.strip_prefix("Saved as ").unwrap()));
        device.sees(&format!("{name} approved. You have {count} of the 3 needed")).shot(&format!("approvals-{count}"));
    }
    drop(device);

    let device = App::open(desktop, "New device");
    device.sees("Ready to start").click("Recovery on Testnet").click("Start the waiting period");
    assert_eq!(pay(&device, chain), key);
    device
        .click("Start the waiting period")
        .sees("The waiting period is running")
        .sees("3 days left")
        .shot("countdown");
    chain.node.skip("1d").unwrap();
    App::open(desktop, "Maya").sees("Someone is taking over your account").sees_key(&key).sees("left").shot("alarm");
    App::open(desktop, "Chloe").click("Request for Maya").sees("A recovery has started").sees_key(&key).shot("started");

    chain.node.skip("2d").unwrap();
    device.sees("Ready to finish").shot("ready").click("Finish").sees("The account is yours again");
    device
        .sees("Nothing else: no other owner")
        .shot("recovered")
        .click("See my account")
        .sees("3 of your 5 guardians")
        .sees("Eli");
    App::open(desktop, "Ben").click("Maya").sees("The recovery finished. You approved it").shot("guarded");
    App::open(desktop, "Maya").click("I know about this").sees("Watching only");
    key
}

#[test]
fn an_impostor_is_stopped_and_then_a_lost_key_is_replaced() {
    let (desktop, (_network, announcement)) = (Desktop::new(), practice_network());
    let chain = Chain::announced(&announcement);
    let (account, owner) = protect(&desktop, &chain);

    an_impostor_is_stopped(&desktop, &chain, &account);
    assert_eq!(chain.owners(&account), [owner]);
    assert_eq!(chain.read(&chain.module, crate::support::chain::nonceCall { wallet: address(&account) }), 2);

    let new_key = a_lost_key_is_replaced(&desktop, &chain, &account);
    assert_eq!(chain.owners(&account), [new_key]);
    assert_eq!(desktop.secrets().len(), 8);
}
