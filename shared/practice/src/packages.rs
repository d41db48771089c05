//! The npm packages that hold anvil and the real contracts, kept in the user's cache.

use std::process::{Command, Stdio};
use std::{env, ffi::OsString, fs, path::PathBuf};

use alloy_primitives::{hex, keccak256};
use keykin_api::GetProxy;
use keykin_engine::{Config, Engine};
use keykin_words::say;

use crate::{Result, failed};

const MANIFEST: &str = include_str!("../packages/package.json");
const LOCKFILE: &str = include_str!("../packages/package-lock.json");

/// The cache, and the folder in it for this version of the packages.
fn folders() -> Result<(PathBuf, PathBuf)> {
    let cache = dirs::cache_dir().ok_or_else(|| failed(say!("practice-no-cache")))?.join("keykin");
    Ok((cache.clone(), cache.join(format!("practice-{}", hex::encode(&keccak256(LOCKFILE)[..6])))))
}

/// npm reads only the first two of these, so it is given the first that is set.
fn proxy_variable() -> Option<OsString> {
    ["HTTPS_PROXY", "https_proxy", "ALL_PROXY", "all_proxy"]
        .into_iter()
        .filter_map(env::var_os)
        .find(|it| !it.is_empty())
}

/// npm knows nothing of a home's proxy setting. This fails if npm is still needed, and would go round that proxy.
pub fn require_route_for_packages(home: Option<PathBuf>) -> Result<()> {
    let would_go_direct = !folders()?.1.exists() && proxy_variable().is_none();
    if would_go_direct && Engine::new(Config::from_env(home)?).run(GetProxy {})?.is_set {
        return Err(failed(say!("practice-behind-proxy")));
    }
    Ok(())
}

/// Installs the pinned packages on first use, saying so through `progress`, and gives their `node_modules`.
pub fn install_packages(progress: &dyn Fn(&str)) -> Result<PathBuf> {
    let (cache, folder) = folders()?;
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
        .envs(proxy_variable().map(|proxy| ("HTTPS_PROXY", proxy)))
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
