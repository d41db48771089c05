//! The npm packages that hold anvil and the real contracts, kept in the user's cache.

use std::process::{Command, Stdio};
use std::{fs, path::PathBuf};

use alloy_primitives::{hex, keccak256};
use keykin_words::say;

use crate::{Result, failed};

const MANIFEST: &str = include_str!("../packages/package.json");
const LOCKFILE: &str = include_str!("../packages/package-lock.json");

/// Installs the pinned packages on first use, saying so through `progress`, and gives their `node_modules`.
pub fn install_packages(progress: &dyn Fn(&str)) -> Result<PathBuf> {
    let cache = dirs::cache_dir().ok_or_else(|| failed(say!("practice-no-cache")))?.join("keykin");
    let folder = cache.join(format!("practice-{}", hex::encode(&keccak256(LOCKFILE)[..6])));
    let modules = folder.join("node_modules");
    if modules.exists() {
        return Ok(modules);
    }
    progress(&say!("practice-installing", folder = folder.display()));
    // The folder is made beside its place and then renamed, so that a broken or a parallel install leaves no half of
    // one.
    let staging = fs::create_dir_all(&cache)
        .and_then(|()| tempfile::tempdir_in(&cache))
        .and_then(|staging| {
            fs::write(staging.path().join("package.json"), MANIFEST)?;
            fs::write(staging.path().join("package-lock.json"), LOCKFILE)?;
            Ok(staging)
        })
        .map_err(|error| failed(say!("practice-cannot-write", folder = cache.display(), error)))?;
    let npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" })
        .args(["ci", "--ignore-scripts", "--legacy-peer-deps", "--no-audit", "--no-fund", "--loglevel=error"])
        .current_dir(&staging)
        .stdin(Stdio::null())
        .output()
        .map_err(|_| failed(say!("practice-needs-npm")))?;
    if !npm.status.success() {
        let said = String::from_utf8_lossy(&npm.stderr);
        let said = said.lines().next().unwrap_or_default();
        return Err(failed(say!("practice-npm-failed", said)));
    }
    match fs::rename(&staging, &folder) {
        Err(error) if !modules.exists() => {
            Err(failed(say!("practice-cannot-create", folder = folder.display(), error)))
        }
        _ => Ok(modules),
    }
}
