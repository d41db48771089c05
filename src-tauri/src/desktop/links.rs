//! Making this app the one that opens `keykin:` links and `.keykin` files, on Linux. Elsewhere the installer does it.

use std::{env, fs, io, path::PathBuf, process::Command};

const ENTRY: &str = include_str!("../../../packaging/keykin.desktop");
const FILE_TYPE: &str = include_str!("../../../packaging/keykin.xml");
const TYPES: [&str; 2] = ["x-scheme-handler/keykin", "application/x-keykin"];

/// Links can open only one home, so an app that was started with `KEYKIN_HOME` does not register for them.
pub fn register() {
    if cfg!(target_os = "linux")
        && env::var_os("KEYKIN_HOME").is_none()
        && let Err(error) = write_entries()
    {
        keykin_log::warn!("The app could not register for its links.");
        eprintln!("Keykin could not register for its links ({error}). Paste them into the window instead.");
    }
}

fn write_entries() -> io::Result<()> {
    let data = env::var_os("XDG_DATA_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".local/share")));
    let (data, program) = (data.ok_or(io::ErrorKind::NotFound)?, env::current_exe()?.display().to_string());
    // The system package installs and removes its own desktop entry.
    if program == "/usr/bin/keykin-app" && fs::exists("/usr/share/applications/keykin.desktop")? {
        return Ok(());
    }
    if program.contains(['"', '`', '$', '\\', '%', '\n']) {
        return Err(io::Error::other("the program's path has an unusual character"));
    }
    let try_exec = format!("TryExec={program}");
    // xdg-open does not understand quotes, so they are used only where they must be.
    let program = if program.chars().all(|c| c.is_alphanumeric() || "/._-".contains(c)) {
        program
    } else {
        format!("\"{program}\"")
    };
    // With the variable set here, the program need not start twice to set it.
    let launch = format!("{try_exec}\nExec=env JSC_useBBQJIT=0 {program} %u");
    let entry: String =
        ENTRY.lines().flat_map(|line| [if line.starts_with("Exec=") { &launch } else { line }, "\n"]).collect();
    let entry_path = data.join("applications/keykin.desktop");
    if fs::read_to_string(&entry_path).is_ok_and(|present| present == entry) {
        return Ok(());
    }
    let icon = include_str!("../../../icons/icon.svg");
    for (path, contents) in [
        (data.join("mime/packages/keykin.xml"), FILE_TYPE),
        (data.join("icons/hicolor/scalable/apps/keykin.svg"), icon),
        (entry_path, &entry),
    ] {
        fs::create_dir_all(path.parent().unwrap_or(&data))?;
        fs::write(path, contents)?;
    }
    Command::new("update-mime-database").arg(data.join("mime")).output()?;
    Command::new("xdg-mime").args(["default", "keykin.desktop"]).args(TYPES).output().map(drop)
}
