pub mod answering;
mod ceremony;
pub mod ended;
pub mod guarded;
pub mod invitation;
pub mod outside;
pub mod request;
pub mod warn;

/// A restored device knows no name for the holder.
fn holder(name: &Option<String>) -> &str {
    name.as_deref().unwrap_or(t!("unnamed-holder"))
}
