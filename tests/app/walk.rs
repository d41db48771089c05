//! One walk through every route, and every stage of a request on each side. No screen may lack a way on.

use std::{cell::RefCell, collections::BTreeSet};

use keykin_api::*;
use keykin_practice::PracticeRelay;
use serde_json::json;

use super::{coverage::routes, heirs::set_heirs, people::protect_another};
use crate::support::service::{Service, Twilio};
use crate::support::world::{Scheme, World, submit};
use crate::support::{app::App, desktop::Desktop, wait_for};

#[derive(Default)]
struct Walk {
    visited: RefCell<BTreeSet<String>>,
}

impl Walk {
    /// Checks the screen once it has loaded, and notes its route.
    #[track_caller]
    fn check(&self, app: &App) {
        let route = "return document.querySelector('[aria-busy=true]') ? null : document.querySelector('[data-route]')?.dataset.route";
        let route = wait_for(|| app.page(), || app.script(route, json!([])).as_str().map(String::from));
        assert_eq!(app.audit("wayOn"), [""; 0], "{}", app.page());
        let number: usize = route.trim_matches(|it: char| !it.is_ascii_digit()).parse().unwrap();
        self.visited.borrow_mut().insert(routes().remove(number));
    }

    /// Presses each button in turn. Each must lead to another screen, and that one must have a way on.
    #[track_caller]
    fn through(&self, app: &App, buttons: &str) {
        self.check(app);
        for button in buttons.split(" > ") {
            let place = "return [document.querySelector('[data-visit]').dataset.visit, [...document.querySelectorAll('h1')].map(it => it.innerText)]";
            let before = app.script(place, json!([]));
            app.click(button);
            wait_for(
                || format!("“{button}” to lead on from:\n{}", app.page()),
                || (app.script(place, json!([])) != before).then_some(()),
            );
            self.check(app);
        }
    }

    #[track_caller]
    fn follows(&self, screens: &[(&App, &str)]) {
        screens.iter().for_each(|(app, headline)| self.check(app.is_on(headline)));
    }
}

fn a_new_device(walk: &Walk, desktop: &Desktop, world: &World) {
    let app = App::open(desktop, "new");
    walk.through(&app, "I lost access > This is a borrowed computer > Back");
    walk.through(&app, "Guard someone > I have my twelve words");
    let words = world.person("Kim").run(ShowPhrase {}).phrase;
    app.paste("Your twelve words", words.expose()).fill("Your name", "Kim");
    walk.through(
        &app,
        "Restore > Add a network > Use my own provider > Back > Back > Back > Protect my account > Back",
    );
    walk.through(&app, "I lost access > Open a card > Back > Back > Settings > Your twelve words > Show the words");
    walk.through(&app, "Back > Back > App lock > Back > Export your key > Back > Alarms > Not now > Check a history");
    walk.through(&app, "Back > Send leftover > Back > Report a problem > Back > Erase key and data");
}

fn a_holder(walk: &Walk, app: &App, world: &World) {
    walk.through(app, "Settings > Practice\n > Back > Providers of > Back > Proxy > Back > Web address > Back > Back");
    walk.through(app, "Ana\n > Done > Account on > Account card > Back > Name it > Back > History > Done");
    walk.through(
        app.click("Advanced"),
        "Identity > Back > Move it to my wallet > Back > Turn recovery off > Keep it on",
    );
    walk.through(app.click("Invite guardians").click("Other kinds"), "Add a wallet address > Back");
    walk.through(app.click("Other kinds"), "Use my email > Back > Back");
    walk.through(
        app,
        "Health > Fee reserve > Not now > Ana\n > Ask them to confirm > Done > Replace them > Back > Back",
    );
    walk.through(app, "Give them the list > Back > Rehearse a recovery > Start a drill > Back > Back");
    walk.through(app, "Change guardians > Review > How many must agree");
    walk.through(
        app.click("3 of 3"),
        "Review > Time to stop > Review > Who can see > Review > Give them the list > Back",
    );

    let invitation = world.invite("Dev");
    walk.through(app, "Dev\n > Open their reply");
    app.open_link(&world.accept(&world.person("Dev"), &invitation).link);
    walk.follows(&[(app, "Call Dev")]);
    walk.through(app, "Withdraw the invitation > Yes, withdraw it");
    world.holder.run(DrawUpOrder { step: Step::TurnOff(world.target()) });
    walk.through(app, "Turn recovery off\n > Put this away > Yes, put it away");
}

fn a_guardian(walk: &Walk, app: &App, world: &World) {
    let ana = &world.guardians[0];
    ana.open(&world.holder.run(Nudge { target: world.target(), guardian: "Ana".into() }).link);
    ana.open(&world.holder.run(StartDrill { target: world.target() }).link);
    ana.open(&world.invite("Ana"));
    walk.through(app, "Are you still there > Back > Drill: > I recognise them > Back > Back > Maya invites you");
    walk.through(app, "Back > Maya\n > Change contacts > Back > Step down > Stay on > Back");
    walk.through(app, "Settings > Your decisions > Done > Back");
}

fn a_request_to_its_end(walk: &Walk, desktop: &Desktop, world: &World, [holder, ana]: [&App; 2]) {
    let (new, friend) = (world.newcomer("New"), world.payer("Friend"));
    let (device, request) = (App::of(desktop, &new), world.post_request(&new));
    world.guardians[0].open(&request.link);
    walk.through(&device, "Recovery on > A guardian uses another wallet > Back > Enter your email > Back");
    walk.through(ana, "Request for Maya > Warn Maya > No, go back > Check that it is them > They called > Back > Back");
    walk.follows(&[(holder, "Someone is asking for your account")]);
    walk.through(holder, "Stop it");
    walk.follows(&[(holder, "Stopped"), (&device, "This request was stopped"), (ana, "This request was stopped")]);

    walk.through(&device, "Make a new request");
    let request = world.ask(&new, 2);
    walk.through(ana, "Done > Request for Maya");
    walk.follows(&[(&device, "You have enough approvals"), (ana, "Approved")]);
    walk.through(&device, "Pay another way");
    let payer = App::of(desktop, &friend);
    walk.follows(&[(payer.click("Open a link").open_link(&device.read(".link")), "Pay to start")]);
    new.run(submit(&request));
    walk.follows(&[
        (&device, "The waiting period"),
        (ana, "A recovery has started"),
        (holder, "Someone is taking over"),
    ]);
    world.skip("2d");
    walk.follows(&[(&device, "Ready to finish")]);
    new.run(world.finishing());
    walk.follows(&[(&device, "The account is yours"), (ana, "The recovery finished"), (holder, "The owners of")]);

    let wallet = world.chain.wallet(1);
    let signature = world.chain.sign_typed(&wallet, &new.run(GetProofText { target: world.target() }).typed_data);
    new.run(GiveProof { target: world.target(), address: wallet.clone(), signature });
    walk.through(&device, "See my account");
    new.run(MoveAccount { choice: MoveChoice { target: world.target(), to: wallet, ..Default::default() } });
    walk.through(&device, "Spend from my wallet");
}

fn several_accounts_and_devices(walk: &Walk, desktop: &Desktop, relay: &PracticeRelay) {
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let (travel, new) = (protect_another(&world), world.person("New"));
    world.holder.run(CreateAccount::default());
    let holder = App::of(desktop, &world.holder);
    walk.through(
        &holder,
        "Account on > Protect this account > Back > Back > Your devices > Link another device > Show the link",
    );
    let device = App::of(desktop, &new);
    walk.through(&device, "Link to my other device");
    walk.through(device.paste("Link", &holder.read(".link")), "Open > Not now");
    drop(holder);
    walk.through(&App::of(desktop, &world.guardians[0]), "Maya\n > Send them a card > Yes, show the card");

    device.click("I lost access").paste("Account address", &world.account).click("Add another account");
    device.sees_key(&world.account).paste("Account address", &travel.address).ask_for_this_device();
    walk.through(device.is_on("Ask your guardians"), "A guardian’s Keykin refuses > Done");
}

fn heirs(walk: &Walk, desktop: &Desktop) {
    let world = World::protected(1, 1);
    set_heirs(&world, world.addresses.clone());
    let holder = App::of(desktop, &world.holder);
    walk.through(&holder, "Account on > Your heirs > Invite an heir > Back > A page for your will > Back");
    walk.through(&holder, "Ana\n > Write a letter > Not now > Done > Change heirs > Review > Who can see");
    walk.through(holder.click("Only you and your heirs"), "Review > Give them the list");
    drop(holder);
    let heir = App::of(desktop, &world.guardians[0]);
    walk.through(&heir, "Maya\n > Left to you > Claim the account > I have no wallet yet > Make my claim");
}

#[test]
fn every_route_and_every_stage_of_a_request_has_a_way_on() {
    let (desktop, relay, twilio) = (Desktop::new(), PracticeRelay::start(0, false).unwrap(), Twilio::start());
    let mut world = World { scheme: Scheme::HiddenHub, ..World::with_relays(&[relay.url()]) };
    let (walk, service) = (Walk::default(), Service::start(&world, &Service::texting(&twilio)));
    a_new_device(&walk, &desktop, &world);

    world.enrol(2);
    let register = |code| RegisterContact {
        target: world.target(),
        service: service.link.clone(),
        contact: "+12025550143".into(),
        code,
    };
    world.holder.run(register(None));
    let mailbox =
        world.holder.run(register(Some(crate::support::service::code_in(&twilio.message(1).1)))).unwrap().guardian;
    world.set(world.choice(&[world.addresses.clone(), vec![mailbox]].concat(), 2));
    let holder = App::of(&desktop, &world.holder);
    a_holder(&walk, &holder, &world);

    let card = world.holder.run(GetCard { target: world.target() }).link;
    world.guardians.iter().for_each(|guardian| drop(guardian.open(&card)));
    let ana = App::of(&desktop, &world.guardians[0]);
    a_guardian(&walk, &ana, &world);
    a_request_to_its_end(&walk, &desktop, &world, [&holder, &ana]);
    drop((holder, ana));
    several_accounts_and_devices(&walk, &desktop, &relay);
    heirs(&walk, &desktop);

    let missed: Vec<String> = routes().into_iter().filter(|route| !walk.visited.borrow().contains(route)).collect();
    assert_eq!(missed, [""; 0], "lead this walk through every route");
}
