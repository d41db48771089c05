//! Turning a link into a message that is ready to send, with the web address that is right for its readers.

use keykin_api::{GetMessage, PersonalMessage, ReadyMessage};
use keykin_protocol::base::{contact, providers::Lone};
use keykin_protocol::message::site::{self, Site};
use keykin_protocol::message::{Audience, for_qr_code};

use super::{names, prelude::*, sites};

/// A QR code holds 4,296 capitals, and fewer beside a web address's small letters.
const MAX_QR_URL_CHARS: usize = 4100;

/// What this device knows of the people at both ends of a message.
#[derive(Default)]
struct Parties {
    sender: String,
    /// The guardians who are to read it, each with the site that they named.
    readers: Vec<(Address, Option<Site>)>,
    threshold: u64,
    held: Option<Held>,
}

fn parties(records: &Records<'_>, audience: Audience) -> Result<Parties> {
    let sender = records.get::<Profile>("")?.unwrap_or_default().name;
    let (account, guardians, threshold) = match audience {
        Audience::Guardians(account, guardians, threshold) => (account, guardians, threshold),
        Audience::List(account, tier) => {
            // One provider could invent a list of its own key, whose record names its own site.
            let is_agreed =
                |state: &AccountState| state.lone != Some(Lone::OnlyOneAnswered) && state.dispute().is_none();
            let seen = records.of::<LastSeen>(account)?.filter(|seen| is_agreed(&seen.state));
            let list = seen.as_ref().and_then(|seen| seen.state.scheme_for(tier).ok());
            let (guardians, threshold) = list.map(|list| (list.guardians.clone(), list.threshold)).unwrap_or_default();
            (account, guardians, threshold)
        }
        Audience::Set(hash) => {
            let first = records.get::<OwnSet>(&id_of(hash))?.and_then(|own| own.requests.into_iter().next());
            let first = records.get::<Recovery>(&first.unwrap_or_default())?;
            return parties(
                records,
                first.map_or(Audience::Others, |first| Audience::List(first.proposal.account, Tier::Guardians)),
            );
        }
        Audience::Newcomer | Audience::Others => return Ok(Parties { sender, ..Parties::default() }),
    };
    let named = sites::of_guardians(records, account, &guardians)?;
    let readers = named.into_iter().map(|(guardian, named)| (guardian, sites::latest(&named))).collect();
    Ok(Parties { sender, readers, threshold, held: records.of(account)? })
}

/// The name that both ends know the account by. A guardian's own name for it is not passed on.
fn account_name(context: &Context, message: &Message) -> Option<String> {
    let account = message.account_to_name().filter(|_| context.keyring.is_unlocked())?;
    let name = |records: &Records<'_>| {
        let AccountName { own, theirs, .. } = names::of(records, account)?;
        Ok(if records.of::<Held>(account)?.is_some() { own } else { theirs })
    };
    context.read_records(name).ok()?
}

/// Only a bad link fails. A warning must go out even if nothing can be read, and its link opens with any address or none.
pub fn ready(context: &Context, GetMessage { link }: GetMessage) -> Result<ReadyMessage> {
    let message = Message::from_text(&link)?;
    // A card can be made with no key, and its message is not worth a keychain prompt.
    let known =
        context.keyring.is_unlocked().then(|| context.read_records(|records| parties(records, message.audience())));
    let Parties { sender, readers, threshold, held } = known.and_then(Result::ok).unwrap_or_default();
    let account_name = account_name(context, &message);
    let addressing = site::addressing(sites::own(context).unwrap_or_default(), &readers, threshold);
    let name = |guardian: &Address| held.as_ref().map_or_else(|| guardian.to_string(), |held| held.name_of(*guardian));
    let personal = |(site, guardians): (&Site, &Vec<Address>)| {
        let (wording, names) = (
            message.wording_about(account_name.as_deref(), &sender, Some(site), true),
            Vec::from_iter(guardians.iter().map(name)),
        );
        PersonalMessage {
            guardians: guardians.iter().map(Address::to_string).collect(),
            heading: say!("send-apart", names = names.join(", "), origin = site.origin()),
            message: wording.to_string(),
            url: wording.link,
        }
    };
    let wording =
        message.wording_about(account_name.as_deref(), &sender, addressing.common.as_ref(), addressing.is_unanimous);
    let [sms, mailto] = contact::compose_for_anyone(&wording.subject, &wording.to_string());
    Ok(ReadyMessage {
        message: wording.to_string(),
        qr: for_qr_code(&if wording.link.len() > MAX_QR_URL_CHARS { message.to_link() } else { wording.link.clone() }),
        url: addressing.common.map(|_| wording.link),
        words: wording.words,
        sms,
        mailto,
        personal: addressing.apart.iter().map(personal).collect(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{World, account, key};

    #[test]
    fn a_list_that_rests_on_one_providers_word_chooses_no_site() {
        let (device, agreed) = (World::with_providers(2).device(), account(key(1), &[key(2)]));
        let readers = |state: AccountState| {
            device.put(&LastSeen { checked_at: state.time, state });
            device
                .context()
                .read_records(|records| parties(records, Audience::List(agreed.id, Tier::Guardians)))
                .unwrap()
                .readers
                .len()
        };
        let lone = AccountState { lone: Some(Lone::OnlyOneAnswered), ..agreed.clone() };
        let disputed = AccountState { dissenter: Some(1), ..agreed.clone() };
        assert_eq!([agreed.clone(), lone, disputed].map(readers), [1, 0, 0]);
    }
}
