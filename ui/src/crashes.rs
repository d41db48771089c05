//! A panic leaves the last screen up, with dead buttons and no alarms. So the page loads again.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = page)]
    fn crashed(cause: &str, advice: &str, file: &str, line: u32);
}

pub fn reload_after_a_panic() {
    // The sentence is read now, since the panic may be in the code that reads sentences.
    let advice = t!("app-crashed");
    yew::set_custom_panic_hook(Box::new(move |panic| {
        let (file, line) = panic.location().map_or(("", 0), |at| (at.file(), at.line()));
        crashed(&panic.to_string(), advice, file, line);
    }));
}
