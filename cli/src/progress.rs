//! One line that says how a long wait is getting on. Only a person at a terminal sees it.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{sync::mpsc, thread, time::Duration};

use keykin_api::{GetProgress, Progress, count};
use keykin_engine::Engine;

/// A wait shorter than this shows nothing.
const QUIET_SECONDS: u64 = 2;

struct Line {
    activity: Option<&'static str>,
    progress: Option<Progress>,
    seconds: u64,
    drawn_width: usize,
}

static LINE: Mutex<Line> = Mutex::new(Line { activity: None, progress: None, seconds: 0, drawn_width: 0 });

fn cleared_line() -> MutexGuard<'static, Line> {
    let mut line = LINE.lock().unwrap_or_else(PoisonError::into_inner);
    if line.drawn_width > 0 {
        let _ = write!(io::stderr(), "\r{}\r", " ".repeat(std::mem::take(&mut line.drawn_width)));
    }
    line
}

fn tick() {
    let mut line = cleared_line();
    line.seconds += 1;
    if let Some(activity) = line.activity.filter(|_| line.seconds >= QUIET_SECONDS) {
        let text = match line.progress.clone().unwrap_or_default() {
            Progress { blocks_waited: Some(blocks), .. } => {
                format!("Sent. Waiting for a block to take it: {} s, {} so far", line.seconds, count(blocks, "block"))
            }
            Progress { answers: 0, .. } => format!("{activity}: {} s", line.seconds),
            Progress { answers, .. } => format!("{activity}: {} s, {} so far", line.seconds, count(answers, "answer")),
        };
        let _ = write!(io::stderr(), "{text}");
        line.drawn_width = text.len();
    }
}

/// Prints a line of the log from any thread. The count goes on beneath it.
pub fn print_above(text: &str) {
    let _line = cleared_line();
    let _ = writeln!(io::stderr(), "{text}");
}

pub fn start() {
    if io::stderr().is_terminal() {
        thread::spawn(|| {
            loop {
                thread::sleep(Duration::from_secs(1));
                tick();
            }
        });
    }
}

/// Adds the engine's progress to the line while `work` runs.
pub fn of_engine<T>(engine: &Engine, work: impl FnOnce() -> T) -> T {
    let (running, has_ended) = mpsc::channel::<()>();
    let follow = move || {
        while has_ended.recv_timeout(Duration::from_millis(500)) == Err(mpsc::RecvTimeoutError::Timeout) {
            let progress = engine.run(GetProgress {}).ok();
            LINE.lock().unwrap_or_else(PoisonError::into_inner).progress = progress;
        }
    };
    thread::scope(|scope| {
        let (_running, _follower) = (running, io::stderr().is_terminal().then(|| scope.spawn(follow)));
        work()
    })
}

/// Names the wait while `work` runs. `None` hides the line, as it must be hidden while a person types.
pub fn during<T>(activity: Option<&'static str>, work: impl FnOnce() -> T) -> T {
    let switch_to = |activity| {
        let mut line = cleared_line();
        line.seconds = 0;
        std::mem::replace(&mut line.activity, activity)
    };
    let (before, value) = (switch_to(activity), work());
    switch_to(before);
    value
}
