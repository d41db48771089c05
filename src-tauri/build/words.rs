//! Turns the app's Fluent files into JSON for `ui/src/words.rs`, so that the wasm needs no Fluent parser.

use std::{fs, path::Path};

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement, VariantKey};
use fluent_syntax::parser;
use serde_json::{Map, Value, json};

use crate::{Outcome, files_in};

const UNSUPPORTED: &str = "the app's messages may hold only text, variables, and choices by a variable";

fn expression(placed: &Expression<&str>) -> Outcome<Value> {
    Ok(match placed {
        Expression::Inline(InlineExpression::VariableReference { id }) => json!({ "variable": id.name }),
        Expression::Inline(InlineExpression::StringLiteral { value }) if !value.contains('\\') => json!(value),
        Expression::Select { selector: InlineExpression::VariableReference { id }, variants } => {
            let mut cases = Map::new();
            for variant in variants {
                let (VariantKey::Identifier { name: key } | VariantKey::NumberLiteral { value: key }) = variant.key;
                cases.insert(if variant.default { "*".into() } else { format!("[{key}]") }, pattern(&variant.value)?);
            }
            json!({ "variable": id.name, "cases": cases })
        }
        _ => return Err(UNSUPPORTED.into()),
    })
}

fn pattern(Pattern { elements }: &Pattern<&str>) -> Outcome<Value> {
    let part = |element: &PatternElement<&str>| match element {
        PatternElement::TextElement { value } => Ok(json!(value)),
        PatternElement::Placeable { expression: placed } => expression(placed),
    };
    match &elements[..] {
        [only] => part(only),
        _ => elements.iter().map(part).collect(),
    }
}

fn messages(language: &Path) -> Outcome<Map<String, Value>> {
    let mut messages = Map::new();
    for file in files_in(&language.join("app"))? {
        let source = fs::read_to_string(&file)?;
        let parsed =
            parser::parse_runtime(&*source).map_err(|(_, errors)| format!("{}: {errors:?}", file.display()))?;
        for entry in parsed.body {
            let Entry::Message(message) = entry else { return Err(UNSUPPORTED.into()) };
            messages.insert(message.id.name.into(), pattern(&message.value.ok_or(UNSUPPORTED)?)?);
        }
    }
    Ok(messages)
}

/// One block of JSON for each language, with English in place of whatever it lacks.
pub fn blocks() -> Outcome<String> {
    let (english, mut blocks) = (messages(Path::new("locales/en"))?, String::new());
    for folder in files_in(Path::new("locales"))? {
        let language = folder.file_name().unwrap_or_default().display();
        let table: Value = english.clone().into_iter().chain(messages(&folder)?).collect();
        let table = table.to_string().replace('<', "\\u003c");
        blocks +=
            &format!(r#"<script type="application/json" id="words-{language}" lang="{language}">{table}</script>"#);
    }
    Ok(blocks)
}
