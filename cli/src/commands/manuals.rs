//! Shell completions and man pages, made from the grammar.

use std::{fs, path::Path};

use clap_complete::Shell;
use keykin_api::{Error, ErrorCode};
use serde_json::json;

use crate::args::grammar;
use crate::terminal::{Result, Terminal};

pub fn completions(out: &Terminal, shell: Shell) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut grammar(), "keykin", &mut script);
    let script = String::from_utf8_lossy(&script);
    out.report(&json!({ "script": script }), &script)
}

pub fn man(out: &Terminal, folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).and_then(|()| clap_mangen::generate_to(grammar(), folder)).map_err(|error| {
        Error::new(
            ErrorCode::BadInput,
            format!("Could not write to {} ({error}). Choose another folder.", folder.display()),
        )
    })?;
    out.report(
        &json!({ "folder": folder.to_string_lossy() }),
        &format!("To read it: man {}", folder.join("keykin.1").display()),
    )
}
