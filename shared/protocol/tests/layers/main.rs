//! Reads the source, and refuses what the layout forbids but the compiler allows.

mod layers;
mod source;

use layers::Layers;
use source::Crate;

const PROTOCOL: Layers = Layers {
    rows: &[&["history", "health"], &["message"], &["recovery"], &["safe"], &["evm"], &["base"]],
    outside: &["moved"],
    old_paths: &["safe::Call", "safe::Creation", "safe::Published", "safe::delegate"],
    apart: &[&["history", "health"]],
    acyclic: &["history", "message", "safe", "evm", "base"],
};

fn assert_none(faults: Vec<String>) {
    assert!(faults.is_empty(), "\n{}\n", faults.join("\n"));
}

#[test]
fn the_protocol_crate_keeps_to_its_layers() {
    assert_none(PROTOCOL.faults(&Crate::read("protocol")));
}

/// Whether these tokens start by asking which scheme something is.
fn tells_schemes_apart(tokens: &[&str]) -> bool {
    let is_field = |token: &&str| ["hub", "zk"].contains(token);
    match tokens {
        [".", field, ..] => is_field(field) || *field == "is_zk",
        ["::", "is_zk", ..] | ["SchemeKind", "::", ..] => true,
        ["struct" | "impl" | "for" | "->" | "&", ..] => false,
        [_, "SchemeState", "{", fields @ ..] => fields.iter().take_while(|token| **token != "}").any(is_field),
        _ => false,
    }
}

#[test]
fn only_the_schemes_know_one_scheme_from_another() {
    let mut faults = Vec::new();
    // A history replays each scheme's own events, in a layer that the schemes cannot import.
    for (name, schemes) in [("protocol", &["recovery::scheme", "history::scheme"][..]), ("engine", &[])] {
        let modules = Crate::read(name).modules;
        for module in modules.iter().filter(|module| !schemes.iter().any(|it| source::is_within(&module.path, it))) {
            let tokens = module.texts();
            let found = (0..tokens.len()).filter(|at| tells_schemes_apart(&tokens[*at..]));
            faults
                .extend(found.map(|at| format!("{}: tests for a scheme; add a method to `Scheme`", module.place(at))));
        }
    }
    assert_none(faults);
}
