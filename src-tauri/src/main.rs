#![cfg_attr(not(debug_assertions), windows_subsystem = "windows")]

/// A phone loads the library instead.
fn main() -> std::process::ExitCode {
    cfg_select! {
        desktop => keykin_shell::run_desktop(),
        mobile => std::process::ExitCode::FAILURE,
    }
}
