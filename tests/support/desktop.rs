//! A desktop session of the test's own: a message bus, a real Secret Service and, if asked for, a display.

use std::process::{Command, Stdio};
use std::sync::{Arc, OnceLock};
use std::{ffi::OsString, fs, io::Write, os::unix::fs::PermissionsExt, path::PathBuf};

use tempfile::TempDir;

use super::{Running, theme::Theme, unproxied, wait_for};

/// With no services to start on demand, nothing appears on the bus that the test did not put there.
const BUS_CONFIG: &str = r#"<busconfig><type>session</type><listen>unix:dir=DIR</listen>
<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>"#;

/// The display is tall enough to show a long screen whole.
pub const DISPLAY_HEIGHT: u32 = 4000;

pub struct Desktop {
    variables: Vec<(&'static str, OsString)>,
    keychain: Option<Running>,
    display: OnceLock<(Running, String, Arc<Theme>)>,
    bus: (Running, String),
    folder: TempDir,
}

impl Desktop {
    pub fn without_keychain() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let config = folder.path().join("bus.conf");
        fs::write(&config, BUS_CONFIG.replace("DIR", folder.path().to_str().unwrap())).unwrap();
        let bus = Running::announcing(
            Command::new("dbus-daemon")
                .args(["--nofork", "--print-address", "--config-file"])
                .arg(config)
                .stderr(Stdio::null()),
        );
        let mut desktop = Self { variables: vec![], keychain: None, display: OnceLock::new(), bus, folder };
        desktop.set_locale("en_GB.UTF-8");
        desktop
    }

    pub fn new() -> Self {
        let mut desktop = Self::without_keychain();
        desktop.unlock_keychain();
        desktop
    }

    /// Programs started from now on get this locale, such as `es_ES.UTF-8`. Otherwise it is British English.
    pub fn set_locale(&mut self, locale: &str) {
        self.set_variable("LANG", locale);
        self.set_variable("LC_ALL", locale);
        self.set_variable("LANGUAGE", locale.split('.').next().unwrap());
    }

    pub fn set_variable(&mut self, name: &'static str, value: impl Into<OsString>) {
        self.variables.push((name, value.into()));
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// A command that sees this desktop, and none of the real user's data. The cache is shared.
    pub fn command(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = unproxied(program);
        let cache = std::env::var_os("XDG_CACHE_HOME")
            .map_or_else(|| std::env::home_dir().unwrap().join(".cache"), PathBuf::from);
        command.env("DBUS_SESSION_BUS_ADDRESS", &self.bus.1).env("XDG_CACHE_HOME", cache).env("NO_AT_BRIDGE", "1");
        for variable in ["HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME", "XDG_RUNTIME_DIR"] {
            command.env(variable, self.folder.path());
        }
        command.env("PATH", format!("{}:{}", self.path("bin").display(), std::env::var("PATH").unwrap()));
        for variable in ["KEYKIN_HOME", "KEYKIN_PASSPHRASE_FILE", "DISPLAY", "WAYLAND_DISPLAY", "GTK_THEME"] {
            command.env_remove(variable);
        }
        command.envs(self.variables.iter().cloned());
        command
    }

    /// Puts a shell script in the place of a program.
    pub fn stand_in(&self, program: &str, script: &str) {
        let path = self.path("bin").join(program);
        fs::create_dir_all(self.path("bin")).unwrap();
        fs::write(&path, format!("#!/bin/sh\n{script}\n")).unwrap();
        fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
    }

    /// From now on, pages go to [`Self::opened_page`] and not to a browser.
    pub fn catch_pages(&self) {
        self.stand_in("xdg-open", "echo \"$1\" > ~/page.new && mv ~/page.new ~/page");
    }

    pub fn opened_page(&self) -> String {
        let url = wait_for(|| "a page to be opened".into(), || fs::read_to_string(self.path("page")).ok());
        fs::remove_file(self.path("page")).unwrap();
        url.trim().into()
    }

    pub fn display(&self) -> &str {
        let start = || {
            let (xvfb, number) = Running::announcing(
                self.command("Xvfb")
                    .args(["-displayfd", "1", "-noreset", "-screen", "0", &format!("1000x{DISPLAY_HEIGHT}x24")])
                    .stderr(Stdio::null()),
            );
            let display = format!(":{number}");
            (xvfb, display.clone(), Theme::serve(&display).into())
        };
        &self.display.get_or_init(start).1
    }

    pub fn theme(&self) -> Arc<Theme> {
        self.display();
        self.display.get().unwrap().2.clone()
    }

    fn secret_service(&self, arguments: &[&str]) -> String {
        let command = ["--session", "--print-reply", "--dest=org.freedesktop.secrets", "/org/freedesktop/secrets"];
        String::from_utf8(self.command("dbus-send").args(command).args(arguments).output().unwrap().stdout).unwrap()
    }

    /// `-STOP` makes the keychain hang, and `-CONT` lets it go on.
    pub fn signal_keychain(&self, signal: &str) {
        let daemon = self.keychain.as_ref().unwrap().0.id().to_string();
        assert!(Command::new("kill").args([signal, &daemon]).status().unwrap().success());
    }

    pub fn stop_keychain(&mut self) {
        self.keychain = None;
    }

    /// Starts the keychain anew with its password, as logging in does.
    pub fn unlock_keychain(&mut self) {
        self.stop_keychain();
        let mut command = self.command("gnome-keyring-daemon");
        command
            .args(["--foreground", "--unlock", "--components=secrets"])
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        let mut daemon = Running::start(&mut command);
        daemon.0.stdin.take().unwrap().write_all(b"password").unwrap();
        self.keychain = Some(daemon);
        let ready = || {
            self.secret_service(&["org.freedesktop.Secret.Service.ReadAlias", "string:default"])
                .contains("login")
                .then_some(())
        };
        wait_for(|| "the keychain".into(), ready);
    }

    pub fn lock_keychain(&self) {
        let reply = self.secret_service(&[
            "org.freedesktop.Secret.Service.Lock",
            "array:objpath:/org/freedesktop/secrets/collection/login",
        ]);
        assert!(reply.contains("login"), "{reply}");
    }

    pub fn secret_tool(&self, arguments: &[&str], input: &str) -> String {
        let mut command = self.command("secret-tool");
        let mut tool =
            command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        tool.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        String::from_utf8(tool.wait_with_output().unwrap().stdout).unwrap()
    }

    /// Keykin's secrets in the keychain, read by another program.
    pub fn secrets(&self) -> Vec<String> {
        let found = self.secret_tool(&["search", "--all", "service", "keykin"], "");
        found.lines().filter_map(|line| line.strip_prefix("secret = ")).map(String::from).collect()
    }
}

impl Drop for Desktop {
    fn drop(&mut self) {
        // WebDriver does not say why a web process ended, and the log goes with the folder.
        if std::thread::panicking()
            && let Ok(log) = fs::read(self.path("app.log"))
        {
            eprintln!("The app wrote:\n{}", String::from_utf8_lossy(&log));
        }
    }
}
