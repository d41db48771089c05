pub mod answering;
mod approve;
pub mod card;
pub mod decisions;
pub mod ended;
mod facts;
pub mod group;
pub mod guarded;
pub mod invitation;
pub mod outside;
pub mod person;
pub mod request;
pub mod request_rows;
pub mod resign;
pub mod warn;

/// The holder's name, or "the holder" on a restored device, which does not know it.
pub fn holder(name: &Option<String>) -> &str {
    name.as_deref().unwrap_or(t!("unnamed-holder"))
}
