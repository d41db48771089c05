//! The people of an account: finding one by name, and showing one.

use keykin_api::Person;

use crate::account::prelude::*;

pub fn view(held: &Held, state: &AccountState, address: Address) -> Person {
    let member = held.member(address);
    Person {
        name: member.and_then(|member| member.name.clone()),
        address: address.to_string(),
        on_list: state.has_guardian(address),
        is_service: member.is_some_and(|member| member.is_service),
        response_seconds: member.and_then(|member| member.response_seconds),
        resigned: member.is_some_and(|member| member.resigned),
    }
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
