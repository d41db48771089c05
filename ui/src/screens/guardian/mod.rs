pub mod answering;
mod approve;
pub mod decisions;
pub mod ended;
pub mod guarded;
pub mod invitation;
pub mod outside;
pub mod request;
pub mod warn;

/// The holder's name, or "the holder" on a restored device, which does not know it.
fn holder(name: &Option<String>) -> &str {
    name.as_deref().unwrap_or(t!("unnamed-holder"))
}
