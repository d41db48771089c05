//! Builds the UI for wasm32 into `ui/dist`, so that `cargo build` makes the whole app.

use std::{
    env,
    error::Error,
    fs,
    path::{Path, PathBuf},
    process::Command,
};

const TARGET: &str = "wasm32-unknown-unknown";

fn main() -> Result<(), Box<dyn Error>> {
    for path in ["ui/src", "ui/assets", "ui/Cargo.toml", "shared/api", "icons", "Cargo.lock"] {
        println!("cargo::rerun-if-changed={path}");
    }
    let dist = Path::new("ui/dist");
    let wasm = build_ui()?;
    if dist.exists() {
        fs::remove_dir_all(dist)?;
    }
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.input_path(wasm).web(true)?.typescript(false).remove_name_section(true).out_name("ui").generate(dist)?;
    for asset in fs::read_dir("ui/assets")? {
        let asset = asset?;
        fs::copy(asset.path(), dist.join(asset.file_name()))?;
    }
    fs::copy("icons/icon.svg", dist.join("icon.svg"))?;
    fs::write(dist.join("boot.js"), r#"import init from "./ui.js"; init({ module_or_path: "ui_bg.wasm" });"#)?;
    tauri_build::build();
    Ok(())
}

fn build_ui() -> Result<PathBuf, Box<dyn Error>> {
    // The outer cargo holds the lock on its own folder, which is `target/<profile>/build/<package>/out`.
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let folder = out.ancestors().nth(4).ok_or("OUT_DIR is not inside a target folder")?.join("ui");
    let status = Command::new(env::var("CARGO")?)
        .args(["build", "--locked", "--package", "keykin-ui", "--profile", "wasm", "--target", TARGET, "--target-dir"])
        .arg(&folder)
        .env("RUSTC", wasm_rustc()?)
        .env_remove("CARGO_ENCODED_RUSTFLAGS")
        .env_remove("RUSTC_WORKSPACE_WRAPPER")
        .status()?;
    if !status.success() {
        return Err("the UI did not build".into());
    }
    Ok(folder.join(TARGET).join("wasm/keykin-ui.wasm"))
}

/// The usual compiler or, where rustup could not add the target, the one that `scripts/setup` made.
fn wasm_rustc() -> Result<PathBuf, Box<dyn Error>> {
    let cache = env::var_os("XDG_CACHE_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".cache")));
    let fallback = cache.map(|cache| cache.join("keykin-build/rust-targets/toolchain/bin/rustc"));
    let has_target = |rustc: &PathBuf| {
        let answer = Command::new(rustc).args(["--print", "target-libdir", "--target", TARGET]).output();
        answer.is_ok_and(|answer| Path::new(String::from_utf8_lossy(&answer.stdout).trim()).exists())
    };
    let found = [PathBuf::from(env::var("RUSTC")?)].into_iter().chain(fallback).find(has_target);
    Ok(found.ok_or("Rust's wasm32 target is missing: run scripts/setup")?)
}
