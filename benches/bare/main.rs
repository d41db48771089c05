//! A Tauri window with nothing in it but one line from Yew.

#[path = "../../src-tauri/src/wasm.rs"]
mod wasm;

fn main() -> tauri::Result<()> {
    let context = tauri::generate_context!("benches/bare/tauri.conf.json");
    tauri::Builder::default().append_invoke_initialization_script(wasm::script(&context)).run(context)
}
