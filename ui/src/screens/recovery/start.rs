//! Making a request: which accounts, which key each has lost, and which wallet takes its place.

use keykin_api::{AccountOwners, AccountRef, Replacement};
use yew::prelude::*;

use super::{draft::Review, which_accounts::use_which_accounts};
use crate::action::{set, use_action};
use crate::app::{Change, use_app};
use crate::{components::*, screens::holder::moving::prove_wallet};

/// A number is the place of the account that the step is about.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Step {
    #[default]
    Accounts,
    Lost(usize),
    Wallet(usize),
    Review,
}

#[derive(Clone, PartialEq)]
pub struct Asked {
    pub found: AccountOwners,
    pub wanted: Replacement,
}

/// The answers so far. Each step hands the next a changed copy.
#[derive(Clone, Default, PartialEq)]
pub struct Draft {
    pub step: Step,
    pub accounts: Vec<Asked>,
}

impl Draft {
    /// An account's only owner is the lost key. If that key owns another account too, it is ticked there.
    fn of(found: Vec<AccountOwners>) -> Self {
        let is_lost = |owner: &String| found.iter().any(|it| it.owners == std::slice::from_ref(owner));
        let ask = |found: &AccountOwners| {
            let lost = found.owners.iter().filter(|owner| is_lost(owner)).cloned().collect();
            Asked {
                wanted: Replacement { target: found.account.target(), lost, ..Default::default() },
                found: found.clone(),
            }
        };
        let draft = Self { step: Step::Accounts, accounts: found.iter().map(ask).collect() };
        Self { step: draft.step_from(0), ..draft }
    }

    fn has_several_owners(&self, at: &usize) -> bool {
        self.accounts[*at].found.owners.len() > 1
    }

    /// Asks which key is lost for the first account from this place on that needs it, or else asks for the wallet.
    fn step_from(&self, at: usize) -> Step {
        (at..self.accounts.len()).find(|at| self.has_several_owners(at)).map_or(Step::Wallet(0), Step::Lost)
    }

    fn step_before(&self, at: usize) -> Step {
        (0..at).rfind(|at| self.has_several_owners(at)).map_or(Step::Accounts, Step::Lost)
    }
}

pub type Drafting = UseStateHandle<Draft>;

pub fn change(draft: &Drafting, edit: &dyn Fn(&mut Draft)) -> Callback<()> {
    let mut next = (**draft).clone();
    edit(&mut next);
    set(draft, next)
}

#[derive(Properties, PartialEq)]
pub struct StartProps {
    pub accounts: Vec<AccountRef>,
}

#[component]
pub fn Start(StartProps { accounts }: &StartProps) -> Html {
    let (app, draft) = (use_app(), use_state(Draft::default));
    let which_accounts = use_which_accounts(
        accounts,
        Callback::from({
            let draft = draft.clone();
            move |found| {
                // What a card said of itself belongs to the first step only.
                app.0.dispatch(Change::DropFlash);
                draft.set(Draft::of(found));
            }
        }),
    );
    match draft.step {
        Step::Accounts => which_accounts,
        Step::Lost(at) => which_is_lost(&draft, at),
        Step::Wallet(at) => html! { <WhichWallet key={at} {draft} {at} /> },
        Step::Review => mount!(Review { draft }),
    }
}

fn which_is_lost(draft: &Drafting, at: usize) -> Html {
    let Asked { found: AccountOwners { account, owners, threshold }, wanted: Replacement { lost, .. } } =
        &draft.accounts[at];
    let choice = |(number, owner): (usize, &String)| {
        let checked = lost.contains(owner);
        let onchange = change(draft, &|next| match checked {
            true => next.accounts[at].wanted.lost.retain(|other| other != owner),
            false => next.accounts[at].wanted.lost.push(owner.clone()),
        });
        html! { <Choice title={t!("lost-key-choice", number = number)} {checked} {onchange}>{grouped(owner, true)}</Choice> }
    };
    let main = (!lost.is_empty())
        .then(|| Main::new(t!("continue"), change(draft, &|next| next.step = next.step_from(at + 1))));
    let is_alone = draft.accounts.len() == 1;
    let title =
        if is_alone { t!("lost-key-title").into() } else { t!("lost-key-title-of", account = account_name(account)) };
    html! {
        <Screen {title} lead={t!("lost-key-lead", threshold = threshold, owners = owners.len())}
            back={change(draft, &|next| next.step = next.step_before(at))} {main}>
            <div class="stack">{for (1..).zip(owners).map(choice)}</div>
            {note(Tone::Neutral, t!("lost-key-note"))}
            if !is_alone { <div class="card">{account_key(account)}</div> }
        </Screen>
    }
}

#[derive(Properties, PartialEq)]
struct WalletProps {
    draft: Drafting,
    at: usize,
}

#[component]
fn WhichWallet(WalletProps { draft, at }: &WalletProps) -> Html {
    let (app, action, at, total) = (use_app(), use_action(), *at, draft.accounts.len());
    let Asked { found, wanted } = &draft.accounts[at];
    // A wallet has proved itself for this account only. This device's key needs no proof, so it takes the rest too.
    let give_until = |end: usize| {
        let draft = draft.clone();
        Callback::from(move |key: String| {
            let mut next =
                Draft { step: if end < total { Step::Wallet(end) } else { Step::Review }, ..(*draft).clone() };
            for Asked { wanted, .. } in &mut next.accounts[at..end] {
                wanted.new_owners.retain(|other| *other != key);
                wanted.new_owners.push(key.clone());
            }
            draft.set(next);
        })
    };
    let back = change(draft, &|next| {
        next.step = match at {
            _ if !wanted.new_owners.is_empty() => Step::Review,
            0 => next.step_before(total),
            _ => {
                next.accounts[at - 1].wanted.new_owners.clear();
                Step::Wallet(at - 1)
            }
        }
    });
    let device = app.overview().device.clone().unwrap_or_default().owner;
    let (title, lead) = match (at, total) {
        (_, 1) => (t!("new-owner-title").into(), t!("move-lead")),
        (0, _) => (t!("new-owner-title-all").into(), t!("move-lead-all")),
        _ => (t!("new-owner-title-next", number = at + 1, total = total), t!("new-owner-lead-next")),
    };
    html! {
        <Screen {title} {lead} {back} action={action.clone()}>
            if total > 1 { <div class="card">{account_key(&found.account)}</div> }
            {prove_wallet(&app, &action, wanted.target.clone(), give_until(at + 1))}
            if !app.needs_wallet() {
                <Row icon={Icon::Lock} title={if at == 0 { t!("new-owner-device") } else { t!("new-owner-device-rest") }} detail={t!("new-owner-device-detail")}
                    onclick={give_until(total).reform(move |()| device.clone())} />
            }
            <div class="card">{for wanted.lost.iter().map(|owner| key(t!("lost-key-label"), owner))}</div>
        </Screen>
    }
}
