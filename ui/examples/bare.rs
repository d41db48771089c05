//! The least that Yew can draw. The benchmark measures the app against a window that shows it.

use yew::prelude::*;

#[component]
fn Bare() -> Html {
    html! { <h1>{"Hello"}</h1> }
}

fn main() {
    yew::Renderer::<Bare>::new().render();
}
