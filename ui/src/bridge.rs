//! Calling the shell.

use js_sys::JSON;
use keykin_api::{Command, Error, ErrorCode};
use serde_json::json;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = ["window", "__TAURI__", "core"], catch)]
    async fn invoke(command: &str, arguments: JsValue) -> Result<JsValue, JsValue>;
}

fn garbled<E>(_: E) -> Error {
    Error::new(ErrorCode::Internal, "The window lost touch with Keykin. Close the app and open it again.")
}

async fn call_json(arguments: String) -> Result<String, Error> {
    let text = |value: JsValue| JSON::stringify(&value).ok().and_then(|text| text.as_string()).unwrap_or_default();
    match invoke("run", JSON::parse(&arguments).map_err(garbled)?).await {
        Ok(reply) => Ok(text(reply)),
        Err(error) => Err(serde_json::from_str(&text(error)).unwrap_or_else(garbled)),
    }
}

pub async fn call<C: Command>(command: C) -> Result<C::Reply, Error> {
    let reply = call_json(json!({ "name": C::NAME, "request": command }).to_string()).await?;
    serde_json::from_str(&reply).map_err(garbled)
}
