//! The real window, driven through WebKit's WebDriver by what a person would read on it.

use std::{
    fs,
    path::{Path, PathBuf},
    process::{Command, Stdio},
    time::Duration,
};

use reqwest::{Method, blocking::Client};
use serde_json::{Value, json};

use super::{Running, desktop::Desktop, free_port, wait_for, wait_for_port};

/// Sets `found` to the first shown and enabled element that matches a selector and begins with a text, once no command
/// is running.
const FIND: &str = "const [selector, text] = arguments;
    if (document.querySelector('[aria-busy=true]')) return null;
    const all = [...document.querySelectorAll(selector)].filter(e => e.getClientRects().length && !e.disabled);
    const found = all.find(e => e.innerText.trim() === text) ?? all.find(e => e.innerText.trim().startsWith(text));
    if (!found) return null;
    found.scrollIntoView({ block: 'center' });";

/// Clicks only what a finger could reach. It is one step with the search, since mail can move the page at any moment.
const CLICK: &str = "const box = found.getBoundingClientRect();
    if (!found.contains(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2))) return null;
    found.click();
    return true;";

const PHONE: (u32, u32) = (360, 740);
const DESKTOP: (u32, u32) = (900, 820);

pub struct Window {
    client: Client,
    session: String,
    display: String,
    driver: Running,
}

impl Window {
    pub fn open(desktop: &Desktop, home: &str) -> Self {
        Self::launch(desktop, &desktop.path(home), &[], None)
    }

    pub fn launch(desktop: &Desktop, home: &Path, arguments: &[&str], passphrase_file: Option<&Path>) -> Self {
        let port = free_port();
        let mut command = desktop.command("WebKitWebDriver");
        command.arg(format!("--port={port}")).env("DISPLAY", desktop.display());
        // The default home is the one that links open in.
        command.envs((home != desktop.path("keykin")).then_some(("KEYKIN_HOME", home)));
        command.envs(passphrase_file.map(|file| ("KEYKIN_PASSPHRASE_FILE", file)));
        command.env("TAURI_WEBVIEW_AUTOMATION", "true").env("WEBKIT_DISABLE_COMPOSITING_MODE", "1");
        let driver = Running::start(command.stdout(Stdio::null()).stderr(Stdio::null()));
        wait_for_port(port);

        #[expect(deprecated, reason = "the engine's choice of provider")]
        let _ = rustls::crypto::ring::default_provider().install_default();
        let client = Client::builder().no_proxy().timeout(Duration::from_secs(60)).build().unwrap();
        let mut window = Self {
            client,
            session: format!("http://127.0.0.1:{port}/session"),
            display: desktop.display().into(),
            driver,
        };
        let browser = json!({ "binary": env!("CARGO_BIN_EXE_keykin-app"), "args": arguments });
        let session =
            window.post("", json!({ "capabilities": { "alwaysMatch": { "webkitgtk:browserOptions": browser } } }));
        window.session = format!("{}/{}", window.session, session["sessionId"].as_str().unwrap());
        window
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
        let look =
            || Some(self.script(&format!("{FIND}{then}"), json!([selector, text]))).filter(|value| !value.is_null());
        wait_for(|| format!("{selector} “{text}” in:\n{}", self.page()), look)
    }

    /// Gives the path of the element, or of the field inside it.
    #[track_caller]
    fn find(&self, selector: &str, text: &str) -> String {
        let element = self.with(selector, text, "return found.querySelector('input, textarea') ?? found");
        format!("/element/{}", element.as_object().unwrap().values().next().unwrap().as_str().unwrap())
    }

    #[track_caller]
    pub fn sees(&self, text: &str) -> &Self {
        wait_for(|| format!("“{text}” in:\n{}", self.page()), || self.page().contains(text).then_some(()));
        self
    }

    /// A key is drawn in groups, so spaces are ignored.
    #[track_caller]
    pub fn sees_key(&self, key: &str) -> &Self {
        let shown = || self.page().split_whitespace().collect::<String>().contains(key).then_some(());
        wait_for(|| format!("the key {key} in:\n{}", self.page()), shown);
        self
    }

    #[track_caller]
    pub fn click(&self, text: &str) -> &Self {
        self.with("button, label.option, summary", text, CLICK);
        self
    }

    /// With the pointer, for what the web view allows only to a real gesture.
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
        let field = self.find("label", label);
        self.post(&format!("{field}/value"), json!({ "text": "\u{e009}a\u{e000}" }));
        self.script("document.execCommand('insertText', false, arguments[0])", json!([text]));
        self
    }

    pub fn choose_file(&self, path: &Path) -> &Self {
        self.post(&format!("{}/value", self.find("label", "Or choose a file")), json!({ "text": path }));
        self
    }

    #[track_caller]
    pub fn read(&self, selector: &str) -> String {
        self.with(selector, "", "return found.textContent").as_str().unwrap().into()
    }

    /// The app's process id.
    fn process(&self) -> String {
        let children =
            Command::new("pgrep").args(["-x", "-P", &self.driver.0.id().to_string(), "keykin-app"]).output().unwrap();
        String::from_utf8(children.stdout).unwrap().trim().into()
    }

    pub fn has_ended(&self) -> bool {
        let stat = fs::read_to_string(format!("/proc/{}/task/{0}/stat", self.process()));
        stat.is_err() || stat.is_ok_and(|stat| stat.contains(") Z"))
    }

    pub fn is_shown(&self) -> bool {
        !self.xdotool(&[]).is_empty()
    }

    /// What a window manager sends when the close button is pressed.
    pub fn close(&self) {
        use x11rb::protocol::xproto::{ClientMessageEvent, ConnectionExt, EventMask};
        let (window, display) = (self.xdotool(&[]).parse().unwrap(), x11rb::connect(Some(&self.display)).unwrap().0);
        let atom = |name: &str| display.intern_atom(false, name.as_bytes()).unwrap().reply().unwrap().atom;
        let request = ClientMessageEvent::new(32, window, atom("WM_PROTOCOLS"), [atom("WM_DELETE_WINDOW"), 0, 0, 0, 0]);
        display.send_event(false, window, EventMask::NO_EVENT, request).unwrap().check().unwrap();
        wait_for(|| "the window to close".into(), || (!self.is_shown()).then_some(()));
    }

    /// Finds this window on the display, and then runs xdotool's `commands` on it.
    fn xdotool(&self, commands: &[&str]) -> String {
        let app = self.process();
        let search = ["search", "--all", "--onlyvisible", "--pid", &app, "--name", "^Keykin$"];
        let output =
            Command::new("xdotool").env("DISPLAY", &self.display).args(search).args(commands).output().unwrap();
        String::from_utf8(output.stdout).unwrap().trim().into()
    }

    /// Taken from the display. WebDriver's own screenshot waits for a repaint, which a still screen never has.
    pub fn save_png(&self, path: &Path) {
        self.xdotool(&["windowraise", "sleep", "0.4"]);
        let mut import = Command::new("import");
        assert!(
            import
                .env("DISPLAY", &self.display)
                .args(["-silent", "-window", &self.xdotool(&[])])
                .arg(path)
                .status()
                .unwrap()
                .success()
        );
    }

    /// WebDriver's own resize waits for a window manager, and there is none.
    fn resize(&self, (width, height): (u32, u32)) {
        self.xdotool(&["windowsize", &width.to_string(), &height.to_string()]);
        wait_for(
            || format!("a width of {width}"),
            || (self.script("return innerWidth", json!([])) == width).then_some(()),
        );
    }

    /// Checks that the screen fits a phone's width. With `KEYKIN_SCREENSHOTS` set, saves it there at both widths.
    #[track_caller]
    pub fn shot(&self, name: &str) -> &Self {
        for (size, label) in [(PHONE, "phone"), (DESKTOP, "desktop")] {
            self.resize(size);
            let overflow =
                self.script("const e = document.documentElement; return e.scrollWidth - e.clientWidth", json!([]));
            assert_eq!(overflow, 0, "{name} is too wide for a {label}");
            if let Some(folder) = std::env::var_os("KEYKIN_SCREENSHOTS").map(PathBuf::from) {
                self.script("(document.querySelector('.problem') ?? document.body).scrollIntoView(!document.querySelector('.problem'))", json!([]));
                fs::create_dir_all(&folder).unwrap();
                self.save_png(&folder.join(format!("{name}-{label}.png")));
            }
        }
        self
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        // Closing the window would leave it watching. The next launch must not find it still there.
        let app = self.process();
        if !app.is_empty() {
            let _ = Command::new("kill").args(["-KILL", &app]).status();
            wait_for(|| "the app to end".into(), || self.has_ended().then_some(()));
        }
    }
}
