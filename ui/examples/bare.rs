//! The least that Yew can draw. The benchmark uses it as a baseline for the app.

use yew::prelude::*;

#[component]
fn Bare() -> Html {
    html! { <h1>{"Hello"}</h1> }
}

fn main() {
    yew::Renderer::<Bare>::new().render();
}
