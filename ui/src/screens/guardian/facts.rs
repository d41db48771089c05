//! What a guardian reads before approving one account, or several.

use keykin_api::{GroupReview, LeftOut, Notice, NoticeCode, RequestReview};
use yew::prelude::*;

use crate::{app::App, components::*};

/// Each review's notices. One that is not about every account says which it is about.
fn merged(app: &App, group: &GroupReview, notices_of: fn(&RequestReview) -> Vec<Notice>) -> Vec<Notice> {
    let mut all = vec![];
    for review in &group.reviews {
        for mut notice in notices_of(review) {
            if !group.reviews.iter().all(|other| notices_of(other).contains(&notice)) {
                notice.message = t!("group-about", account = app.name_of(&review.account), text = notice.message);
            }
            if !all.contains(&notice) {
                all.push(notice);
            }
        }
    }
    all
}

/// The warnings of every review, and then those of the group.
pub fn warnings(app: &App, group: &GroupReview) -> Vec<Notice> {
    let mut all = merged(app, group, |review| review.warnings.clone());
    let of_the_group: Vec<Notice> = group.warnings.iter().filter(|notice| !all.contains(notice)).cloned().collect();
    all.extend(of_the_group);
    all
}

pub fn objections(app: &App, group: &GroupReview) -> Vec<Notice> {
    merged(app, group, |review| {
        review.objections.iter().map(|it| Notice::new(NoticeCode::GuardianWarning, &it.message)).collect()
    })
}

/// What an approval would do to one account. Among several, the account comes first.
pub fn change(review: &RequestReview, is_one_of_several: bool, last_line: Html) -> Html {
    html! {
        <div class="card">
            if is_one_of_several { {account_key(&review.account)} }
            {owner_keys(&review.owners, asked_keys(&review.claim, &review.new_owners))}{new_commitment(&review.new_commitment)}
            {last_line}
        </div>
    }
}

/// Names all the accounts in one line, since only the first one's card is in sight on a phone.
pub fn named(app: &App, group: &GroupReview) -> Option<Html> {
    let names: Vec<String> = group.reviews.iter().map(|review| app.name_of(&review.account)).collect();
    (names.len() > 1).then(|| html! { <p><strong>{t!("group-asks-for", accounts = names.join(", "))}</strong></p> })
}

pub fn left_out(app: &App, LeftOut { account, error }: &LeftOut) -> String {
    t!("group-left-out", account = app.name_of(account), why = error.as_ref().map_or("", |error| &error.message))
}

pub fn draw(app: &App, group: &GroupReview, is_group: bool, stale_note: Html, answers: Html) -> Html {
    let (mut details, mut grave, mut mild) = (vec![], vec![], vec![]);
    for review in &group.reviews {
        details.extend([
            (t!("review-chain"), review.account.chain_id.to_string()),
            (t!("review-module"), review.module.clone()),
            (t!("review-nonce"), review.nonce.to_string()),
            (t!("review-digest"), review.digest.clone()),
            (t!("review-own-key"), review.guardian.clone()),
        ]);
    }
    details.extend(group.others.iter().map(|digest| (t!("group-other-digest"), digest.clone())));
    for notice in warnings(app, group) {
        match notice.code {
            NoticeCode::SingleProvider => details.push((t!("providers-heading"), notice.message)),
            NoticeCode::MailUnread | NoticeCode::OtherAccounts => mild.push(notice),
            _ => grave.push(notice),
        }
    }
    let account = |review: &RequestReview| {
        html! {
            <>
                {change(review, is_group, html! { <p>{&review.consequence}</p> })}
                if !is_group { <div class="card">{account_key(&review.account)}</div> }
            </>
        }
    };
    html! {
        <>
            {dangers(&grave)}
            {notices(&mild, Tone::Caution)}
            {stale_note}
            {for group.left_out.iter().map(|it| note(Tone::Caution, &left_out(app, it)))}
            {named(app, group)}
            {for group.reviews.iter().map(account)}
            if !group.others.is_empty() { <p class="small">{t!("group-others", count = group.others.len())}</p> }
            {answers}
            {technical(details.into_iter().map(|(name, value)| (name.into(), value)))}
        </>
    }
}
