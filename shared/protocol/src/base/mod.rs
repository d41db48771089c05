//! What every layer needs: refusals, the networks and their providers, and text as people type it.

pub mod chains;
pub mod clock;
pub mod code;
pub mod contact;
pub mod defaults;
pub mod duration;
pub mod providers;
mod refusal;
pub mod secrets;
pub mod text;

pub use self::refusal::Refusal;
