//! Calling the shell.

use js_sys::{JSON, Object, Reflect};
use keykin_api::{Command, Error, ErrorCode, shell::Look};
use wasm_bindgen::prelude::*;

use crate::json;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = ["window", "__TAURI__", "core"], catch)]
    async fn invoke(command: &str, arguments: JsValue) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(js_namespace = page, js_name = firstLook, catch)]
    async fn look_begun_by_page() -> Result<JsValue, JsValue>;
    #[wasm_bindgen(js_namespace = page, js_name = isPhone)]
    pub fn is_phone() -> bool;
}

fn garbled<E>(_: E) -> Error {
    Error::new(ErrorCode::Internal, t!("the-window-lost-touch-with-keykin"))
}

async fn call_json(name: &str, request: serde_json::Result<String>) -> Result<String, Error> {
    let arguments = Object::new();
    for (field, value) in [("name", name), ("request", &request.map_err(garbled)?)] {
        Reflect::set(&arguments, &field.into(), &value.into()).map_err(garbled)?;
    }
    answer(invoke("run", arguments.into()).await)
}

fn answer(outcome: Result<JsValue, JsValue>) -> Result<String, Error> {
    let text = |value: JsValue| JSON::stringify(&value).ok().and_then(|text| text.as_string()).unwrap_or_default();
    match outcome {
        Ok(reply) => reply.as_string().ok_or_else(|| garbled(())),
        Err(error) => Err(json::read(&text(error)).unwrap_or_else(garbled)),
    }
}

pub async fn call<C: Command>(command: C) -> Result<C::Reply, Error> {
    json::read(&call_json(C::NAME, serde_json::to_string(&command)).await?).map_err(garbled)
}

/// The page asked this while the wasm was compiling.
pub async fn first_look() -> Result<<Look as Command>::Reply, Error> {
    json::read(&answer(look_begun_by_page().await)?).map_err(garbled)
}
