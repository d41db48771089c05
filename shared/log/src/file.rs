//! The log's two files in the home.
//!
//! The file is opened for each line, so that any number of processes can append to it, rotate it or erase it. Writing
//! never waits for another process, and a line that cannot be written is no error.

use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{collections::VecDeque, time::Instant};

use tracing::Level;

use crate::{line, repeats::Repeats};

/// The older file, then the one that is being written.
pub const NAMES: [&str; 2] = ["keykin.old.log", "keykin.log"];
/// Two files stay under 10 MB, with room for the lines that several processes append at the same moment.
const MAX_FILE_BYTES: u64 = 4_900_000;
const MAX_UNWRITTEN_FAILURES: usize = 100;

static LOG: Mutex<Option<Log>> = Mutex::new(None);

fn with_log<T>(work: impl FnOnce(&mut Log) -> T) -> Option<T> {
    LOG.lock().unwrap_or_else(PoisonError::into_inner).as_mut().map(work)
}

/// Names the home whose files take this process's log. They are written only while `is_in_use` says so of that home,
/// so the log neither makes a home nor outlives one.
pub fn keep_in(home: PathBuf, is_in_use: fn(&Path) -> bool) {
    LOG.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert_with(|| Log::new(home, is_in_use));
}

/// Stops writing to a home that was erased, until [`resume`]. Work that the erasure cut short then leaves no trace.
pub fn pause(home: &Path) {
    with_log(|log| {
        if log.home == home {
            *log = Log { is_paused: true, ..Log::new(home.into(), log.is_in_use) };
        }
    });
}

pub fn resume() {
    with_log(|log| log.is_paused = false);
}

pub(crate) fn write(level: Level, text: &str) {
    with_log(|log| log.write(level, text));
}

/// Gives the log, oldest line first, and whether a part of it could not be read.
pub(crate) fn read() -> (String, bool) {
    with_log(|log| log.read()).unwrap_or_default()
}

struct Log {
    home: PathBuf,
    is_in_use: fn(&Path) -> bool,
    is_paused: bool,
    repeats: Repeats,
    /// Failures that the disk did not take. A bug report from this process still lists them.
    unwritten: VecDeque<String>,
}

impl Log {
    fn new(home: PathBuf, is_in_use: fn(&Path) -> bool) -> Self {
        Self { home, is_in_use, is_paused: false, repeats: Repeats::default(), unwritten: VecDeque::new() }
    }

    fn write(&mut self, level: Level, text: &str) {
        let line = match self.repeats.admit(text, Instant::now()) {
            None => return,
            Some(0) => line::compose(level, text) + "\n",
            Some(skipped) => format!("{}{}{skipped}\n", line::compose(level, text), line::SKIPPED),
        };
        if (self.is_paused || self.append(&line).is_err()) && level <= Level::WARN {
            if self.unwritten.len() == MAX_UNWRITTEN_FAILURES {
                self.unwritten.pop_front();
            }
            self.unwritten.push_back(line);
        }
    }

    fn append(&self, line: &str) -> io::Result<()> {
        let [old, current] = NAMES.map(|name| self.home.join(name));
        if !(self.is_in_use)(&self.home) {
            return Err(io::ErrorKind::NotFound.into());
        }
        let is_full = || fs::metadata(&current).is_ok_and(|found| found.len() + line.len() as u64 > MAX_FILE_BYTES);
        if is_full() {
            // Without the lock and the second look, two processes could both rotate, and lose the older file.
            let full = open(&current)?;
            if matches!(full.try_lock(), Err(TryLockError::WouldBlock)) {
                return Err(io::ErrorKind::WouldBlock.into());
            }
            if is_full() {
                fs::rename(&current, &old)?;
            }
        }
        // One call appends the whole line, so the lines of two processes do not mix.
        let written = open(&current)?.write_all(line.as_bytes());
        // An erasure may have passed since the first look.
        if !(self.is_in_use)(&self.home) {
            let _ = [old, current].map(fs::remove_file);
        }
        written
    }

    fn read(&self) -> (String, bool) {
        let (mut bytes, mut is_partial) = (Vec::new(), false);
        for name in NAMES {
            let read =
                File::open(self.home.join(name)).and_then(|file| file.take(2 * MAX_FILE_BYTES).read_to_end(&mut bytes));
            is_partial |= read.is_err_and(|error| error.kind() != io::ErrorKind::NotFound);
            // A full disk can cut the last line short.
            bytes.push(b'\n');
        }
        bytes.extend(self.unwritten.iter().flat_map(|line| line.bytes()));
        (String::from_utf8_lossy(&bytes).into(), is_partial)
    }
}

fn open(path: &Path) -> io::Result<File> {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    // Windows locks only a file that is open for reading.
    options.read(true).append(true).create(true).open(path)
}

#[cfg(test)]
mod tests {
    use std::{
        sync::atomic::{AtomicBool, Ordering},
        thread,
    };

    use super::*;

    fn sizes(home: &Path) -> Vec<u64> {
        fs::read_dir(home).unwrap().map(|entry| entry.unwrap().metadata().unwrap().len()).collect()
    }

    #[test]
    fn rotation_keeps_the_newest_lines_in_order_and_under_ten_megabytes() {
        let home = tempfile::tempdir().unwrap();
        let log = Log::new(home.path().into(), |_| true);
        for number in 0..25_000 {
            log.append(&format!("{number:0999}\n")).unwrap();
            assert!(number % 100 != 99 || sizes(home.path()).iter().sum::<u64>() <= 10_000_000);
        }
        let kept: Vec<u32> = log.read().0.split_whitespace().map(|line| line.parse().unwrap()).collect();
        assert_eq!(kept, Vec::from_iter(19_600..25_000));
    }

    #[test]
    fn writers_that_share_a_home_keep_lines_whole_and_the_older_file_full() {
        let home = tempfile::tempdir().unwrap();
        thread::scope(|scope| {
            for letter in ["a", "b", "c", "d"] {
                let (log, line) = (Log::new(home.path().into(), |_| true), letter.repeat(999) + "\n");
                scope.spawn(move || (0..6000).for_each(|_| _ = log.append(&line)));
            }
        });
        let (sizes, text) = (sizes(home.path()), Log::new(home.path().into(), |_| true).read().0);
        assert!(
            sizes.iter().sum::<u64>() <= 10_000_000 && sizes.iter().any(|size| *size >= MAX_FILE_BYTES),
            "{sizes:?}"
        );
        assert!(text.split_whitespace().all(|line| line == line[..1].repeat(999)));
    }

    #[cfg(unix)]
    #[test]
    fn the_file_is_private() {
        use std::os::unix::fs::PermissionsExt;
        let home = tempfile::tempdir().unwrap();
        Log::new(home.path().into(), |_| true).write(Level::INFO, "Sent.");
        assert_eq!(home.path().join("keykin.log").metadata().unwrap().permissions().mode() & 0o777, 0o600);
    }

    #[test]
    fn a_log_that_cannot_be_read_is_told_from_one_that_is_not_there() {
        let home = tempfile::tempdir().unwrap();
        let log = Log::new(home.path().into(), |_| true);
        assert!(!log.read().1);
        fs::create_dir(home.path().join(NAMES[0])).unwrap();
        assert!(log.read().1);
    }

    #[test]
    fn a_failure_that_cannot_be_written_makes_no_home_and_is_still_read() {
        let folder = tempfile::tempdir().unwrap();
        let mut log = Log::new(folder.path().join("home"), |_| true);
        log.write(Level::ERROR, "It failed.");
        assert!(log.read().0.contains("It failed.") && sizes(folder.path()).is_empty());
    }

    #[test]
    fn a_line_that_an_erasure_overtakes_leaves_no_file() {
        static IS_IN_USE: AtomicBool = AtomicBool::new(true);
        let home = tempfile::tempdir().unwrap();
        Log::new(home.path().into(), |_| IS_IN_USE.swap(false, Ordering::SeqCst)).write(Level::INFO, "Sent.");
        assert_eq!(sizes(home.path()), [0_u64; 0]);
    }
}
