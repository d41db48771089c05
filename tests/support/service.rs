//! An email and SMS service, with what it sends through: OpenSMTPD, and a mock of Twilio's API.

use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::process::{Command, Stdio};
use std::sync::{Arc, Mutex};
use std::{collections::HashMap, fs};

use serde_json::{Value, json};
use tempfile::TempDir;

use super::cli::{Cli, text};
use super::world::{Person, World};
use super::{Running, desktop::Desktop, free_port, http::serve, wait_for, wait_for_port};

/// OpenSMTPD, which takes mail for example.org only and relays none.
pub struct Smtpd {
    pub url: String,
    _server: Running,
    folder: TempDir,
}

impl Smtpd {
    /// OpenSMTPD needs root and has fixed paths, so it gets a mount namespace of its own.
    pub fn start() -> Self {
        let (port, folder) = (free_port(), tempfile::tempdir().unwrap());
        let place = folder.path().display();
        fs::set_permissions(&folder, fs::Permissions::from_mode(0o777)).unwrap();
        let config = format!(
            "listen on 127.0.0.1 port {port}\ntable everyone {{ \"@\" = nobody }}\n\
             action keep mda \"/bin/sh -c 'umask 0; cat >> {place}/inbox'\" virtual <everyone>\n\
             match from local for domain example.org action keep\n"
        );
        fs::write(folder.path().join("smtpd.conf"), config).unwrap();
        let script = "mount -t tmpfs -o mode=755 none /var/spool && mount -t tmpfs none /run && exec /usr/sbin/smtpd -d -f \"$0\"/smtpd.conf";
        let is_root = folder.path().metadata().unwrap().uid() == 0;
        let mut command = Command::new(if is_root { "env" } else { "sudo" });
        command.args(["unshare", "--mount", "sh", "-c", script]).arg(folder.path());
        let server = Running::start(command.stdout(Stdio::null()).stderr(Stdio::null()));
        wait_for_port(port);
        Self { url: format!("smtp://127.0.0.1:{port}"), _server: server, folder }
    }

    /// The messages so far, with quoted-printable line breaks undone.
    pub fn inbox(&self) -> Vec<String> {
        let all = fs::read_to_string(self.folder.path().join("inbox")).unwrap_or_default().replace("=\n", "");
        all.split("Return-Path").skip(1).map(String::from).collect()
    }

    /// The nth message, counted from 1.
    #[track_caller]
    pub fn message(&self, nth: usize) -> String {
        wait_for(|| format!("email {nth} in {:?}", self.inbox()), || self.inbox().get(nth - 1).cloned())
    }
}

pub const TWILIO_ACCOUNT: &str = "AC00000000000000000000000000000001";
pub const TWILIO_TOKEN: &str = "secret-twilio-token";

/// A mock written from Twilio's documentation of the Message resource and of its errors.
pub struct Twilio {
    pub url: String,
    sent: Arc<Mutex<Vec<HashMap<String, String>>>>,
}

impl Twilio {
    pub fn start() -> Self {
        let sent = Arc::new(Mutex::new(vec![]));
        let kept = sent.clone();
        let url = serve(move |head, body| {
            let url = reqwest::Url::parse(&format!("http://form/?{body}")).unwrap();
            let form: HashMap<String, String> = url.query_pairs().into_owned().collect();
            let sign_in = data_encoding::BASE64.encode(format!("{TWILIO_ACCOUNT}:{TWILIO_TOKEN}").as_bytes());
            let to = form.get("To").cloned().unwrap_or_default();
            let (status, code, message) = match to.as_str() {
                _ if !head.starts_with(&format!("POST /2010-04-01/Accounts/{TWILIO_ACCOUNT}/Messages.json ")) => {
                    (404, 20404, "Not found".into())
                }
                _ if !head.contains(&format!("Basic {sign_in}")) => (401, 20003, "Authenticate".into()),
                _ if !form.contains_key("From") || !head.contains("x-www-form-urlencoded") => {
                    (400, 21603, "A 'From' number is required".into())
                }
                "+15005550001" => (400, 21211, format!("The 'To' number {to} is not a valid phone number.")),
                "+15005550004" => (400, 21610, format!("Attempt to send to unsubscribed recipient {to}")),
                "+15005550429" => (429, 20429, "Too Many Requests".into()),
                "+15005550503" => return (503, "<html>Service Unavailable</html>".into()),
                _ => {
                    kept.lock().unwrap().push(form);
                    return (
                        201,
                        json!({ "sid": "SM01", "status": "queued", "to": to, "error_code": null }).to_string(),
                    );
                }
            };
            let more_info = format!("https://www.twilio.com/docs/errors/{code}");
            (status, json!({ "code": code, "message": message, "more_info": more_info, "status": status }).to_string())
        });
        Self { url, sent }
    }

    pub fn count(&self) -> usize {
        self.sent.lock().unwrap().len()
    }

    /// The recipient and the text of the nth message, counted from 1.
    #[track_caller]
    pub fn message(&self, nth: usize) -> (String, String) {
        let form = wait_for(|| format!("text message {nth}"), || self.sent.lock().unwrap().get(nth - 1).cloned());
        (form["To"].clone(), form["Body"].clone())
    }
}

pub fn code_in(message: &str) -> String {
    message.split_once("code is ").unwrap().1[..8].into()
}

/// A running `keykin attest`.
pub struct Service {
    pub link: String,
    pub operator: Person,
    desktop: Desktop,
    process: Option<Running>,
}

impl Service {
    pub fn start(world: &World, arguments: &[&str]) -> Self {
        let mut service = Self {
            link: String::new(),
            operator: world.person("Postbox"),
            desktop: Desktop::without_keychain(),
            process: None,
        };
        service.restart(arguments);
        service
    }

    pub fn texting(twilio: &Twilio) -> Vec<&str> {
        vec![
            "--sms-url",
            &twilio.url,
            "--sms-account",
            TWILIO_ACCOUNT,
            "--sms-token",
            TWILIO_TOKEN,
            "--sms-from",
            "+15005550006",
        ]
    }

    pub fn restart(&mut self, arguments: &[&str]) {
        self.process = None;
        let log = fs::File::options().create(true).append(true).open(self.desktop.path("log")).unwrap();
        let mut command = Cli::of(&self.desktop, &self.operator).command(&["attest", "--json"]);
        let (process, line) = Running::announcing(command.args(arguments).stderr(log));
        (self.process, self.link) = (Some(process), text(&serde_json::from_str::<Value>(&line).unwrap(), "link"));
    }

    pub fn log(&self) -> String {
        fs::read_to_string(self.desktop.path("log")).unwrap()
    }

    pub fn stored(&self) -> String {
        String::from_utf8_lossy(&fs::read(self.operator.home.join("keykin.db")).unwrap()).into()
    }
}
