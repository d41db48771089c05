//! What the page is told before it loads.

use serde_json::json;

pub fn script() -> String {
    format!("\n;self.keykin = {};", json!({ "locale": locale(), "phone": cfg!(mobile) }))
}

/// Gives the system's BCP 47 tag, such as `es-MX`.
pub fn locale() -> String {
    sys_locale::get_locale().and_then(|tag| well_formed(&tag)).unwrap_or_else(|| "en".into())
}

/// Keeps the language, script and region. The page's `Intl` throws on a malformed tag, and `C` and `POSIX` name none.
fn well_formed(tag: &str) -> Option<String> {
    let is = |part: &str, length, class: fn(&u8) -> bool| part.len() == length && part.as_bytes().iter().all(class);
    let letters = |part: &str, length| is(part, length, u8::is_ascii_alphabetic);
    let mut parts = tag.split('-').peekable();
    let language = parts.next_if(|part| letters(part, 2) || letters(part, 3))?;
    let script = parts.next_if(|part| letters(part, 4));
    let region = parts.next_if(|part| letters(part, 2) || is(part, 3, u8::is_ascii_digit));
    parts
        .all(|part| (1..=8).any(|length| is(part, length, u8::is_ascii_alphanumeric)))
        .then(|| [Some(language), script, region].into_iter().flatten().collect::<Vec<_>>().join("-"))
}
