//! Keykin's screens, driven through WebDriver by what a person would read in them, in whichever window shows them.

mod navigation;
mod shot;
mod steps;

use std::path::Path;
use std::time::Instant;

use reqwest::Method;
use serde_json::{Value, json};

pub use self::shot::{DESKTOP, PHONE};
use super::{wait_for, webdriver::Session};

/// The side of a wide screen holds Home's lists. Beside any other screen it is left out, so that it cannot stand in for
/// what that screen must show.
const SIDE: &str = "const side = document.querySelector('.side');
    const isHome = document.querySelector('.layer:not([hidden]) .listed');";

/// Sets `found` to the first shown and enabled element that matches a selector and begins with a text, once no command
/// is running.
const FIND: &str = "const [selector, text] = arguments;
    if (document.querySelector('[aria-busy=true]')) return null;
    const shown = [...document.querySelectorAll(selector)].filter(e => e.getClientRects().length && !e.disabled);
    const beside = isHome || selector.startsWith('.side') ? shown.filter(e => side?.contains(e)) : [];
    const all = shown.filter(e => !side?.contains(e)).concat(beside);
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

/// What differs between the app's window and each browser's.
pub trait Window: Sized {
    /// The size that the window has after a shot.
    const SIZE: (u32, u32);
    /// This goes before the names of its shots.
    const PREFIX: &str;

    /// Asks for the page to have this size.
    fn set_size(page: &Page<Self>, size: (u32, u32));
    fn set_dark(page: &Page<Self>, dark: bool);
    fn save_png(page: &Page<Self>, path: &Path);
    /// Ends the program. Gives what went wrong in it that must fail the test.
    fn end(page: &Page<Self>) -> Option<String>;

    /// Answers whatever the page has asked of the test, and says if it had.
    fn attend(_: &Page<Self>) -> bool {
        false
    }
}

pub struct Page<W: Window> {
    pub(crate) window: W,
    pub(crate) session: Session,
    pub launched: Instant,
}

impl<W: Window> Page<W> {
    /// Waits for something on the page, and answers its wallet meanwhile.
    #[track_caller]
    pub fn waits_for<T>(&self, what: impl Fn() -> String, mut look: impl FnMut() -> Option<T>) -> T {
        wait_for(what, || if W::attend(self) { None } else { look() })
    }

    /// The page loads again after a panic, so a journey could pass in spite of one.
    pub(crate) fn crash(&self) -> Option<String> {
        let ask = json!({ "script": "return sessionStorage.crash", "args": [] });
        let crash = self.session.request(Method::POST, "/execute/sync", Some(ask)).unwrap_or_default();
        (!crash.is_null()).then(|| format!("The page panicked: {crash}"))
    }

    pub fn script(&self, script: &str, arguments: Value) -> Value {
        self.session.post("/execute/sync", json!({ "script": script, "args": arguments }))
    }

    pub fn page(&self) -> String {
        let read = "const text = document.body?.innerText ?? '';
            return side?.offsetParent && !isHome ? text.replace(side.innerText, '') : text";
        self.script(&format!("{SIDE}{read}"), json!([])).as_str().unwrap().into()
    }

    /// Waits until the script `then` gives something for the element found.
    #[track_caller]
    pub(crate) fn with(&self, selector: &str, text: &str, then: &str) -> Value {
        let look = || {
            Some(self.script(&format!("{SIDE}{FIND}{SETTLED}{then}"), json!([selector, text])))
                .filter(|value| !value.is_null())
        };
        self.waits_for(|| format!("{selector} “{text}” in:\n{}", self.page()), look)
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
        self.waits_for(|| format!("“{text}” in:\n{}", self.page()), || self.page().contains(text).then_some(()));
        self
    }

    /// Waits for a key or an address. The app draws it in groups, so spaces are ignored.
    #[track_caller]
    pub fn sees_key(&self, key: &str) -> &Self {
        let shown = || self.page().split_whitespace().collect::<String>().contains(key).then_some(());
        self.waits_for(|| format!("the key {key} in:\n{}", self.page()), shown);
        self
    }

    #[track_caller]
    pub fn click(&self, text: &str) -> &Self {
        self.with("button, label.option, summary", text, &format!("{SCROLL}{CLICK}"));
        self
    }

    /// Clicks a row at the side of a wide screen.
    #[track_caller]
    pub fn click_beside(&self, text: &str) -> &Self {
        self.with(".side button", text, &format!("{SCROLL}{CLICK}"));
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
        self.session.request(Method::GET, &format!("{}/computedrole", self.find(selector, text)), None).unwrap()
    }

    /// Clicks with the pointer, for what the web view allows only to a real gesture.
    #[track_caller]
    pub fn press(&self, text: &str) -> &Self {
        self.session.post(&format!("{}/click", self.find("button", text)), json!({}));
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
        self.session.post(&format!("{field}/value"), json!({ "text": "\u{e009}a\u{e000}" }));
        self.session.post(&format!("{field}/value"), json!({ "text": text }));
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
        self.session.post(&format!("{}/value", self.find("label.file", "")), json!({ "text": path }));
        self
    }

    #[track_caller]
    pub fn read(&self, selector: &str) -> String {
        self.with(selector, "", &format!("{SCROLL}return found.textContent")).as_str().unwrap().into()
    }

    pub fn save_png(&self, path: &Path) {
        W::save_png(self, path);
    }
}

impl<W: Window> Drop for Page<W> {
    fn drop(&mut self) {
        if let Some(fault) = W::end(self) {
            eprintln!("{fault}");
            assert!(std::thread::panicking(), "{fault}");
        }
    }
}
