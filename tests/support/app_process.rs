//! The app as the desktop sees it, with no WebDriver: its tray menu, its window and its processes.

use std::{fs, process::Command, thread::sleep, time::Duration};

use super::{desktop::Desktop, wait_for};

const TRAY_ITEM: &str = "org.kde.StatusNotifierItem-";

/// The app that is on a desktop's bus, whoever started it. It ends with the test.
pub struct AppProcess<'a> {
    desktop: &'a Desktop,
    tray: String,
    pub process: String,
}

fn printed(command: &mut Command) -> String {
    String::from_utf8_lossy(&command.output().unwrap().stdout).trim().into()
}

fn call(desktop: &Desktop, [name, path, method]: [&str; 3], arguments: &[&str]) -> String {
    let call = ["call", "--session", "--dest", name, "--object-path", path, "--method", method, "--"];
    printed(desktop.command("gdbus").args(call).args(arguments))
}

impl<'a> AppProcess<'a> {
    /// Waits for the app's tray icon, whose name on the bus holds the process id.
    pub fn on(desktop: &'a Desktop) -> Self {
        let names = || call(desktop, ["org.freedesktop.DBus", "/", "org.freedesktop.DBus.ListNames"], &[]);
        let tray = || names().split('\'').find(|name| name.starts_with(TRAY_ITEM)).map(String::from);
        let tray = wait_for(|| format!("a tray icon among {}", names()), tray);
        Self { desktop, process: tray[TRAY_ITEM.len()..].split('-').next().unwrap().into(), tray }
    }

    /// Clicks the menu's item with this label, as a desktop's panel does.
    #[track_caller]
    pub fn choose_in_tray(&self, label: &str) {
        let menu = |method: &str, arguments: &[&str]| {
            call(self.desktop, [&self.tray, "/MenuBar", &format!("com.canonical.dbusmenu.{method}")], arguments)
        };
        let layout = menu("GetLayout", &["0", "-1", "['label']"]);
        let item = layout.split("<(").skip(1).find(|item| item.contains(&format!("<'{label}'>")));
        let id = item.unwrap_or_else(|| panic!("no “{label}” in {layout}")).split(',').next().unwrap();
        menu("Event", &[id, "clicked", "<0>", "0"]);
    }

    fn on_display(&self, program: &str) -> Command {
        let mut command = self.desktop.command(program);
        command.env("DISPLAY", self.desktop.display());
        command
    }

    fn window(&self) -> Option<String> {
        let search = ["search", "--all", "--onlyvisible", "--pid", &self.process, "--name", "^Keykin$"];
        Some(printed(self.on_display("xdotool").args(search))).filter(|id| !id.is_empty())
    }

    pub fn is_shown(&self) -> bool {
        self.window().is_some()
    }

    /// A hash of the window's pixels, once it has drawn something, stands still, and `fits`.
    #[track_caller]
    pub fn picture(&self, fits: impl Fn(&str) -> bool) -> String {
        let take = || {
            let import = ["-silent", "-window", &self.window()?, "-format", "%k %#", "info:-"];
            let taken = printed(self.on_display("import").args(import));
            let (colours, hash) = taken.split_once(' ')?;
            (colours.parse::<u32>().ok()? > 100 && fits(hash)).then(|| hash.to_owned())
        };
        let still = || {
            let first = take()?;
            sleep(Duration::from_millis(300));
            take().filter(|second| *second == first)
        };
        wait_for(|| "the window to draw that".into(), still)
    }

    /// The id of the process in which WebKit runs the page.
    pub fn web_process(&self) -> Option<String> {
        let children = ["-P", &self.process, "-r", "R,S,D", "WebKitWebProces"];
        printed(Command::new("pgrep").args(children)).lines().next().map(String::from)
    }

    pub fn has_ended(&self) -> bool {
        !fs::read_to_string(format!("/proc/{}/stat", self.process)).is_ok_and(|stat| !stat.contains(") Z"))
    }

    #[track_caller]
    pub fn quit_from_tray(&self) {
        self.choose_in_tray("Quit and stop watching");
        wait_for(|| "the app to end".into(), || self.has_ended().then_some(()));
    }
}

impl Drop for AppProcess<'_> {
    fn drop(&mut self) {
        if !self.has_ended() {
            let _ = Command::new("kill").args(["-KILL", &self.process]).status();
        }
    }
}
