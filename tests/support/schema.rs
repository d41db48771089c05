//! Holds what the command line prints against `docs/json.schema.json`. It is stricter than a validator would be: a
//! field that the schema does not name is a fault.

use std::sync::LazyLock;

use serde_json::Value;

static DEFINITIONS: LazyLock<Value> = LazyLock::new(|| {
    let text = std::fs::read_to_string(super::in_repository("docs/json.schema.json")).unwrap();
    serde_json::from_str::<Value>(&text).unwrap()["$defs"].take()
});

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

fn resolve(schema: &Value) -> &Value {
    schema["$ref"].as_str().map_or(schema, |path| &DEFINITIONS[path.trim_start_matches("#/$defs/")])
}

fn type_of(value: &Value) -> &'static str {
    match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(number) if number.is_u64() => "integer",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Array(_) => "array",
        Value::Object(_) => "object",
    }
}

fn check_any<'a>(choices: impl Iterator<Item = &'a Value>, value: &Value) -> Result<(), String> {
    let faults: Option<Vec<_>> = choices.map(|choice| check(choice, value).err()).collect();
    faults.map_or(Ok(()), |faults| Err(format!("fits none of {faults:?}")))
}

fn check(schema: &Value, value: &Value) -> Result<(), String> {
    let schema = resolve(schema);
    if schema.is_null() {
        return Err("not documented".into());
    }
    if let Some(choices) = schema.get("anyOf").or(schema.get("oneOf")) {
        return check_any(list(choices), value);
    }
    for (keyword, found) in [("type", &type_of(value).into()), ("enum", value), ("const", value)] {
        if schema.get(keyword).is_some_and(|wanted| wanted != found && list(wanted).all(|one| one != found)) {
            return Err(format!("{found} is not {}", schema[keyword]));
        }
    }
    match value {
        Value::Object(fields) if schema["properties"].is_object() => {
            if let Some(name) = list(&schema["required"]).find(|name| !fields.contains_key(name.as_str().unwrap())) {
                return Err(format!("{name} is missing"));
            }
            fields.iter().try_for_each(|(name, field)| {
                check(&schema["properties"][name], field).map_err(|fault| format!("{name}: {fault}"))
            })
        }
        Value::Array(items) if schema.get("type").is_some() => items
            .iter()
            .enumerate()
            .try_for_each(|(place, item)| check(schema.get("items").unwrap_or(&schema["prefixItems"][place]), item)),
        _ => Ok(()),
    }
}

/// The schema of the command that these arguments name. It is null if they name none.
fn replies_of(arguments: &[&str]) -> &'static Value {
    let named = arguments.iter().find_map(|first| {
        let with_action = arguments.iter().find_map(|second| DEFINITIONS.get(format!("keykin.{first}.{second}")));
        with_action.or(DEFINITIONS.get(format!("keykin.{first}")))
    });
    named.unwrap_or(&Value::Null)
}

/// Says how a reply, an event or a failure differs from the reference, if it does.
pub fn compare(arguments: &[&str], printed: &Value) -> Result<(), String> {
    let replies = replies_of(arguments);
    if printed["error"].is_null() {
        return check(replies, printed);
    }
    // A failure may have any of its command's fields, besides its own.
    printed.as_object().unwrap().iter().try_for_each(|(name, field)| {
        let shapes = list(&replies["anyOf"]).map(resolve).chain([&DEFINITIONS["Failure"]]);
        check_any(shapes.map(|shape| &shape["properties"][name]), field).map_err(|fault| format!("{name}: {fault}"))
    })
}

#[track_caller]
pub fn assert_documented(arguments: &[&str], printed: &Value) {
    if let Err(fault) = compare(arguments, printed) {
        panic!("{arguments:?} printed what shared/api/src/reference does not describe: {fault}\n{printed}");
    }
}
