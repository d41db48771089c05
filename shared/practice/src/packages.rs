//! The npm packages that hold anvil and the real contracts, kept in the user's cache.

use std::{
    fs,
    path::PathBuf,
    process::{Command, Stdio},
};

use alloy_primitives::{hex, keccak256};

use crate::{Result, failed};

const MANIFEST: &str = include_str!("../packages/package.json");
const LOCKFILE: &str = include_str!("../packages/package-lock.json");

/// Installs the pinned packages on first use, saying so through `progress`, and gives their `node_modules`.
pub fn install_packages(progress: &dyn Fn(&str)) -> Result<PathBuf> {
    let cache =
        dirs::cache_dir().ok_or_else(|| failed("There is no cache folder. Set XDG_CACHE_HOME to one."))?.join("keykin");
    let folder = cache.join(format!("practice-{}", hex::encode(&keccak256(LOCKFILE)[..6])));
    let modules = folder.join("node_modules");
    if modules.exists() {
        return Ok(modules);
    }
    progress(&format!("Installing the practice network's npm packages into {} (once)…", folder.display()));
    // Made beside its place and then renamed, so that a broken or a parallel install leaves no half.
    let staging = fs::create_dir_all(&cache)
        .and_then(|()| tempfile::tempdir_in(&cache))
        .and_then(|staging| {
            fs::write(staging.path().join("package.json"), MANIFEST)?;
            fs::write(staging.path().join("package-lock.json"), LOCKFILE)?;
            Ok(staging)
        })
        .map_err(|error| {
            failed(format!("Could not write to {} ({error}). Check its space and permissions.", cache.display()))
        })?;
    let npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" })
        .args(["ci", "--ignore-scripts", "--legacy-peer-deps", "--no-audit", "--no-fund", "--loglevel=error"])
        .current_dir(&staging)
        .stdin(Stdio::null())
        .output()
        .map_err(|_| {
            failed("The practice network needs npm for its first start. Install Node.js and npm, then try again.")
        })?;
    if !npm.status.success() {
        let said = String::from_utf8_lossy(&npm.stderr);
        let said = said.lines().next().unwrap_or_default();
        return Err(failed(format!(
            "npm could not install the practice network ({said}). Check your connection, then try again."
        )));
    }
    match fs::rename(&staging, &folder) {
        Err(error) if !modules.exists() => {
            Err(failed(format!("Could not create {} ({error}). Remove it, then try again.", folder.display())))
        }
        _ => Ok(modules),
    }
}
