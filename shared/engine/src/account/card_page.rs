//! What the printed account card and the page for a will have in common.

use keykin_api::GetMessage;
use keykin_protocol::recovery::scheme::hub::CircleList;

use super::{hidden_lists::present_card, messages, prelude::*, sites};
use crate::adapters::pdf::{Document, Style::*};

/// A denser code is hard to scan from paper. Those whose mailboxes do not fit get a request by link.
const MAX_LINK_CHARS: usize = 1900;

/// Writes the account, with the tier's card as a QR code. Returns the card's link.
pub fn write_account(context: &Context, page: &mut Document, state: &AccountState, tier: Tier) -> Result<String> {
    let mut card = present_card(context, state, tier)?;
    while Message::Card(card.clone()).to_link().len() > MAX_LINK_CHARS && card.records.pop().is_some() {}
    let link = Message::Card(card).to_link();
    let network = context.account_ref(state.id)?.network;
    page.write(
        Heading,
        &if tier.is_heirs() { say!("will-page-account", network) } else { say!("card-account", network) },
    );
    page.write(Key, &state.id.address.to_string());
    page.draw_qr(&messages::ready(context, GetMessage { link: link.clone() })?.qr)?;
    Ok(link)
}

/// A new device knows no names, so only the paper can say whose passkey is at which site.
pub fn write_sites(context: &Context, page: &mut Document, held: &Held, scheme: &SchemeState) -> Result<()> {
    for (person, named) in
        context.read_records(|records| sites::of_guardians(records, held.account, &scheme.guardians))?
    {
        let name = held.name_of(person);
        sites::latest(&named).iter().for_each(|url| page.write(Small, &say!("card-site", name, url)));
    }
    Ok(())
}

/// These lines are for other tools, and are the same in every language.
pub fn write_contract(page: &mut Document, state: &AccountState, scheme: &SchemeState) {
    let contract = scheme.contract;
    let (chain, kind, release) = (state.id.chain_id, contract.kind().name(), contract.release.version());
    page.write(Small, &format!("chain {chain}, {kind} {release} at {}", contract.address));
    if let Some(CircleList { guardians, threshold, salt, since, commitments, tier }) = scheme.hidden_list() {
        page.write(Small, &format!("threshold {threshold}, since {since}, salt {salt}"));
        // The page for a will lists its heirs higher up, with their names.
        for guardian in guardians.iter().filter(|_| tier.is_guardians()) {
            page.write(Small, &format!("guardian {guardian}"));
        }
        commitments.iter().for_each(|commitment| page.write(Small, &format!("commitment {commitment}")));
    }
}
