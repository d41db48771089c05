//! A person at a real terminal, who answers each prompt as it comes.

use std::io::{Read, Write};
use std::process::Stdio;

use super::Running;
use super::cli::{Cli, binary};

impl Cli<'_> {
    /// Runs a command, types each answer at its prompt, and gives all that the terminal showed.
    pub fn at_terminal(&self, arguments: &str, answers: &[(&str, &str)]) -> String {
        let line = format!("'{}' --home '{}' {arguments}", binary().display(), self.home.display());
        let mut script = self.desktop.command("script");
        let mut terminal =
            Running::start(script.args(["-qec", &line, "/dev/null"]).stdin(Stdio::piped()).stdout(Stdio::piped()));
        let (mut keys, mut screen) = (terminal.0.stdin.take().unwrap(), terminal.0.stdout.take().unwrap());
        let (mut shown, mut byte) = (Vec::new(), [0]);
        for (prompt, answer) in answers {
            while !shown.ends_with(prompt.as_bytes()) {
                screen.read_exact(&mut byte).unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&shown)));
                shown.extend(byte);
            }
            // Echo goes off just after the prompt.
            std::thread::sleep(std::time::Duration::from_secs(1));
            writeln!(keys, "{answer}").unwrap();
        }
        screen.read_to_end(&mut shown).unwrap();
        String::from_utf8(shown).unwrap()
    }
}
