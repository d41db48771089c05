//! A process has one log, so one test follows it from its start to the home's erasure.

use std::{fs, hint::black_box, sync::Mutex, thread};

use keykin_api::{Error, ErrorCode};
use keykin_log::{Program, debug, failure, file, in_current_span, info, practice_span, report, span};

static PRINTED: Mutex<String> = Mutex::new(String::new());

#[test]
fn the_log_takes_keykins_events_and_panics_and_nothing_private() {
    let home = tempfile::tempdir().unwrap();
    let path = home.path().join("keykin.log");
    let print = |line: &str| *PRINTED.lock().unwrap() += &format!("{line}\n");
    keykin_log::start(Program { name: "test", web_view: || None }, Some(print));
    file::keep_in(home.path().into(), |_| true);

    let secret = black_box("Alice");
    {
        let _span = span!("command", name = "Approve");
        debug!("Polled.");
        assert!(!path.exists());
        let error = Error::new(ErrorCode::WrongCallCode, secret);
        thread::spawn(in_current_span(move || failure!("It failed.", error, attempt = 2))).join().unwrap();
    }
    info!("Not {secret}.");
    tracing::error!(target: "nostr", secret, "A dependency spoke.");
    thread::spawn(move || panic!("{secret} is lost")).join().unwrap_err();
    let practice = practice_span();
    failure!("A pretend guardian failed.", ErrorCode::Forged);
    thread::spawn(in_current_span(|| panic!("a static cause"))).join().unwrap_err();
    drop(practice);

    let (log, printed) = (fs::read_to_string(&path).unwrap(), PRINTED.lock().unwrap().clone());
    let report = report::compose(Err(&Error::new(ErrorCode::DataDamaged, secret)));
    for text in [&log, &printed, &report] {
        assert!(text.contains(" command{name=Approve}: It failed. code=wrong_call_code attempt=2\n"), "{text}");
        assert_eq!(text.matches("Keykin panicked. at=shared/log/tests/process.rs:").count(), 2, "{text}");
        assert!(text.contains("cause=none") && text.contains("cause=\"a static cause\""), "{text}");
        assert!(!text.contains(secret) && !text.contains("dependency"), "{text}");
    }
    for only_printed in ["Polled.", "practice: A pretend guardian failed.", "command{name=Approve}: Ended. elapsed="] {
        assert!(printed.contains(only_printed) && !log.contains(only_printed), "{only_printed}");
    }
    assert!(report.contains("The checks could not run. code=data_damaged"), "{report}");

    fs::remove_file(&path).unwrap();
    file::pause(home.path());
    failure!("It was cut short.", ErrorCode::NotInitialised);
    assert!(!path.exists());
    file::resume();
    file::pause(&home.path().join("another"));
    info!("A new key was made.");
    assert_eq!(fs::read_to_string(&path).unwrap().lines().count(), 1);
}
