//! A holder's people, and inviting them to another account.

use keykin_api::*;
use keykin_engine::Engine;
use serde_json::{Value, json};

use super::describe::{self, lines};
use super::inbox::{checked_overview, checks};
use crate::terminal::{Result, Terminal};

pub fn list(engine: &Engine, out: &Terminal) -> Result<()> {
    let overview = checked_overview(engine)?;
    let seat = |PersonAccount { account, address, on_list, resigned }: &PersonAccount| {
        let standing = match (on_list, resigned) {
            (true, true) => "stepped down, and still on the list",
            (true, false) => "on the list",
            (false, _) => "not on the list",
        };
        format!("  {}: {standing}, as {address}", describe::account(account))
    };
    let text = lines(overview.people.iter().map(|person| {
        lines([format!("{} ({})", person.name, person.id)].into_iter().chain(person.accounts.iter().map(seat)))
    }));
    let people = Vec::from_iter(overview.people.iter().map(fields));
    out.report_list(checks(&overview), json!({ "people": people }), &text, "Nobody yet. Begin with `keykin invite`.")
}

fn fields(PersonView { id, name, accounts, can_invite }: &PersonView) -> Value {
    let seat = |PersonAccount { account, address, on_list, resigned }: &PersonAccount| {
        json!({
            "account": account.address, "chain_id": account.chain_id, "name": account.name, "address": address,
            "on_list": on_list, "resigned": resigned,
        })
    };
    json!({ "id": id, "name": name, "accounts": Vec::from_iter(accounts.iter().map(seat)), "can_invite": can_invite })
}

const AFTERWARDS: &str = "Once they accept, they are confirmed with no call: `keykin people` shows that.";

pub fn invite(engine: &Engine, out: &Terminal, target: Target, person: String) -> Result<()> {
    let invitation = engine.run(InvitePerson { target, person })?;
    let text = format!("{AFTERWARDS} If mail is off, or their Keykin is old, send them this:\n\n{}", invitation.link);
    out.report_link(&invitation, &invitation.link, &text)
}

/// Those with whom this device has no pairing are named, so that nobody is missed without a word.
pub fn invite_all(engine: &Engine, out: &Terminal, target: Target) -> Result<()> {
    let AccountStatus { account, chain_id, .. } = engine.run(GetStatus { target: target.clone() })?;
    let is_here = |seat: &PersonAccount| (&seat.account.address, seat.account.chain_id) == (&account, chain_id);
    let mut people = engine.run(GetPeople {})?;
    people
        .retain(|it| it.accounts.iter().any(|seat| seat.on_list && !seat.resigned) && !it.accounts.iter().any(is_here));
    let (paired, unpaired): (Vec<_>, Vec<_>) = people.into_iter().partition(|person| person.can_invite);
    let unpaired = Vec::from_iter(unpaired.into_iter().map(|person| person.name));
    let missed =
        lines(unpaired.iter().map(|name| format!("! {name} is not paired with this device. Invite them with --name.")));
    if paired.is_empty() {
        let none =
            "Nobody who is paired with this device guards another account and not this one. See `keykin people`.";
        return Err(Error::new(ErrorCode::NotFound, lines([none.into(), missed])));
    }
    let (mut invited, mut text) =
        (vec![], vec![format!("{AFTERWARDS} If mail is off, or a Keykin is old, send these.")]);
    for PersonView { id, name, .. } in paired {
        let Link { link } = engine.run(InvitePerson { target: target.clone(), person: id.clone() })?;
        text.push(format!("\nFor {name} ({id}):\n\n{link}"));
        invited.push(json!({ "name": name, "link": link }));
    }
    text.push(missed);
    out.offer_one(invited.iter().filter_map(|one| one["link"].as_str()))?;
    out.report(&json!({ "invited": invited, "unpaired": unpaired }), &lines(text))
}

/// Names the other lists that whoever leaves this one is still on, and the step for each.
pub fn left_to_replace(engine: &Engine, choice: &GuardianChoice) -> Result<Option<String>> {
    let is_here = |seat: &PersonAccount| seat.account.id == choice.target.account;
    let leaves = |seat: &PersonAccount| is_here(seat) && seat.on_list && !choice.guardians.contains(&seat.address);
    let Some(person) = engine.run(GetPeople {})?.into_iter().find(|it| it.accounts.iter().any(leaves)) else {
        return Ok(None);
    };
    let step = |PersonAccount { account, address, .. }: &PersonAccount| {
        let (id, named) = (&account.id, describe::account(account));
        format!("  {named}\n    keykin invite {id} --person NAME\n    keykin guardians replace {id} {address} NAME")
    };
    let steps = lines(person.accounts.iter().filter(|seat| seat.on_list && !is_here(seat)).map(step));
    Ok((!steps.is_empty()).then(|| format!("{} is still on these lists:\n{steps}", person.name)))
}
