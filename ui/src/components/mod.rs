//! The parts that screens are made of.

mod controls;
mod icon;
mod key;
mod network;
mod note;
mod pictures;
mod problem;
mod screen;
mod share;

pub use controls::*;
pub use icon::*;
pub use key::*;
pub use network::*;
pub use note::*;
pub use pictures::*;
pub use problem::*;
pub use screen::*;
pub use share::*;
