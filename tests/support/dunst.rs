//! A real notification daemon.

use std::{fs, process::Stdio};

use super::{Running, desktop::Desktop, wait_for};

pub struct Dunst<'a>(&'a Desktop, #[expect(dead_code, reason = "it ends with the test")] Running);

impl<'a> Dunst<'a> {
    pub fn start(desktop: &'a Desktop) -> Self {
        let mut command = desktop.command("dunst");
        command
            .env("DISPLAY", desktop.display())
            .arg("-print")
            .stdout(fs::File::create(desktop.path("dunst.log")).unwrap());
        let dunst = Self(desktop, Running::start(command.stderr(Stdio::null())));
        wait_for(|| "dunst".into(), || dunst.control(&["is-paused"]).then_some(()));
        dunst
    }

    pub fn control(&self, arguments: &[&str]) -> bool {
        self.0.command("dunstctl").args(arguments).output().unwrap().status.success()
    }

    pub fn log(&self) -> String {
        fs::read_to_string(self.0.path("dunst.log")).unwrap()
    }

    #[track_caller]
    pub fn shows(&self, text: &str) {
        wait_for(|| format!("“{text}” in:\n{}", self.log()), || self.log().contains(text).then_some(()));
    }
}
