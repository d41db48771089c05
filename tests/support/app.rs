//! The real app, driven through WebKit's WebDriver by what a person would read in it.

mod keyboard;
mod shot;
mod steps;

use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};
use std::{fs, path::Path, process::Command};

use reqwest::{Method, blocking::Client};
use serde_json::{Value, json};

pub use self::shot::{DESKTOP, PHONE};
use super::{Running, desktop::Desktop, free_port, theme::Theme, wait_for, wait_for_port};

/// Sets `found` to the first shown and enabled element that matches a selector and begins with a text, once no command
/// is running.
const FIND: &str = "const [selector, text] = arguments;
    if (document.querySelector('[aria-busy=true]')) return null;
    const all = [...document.querySelectorAll(selector)].filter(e => e.getClientRects().length && !e.disabled);
    const found = all.find(e => e.innerText.trim() === text) ?? all.find(e => e.innerText.trim().startsWith(text));
    if (!found) return null;";

const SCROLL: &str = "found.scrollIntoView({ block: 'center' });";

/// A person does not tap a button in the moment that it appears, and the app ignores such a tap.
const SETTLED: &str = "if (Date.now() <= Number(found.dataset.heldUntil)) return null;";

/// Clicks only what a finger could reach. The search and the click are one script, since mail can move the page at any
/// moment.
const CLICK: &str = "const box = found.getBoundingClientRect();
    if (!found.contains(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2))) return null;
    found.click();
    return true;";

pub struct App {
    client: Client,
    session: String,
    display: String,
    theme: Arc<Theme>,
    /// The window's id on the display, once it is known.
    id: OnceLock<String>,
    driver: Running,
    program: String,
    pub launched: Instant,
}

impl App {
    pub fn open(desktop: &Desktop, home: &str) -> Self {
        Self::launch(desktop, &desktop.path(home), &[], None)
    }

    pub fn launch(desktop: &Desktop, home: &Path, arguments: &[&str], passphrase_file: Option<&Path>) -> Self {
        Self::of_program(super::program("keykin-app").to_str().unwrap(), desktop, home, arguments, passphrase_file)
    }

    pub fn of_program(
        program: &str,
        desktop: &Desktop,
        home: &Path,
        arguments: &[&str],
        passphrase_file: Option<&Path>,
    ) -> Self {
        let port = free_port();
        let mut command = desktop.command("WebKitWebDriver");
        command.arg(format!("--port={port}")).env("DISPLAY", desktop.display());
        // Links open in the default home, so that one is not named.
        command.envs((home != desktop.path("keykin")).then_some(("KEYKIN_HOME", home)));
        command.envs(passphrase_file.map(|file| ("KEYKIN_PASSPHRASE_FILE", file)));
        command.env("TAURI_WEBVIEW_AUTOMATION", "true").env("WEBKIT_DISABLE_COMPOSITING_MODE", "1");
        // The app's menu entry sets this. Without it the app starts itself again: see docs/faults.md.
        command.env("JSC_useBBQJIT", "0");
        let log = fs::File::options().create(true).append(true).open(desktop.path("app.log")).unwrap();
        let driver = Running::start(command.stdout(log.try_clone().unwrap()).stderr(log));
        wait_for_port(port);

        #[expect(deprecated, reason = "the engine's choice of provider")]
        let _ = rustls::crypto::ring::default_provider().install_default();
        let client = Client::builder().no_proxy().timeout(Duration::from_secs(60)).build().unwrap();
        let mut app = Self {
            client,
            session: format!("http://127.0.0.1:{port}/session"),
            display: desktop.display().into(),
            theme: desktop.theme(),
            id: OnceLock::new(),
            driver,
            program: program.rsplit('/').next().unwrap().into(),
            launched: Instant::now(),
        };
        let browser = json!({ "binary": program, "args": arguments });
        let session =
            app.post("", json!({ "capabilities": { "alwaysMatch": { "webkitgtk:browserOptions": browser } } }));
        app.session = format!("{}/{}", app.session, session["sessionId"].as_str().unwrap());
        app
    }

    fn request(&self, method: Method, path: &str, body: Option<Value>) -> Result<Value, String> {
        let request = self.client.request(method, format!("{}{path}", self.session));
        let reply = body.into_iter().fold(request, |request, body| request.json(&body)).send();
        let mut reply: Value = reply.and_then(|reply| reply.json()).map_err(|error| error.to_string())?;
        if reply["value"]["error"].is_string() { Err(reply.to_string()) } else { Ok(reply["value"].take()) }
    }

    #[track_caller]
    fn post(&self, path: &str, body: Value) -> Value {
        self.request(Method::POST, path, Some(body)).unwrap()
    }

    pub fn script(&self, script: &str, arguments: Value) -> Value {
        self.post("/execute/sync", json!({ "script": script, "args": arguments }))
    }

    pub fn page(&self) -> String {
        self.script("return document.body?.innerText ?? ''", json!([])).as_str().unwrap().into()
    }

    /// Waits until the script `then` gives something for the element found.
    #[track_caller]
    fn with(&self, selector: &str, text: &str, then: &str) -> Value {
        let look = || {
            Some(self.script(&format!("{FIND}{SETTLED}{then}"), json!([selector, text])))
                .filter(|value| !value.is_null())
        };
        wait_for(|| format!("{selector} “{text}” in:\n{}", self.page()), look)
    }

    /// Gives the path of the element, or of the field inside it.
    #[track_caller]
    fn find(&self, selector: &str, text: &str) -> String {
        let element =
            self.with(selector, text, &format!("{SCROLL}return found.querySelector('input, textarea') ?? found"));
        format!("/element/{}", element.as_object().unwrap().values().next().unwrap().as_str().unwrap())
    }

    #[track_caller]
    pub fn sees(&self, text: &str) -> &Self {
        wait_for(|| format!("“{text}” in:\n{}", self.page()), || self.page().contains(text).then_some(()));
        self
    }

    /// Waits for a key or an address. The app draws it in groups, so spaces are ignored.
    #[track_caller]
    pub fn sees_key(&self, key: &str) -> &Self {
        let shown = || self.page().split_whitespace().collect::<String>().contains(key).then_some(());
        wait_for(|| format!("the key {key} in:\n{}", self.page()), shown);
        self
    }

    #[track_caller]
    pub fn click(&self, text: &str) -> &Self {
        self.with("button, label.option, summary", text, &format!("{SCROLL}{CLICK}"));
        self
    }

    /// Clicks only what is in sight, with no scrolling.
    #[track_caller]
    pub fn tap(&self, text: &str) -> &Self {
        self.with("button", text, CLICK);
        self
    }

    /// The role that the web view gives an element in the tree that screen readers read.
    #[track_caller]
    pub fn role_of(&self, selector: &str, text: &str) -> Value {
        self.request(Method::GET, &format!("{}/computedrole", self.find(selector, text)), None).unwrap()
    }

    /// Clicks with the pointer, for what the web view allows only to a real gesture.
    #[track_caller]
    pub fn press(&self, text: &str) -> &Self {
        self.post(&format!("{}/click", self.find("button", text)), json!({}));
        self
    }

    #[track_caller]
    pub fn choose(&self, option: &str) -> &Self {
        let choose = format!(
            "found.value = [...found.options].find(o => o.text === '{option}').value; return found.dispatchEvent(new Event('change'))"
        );
        self.with("select", "", &choose);
        self
    }

    #[track_caller]
    pub fn fill(&self, label: &str, text: &str) -> &Self {
        let field = self.find("label", label);
        // Select all, so that typing replaces what is there.
        self.post(&format!("{field}/value"), json!({ "text": "\u{e009}a\u{e000}" }));
        self.post(&format!("{field}/value"), json!({ "text": text }));
        self
    }

    /// Puts a long text in at once, as pasting does.
    #[track_caller]
    pub fn paste(&self, label: &str, text: &str) -> &Self {
        let paste = "const field = found.querySelector('input, textarea');
            field.focus();
            field.select();
            return document.execCommand('insertText', false, pasted)";
        self.with("label", label, &format!("const pasted = {}; {SCROLL}{paste}", json!(text)));
        self
    }

    pub fn choose_file(&self, path: &Path) -> &Self {
        self.post(&format!("{}/value", self.find("label.file", "")), json!({ "text": path }));
        self
    }

    #[track_caller]
    pub fn read(&self, selector: &str) -> String {
        self.with(selector, "", &format!("{SCROLL}return found.textContent")).as_str().unwrap().into()
    }

    /// The app's process id.
    pub fn process(&self) -> String {
        let children =
            Command::new("pgrep").args(["-x", "-P", &self.driver.0.id().to_string(), &self.program]).output().unwrap();
        String::from_utf8(children.stdout).unwrap().trim().into()
    }

    pub fn has_ended(&self) -> bool {
        let stat = fs::read_to_string(format!("/proc/{}/task/{0}/stat", self.process()));
        stat.is_err() || stat.is_ok_and(|stat| stat.contains(") Z"))
    }

    pub fn is_shown(&self) -> bool {
        self.search().is_some()
    }

    /// Sends what a window manager sends when the close button is pressed.
    pub fn close(&self) {
        use x11rb::protocol::xproto::{ClientMessageEvent, ConnectionExt, EventMask};
        let (id, display) = (self.id().parse().unwrap(), x11rb::connect(Some(&self.display)).unwrap().0);
        let atom = |name: &str| display.intern_atom(false, name.as_bytes()).unwrap().reply().unwrap().atom;
        let request = ClientMessageEvent::new(32, id, atom("WM_PROTOCOLS"), [atom("WM_DELETE_WINDOW"), 0, 0, 0, 0]);
        display.send_event(false, id, EventMask::NO_EVENT, request).unwrap().check().unwrap();
        wait_for(|| "the window to close".into(), || (!self.is_shown()).then_some(()));
    }

    fn search(&self) -> Option<String> {
        let search = ["search", "--all", "--onlyvisible", "--pid", &self.process(), "--name", "^Keykin$"];
        let output = Command::new("xdotool").env("DISPLAY", &self.display).args(search).output().unwrap();
        Some(String::from_utf8(output.stdout).unwrap().trim().to_owned()).filter(|id| !id.is_empty())
    }

    fn id(&self) -> &str {
        self.id.get_or_init(|| wait_for(|| "the window to be shown".into(), || self.search()))
    }

    /// Runs one of xdotool's commands on the app's window.
    fn xdotool(&self, command: &str, arguments: &[&str]) {
        let mut xdotool = Command::new("xdotool");
        assert!(
            xdotool
                .env("DISPLAY", &self.display)
                .args([command, self.id()])
                .args(arguments)
                .status()
                .unwrap()
                .success()
        );
    }

    /// Takes the picture from the display. WebDriver's own screenshot waits for a repaint, which a still screen never
    /// has.
    pub fn save_png(&self, path: &Path) {
        self.xdotool("windowraise", &[]);
        let painted = "const frame = () => new Promise(requestAnimationFrame);
            return frame().then(frame).then(frame).then(() => new Promise(done => setTimeout(done, 100)))";
        self.script(painted, json!([]));
        let mut import = Command::new("import");
        import.env("DISPLAY", &self.display).args(["-silent", "-quality", "30", "-window", self.id()]).arg(path);
        assert!(import.status().unwrap().success());
    }
}

impl Drop for App {
    fn drop(&mut self) {
        // Closing its window would leave the app watching, and the next launch must not find it still running.
        let process = self.process();
        if !process.is_empty() {
            // The page loads again after a panic, so a journey could pass in spite of one.
            let ask = json!({ "script": "return sessionStorage.crash", "args": [] });
            let crash = self.request(Method::POST, "/execute/sync", Some(ask)).unwrap_or_default();
            let _ = Command::new("kill").args(["-KILL", &process]).status();
            wait_for(|| "the app to end".into(), || self.has_ended().then_some(()));
            if !crash.is_null() {
                eprintln!("The page panicked: {crash}");
                assert!(std::thread::panicking());
            }
        }
    }
}
