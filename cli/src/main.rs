//! `keykin`: the engine on the command line.

mod args;
mod commands;
mod progress;
mod terminal;

use std::{env, path::PathBuf, process::ExitCode};

use clap::error::{ContextKind, ContextValue};
use clap::{ArgMatches, FromArgMatches};
use keykin_api::{Error, ErrorCode};
use keykin_log::{Program, SpanGuard, span};

use crate::{args::Args, terminal::Terminal};

fn main() -> ExitCode {
    // The log takes only static text, so the grammar that names the command lives as long as the program.
    let grammar = Box::leak(Box::new(args::grammar()));
    let parsed = grammar.try_get_matches_from_mut(env::args_os());
    let (args, matches) = match parsed.and_then(|matches| Ok((Args::from_arg_matches(&matches)?, matches))) {
        Ok(parsed) => parsed,
        Err(error) if error.use_stderr() => {
            let has = |flag: &str| env::args_os().any(|argument| argument == flag);
            start_log(has("--verbose"));
            keykin_engine::keep_log(unparsed_home());
            return Terminal { json: has("--json"), ..Terminal::default() }.fail(&usage_error(error));
        }
        Err(error) => error.exit(),
    };
    start_log(args.verbose);
    let _span = command_span(grammar, &matches);
    let terminal = Terminal { json: args.json, yes: args.yes, qr: args.qr, save: args.save, ..Terminal::default() };
    progress::start();
    match commands::run(args.command, args.home, &terminal) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => terminal.fail(&error),
    }
}

fn start_log(verbose: bool) {
    keykin_log::start(Program { name: "keykin", web_view: || None }, verbose.then_some(progress::print_above));
}

/// The span names the command in the grammar's words, and takes nothing that the user typed.
fn command_span(grammar: &'static clap::Command, matches: &ArgMatches) -> SpanGuard {
    let command = matches.subcommand_name().and_then(|name| grammar.find_subcommand(name));
    let action = matches.subcommand().and_then(|(_, below)| command?.find_subcommand(below.subcommand_name()?));
    match [command, action].map(|found| found.map(clap::Command::get_name)) {
        [command, None] => span!("cli", command),
        [command, action] => span!("cli", command, action),
    }
}

/// Finds `--home` among arguments that did not parse, so that the failure is logged in the right home.
fn unparsed_home() -> Option<PathBuf> {
    let separate = env::args_os().skip_while(|argument| argument != "--home").nth(1).map(PathBuf::from);
    separate.or_else(|| env::args_os().find_map(|argument| Some(argument.to_str()?.strip_prefix("--home=")?.into())))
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
