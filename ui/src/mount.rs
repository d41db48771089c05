//! Drawing screens, and parts that few of them have, through one shared component.
//!
//! Yew compiles about 2 KB of its own code again for each type of component that `html!` names. Sharing one type
//! saves an eighth of the wasm. Its key is the real type, so parts that stand side by side in a list stay with `html!`.

use std::any::{Any, TypeId};
use std::rc::Rc;

use yew::functional::{FunctionProvider, Hook, HookContext};
use yew::prelude::*;

/// `mount!(Thing { view, id: 1 })` draws what `html! { <Thing {view} id=1 /> }` would.
macro_rules! mount {
    ($($path:ident)::+) => {
        mount!($($path)::+ {})
    };
    ($($path:ident)::+ { $($fields:tt)* }) => {{
        type Props = <$($path)::+ as yew::functional::FunctionProvider>::Properties;
        $crate::mount::with::<$($path)::+>(yew::props!(Props { $($fields)* }))
    }};
}

type Run = fn(&mut HookContext, &dyn Any) -> HtmlResult;

#[derive(Properties)]
struct Erased {
    run: Run,
    props: Rc<dyn Any>,
}

/// A screen is drawn again whenever its parent is, which the overview's changing would cause anyway.
impl PartialEq for Erased {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.props, &other.props)
    }
}

impl Hook for &Erased {
    type Output = HtmlResult;

    fn run(self, context: &mut HookContext) -> HtmlResult {
        (self.run)(context, &*self.props)
    }
}

/// `#[component]` gives its context to whatever a function with this prefix returns.
fn use_screen(erased: &Erased) -> &Erased {
    erased
}

#[component]
fn Mounted(erased: &Erased) -> HtmlResult {
    use_screen(erased)
}

/// The key makes Yew start afresh when another screen takes this one's place, since their hooks differ.
#[inline(never)]
fn draw(kind: TypeId, run: Run, props: Rc<dyn Any>) -> Html {
    html! { <Mounted key={format!("{kind:?}")} {run} {props} /> }
}

pub fn with<C: FunctionProvider<Properties: 'static> + 'static>(props: C::Properties) -> Html {
    let run: Run = |context, props| C::run(context, props.downcast_ref().expect("these were made for this component"));
    draw(TypeId::of::<C>(), run, Rc::new(props))
}
