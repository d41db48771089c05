//! Chromium as someone's phone, at 360 by 640: its passkeys, its tabs and its site storage.

use reqwest::Method;
use serde_json::{Value, json};

use super::{Chromium, Passkeys};
use crate::page::Page;

pub type Phone = Page<Chromium>;

impl Phone {
    pub fn new(passkeys: Passkeys) -> Self {
        Self::speaking("en-GB", passkeys)
    }

    /// A phone whose browser prefers this language, such as `es-ES`.
    pub fn speaking(language: &str, passkeys: Passkeys) -> Self {
        Chromium::launch(passkeys, language)
    }

    pub(super) fn add_authenticator(&self) -> Option<String> {
        let passkeys = Some(self.window.passkeys).filter(|passkeys| *passkeys != Passkeys::None)?;
        let options = json!({
            "protocol": "ctap2",
            "ctap2Version": "ctap2_1",
            "transport": "internal",
            "hasResidentKey": true,
            "hasUserVerification": true,
            "isUserVerified": true,
            "hasPrf": passkeys == Passkeys::WithPrf,
        });
        self.devtools("WebAuthn.enable", json!({ "enableUI": false }));
        let added = self.devtools("WebAuthn.addVirtualAuthenticator", json!({ "options": options }));
        Some(added["authenticatorId"].as_str().unwrap().into())
    }

    fn present_tab(&self) -> usize {
        let present = self.session.get("/window");
        self.window.tabs.borrow().iter().position(|(handle, _)| present == **handle).unwrap()
    }

    #[track_caller]
    fn authenticator(&self, command: &str, mut params: Value) -> Value {
        let id = self.window.tabs.borrow()[self.present_tab()].1.clone();
        params["authenticatorId"] = id.expect("this phone has no authenticator").into();
        self.devtools(&format!("WebAuthn.{command}"), params)
    }

    /// The authenticator's passkeys, as DevTools describes them, with `userName` and `signCount`.
    pub fn passkeys(&self) -> Vec<Value> {
        serde_json::from_value(self.authenticator("getCredentials", json!({}))["credentials"].take()).unwrap()
    }

    pub fn remove_passkeys(&self) -> &Self {
        self.authenticator("clearCredentials", json!({}));
        self
    }

    /// Puts another passkey in the place of the only one. It is for the same site and user, but has another id and
    /// gives another PRF value. The site must be open.
    pub fn replace_passkey(&self) -> &Self {
        let [old] = &self.passkeys()[..] else { panic!("the phone does not have exactly one passkey") };
        let create = "const [user, name] = arguments;
            const publicKey = {
                rp: { name },
                user: { id: Uint8Array.from(atob(user), letter => letter.charCodeAt(0)), name, displayName: name },
                challenge: new Uint8Array(32),
                pubKeyCredParams: [{ type: 'public-key', alg: -7 }],
                authenticatorSelection: { residentKey: 'required', userVerification: 'required' },
                extensions: { prf: {} },
            };
            return navigator.credentials.create({ publicKey }).then(() => true)";
        self.remove_passkeys().script(create, json!([old["userHandle"], old["userName"].as_str().unwrap_or("Other")]));
        self
    }

    /// The open page's next use of a passkey fails as it does when a person cancels. The virtual authenticator's own
    /// refusal would lock it for good.
    pub fn cancel_next_passkey(&self) -> &Self {
        let cancel = "const { credentials } = navigator;
            credentials.create = credentials.get = async () => {
                delete credentials.create;
                delete credentials.get;
                throw new DOMException('The operation either timed out or was not allowed.', 'NotAllowedError');
            }";
        self.script(cancel, json!([]));
        self
    }

    /// Leaves the page, and wipes all that its origin stored. The passkeys stay. No other tab may have the site open.
    #[track_caller]
    pub fn wipe_storage(&self) -> &Self {
        assert_eq!(self.crash(), None);
        let origin = self.script("sessionStorage.clear(); return location.origin", json!([]));
        assert_ne!(origin, "null", "open the site whose storage is to be wiped");
        self.leave().devtools("Storage.clearDataForOrigin", json!({ "origin": origin, "storageTypes": "all" }));
        self.devtools("Network.clearBrowserCache", json!({}));
        self
    }

    /// Opens an address in a new tab, and switches to it. Chromium's virtual authenticator belongs to one tab and
    /// cannot copy a PRF secret, so this tab starts with no passkeys, and closing a tab loses its own: see `leave`.
    pub fn open_tab(&self, url: &str) -> &Self {
        let opened = self.session.post("/window/new", json!({ "type": "tab" }));
        self.session.post("/window", json!({ "handle": opened["handle"] }));
        self.prepare_tab();
        self.visit(url)
    }

    /// Tabs are numbered from 0 as they are opened, and keep their numbers.
    #[track_caller]
    pub fn switch_to_tab(&self, number: usize) -> &Self {
        self.session.post("/window", json!({ "handle": self.window.tabs.borrow()[number].0 }));
        self.devtools("Page.bringToFront", json!({}));
        self
    }

    /// Closes the present tab, and switches to the oldest that is left.
    #[track_caller]
    pub fn close_tab(&self) -> &Self {
        assert_eq!(self.crash(), None);
        let left = self.session.request(Method::DELETE, "/window", None).unwrap();
        let is_left = |(handle, _): &(String, _)| left.as_array().unwrap().contains(&json!(handle));
        let oldest = self.window.tabs.borrow().iter().position(is_left);
        self.switch_to_tab(oldest.expect("that was the last tab"))
    }

    /// Chooses the injected wallet, where the site offers its wallets.
    #[track_caller]
    pub fn use_wallet(&self) -> &Self {
        self.click(super::wallet::BUTTON)
    }

    pub fn download_into(&self, folder: &std::path::Path) -> &Self {
        self.devtools("Browser.setDownloadBehavior", json!({ "behavior": "allow", "downloadPath": folder }));
        self
    }

    /// What the page has copied.
    pub fn clipboard(&self) -> String {
        self.session.post("/permissions", json!({ "descriptor": { "name": "clipboard-read" }, "state": "granted" }));
        self.script("return navigator.clipboard.readText()", json!([])).as_str().unwrap().into()
    }
}
