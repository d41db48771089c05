//! Remembering the card that was saved, so that it can be named once it no longer works.

use keykin_api::{ErrorCode, NoteCardSaved};
use keykin_protocol::{
    account::AccountState,
    duration,
    message::{Card, Message},
    scheme::hub::CircleList,
};
use keykin_words::say;

use crate::{
    Engine,
    fault::{Result, fail},
    reading::now,
    store::{Records, SavedCard},
};

pub fn note(engine: &Engine, NoteCardSaved { link }: NoteCardSaved) -> Result<()> {
    let Message::Card(Card { account, list, .. }) = Message::from_text(&link)? else {
        return fail(ErrorCode::BadInput, say!("card-is-another-link"));
    };
    let saved = SavedCard { account, list: list.as_ref().map(CircleList::fingerprint), saved_at: now() };
    engine.records(|records| records.put(&saved))
}

/// Any card finds an account whose list the chain shows. One whose list is secret needs the card with that list.
pub fn outdated(records: &Records<'_>, state: &AccountState) -> Result<Option<String>> {
    let Some(secret) = state.secret_list() else { return Ok(None) };
    let saved = records.of::<SavedCard>(state.id)?.filter(|saved| saved.list != Some(secret.fingerprint()));
    Ok(saved.map(|saved| say!("card-saved-outdated", date = duration::moment(saved.saved_at))))
}
