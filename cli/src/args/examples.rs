//! The examples under each command's help.

use clap::{Command, CommandFactory};

use super::Args;

const EXAMPLES: &str = include_str!("examples.txt");

pub fn grammar() -> Command {
    Args::command().mut_subcommands(|command| with_examples("keykin", command))
}

fn examples_of(path: &str) -> impl Iterator<Item = &'static str> {
    let prefix = format!("{path} ");
    EXAMPLES.lines().filter(move |example| format!("{example} ").starts_with(&prefix))
}

fn with_examples(parent: &str, command: Command) -> Command {
    let path = format!("{parent} {}", command.get_name());
    let examples: Vec<&str> = examples_of(&path).collect();
    command
        .after_help(format!("Examples:\n  {}", examples.join("\n  ")))
        .mut_subcommands(|command| with_examples(&path, command))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn without_example(path: &str, command: &Command) -> Vec<String> {
        let below =
            command.get_subcommands().flat_map(|sub| without_example(&format!("{path} {}", sub.get_name()), sub));
        below.chain(examples_of(path).next().is_none().then(|| path.into())).collect()
    }

    fn leaves(path: String, command: &Command) -> Vec<String> {
        let below = command.get_subcommands().flat_map(|sub| leaves(format!("{path}.{}", sub.get_name()), sub));
        below.chain((!command.has_subcommands()).then(|| path.clone())).collect()
    }

    #[test]
    fn every_command_is_in_the_json_reference() {
        let schema = include_str!("../../../docs/json.schema.json");
        let mut missing = leaves("keykin".into(), &grammar());
        missing.retain(|name| !schema.contains(&format!("\"{name}\":")));
        assert!(missing.is_empty(), "add {missing:?} to shared/api/src/reference/commands.rs");
    }

    #[test]
    fn every_command_has_an_example_and_every_example_parses() {
        assert_eq!(without_example("keykin", &grammar()), [""; 0]);
        for example in EXAMPLES.lines() {
            let words = shlex::split(example.split(['<', '>']).next().unwrap()).unwrap();
            grammar().try_get_matches_from(words).unwrap_or_else(|error| panic!("{example}: {error}"));
        }
    }
}
