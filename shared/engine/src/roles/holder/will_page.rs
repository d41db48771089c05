//! The page to keep with a will. It tells an heir or an executor how to claim, and holds no key.

use keykin_api::PrintWillPage;
use keykin_protocol::base::duration;
use keykin_protocol::recovery::scheme::hub::proxy;

use super::accounts;
use crate::account::{card_page, hidden_lists, prelude::*};
use crate::adapters::keys::guardian_path;
use crate::adapters::pdf::{Document, Style::*};

/// Names all that a page depends on. A stop changes none of it.
pub fn mark(state: &AccountState) -> B256 {
    let parts = [state.terms(Tier::Heirs), hidden_lists::fingerprint(state, Tier::Heirs)];
    keccak256(parts.map(Option::unwrap_or_default).concat())
}

fn key_index(held: &Held, heir: Address) -> Option<u32> {
    held.member(heir)?.heir?.key_index
}

pub fn print(context: &Context, PrintWillPage { target }: PrintWillPage) -> Result<Vec<u8>> {
    // What the page says is acted on years later, so it rests on no disputed read.
    let state = context.read_agreed(accounts::managed(context, &target)?.id)?.1;
    let (scheme, held) = (state.claimable()?, context.held(state.id)?);
    let (threshold, wait) = (scheme.threshold, spoken_duration(scheme.contract.window_seconds));
    let expiry = spoken_duration(scheme.expiry(0).unwrap_or(proxy::expiration(Tier::Heirs)));

    let mut page = Document::new(&say!("will-page-title"));
    page.write(Body, &say!("will-page-lead", name = context.profile()?.name, date = duration::moment(state.time)));
    page.write(Body, &say!("will-page-not-a-will"));
    let link = card_page::write_account(context, &mut page, &state, Tier::Heirs)?;

    page.write(Heading, &say!("will-page-heirs", threshold, heirs = scheme.guardians.len()));
    for heir in &BTreeSet::from_iter(scheme.guardians.iter().copied()) {
        let member = held.member(*heir);
        member.and_then(|member| member.name.as_ref()).iter().for_each(|name| page.write(Body, name));
        let path = key_index(&held, *heir).map(|at| format!(" path {}", guardian_path(at)));
        page.write(Small, &format!("heir {heir}{}", path.unwrap_or_default()));
    }
    // These come early, so that they are not lost with a second sheet.
    card_page::write_contract(&mut page, &state, scheme);
    if !scheme.is_hidden() {
        page.write(Small, &format!("threshold {threshold}"));
    }
    card_page::write_sites(context, &mut page, &held, scheme)?;

    page.write(Heading, &say!("will-page-steps"));
    let steps = [
        say!("will-page-step-key"),
        say!("will-page-step-open"),
        say!("will-page-step-claim"),
        say!("will-page-step-wait", wait),
        say!("will-page-step-finish", expiry),
    ];
    steps.iter().for_each(|step| page.write(Body, step));
    page.write(Heading, &say!("will-page-reveals"));
    page.write(Body, &say!("will-page-reveals-detail", is_hidden = scheme.is_hidden()));

    page.write(Heading, &say!("will-page-other-tools"));
    page.write(Body, &say!("will-page-other-tools-detail"));
    if scheme.guardians.iter().any(|heir| key_index(&held, *heir).is_none()) {
        page.write(Body, &say!("will-page-no-path"));
    }
    if scheme.is_hidden() {
        page.write(Body, &say!("will-page-hidden-recipe"));
    }
    page.write(Small, &link);
    context.upsert(HealthSettings::new(state.id), |settings| settings.will_page = Some(mark(&state)))?;
    Ok(page.finish())
}
