//! Opening an account card, as a guardian, a holder or a requester.

use keykin_protocol::message::Card;

use crate::account::{credential::holds, mailboxes, prelude::*};

pub fn receive_card(context: &Context, card: &Card) -> Result<Filed> {
    let (account, state) = (card.account, context.read(card.account)?);
    if state.hidden_list().is_none() && state.schemes.iter().any(|scheme| scheme.is_hidden()) {
        return fail(ErrorCode::CardNeeded, say!("card-outdated"));
    }
    let has_list = card.list.is_some() && state.hidden_list() == card.list.as_ref();
    context.records(|records| if has_list { mailboxes::note_card(records, card) } else { Ok(()) })?;
    let (next, summary) = if has_list && state.has_guardian(context.guardian_address(account)?) {
        context.upsert(Guarded::new(account), |_| ())?;
        (Next::Guarded, say!("card-opened-by-guardian"))
    } else if has_list && holds(context, &state)? {
        context.upsert(Held::new(account), |_| ())?;
        (Next::Account, say!("card-opened-by-holder"))
    } else {
        (Next::StartRecovery, say!("card-opened"))
    };
    Ok(Filed::new(account, keccak256(account.to_string()), next, summary))
}
