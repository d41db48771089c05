//! The steps from a new account to a protected one. They are worked out from the account, so the holder can leave.

use keykin_api::{AccountView, Tier};
use yew::prelude::*;

use super::account::{invited_line, invited_to};
use super::same_people::candidates;
use crate::{app::App, components::*, route::Route};

pub fn steps(view: &AccountView) -> Html {
    let (confirmed, total) = (view.people.len(), view.people.len() + invited_to(view, Tier::Guardians).len());
    let steps = [
        (total > 0, t!("steps-invite"), t!("steps-invite-detail", count = total)),
        (
            total > 0 && confirmed == total,
            t!("steps-confirm"),
            t!("steps-confirm-detail", count = confirmed, total = total),
        ),
        (false, t!("account-protect"), t!("steps-protect-detail").into()),
    ];
    let step = |(number, (is_done, title, detail)): (usize, (bool, &'static str, String))| {
        html! {
            <li>
                if is_done { {Icon::Check.badge(Tone::Good)} } else { <span class="badge neutral" aria-hidden="true">{number}</span> }
                <span class="words"><strong>{title}</strong><span class="small">{detail}</span></span>
            </li>
        }
    };
    html! { <ol class="card steps">{for (1..).zip(steps).map(step)}</ol> }
}

/// The button for the next step, and a quieter one.
pub fn buttons(app: &App, view: &AccountView) -> (Option<Main>, Option<Main>) {
    let button = |label: &str, route: Route| Some(Main::new(label.to_owned(), app.to(route)));
    let account = || view.account.clone();
    let protect = button(t!("account-protect"), Route::EditList(account())).filter(|_| !view.people.is_empty());
    let invite = button(t!("invite-button"), Route::Invite(account()));
    let invited = invited_to(view, Tier::Guardians);
    match invited.iter().find(|invited| !invited.acceptances.is_empty()) {
        Some(replied) => {
            (button(&t!("confirm-title", name = replied.name), invited_line(view, replied).route), protect)
        }
        None if !invited.is_empty() => (button(t!("wait-leave"), Route::Home), protect),
        None if protect.is_some() => (protect, None),
        None if candidates(app, view).is_empty() => (invite, None),
        None => (button(t!("same-button"), Route::SamePeople(account())), invite),
    }
}
