//! The app's sentences. The build script turns `locales/*/app` into JSON, and the page picks one language.

use std::{cell::RefCell, fmt::Display};

use js_sys::{Array, Reflect};
use keykin_api::Tier;
use wasm_bindgen::prelude::*;

/// `t!("id")` is a `&'static str`, and `t!("id", name = value)` a `String`. A value is only ever text.
macro_rules! t {
    ($id:literal) => {
        $crate::words::fixed($id)
    };
    ($id:literal, $($name:ident = $value:expr),+) => {
        $crate::words::filled($id, &[$((stringify!($name), &$value)),+])
    };
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = page)]
    fn message(id: &str) -> JsValue;
    /// The number's plural category in the page's language, such as "one" or "other".
    #[wasm_bindgen(js_namespace = page)]
    fn plural(number: &str) -> String;
}

type Values<'a> = &'a [(&'static str, &'a dyn Display)];

/// A pattern is text, a list of patterns, or a variable that is either shown or chooses among cases.
fn write(pattern: &JsValue, values: Values<'_>, text: &mut String) {
    let get = |object: &JsValue, field: &str| Reflect::get(object, &field.into()).ok().filter(|it| !it.is_undefined());
    if let Some(plain) = pattern.as_string() {
        text.push_str(&plain);
    } else if let Some(parts) = pattern.dyn_ref::<Array>() {
        parts.iter().for_each(|part| write(&part, values, text));
    } else {
        let name = get(pattern, "variable").and_then(|name| name.as_string()).unwrap_or_default();
        let value = values.iter().find(|(given, _)| *given == name).map_or(name, |(_, value)| value.to_string());
        let Some(cases) = get(pattern, "cases") else { return text.push_str(&value) };
        let case = |key: &str| get(&cases, &format!("[{key}]"));
        let chosen = case(&value).or_else(|| case(&plural(&value))).or_else(|| get(&cases, "*"));
        chosen.iter().for_each(|chosen| write(chosen, values, text));
    }
}

pub fn filled(id: &str, values: Values<'_>) -> String {
    let mut text = String::new();
    write(&message(id), values, &mut text);
    text
}

/// On a screen that serves both lists, this picks the guardians' sentence or the heirs', given in that order.
pub fn wording(tier: Tier) -> impl Fn(&'static str, &'static str) -> &'static str + Copy {
    move |guardians, heirs| if tier == Tier::Heirs { heirs } else { guardians }
}

/// A message without variables. It is leaked and cached on first use, since the language never changes.
pub fn fixed(id: &'static str) -> &'static str {
    thread_local!(static USED: RefCell<Vec<(&'static str, &'static str)>> = RefCell::default());
    USED.with_borrow_mut(|used| {
        used.iter().find(|(known, _)| *known == id).map(|(_, text)| *text).unwrap_or_else(|| {
            let text: &str = filled(id, &[]).leak();
            used.push((id, text));
            text
        })
    })
}
