//! Keykin's screens. They draw the engine's views and send it commands, and hold no rules.

mod action;
mod app;
mod bridge;
mod components;
mod root;
mod route;
mod screens;
mod when;

fn main() {
    yew::Renderer::<root::Root>::new().render();
}
