//! The people of an account: finding one by name, and showing one.

use keykin_api::Person;

use crate::account::prelude::*;

/// `tier` is the list that `on_list` is about.
pub fn view(held: &Held, state: &AccountState, tier: Tier, address: Address) -> Person {
    let member = held.member(address);
    Person {
        name: member.and_then(|member| member.name.clone()),
        address: address.to_string(),
        on_list: state.is_on(tier, address),
        is_heir: state.is_on(Tier::Heirs, address) || member.is_some_and(|member| member.heir.is_some()),
        is_service: member.is_some_and(|member| member.is_service),
        response_seconds: member.and_then(|member| member.response_seconds),
        resigned: member.is_some_and(|member| member.resigned),
    }
}

/// Those on the tier's list, and then those who could be put on it.
pub fn for_list(held: &Held, state: &AccountState, tier: Tier) -> Vec<Person> {
    let is_candidate = |member: &&Member| match tier {
        Tier::Guardians => {
            !member.is_heir_only && (member.mailbox.is_some() || !state.is_on(Tier::Heirs, member.address))
        }
        Tier::Heirs => !member.is_service,
    };
    let members = held.members.iter().filter(|it| state.is_on(tier, it.address) || !it.resigned && is_candidate(it));
    let unnamed = state.schemes_of(tier).flat_map(|scheme| scheme.guardians.iter().rev().copied());
    let mut people: Vec<Person> = Vec::new();
    for person in members.map(|member| member.address).chain(unnamed).map(|address| view(held, state, tier, address)) {
        if !people.contains(&person) {
            people.push(person);
        }
    }
    people.sort_by_key(|person| (!person.on_list, tier.is_heirs() && !person.is_heir));
    people
}

/// Finds a person by the name that the holder gave them, or by address.
pub fn find(context: &Context, account: AccountId, text: &str) -> Result<Address> {
    let (held, wanted) = (context.held(account)?, text.trim().to_lowercase());
    let named =
        held.members.iter().filter(|member| member.name.as_ref().is_some_and(|name| name.to_lowercase() == wanted));
    match named.collect::<Vec<_>>()[..] {
        [only] => Ok(only.address),
        [] if wanted.contains("0x") || wanted.ends_with(".eth") => {
            Ok(context.addresses_on(account.chain_id, &[text.into()])?[0])
        }
        [] => fail(ErrorCode::NotFound, say!("guardian-name-unknown")),
        _ => fail(ErrorCode::BadInput, say!("guardian-name-shared")),
    }
}

/// Each text is an address or, failing that, a name. People have another address on each account, so names are easier.
pub fn addresses(context: &Context, account: AccountId, texts: &[String]) -> Result<Vec<Address>> {
    let one = |text: &String| match context.addresses_on(account.chain_id, std::slice::from_ref(text)) {
        Err(fault) if fault.code() == ErrorCode::BadAddress => find(context, account, text)
            .map_err(|by_name| if by_name.code() == ErrorCode::BadInput { by_name } else { fault }),
        outcome => outcome.map(|found| found[0]),
    };
    texts.iter().map(one).collect()
}

pub fn find_listed(context: &Context, state: &AccountState, text: &str) -> Result<Address> {
    let guardian = find(context, state.id, text)?;
    if state.has_guardian(guardian) { Ok(guardian) } else { Err(Refusal::NotAGuardian(guardian).into()) }
}

/// Someone who is on both lists is spoken of as a guardian.
pub fn first_tier(state: &AccountState, person: Address) -> Tier {
    Tier::ALL.into_iter().find(|tier| state.is_on(*tier, person)).unwrap_or_default()
}
