//! Logging panics.

use std::panic;

use crate::{Loggable, TARGET};

/// The name of a panic's event.
pub(crate) const PANIC: &str = "panic";

pub(crate) fn log_each() {
    let print = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        // A formatted message, which is what `unwrap` and `expect` make, can hold user data.
        let cause = info.payload().downcast_ref::<&'static str>().copied();
        let (file, line) = info.location().map_or(("", 0), |at| (at.file(), at.line()));
        log("Keykin panicked.", file, line, cause);
        print(info);
    }));
}

/// Logs a panic of the app's page, which runs in another process and can only send its location.
pub fn log_of_page(file: &str, line: u32) {
    log("The app's page panicked.", file, line, None);
}

fn log(message: &'static str, file: &str, line: u32, cause: Option<&'static str>) {
    let at = format!("{}:{line}", source_path(file));
    tracing::event!(name: PANIC, target: TARGET, tracing::Level::ERROR, message, at = %at, cause = %cause.to_log());
}

/// An absolute path starts with the folders of whoever built the program, which may name the user.
fn source_path(file: &str) -> String {
    let file = file.replace('\\', "/");
    let in_dependency = || Some(file.split_once("/registry/src/")?.1.split_once('/')?.1);
    let path = match file.starts_with('/') || file.contains(":/") {
        true => in_dependency().or(file.rsplit('/').next()).unwrap_or_default(),
        false => &file,
    };
    let is_plain = path.chars().all(|c| c.is_ascii_alphanumeric() || "/._-+".contains(c));
    if is_plain && path.ends_with(".rs") && path.len() <= 200 { path.into() } else { "unknown".into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_location_keeps_the_source_file_and_nothing_of_the_user() {
        for (file, logged) in [
            ("ui/src/app.rs", "ui/src/app.rs"),
            ("/home/ana/.cargo/registry/src/index-1/yew-0.22.0/src/html/mod.rs", "yew-0.22.0/src/html/mod.rs"),
            (r"C:\Users\Ana\keykin\target\out\words.rs", "words.rs"),
            ("keykin:AbC", "unknown"),
            ("a line\nof its own.rs", "unknown"),
        ] {
            assert_eq!(source_path(file), logged);
        }
    }
}
