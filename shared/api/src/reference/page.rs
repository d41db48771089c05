//! Writes the schemas as Markdown tables.

use serde_json::Value;

use super::{Row, Types};

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

fn link(name: &str) -> String {
    format!("[{name}](#{})", name.to_lowercase())
}

fn type_of(schema: &Value) -> String {
    if let Some(path) = schema["$ref"].as_str() {
        return link(path.trim_start_matches("#/$defs/"));
    }
    let named = |name: &Value| match name.as_str().unwrap() {
        "array" if schema["prefixItems"].is_array() => {
            format!("[{}]", list(&schema["prefixItems"]).map(type_of).collect::<Vec<_>>().join(", "))
        }
        "array" => format!("array of {}", type_of(&schema["items"])),
        name => name.into(),
    };
    match (&schema["anyOf"], &schema["type"]) {
        (Value::Array(choices), _) => choices.iter().map(type_of).collect::<Vec<_>>().join(" or "),
        (_, Value::Array(names)) => names.iter().map(named).collect::<Vec<_>>().join(" or "),
        (_, Value::Null) => "any JSON".into(),
        (_, name) => named(name),
    }
}

fn meaning(schema: &Value, types: &Types) -> String {
    let text = schema["description"].as_str().unwrap_or_default().replace('|', "\\|");
    types.keys().fold(text, |text, name| text.replace(&format!("`{name}`"), &link(name)))
}

fn fields(schema: &Value, properties: &Types, types: &Types) -> String {
    // `required` keeps the order of the declaration, and `properties` does not.
    let required: Vec<&str> = list(&schema["required"]).filter_map(Value::as_str).collect();
    let optional = properties.keys().map(String::as_str).filter(|name| !required.contains(name));
    let rows = required.iter().copied().chain(optional).map(|name| {
        let (field, is_required) = (&properties[name], required.contains(&name));
        let kind = type_of(field) + if is_required { "" } else { ", may be absent" };
        format!("| `{name}` | {kind} | {} |\n", meaning(field, types))
    });
    format!("| field | type | meaning |\n| --- | --- | --- |\n{}", rows.collect::<String>())
}

fn values(schema: &Value, types: &Types) -> String {
    let names = |schema: &Value| {
        let names =
            list(&schema["enum"]).chain(schema.get("const")).map(|name| format!("`{}`", name.as_str().unwrap()));
        let names: Vec<_> = names.collect();
        assert!(!names.is_empty(), "the page cannot show this yet: {schema}");
        names.join(", ")
    };
    if schema["oneOf"].is_null() {
        return format!("One of {}.\n", names(schema));
    }
    let rows = list(&schema["oneOf"]).map(|value| format!("| {} | {} |\n", names(value), meaning(value, types)));
    format!("| value | meaning |\n| --- | --- |\n{}", rows.collect::<String>())
}

pub fn render(rows: &[Row], types: &Types) -> String {
    let mut page = include_str!("preface.md").to_owned();
    for Row { commands, replies, note } in rows {
        let commands: Vec<_> = commands.iter().map(|command| format!("`{command}`")).collect();
        let replies: Vec<_> = replies.iter().map(type_of).collect();
        page += &format!("| {} | {} | {note} |\n", commands.join(", "), replies.join(" or "));
    }
    let (mut objects, mut names) = (String::new(), String::new());
    for (name, schema) in types {
        let heading = format!("\n### {name}\n\n{}\n\n", meaning(schema, types));
        match schema["properties"].as_object() {
            Some(properties) => objects += &(heading + &fields(schema, properties, types)),
            None => names += &(heading + &values(schema, types)),
        }
    }
    format!("{page}\n## Objects\n{objects}\n## Codes and names\n\nEach of these is a string.\n{names}")
        .replace("|  |", "| |")
}
