//! `keykin`: the engine without a window.

mod args;
mod commands;
mod terminal;

use std::process::ExitCode;

use clap::Parser;
use keykin_api::{Error, ErrorCode};

use crate::{args::Args, terminal::Terminal};

fn main() -> ExitCode {
    let args = match Args::try_parse() {
        Ok(args) => args,
        Err(error) if error.use_stderr() && std::env::args_os().any(|argument| argument == "--json") => {
            let terminal = Terminal { json: true, ..Terminal::default() };
            return terminal.fail(&Error::new(ErrorCode::Usage, error.to_string().trim()));
        }
        Err(error) => error.exit(),
    };
    let terminal = Terminal { json: args.json, yes: args.yes, qr: args.qr, save: args.save };
    match commands::run(args.command, args.home, &terminal) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => terminal.fail(&error),
    }
}
