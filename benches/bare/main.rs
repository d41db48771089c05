//! A Tauri window with nothing in it but one line from Yew.

fn main() -> tauri::Result<()> {
    tauri::Builder::default().run(tauri::generate_context!("benches/bare/tauri.conf.json"))
}
