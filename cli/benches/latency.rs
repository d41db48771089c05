//! How soon a running watcher tells of a request and of a recovery, on the practice network and its relay.

use std::{
    error::Error,
    sync::{Arc, mpsc},
    thread,
    time::{Duration, Instant},
};

use keykin_api::*;
use keykin_engine::{Config, Engine, Watcher};
use keykin_practice::{PracticeNetwork, PracticeRelay};

const ROUNDS: u32 = 20;
const POLL: Duration = Duration::from_secs(2);

/// Runs the loop that the app runs, and passes on when each event was told.
fn watch(engine: Arc<Engine>) -> mpsc::Receiver<(EventKind, Instant)> {
    let (tell, told) = mpsc::channel();
    thread::spawn(move || {
        let mut watcher = Watcher::for_window(&engine);
        while watcher.round(|event| _ = tell.send((event.event, Instant::now()))).is_ok() {
            watcher.wait(POLL);
        }
    });
    told
}

fn delay(
    told: &mpsc::Receiver<(EventKind, Instant)>,
    wanted: EventKind,
    since: Instant,
) -> Result<Duration, Box<dyn Error>> {
    loop {
        match told.recv_timeout(Duration::from_secs(30))? {
            (kind, at) if kind == wanted => return Ok(at - since),
            _ => {}
        }
    }
}

fn report(what: &str, mut delays: Vec<Duration>, target: Duration) {
    delays.sort();
    let (median, worst) = (delays[delays.len() / 2], delays[delays.len() - 1]);
    println!(
        "{what}: median {median:.2?}, worst {worst:.2?}, target {target:?}: {}",
        if worst <= target { "met" } else { "MISSED" }
    );
}

fn main() -> Result<(), Box<dyn Error>> {
    let (network, relay) = (PracticeNetwork::start(0, &|text| eprintln!("{text}"))?, PracticeRelay::start(0, false)?);
    let folder = tempfile::tempdir()?;
    let install = |name: &str, relays: Vec<String>| -> Result<Arc<Engine>, Box<dyn Error>> {
        let engine =
            Engine::new(Config::new(folder.path().join(name)).with_passphrase(Secret::new("benchmark".into())));
        network.node().fund(&engine.run(Init { name: name.into(), ..Default::default() })?.owner)?;
        engine.run(AddNetwork {
            name: "practice".into(),
            rpc: vec![network.node().url().into()],
            relays,
            no_relays: false,
        })?;
        Ok(Arc::new(engine))
    };
    let relays = || vec![relay.url().to_owned()];
    // The holder has no mail, so only its polls can find the recovery.
    let (holder, guardian, new) =
        (install("holder", vec![])?, install("guardian", relays())?, install("new", relays())?);
    let target = holder.run(CreateAccount::default())?.account.target();
    let id =
        guardian.run(Open { text: holder.run(Invite { target: target.clone(), name: "guardian".into() })?.link })?.id;
    let accepted = guardian.run(Accept { id, ..Default::default() })?;
    holder.run(ConfirmGuardian { id: holder.run(Open { text: accepted.link })?.id, code: accepted.pairing_code })?;
    let choice = GuardianChoice {
        target: target.clone(),
        guardians: vec![accepted.guardian],
        threshold: 1,
        ..Default::default()
    };
    holder.run(SetGuardians { review: holder.run(ReviewGuardians { choice: choice.clone() })?.id, choice })?;
    let (to_holder, to_guardian) = (watch(holder.clone()), watch(guardian.clone()));
    thread::sleep(POLL);

    let (mut requests, mut alarms) = (vec![], vec![]);
    for round in 0..ROUNDS {
        let request = new.run(StartRecovery { target: target.clone(), ..Default::default() })?;
        let sent = Instant::now();
        new.run(SendMail {})?;
        requests.push(delay(&to_guardian, EventKind::RequestReceived, sent)?);

        new.run(Open { text: guardian.run(Approve { id: request.id.clone(), code: request.code })?.link })?;
        // Spreads the blocks over the poll interval. The clock starts before the transaction is even sent.
        thread::sleep(POLL * round / ROUNDS);
        let submitted = Instant::now();
        new.run(SubmitRecovery { id: request.id })?;
        alarms.push(delay(&to_holder, EventKind::RecoveryPending, submitted)?);
        holder.run(Cancel { target: target.clone() })?;
    }
    report("request sent to guardian told", requests, Duration::from_secs(1));
    report("recovery submitted to holder alarmed", alarms, POLL + Duration::from_secs(1));
    Ok(())
}
