//! Keykin's screens. They draw the engine's views and send it commands.

#[macro_use]
mod mount;
#[macro_use]
mod words;

mod action;
mod alarms;
mod app;
mod bridge;
mod components;
mod crashes;
mod json;
mod load;
mod lookup;
mod navigation;
mod root;
mod route;
mod screens;
mod stray_taps;
mod time;

fn main() {
    crashes::reload_after_a_panic();
    yew::Renderer::<root::Root>::new().render();
}
