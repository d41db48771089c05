//! A glance at a link, for a browser's first screen. It is compiled to a small wasm of its own, so nothing here may
//! word a sentence or decode a [`super::Message`]: either would bring in every sentence of every language.

use ciborium::Value;
use serde::Serialize;

use super::envelope::{bodies, from_cbor};
use crate::base::text;

const KINDS: [&str; 4] = ["invitation", "request", "check_in", "drill"];

/// What a link claims to be. Nothing in it is verified.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Preview {
    /// "invitation", "request", "check_in", "drill" or "other".
    pub kind: &'static str,
    pub chain_id: Option<u64>,
    /// Only an invitation gives names, since anyone can make a request.
    pub holder_name: Option<String>,
    pub guardian_name: Option<String>,
    /// It is for an heir: an invitation, a check-in, a claim, or the page for a will.
    pub is_heir: bool,
}

/// Gives `None` unless the text holds one whole link.
pub fn preview(text: &str) -> Option<Preview> {
    let mut found = bodies(text).into_iter().flatten();
    let body = found.next().filter(|body| found.all(|other| other == *body))?;
    let message: Value = from_cbor(&body).ok()?;
    let [(name, fields)] = &message.as_map()?[..] else { return None };
    let signed: Option<Value> = field(fields, "contents").and_then(|contents| from_cbor(contents.as_bytes()?).ok());
    let claim = signed.as_ref().unwrap_or(fields);
    let name = name.as_text().map(|name| if name == "requests" { "request" } else { name });
    let kind = KINDS.into_iter().find(|kind| name == Some(kind)).unwrap_or("other");
    let name = |key| {
        let given = field(claim, key).filter(|_| kind == "invitation")?.as_text()?;
        Some(text::untrusted(given, text::MAX_NAME_CHARS)).filter(|name| !name.is_empty())
    };
    Some(Preview {
        kind,
        chain_id: chain_id(claim),
        holder_name: name("holder_name"),
        guardian_name: name("guardian_name"),
        is_heir: field(claim, "tier").and_then(Value::as_text) == Some("heirs") || replaces_nobody(claim) == Some(true),
    })
}

fn field<'a>(map: &'a Value, name: &str) -> Option<&'a Value> {
    map.as_map()?.iter().find(|(key, _)| key.as_text() == Some(name)).map(|(_, value)| value)
}

/// A claim is the only request through a circle that names no owner to replace.
fn replaces_nobody(request: &Value) -> Option<bool> {
    Some(field(field(field(request, "proposal")?, "circle")?, "old_owners")?.as_array()?.is_empty())
}

fn chain_id(claim: &Value) -> Option<u64> {
    if let Some(first) = claim.as_array().and_then(|several| several.first()) {
        return chain_id(first);
    }
    match field(claim, "chain_id") {
        Some(id) => id.as_integer()?.try_into().ok(),
        None => chain_id(
            ["account", "proposal", "card", "order", "terms", "networks"]
                .into_iter()
                .find_map(|name| field(claim, name))?,
        ),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{invitation_from, proposal};
    use crate::message::{Card, Message, Request};

    #[test]
    fn an_invitation_shows_its_names_made_harmless_in_either_form() {
        let invitation = invitation_from(" Ma\u{202e}ya\n<b>");
        for link in [invitation.to_link(), format!("https://example.org/#{}", invitation.to_short_link())] {
            let Preview { kind, chain_id, holder_name, guardian_name, .. } = preview(&link).unwrap();
            assert_eq!((kind, chain_id), ("invitation", Some(proposal().account.chain_id)));
            assert_eq!([holder_name.unwrap(), guardian_name.unwrap()], ["Maya <b>", "Ana"]);
        }
    }

    #[test]
    fn other_links_show_no_name_and_a_broken_one_shows_nothing() {
        let request =
            Message::Request(Request { proposal: proposal(), list: None, asker: None, reserve_to: None, set: vec![] })
                .to_link();
        let card = Message::Card(Card::new(proposal().account, None, vec![])).to_link();
        let chain_id = Some(proposal().account.chain_id);
        for (link, kind) in [(&request, "request"), (&card, "other")] {
            assert_eq!(
                preview(link),
                Some(Preview { kind, chain_id, holder_name: None, guardian_name: None, is_heir: false })
            );
        }
        for text in ["", &request[..request.len() - 1], &format!("{request} {card}")] {
            assert_eq!(preview(text), None);
        }
    }
}
