//! Writing a letter to an heir.

use keykin_api::{LetterView, WriteLetter};
use keykin_protocol::message::{HeirLetter, letter_text};

use super::{accounts, people};
use crate::account::deliveries::{Purpose, delivery};
use crate::account::{credential, mailboxes, prelude::*};

pub fn purpose(letter: &WrittenLetter) -> Purpose<'static> {
    Purpose::HeirLetter(keccak256(&letter.sealed))
}

/// The letters to those who are heirs now. Each is signed with the present credential, which a hand-over changes.
pub fn messages<'a>(
    records: &Records<'_>,
    keys: &Keys,
    held: &'a Held,
    state: &AccountState,
) -> Result<Vec<(&'a WrittenLetter, Message)>> {
    let letters = Vec::from_iter(held.letters.iter().filter(|letter| state.is_on(Tier::Heirs, letter.heir)));
    let voice = if letters.is_empty() { None } else { credential::voice(held, state, keys)? };
    let Some(voice) = voice.filter(|voice| voice.grant.is_none()) else { return Ok(vec![]) };
    let name = records.get::<Profile>("")?.unwrap_or_default().name;
    let sign = |letter: &'a WrittenLetter| {
        let (holder, holder_name, sealed) = (voice.holder.clone(), name.clone(), letter.sealed.clone());
        let said = HeirLetter { account: state.id, holder, holder_name, written_at: letter.written_at, sealed };
        Ok((letter, Message::HeirLetter(keys.as_holder_repeatably(said)?)))
    };
    letters.into_iter().map(sign).collect()
}

pub fn views(records: &Records<'_>, keys: &Keys, held: &Held, state: &AccountState) -> Result<Vec<LetterView>> {
    let view = |(letter, message): (&WrittenLetter, Message)| {
        let name = held.name_of(letter.heir);
        Ok(LetterView {
            heir: letter.heir.to_string(),
            text: letter.text.clone(),
            link: message.to_link(),
            delivery: delivery(records, state.id, &purpose(letter))?,
            caution: if letter.text.is_empty() {
                say!("letter-taken-back", name)
            } else {
                say!("letter-caution", name)
            },
        })
    };
    messages(records, keys, held, state)?.into_iter().map(view).collect()
}

pub fn write(context: &Context, WriteLetter { target, heir, text }: WriteLetter) -> Result<LetterView> {
    let (keys, text, state) = (context.keys()?, letter_text(&text)?, accounts::managed(context, &target)?);
    let (heirs, heir) = (&state.claimable()?.guardians, people::find(context, state.id, &heir)?);
    context.records(|records| {
        let mut held = records.of::<Held>(state.id)?.unwrap_or(Held::new(state.id));
        let name = held.name_of(heir);
        if !heirs.contains(&heir) {
            return fail(ErrorCode::NotAnHeir, say!("letter-not-an-heir", name));
        }
        let Some(mailbox) = mailboxes::of_person(records, &held, heir)? else {
            return fail(ErrorCode::Unsupported, say!("letter-no-mailbox", name));
        };
        let earlier = held.letters.iter().find(|letter| letter.heir == heir);
        // The heir keeps the later of two letters, so the time must rise even if the clock was put back.
        let written_at = records.now().max(earlier.map_or(0, |earlier| earlier.written_at + 1));
        let sealed = keys.seal_letter(state.id, mailbox, &text)?;
        held.letters.retain(|letter| letter.heir != heir);
        held.letters.push(WrittenLetter { heir, text, sealed, written_at });
        records.put(&held)?;
        let written = views(records, &keys, &held, &state)?.into_iter().find(|view| view.heir == heir.to_string());
        Ok(written.ok_or(Refusal::NotFromHolder)?)
    })
}
