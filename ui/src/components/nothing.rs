use yew::{prelude::*, virtual_dom::VText};

/// What a component gives when it has nothing to show.
///
/// Yew 0.23 panics if a component with no node stands between a sibling that is added and a sibling that is removed
/// (<https://github.com/yewstack/yew/issues/4092>). An empty text is a node, and takes no room.
pub fn nothing() -> Html {
    VText::new("").into()
}
