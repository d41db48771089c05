mod ceremony;
pub mod guarded;
pub mod invitation;
pub mod request;
pub mod warn;

/// A restored device knows no name for the holder.
fn holder(name: &Option<String>) -> &str {
    name.as_deref().unwrap_or("the holder")
}
