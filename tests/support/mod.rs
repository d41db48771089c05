pub mod chain;
pub mod cli;
pub mod desktop;
pub mod http;
pub mod peers;
pub mod provider;
pub mod window;
pub mod world;

use std::{
    io::{BufRead, BufReader},
    path::{Path, PathBuf},
    process::{Child, Command, Stdio},
    thread::sleep,
    time::{Duration, Instant},
};

pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn free_port() -> u16 {
    std::net::TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port()
}

pub fn wait_for_port(port: u16) {
    wait_for(|| format!("port {port}"), || std::net::TcpStream::connect(("127.0.0.1", port)).ok());
}

/// Waits for something that another process is about to do.
#[track_caller]
pub fn wait_for<T>(what: impl Fn() -> String, mut look: impl FnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + Duration::from_secs(60);
    loop {
        match look() {
            Some(found) => return found,
            None if Instant::now() > deadline => panic!("gave up waiting for {}", what()),
            None => sleep(Duration::from_millis(100)),
        }
    }
}

/// A child process that ends with the test.
pub struct Running(pub Child);

impl Running {
    #[track_caller]
    pub fn start(command: &mut Command) -> Self {
        Self(command.spawn().unwrap_or_else(|error| {
            panic!("{:?} did not start ({error}); scripts/test installs it", command.get_program())
        }))
    }

    /// Also gives the first line that it prints.
    #[track_caller]
    pub fn announcing(command: &mut Command) -> (Self, String) {
        let mut running = Self::start(command.stdout(Stdio::piped()));
        let mut line = String::new();
        BufReader::new(running.0.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        (running, line.trim().into())
    }

    pub fn signal(&mut self, signal: &str) -> std::process::ExitStatus {
        if self.0.try_wait().unwrap().is_none() {
            Command::new("kill").args([signal, &self.0.id().to_string()]).status().unwrap();
        }
        self.0.wait().unwrap()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.signal("-TERM");
    }
}
