//! Mail through a relay that is 400 ms away, behind TLS and a proxy. The provider is near, so the waiting is the relay's.

use std::time::Duration;

use keykin_api::*;
use keykin_protocol::message::{Message, Receipt};

use crate::support::post::{Post, Remembers, letter};
use crate::support::relay::{relay, use_relay};
use crate::support::tls::{Authority, Front};
use crate::support::world::{Person, World, engine_with, submit};
use crate::support::{link::port_of, peers::exchange, proxy::Proxy};
use crate::{Report, median, milliseconds};

const ROUND_TRIP: Duration = Duration::from_millis(400);
const ROUNDS: usize = 5;

struct FarRelay {
    authority: Authority,
    proxy: Proxy,
    front: Front,
}

impl FarRelay {
    fn before(url: &str) -> Self {
        let (authority, proxy) = (Authority::new(), Proxy::http());
        let front = authority.far_front("relay.test", port_of(url), ROUND_TRIP / 2);
        proxy.map("relay.test", front.port());
        Self { authority, proxy, front }
    }

    /// Starts the engine anew, as each command of the command line does. Opening the key is not timed.
    fn start(&self, person: &mut Person) {
        let file = self.authority.file();
        let variables = [("HTTPS_PROXY", &self.proxy.url[..]), ("SSL_CERT_FILE", file.to_str().unwrap())];
        person.engine = engine_with(&person.home, &variables);
        person.run(GetOverview::default());
        use_relay(person, "wss://relay.test");
    }
}

/// Gives the time that `inbox` takes, and how many connections it makes.
fn inbox(far: &FarRelay, person: &mut Person) -> (f64, usize) {
    let mut once = || {
        far.start(person);
        let before = far.front.connections();
        let time = milliseconds(|| {
            assert_eq!(person.run(FetchMail {}).could_not_check, None);
            person.sees();
            person.run(SendMail {});
        });
        (time, far.front.connections() - before)
    };
    // The first run takes the letters in, and the others find them again.
    let runs = Vec::from_iter((0..=ROUNDS).map(|_| once()));
    (median(runs[1..].iter().map(|run| run.0)), runs.iter().map(|run| run.1).max().unwrap())
}

fn many_accounts(report: &mut Report) {
    let (open, gated) = (relay(), Post::start());
    let world = World::with_relays(&[&gated.url]);
    let accounts = world.chain.crowd(100);
    let mut people = [1, 100].map(|count| {
        let person = world.person("Holder");
        accounts[..count].iter().for_each(|account| _ = person.run(AddAccount { target: account.as_str().into() }));
        person
    });
    gated.sacks().delivers_at_once = true;
    people.iter().for_each(|person| _ = person.run(FetchMail {}));
    let receipts = [1, 2].map(|n| Message::Receipt(Receipt { letter: [n; 32].into() }).to_link());
    let mailboxes = gated.mailboxes_read();
    let letters = Vec::from_iter(mailboxes.iter().flat_map(|to| receipts.iter().map(|link| letter(*to, link, &[]))));
    exchange(open.url(), &letters);
    gated.sacks().shown = letters;
    gated.sacks().remembers = Some(Remembers::First(usize::MAX));

    for (kind, url) in [("an open relay", open.url()), ("a relay that wants every key proved", &gated.url)] {
        let far = FarRelay::before(url);
        let [(one, _), (hundred, connections)] = people.each_mut().map(|person| inbox(&far, person));
        let figures = format!("{hundred:.0} ms; with 1, {one:.0} ms; {:.2} times", hundred / one);
        report.row(&format!("inbox with 100 accounts on {kind}, within 2 times 1"), figures, hundred <= 2.0 * one);
        report.row("  its connections, at most 4", connections.to_string(), connections <= 4);
    }
}

/// Each command's rounds of mail are run as the command line runs them, and their time is counted in round trips.
fn commands(report: &mut Report) {
    let near = relay();
    let (mut world, far) = (World::protected_by_mail(&[near.url()], 1, 1), FarRelay::before(near.url()));
    let mut row = |name: &str, limit: f64, person: &mut Person, fetches: bool, act: &mut dyn FnMut(&Person)| {
        far.start(person);
        let before = milliseconds(|| _ = fetches.then(|| person.run(FetchMail {})));
        act(person);
        let trips = (before + milliseconds(|| _ = person.run(SendMail {}))) / ROUND_TRIP.as_millis() as f64;
        let what = format!("relay round trips in {name}, with 3 to connect, at most {limit}");
        report.row(&what, format!("{}", trips.floor()), trips.floor() <= limit);
    };
    let (mut new, mut request, account) = (world.payer("New"), None, world.account.clone());
    let target = || account.as_str().into();
    let asking = || StartRecovery { target: target(), ..Default::default() };
    row("recover start", 6.0, &mut new, false, &mut |new| request = Some(new.run(asking())));
    let request = request.unwrap();
    let approving = || Approve { id: request.id.clone(), code: request.code.clone(), reason: None };
    row("approve", 9.0, &mut world.guardians[0], true, &mut |ana| _ = ana.run(approving()));
    row("recover submit", 7.0, &mut new, true, &mut |new| _ = new.run(submit(&request)));
    row("cancel", 4.0, &mut world.holder, false, &mut |holder| _ = holder.run(Cancel { target: target() }));
}

pub fn measure(report: &mut Report) {
    many_accounts(report);
    commands(report);
}
