//! Letting a phrase take the place of a key that was made by a wrong first tap, or restored from the wrong words.

use alloy_primitives::Address;
use keykin_api::{EraseReasonKind, ErrorCode, Init, Initialised};
use keykin_protocol::text;
use keykin_words::say;

use super::{identity, key_needs};
use crate::{
    Config, Engine, app_lock,
    engine::lock,
    fault::{Fault, Result, fail},
    holder::accounts::held_and_watched,
    keys::Vault,
    store::{Begun, Forgotten, Guarded, Held, Identity, Lists, Recovery},
};

/// Why the key is still needed, a sentence for each reason.
fn uses(engine: &Engine, old: &Identity, successor: Address, is_backed_up: bool) -> Result<Vec<String>> {
    let recorded = engine.read_records(|records| {
        let guarded = records.all::<Guarded>()?.into_iter();
        let names: Vec<String> = guarded.map(|it| it.holder_name.unwrap_or(it.account.address.to_string())).collect();
        let uses = [
            (!names.is_empty()).then(|| say!("restore-key-guards", names = names.join(", "))),
            (!held_and_watched(records, old.owner)?.0.is_empty()).then(|| say!("restore-key-holds")),
            (!is_backed_up && records.all::<Forgotten>()?.iter().any(|it| !it.was_only_watched))
                .then(|| say!("restore-key-had-account")),
            (!records.all::<Lists>()?.is_empty()).then(|| say!("restore-key-keeps-list")),
        ];
        Ok(uses.into_iter().flatten().collect::<Vec<_>>())
    })?;
    if !recorded.is_empty() {
        return Ok(recorded);
    }
    // What cannot be checked can still be reached with the words of a key that has them written down.
    let successor = key_needs::Successor { key: successor, is_old_backed_up: is_backed_up };
    let reasons = key_needs::reasons(engine, old.owner, Some(successor))?.into_iter();
    let reasons = reasons.filter(|reason| reason.kind != EraseReasonKind::CouldNotCheck || !is_backed_up);
    Ok(reasons.map(|reason| format!("{} {}", reason.message, reason.next_step)).collect())
}

/// The networks, the watched accounts and the user's name stay. This engine is then spent, since it had opened the old key.
pub fn replace(
    engine: &Engine,
    old: Identity,
    successor: Address,
    Init { name, phrase, passphrase }: Init,
) -> Result<Initialised> {
    // With its key or its data out of reach, nobody can tell what depends on it.
    let profile =
        engine.profile().map_err(|_| Fault::new(ErrorCode::AlreadyInitialised, say!("phrase-of-another-key")))?;
    let name = if name.trim().is_empty() { profile.name } else { text::name(&name)? };
    let uses = uses(engine, &old, successor, profile.backed_up)?;
    if !uses.is_empty() {
        return fail(ErrorCode::AlreadyInitialised, say!("restore-key-in-use", uses = uses.join(" ")));
    }
    let passphrase =
        passphrase.or_else(|| engine.passphrase.as_ref().map(|it| keykin_api::Secret::new(it.expose().into())));
    if passphrase.as_ref().map_or(old.key_in_file, |typed| typed.expose().is_empty()) {
        return fail(ErrorCode::BadInput, say!("passphrase-empty"));
    }
    app_lock::guard(engine, &say!("lock-to-erase"), || {
        Vault::require_removable(&old)?;
        let (networks, replaced) = (engine.store.networks()?, Some(old.owner.to_string()));
        let (_, mut watched) = engine.read_records(|records| held_and_watched(records, old.owner))?;
        // The words may be those of the account that was asked for, whose alarm must then come at once.
        let asked_for = engine.read_records(|records| records.all::<Recovery>())?;
        watched.extend(
            asked_for
                .iter()
                .filter(|request| !request.dismissed || request.ended.is_none())
                .map(|request| request.proposal.account),
        );
        let (begun, _changing) = (Begun { identity: Some(old) }, lock(&engine.making_key));
        engine.store.begin_erasure(&begun)?;
        engine.wake_watcher();
        engine.store.finish_erasure(&begun)?;
        let next = Engine::new(Config::new(&engine.home));
        next.store.change_networks(|none| {
            none.extend(networks);
            Ok(())
        })?;
        let done = identity::init(&next, Init { name, phrase, passphrase })?;
        next.records(|records| watched.into_iter().try_for_each(|account| records.put(&Held::new(account))))?;
        Ok(Initialised { replaced, ..done })
    })
}
