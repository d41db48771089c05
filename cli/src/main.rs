//! `keykin`: the engine without a window.

mod args;
mod commands;
mod progress;
mod terminal;

use std::process::ExitCode;

use clap::{
    FromArgMatches,
    error::{ContextKind, ContextValue},
};
use keykin_api::{Error, ErrorCode};

use crate::{args::Args, terminal::Terminal};

fn main() -> ExitCode {
    let args = match args::grammar().try_get_matches().and_then(|matches| Args::from_arg_matches(&matches)) {
        Ok(args) => args,
        Err(error) if error.use_stderr() => {
            let json = std::env::args_os().any(|argument| argument == "--json");
            return Terminal { json, ..Terminal::default() }.fail(&usage_error(error));
        }
        Err(error) => error.exit(),
    };
    let terminal = Terminal { json: args.json, yes: args.yes, qr: args.qr, save: args.save, ..Terminal::default() };
    progress::start();
    match commands::run(args.command, args.home, &terminal) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => terminal.fail(&error),
    }
}

/// A stray argument is not repeated: it may be a phrase or a key that was pasted in the wrong place.
fn usage_error(mut error: clap::Error) -> Error {
    for kind in [ContextKind::InvalidArg, ContextKind::InvalidValue, ContextKind::InvalidSubcommand] {
        if let Some(ContextValue::String(text)) = error.get(kind)
            && text.len() > 30
            && !text.starts_with("--")
        {
            error.insert(kind, ContextValue::String("…".into()));
        }
    }
    Error::new(ErrorCode::Usage, error.to_string().trim())
}
