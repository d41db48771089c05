//! The account card: as a link, on paper, and remembering which was saved.

use keykin_api::{GetCard, Link, NoteCardSaved, PrintCard};
use keykin_protocol::{base::duration, message::Card, recovery::scheme::hub::CircleList};

use crate::account::{card_page, hidden_lists::present_card, prelude::*};
use crate::adapters::pdf::{Document, Style::*};

pub fn link(context: &Context, GetCard { target }: GetCard) -> Result<Link> {
    Ok(Link {
        link: Message::Card(present_card(context, &context.read(context.resolve(&target)?)?, Tier::Guardians)?)
            .to_link(),
    })
}

pub fn note_saved(context: &Context, NoteCardSaved { link }: NoteCardSaved) -> Result<()> {
    let Message::Card(Card { account, list, tier: Tier::Guardians, .. }) = Message::from_text(&link)? else {
        return fail(ErrorCode::BadInput, say!("card-wrong-link"));
    };
    let saved = SavedCard { account, list: list.as_ref().map(CircleList::fingerprint), saved_at: context.now() };
    context.records(|records| records.put(&saved))
}

pub fn print(context: &Context, PrintCard { target }: PrintCard) -> Result<Vec<u8>> {
    let state = context.read(context.resolve(&target)?)?;
    let (scheme, held) = (state.recoverable()?, context.held(state.id)?);
    let window = spoken_duration(scheme.contract.window_seconds);
    let mut page = Document::new(&say!("card-title"));
    page.write(Body, &say!("card-keep", date = duration::moment(state.time)));
    let link = card_page::write_account(context, &mut page, &state, Tier::Guardians)?;

    page.write(Heading, &say!("card-steps"));
    let steps = [
        say!("card-step-install"),
        say!("card-step-scan"),
        say!("card-step-ask"),
        say!("card-step-finish", threshold = scheme.threshold, window),
    ];
    steps.iter().for_each(|step| page.write(Body, step));
    whom_to_call(&mut page, &held, scheme);
    card_page::write_sites(context, &mut page, &held, scheme)?;
    page.write(Heading, &say!("card-reveals"));
    page.write(Body, &if scheme.is_hidden() { say!("card-reveals-hidden-list") } else { say!("card-reveals-names") });
    page.write(Heading, &say!("card-other-tools"));
    card_page::write_contract(&mut page, &state, scheme);
    page.write(Small, &link);
    Ok(page.finish())
}

fn whom_to_call(page: &mut Document, held: &Held, scheme: &SchemeState) {
    page.write(
        Heading,
        &say!("card-guardians-heading", threshold = scheme.threshold, guardians = scheme.guardians.len()),
    );
    let mut names: Vec<_> =
        scheme.guardians.iter().map(|guardian| held.member(*guardian).and_then(|member| member.name.clone())).collect();
    names.sort_by_key(|name| (name.is_none(), name.clone()));
    for name in names {
        page.write_with_blank(&name.map_or_else(|| say!("card-phone-unnamed"), |name| say!("card-phone", name)));
    }
}
