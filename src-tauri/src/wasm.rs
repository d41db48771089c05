//! Giving the page its wasm up front, where that is quicker than letting it fetch it. `ui/assets/wasm.js` takes it.

use data_encoding::BASE64;
use tauri::Context;

/// WebKitGTK passes a response to the page 8 KB at a time, and a script in one piece.
pub fn script(context: &Context) -> String {
    let wasm = cfg!(target_os = "linux").then(|| context.assets().get(&"ui_bg.wasm".into())).flatten();
    wasm.map(|wasm| format!("\n;self.givenWasm = Uint8Array.fromBase64?.('{}');", BASE64.encode(&wasm)))
        .unwrap_or_default()
}
