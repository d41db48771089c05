//! The parts that screens are made of.

mod app_lock;
mod ask_once;
mod controls;
mod export;
mod fee;
mod files;
mod icon;
mod key;
mod network;
mod note;
mod nothing;
mod owners;
mod partners;
mod pictures;
mod problem;
mod screen;
mod share;
mod wallet;

pub use app_lock::*;
pub use ask_once::*;
pub use controls::*;
pub use export::*;
pub use fee::*;
pub use files::*;
pub use icon::*;
pub use key::*;
pub use network::*;
pub use note::*;
pub use nothing::*;
pub use owners::*;
pub use partners::*;
pub use pictures::*;
pub use problem::*;
pub use screen::*;
pub use share::*;
pub use wallet::*;
