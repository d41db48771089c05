//! One line that counts the seconds of a long wait. Only a person at a terminal sees it.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{thread, time::Duration};

/// A wait shorter than this shows nothing.
const QUIET_SECONDS: u64 = 2;

struct Line {
    activity: Option<&'static str>,
    seconds: u64,
    drawn_width: usize,
}

static LINE: Mutex<Line> = Mutex::new(Line { activity: None, seconds: 0, drawn_width: 0 });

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
        let text = format!("{activity}: {} s", line.seconds);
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
