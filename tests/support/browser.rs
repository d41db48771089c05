//! Real Chromium with an injected EIP-1193 wallet, whose requests the test answers from anvil's own accounts.

use std::cell::{Cell, RefCell};
use std::process::Stdio;
use std::{os::unix::fs::MetadataExt, path::PathBuf};

use keykin_practice::Node;
use reqwest::blocking::Client;
use serde_json::{Value, json};
use tempfile::TempDir;

use super::{Running, chain::Chain, free_port, wait_for, wait_for_port};

const WALLET: &str = r#"window.asked = [];
    const provider = { request: request => new Promise((resolve, reject) => asked.push({ request, resolve, reject })) };
    const info = { uuid: "1", name: "<b>Test</b> Wallet", icon: "https://wallet.invalid/icon.png", rdns: "invalid.wallet" };
    const announce = () => dispatchEvent(new CustomEvent("eip6963:announceProvider", { detail: { info, provider } }));
    addEventListener("eip6963:requestProvider", () => { announce(); announce(); });"#;

#[derive(Clone, Copy, PartialEq)]
pub enum Manner {
    Honest,
    Rejects,
    /// The wallet stays on another chain.
    WrongChain,
    /// The wallet starts on another chain, and switches when asked.
    Switches,
    /// The wallet signs with another key, or sends something else.
    Lies,
    /// The wallet sends the right calldata where it does nothing, as a bundle does whose call reverts.
    Fizzles,
}

pub struct Browser {
    pub account: RefCell<String>,
    pub manner: Cell<Manner>,
    node: Node,
    client: Client,
    session: String,
    _driver: Running,
    _profile: TempDir,
}

impl Browser {
    pub fn with_wallet(chain: &Chain, account: &str) -> Self {
        let (port, profile) = (free_port(), tempfile::tempdir().unwrap());
        let driver = Running::start(
            super::unproxied("chromedriver").arg(format!("--port={port}")).stdout(Stdio::null()).stderr(Stdio::null()),
        );
        wait_for_port(port);
        let folder = format!("--user-data-dir={}", profile.path().display());
        let mut flags = vec![
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--no-proxy-server",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            &folder,
        ];
        // Chromium's sandbox does not start for root.
        flags.extend((profile.path().metadata().unwrap().uid() == 0).then_some("--no-sandbox"));
        let mut browser = Self {
            account: account.to_owned().into(),
            manner: Manner::Honest.into(),
            node: chain.node.clone(),
            client: Client::builder().no_proxy().build().unwrap(),
            session: format!("http://127.0.0.1:{port}/session"),
            _driver: driver,
            _profile: profile,
        };
        let session =
            browser.post("", json!({ "capabilities": { "alwaysMatch": { "goog:chromeOptions": { "args": flags } } } }));
        browser.session = format!("{}/{}", browser.session, session["sessionId"].as_str().unwrap());
        browser.post(
            "/goog/cdp/execute",
            json!({ "cmd": "Page.addScriptToEvaluateOnNewDocument", "params": { "source": WALLET } }),
        );
        browser
    }

    #[track_caller]
    fn post(&self, path: &str, body: Value) -> Value {
        let mut reply: Value =
            self.client.post(format!("{}{path}", self.session)).json(&body).send().unwrap().json().unwrap();
        assert!(reply["value"]["error"].is_null(), "{reply}");
        reply["value"].take()
    }

    pub fn script(&self, script: &str, arguments: Value) -> Value {
        self.post("/execute/sync", json!({ "script": script, "args": arguments }))
    }

    pub fn page(&self) -> String {
        self.script("return document.body.innerText", json!([])).as_str().unwrap().into()
    }

    pub fn visit(&self, url: &str) -> &Self {
        self.post("/url", json!({ "url": url }));
        self
    }

    fn answer(&self, request: &Value) -> Result<Value, Value> {
        let (method, params, manner) = (request["method"].as_str().unwrap(), &request["params"], self.manner.get());
        let pass_on = |params| {
            self.node.request(method, params).map_err(|error| json!({ "code": -32603, "message": error.message }))
        };
        match (method, manner) {
            ("eth_requestAccounts", _) => Ok(json!([self.account.borrow().to_lowercase()])),
            ("eth_chainId", Manner::WrongChain | Manner::Switches) => Ok(json!("0x1")),
            ("wallet_switchEthereumChain", Manner::Switches) => Ok(json!(self.manner.set(Manner::Honest))),
            ("wallet_switchEthereumChain", _) => Err(json!({ "code": 4902, "message": "Unrecognized chain" })),
            ("eth_chainId", _) => pass_on(json!([])),
            (_, Manner::Rejects) => Err(json!({ "code": 4001, "message": "User rejected the request." })),
            ("eth_signTypedData_v4", _) => {
                let other = self.node.request("eth_accounts", json!([])).unwrap()[9].take();
                let typed_data: Value = serde_json::from_str(params[1].as_str().unwrap()).unwrap();
                pass_on(json!([if manner == Manner::Lies { &other } else { &params[0] }, typed_data]))
            }
            (_, Manner::Fizzles) => {
                let [to, data] = ["to", "data"].map(|name| params[0][name].as_str().unwrap());
                pass_on(
                    json!([{ "from": params[0]["from"], "to": params[0]["from"], "data": format!("{to}{}", &data[2..]) }]),
                )
            }
            (_, Manner::Lies) => pass_on(json!([{ "from": params[0]["from"], "to": params[0]["from"] }])),
            _ => pass_on(params.clone()),
        }
    }

    /// Answers for the wallet until the page shows `text`.
    #[track_caller]
    pub fn sees(&self, text: &str) -> &Self {
        let look = || {
            let request = self.script("return asked[0]?.request ?? null", json!([]));
            match (!request.is_null()).then(|| self.answer(&request)) {
                Some(Ok(result)) => drop(self.script("asked.shift().resolve(arguments[0])", json!([result]))),
                Some(Err(error)) => drop(self.script("asked.shift().reject(arguments[0])", json!([error]))),
                None => return self.page().contains(text).then_some(()),
            }
            None
        };
        wait_for(|| format!("“{text}” in:\n{}", self.page()), look);
        self
    }

    #[track_caller]
    pub fn click(&self, text: &str) -> &Self {
        self.sees(text);
        let script =
            "[...document.querySelectorAll('button')].find(button => button.innerText === arguments[0]).click()";
        self.script(script, json!([text]));
        self
    }

    /// Chooses the wallet. Its name holds markup, which the page must show as text.
    #[track_caller]
    pub fn use_wallet(&self) -> &Self {
        self.click("Use <b>Test</b> Wallet")
    }

    #[track_caller]
    pub fn completes(&self, url: &str) {
        self.visit(url).use_wallet().sees("You can close this tab");
    }

    /// Checks the page as the app's screens are checked. With `KEYKIN_SCREENSHOTS` set, saves pictures of it there.
    #[track_caller]
    pub fn shot(&self, name: &str) -> &Self {
        let devtools =
            |cmd: &str, params: Value| self.post("/goog/cdp/execute", json!({ "cmd": cmd, "params": params }));
        self.script(&super::audit_source(), json!([]));
        for (theme, (width, size)) in
            ["dark", "light"].into_iter().flat_map(|theme| [(theme, (360, "phone")), (theme, (900, "desktop"))])
        {
            devtools(
                "Emulation.setEmulatedMedia",
                json!({ "features": [{ "name": "prefers-color-scheme", "value": theme }] }),
            );
            devtools(
                "Emulation.setDeviceMetricsOverride",
                json!({ "width": width, "height": 900, "deviceScaleFactor": 1, "mobile": false }),
            );
            let faults = self.script("return audit.wcag().then(faults => faults.concat(audit.layout()))", json!([]));
            assert_eq!(faults, json!([]), "{name}, {size}, {theme}");
            if let Some(folder) = std::env::var_os("KEYKIN_SCREENSHOTS").map(|folder| PathBuf::from(folder).join(theme))
            {
                let picture = devtools("Page.captureScreenshot", json!({}));
                let png = data_encoding::BASE64.decode(picture["data"].as_str().unwrap().as_bytes()).unwrap();
                std::fs::create_dir_all(&folder).unwrap();
                std::fs::write(folder.join(format!("{name}-{size}.png")), png).unwrap();
            }
        }
        self
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        let _ = self.client.delete(&self.session).send();
    }
}
