//! Reading a QR code with the camera.
//!
//! Tauri's scanner plugin can be called only by a web view, and ours may call no plugin. So its Kotlin and Swift halves
//! are registered here, in place of its Rust half.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::{thread, time::Duration};

use keykin_api::{Error, ErrorCode};
use keykin_words::say;
use serde_json::{Value, json};
use tauri::plugin::{Builder, PluginHandle, TauriPlugin};
use tauri::{AppHandle, Manager, Wry};
use tauri_plugin_barcode_scanner as _;

/// The camera's picture covers the page and has no button, so it must close by itself.
const SCAN_TIMEOUT: Duration = Duration::from_secs(20);

#[cfg(target_os = "ios")]
tauri::ios_plugin_binding!(init_plugin_barcode_scanner);

struct Scanner(PluginHandle<Wry>);

pub fn plugin() -> TauriPlugin<Wry> {
    Builder::new("barcode-scanner")
        .setup(|app, api| {
            #[cfg(target_os = "android")]
            let native = api.register_android_plugin("app.tauri.barcodescanner", "BarcodeScannerPlugin")?;
            #[cfg(target_os = "ios")]
            let native = api.register_ios_plugin(init_plugin_barcode_scanner)?;
            app.manage(Scanner(native));
            Ok(())
        })
        .build()
}

pub fn scan_code(app: &AppHandle) -> Result<Option<String>, Error> {
    let scanner = app.state::<Scanner>().0.clone();
    let permission: Value = scanner.run_mobile_plugin("requestPermissions", json!({})).map_err(no_camera)?;
    if permission["camera"] != "granted" {
        return Err(Error::new(ErrorCode::Unsupported, say!("phone-camera-refused")));
    }
    let ((sender, receiver), camera) = (mpsc::channel(), scanner.clone());
    thread::spawn(move || sender.send(camera.run_mobile_plugin::<Value>("scan", json!({ "formats": ["QR_CODE"] }))));
    match receiver.recv_timeout(SCAN_TIMEOUT) {
        Ok(found) => Ok(found.map_err(no_camera)?["content"].as_str().map(String::from)),
        Err(RecvTimeoutError::Timeout) => {
            scanner.run_mobile_plugin::<Value>("cancel", json!({})).map(|_| None).map_err(no_camera)
        }
        Err(error) => Err(no_camera(error)),
    }
}

fn no_camera(cause: impl std::fmt::Display) -> Error {
    Error::new(ErrorCode::Unsupported, say!("phone-camera-failed", cause))
}
