//! Keykin's screens. They draw the engine's views and send it commands, and hold no rules.

#[macro_use]
mod words;

mod action;
mod app;
mod bridge;
mod components;
mod json;
mod root;
mod route;
mod screens;
mod when;

fn main() {
    yew::Renderer::<root::Root>::new().render();
}
