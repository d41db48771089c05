//! What the shell tells the page, and what it lets the page do.

use std::{fs, os::unix::fs::PermissionsExt};

use serde_json::{Value, json};

use crate::support::{app::App, desktop::Desktop, program};

#[test]
fn the_page_is_given_the_systems_language_as_a_well_formed_tag() {
    let desktop = Desktop::without_keychain();
    let cases = [
        ("es_MX.UTF-8", "es-MX"),
        ("zh-Hant-TW-u-ca-roc", "zh-Hant-TW"),
        ("C.UTF-8", "en"),
        ("POSIX", "en"),
        ("es-\"};throw 1;//", "en"),
    ];
    for (at, (language, tag)) in cases.into_iter().enumerate() {
        let launcher = desktop.path(&format!("launcher{at}"));
        let script = format!("#!/bin/sh\nLANGUAGE='{language}' exec '{}'\n", program("keykin-app").display());
        fs::write(&launcher, script).unwrap();
        fs::set_permissions(&launcher, fs::Permissions::from_mode(0o755)).unwrap();
        let home = desktop.path(&format!("home{at}"));
        let app = App::of_program(launcher.to_str().unwrap(), &desktop, &home, &[], None);
        app.read("h1");
        assert_eq!(app.script("return self.keykin", json!([])), json!({ "locale": tag, "phone": false }));
    }
}

/// Only on Linux does the shell hand the page its wasm, so no other test fetches it as the other platforms do.
#[test]
fn a_page_that_was_given_no_wasm_fetches_the_same_one() {
    let desktop = Desktop::without_keychain();
    let app = App::open(&desktop, "home");
    app.read("h1");
    let both = "const fetched = [], usual = fetch;
        self.fetch = (address, ...rest) => (fetched.push(address), usual(address, ...rest));
        const again = compileWasm();
        self.fetch = usual;
        return Promise.all([compilingWasm, again]).then(all => [fetched, ...all.map(WebAssembly.Module.exports)])";
    let found = app.script(both, json!([]));
    assert_eq!((&found[0], &found[1]), (&json!(["ui_bg.wasm"]), &found[2]));
}

#[test]
fn a_desktop_refuses_the_phones_commands_and_the_page_may_call_no_plugin() {
    let desktop = Desktop::without_keychain();
    let app = App::open(&desktop, "home");
    app.read("h1");
    let refusal = |command: &str, arguments: Value| {
        let invoke = "return window.__TAURI__.core.invoke(...arguments).then(() => null, refusal => refusal)";
        app.script(invoke, json!([command, arguments]))
    };
    for (name, request) in [("ShareText", r#"{"text":"Hello"}"#), ("ScanCode", "{}")] {
        let error = refusal("run", json!({ "name": name, "request": request }));
        assert_eq!(error["code"], "unsupported");
        assert!(error["message"].as_str().unwrap().contains("phone"), "{error}");
    }
    for command in ["plugin:autostart|is_enabled", "plugin:app|version"] {
        let error = refusal(command, json!({}));
        assert!(error.as_str().is_some_and(|error| error.contains("not allowed")), "{error}");
    }
}
