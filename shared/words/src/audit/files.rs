//! Reads the messages that the Fluent files define.

use std::{collections::BTreeMap, fs};

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement, VariantKey};
use fluent_syntax::parser;

use super::{Names, files_in};

#[derive(Default, Clone)]
pub struct Message {
    pub variables: Names,
    /// The keys of the messages that this one includes.
    pub includes: Names,
    /// The text of all the message's variants, without its variables.
    pub text: String,
    /// Each selector's variable with a variant's name, except for numbers and plurals, which differ by language.
    pub choices: Names,
}

pub type Messages = BTreeMap<String, Message>;

impl Message {
    fn read(&mut self, pattern: &Pattern<&str>) {
        for element in &pattern.elements {
            match element {
                PatternElement::TextElement { value } => self.text += &format!("{value} "),
                PatternElement::Placeable { expression } => self.read_expression(expression),
            }
        }
    }

    fn read_expression(&mut self, expression: &Expression<&str>) {
        let (Expression::Inline(inline) | Expression::Select { selector: inline, .. }) = expression;
        match inline {
            InlineExpression::VariableReference { id } => self.variables.extend([id.name.into()]),
            InlineExpression::MessageReference { id, attribute: None } => self.includes.extend([id.name.into()]),
            InlineExpression::Placeable { expression } => self.read_expression(expression),
            InlineExpression::StringLiteral { .. } | InlineExpression::NumberLiteral { .. } => {}
            other => panic!("Keykin's messages use no terms, attributes or functions: {other:?}"),
        }
        let Expression::Select { selector, variants } = expression else { return };
        for variant in variants {
            self.read(&variant.value);
            if let (InlineExpression::VariableReference { id }, VariantKey::Identifier { name }) =
                (selector, &variant.key)
                && !["zero", "one", "two", "few", "many", "other"].contains(name)
            {
                self.choices.insert(format!("{}={name}", id.name));
            }
        }
    }
}

/// A message with the variables, choices and text of every message that it includes.
fn with_includes(id: &str, messages: &Messages) -> Message {
    let mut message = messages.get(id).unwrap_or_else(|| panic!("{id} is included, but not defined")).clone();
    for part in message.includes.clone().iter().map(|id| with_includes(id, messages)) {
        message.variables.extend(part.variables);
        message.choices.extend(part.choices);
        message.text += &part.text;
    }
    message
}

pub fn messages(language: &str, part: &str) -> Messages {
    let mut messages = Messages::new();
    for path in files_in(format!("locales/{language}/{part}"), "ftl") {
        let text = fs::read_to_string(&path).unwrap();
        let file = parser::parse(text.as_str()).unwrap_or_else(|(_, errors)| panic!("{path:?}: {errors:?}"));
        for entry in file.body {
            let Entry::Message(found) = entry else { continue };
            let (id, mut message) = (found.id.name, Message::default());
            message.read(&found.value.unwrap_or_else(|| panic!("{path:?}: {id} has no text")));
            assert!(messages.insert(id.into(), message).is_none(), "{path:?}: {id} is defined twice");
        }
    }
    messages.keys().map(|id| (id.clone(), with_includes(id, &messages))).collect()
}
