//! The holder's people over all accounts: which seats are one person's.

use keykin_api::{GetPeople, PersonAccount, PersonView};
use keykin_protocol::message::{Seats, seat_id};

use crate::account::{credential, names, networks::named_ref, prelude::*};
use crate::adapters::keys::Mailbox;

/// One person's place on one account.
pub struct Seat {
    pub account: AccountId,
    pub member: Member,
    pub is_listed: bool,
    /// This device is paired with them there, and still speaks for an owner.
    pub is_paired: bool,
}

impl Seat {
    pub fn person(&self) -> B256 {
        self.member.person_id(self.account)
    }
}

pub fn seats(records: &Records<'_>, device: Address) -> Result<Vec<Seat>> {
    let mut all = vec![];
    for held in records.all::<Held>()?.iter().filter(|held| !held.members.is_empty()) {
        let state = records.of::<LastSeen>(held.account)?.map(|seen| seen.state);
        let is_managed = state.as_ref().is_some_and(|state| credential::exists(held, state, device));
        for member in &held.members {
            let is_listed = state.as_ref().is_some_and(|state| state.is_on(Tier::Guardians, member.address));
            let is_paired = is_managed && member.mailbox.is_some() && !member.resigned && !member.is_service;
            let seat = Seat { account: held.account, member: member.clone(), is_listed, is_paired };
            let is_unnamed_heir =
                member.name.is_none() && state.as_ref().is_some_and(|it| it.is_on(Tier::Heirs, member.address));
            all.extend((is_listed || !member.resigned && !member.is_heir_only && !is_unnamed_heir).then_some(seat));
        }
    }
    Ok(all)
}

pub fn views(records: &Records<'_>, networks: &[Network], device: Address) -> Result<Vec<PersonView>> {
    let (seats, mut people) = (seats(records, device)?, Vec::<PersonView>::new());
    for seat @ Seat { member, .. } in &seats {
        let id = id_of(seat.person());
        let at = people.iter().position(|person| person.id == id).unwrap_or_else(|| {
            let mut names =
                seats.iter().filter(|it| it.person() == seat.person()).filter_map(|it| it.member.name.clone());
            people.push(PersonView {
                id,
                name: names.next().unwrap_or(member.address.to_string()),
                ..Default::default()
            });
            people.len() - 1
        });
        people[at].can_invite |= seat.is_paired;
        people[at].accounts.push(PersonAccount {
            account: named_ref(records, networks, seat.account)?,
            address: member.address.to_string(),
            on_list: seat.is_listed,
            resigned: member.resigned,
        });
    }
    Ok(people)
}

/// Names the other accounts on whose lists the same person is.
pub fn other_lists(
    records: &Records<'_>,
    networks: &[Network],
    account: AccountId,
    guardian: Address,
) -> Result<Vec<String>> {
    let person = records.of::<Held>(account)?.and_then(|held| held.member(guardian)?.person);
    let seats = person.map(|_| seats(records, Address::ZERO)).transpose()?.unwrap_or_default();
    let others = seats.iter().filter(|it| it.is_listed && it.account != account && Some(it.person()) == person);
    others.map(|seat| Ok(names::label(&named_ref(records, networks, seat.account)?))).collect()
}

pub fn list(context: &Context, _: GetPeople) -> Result<Vec<PersonView>> {
    let (networks, device) = (context.store.networks()?, context.keys()?.owner_address());
    context.read_records(|records| views(records, &networks, device))
}

/// Changes these people's records on every account.
fn change(records: &Records<'_>, people: &[B256], change: impl Fn(&mut Member)) -> Result<()> {
    for mut held in records.all::<Held>()? {
        let (account, before) = (held.account, held.members.clone());
        held.members.iter_mut().filter(|member| people.contains(&member.person_id(account))).for_each(&change);
        if held.members != before {
            records.put(&held)?;
        }
    }
    Ok(())
}

pub fn rename(records: &Records<'_>, person: B256, name: &str) -> Result<()> {
    change(records, &[person], |member| member.name = Some(name.into()))
}

/// Makes one person of two.
pub fn merge(records: &Records<'_>, kept: B256, absorbed: B256) -> Result<()> {
    change(records, &[kept, absorbed], |member| member.person = Some(kept))
}

/// The caller must have checked that the signer is on the account's list. Seats merge only if each names the other.
pub fn receive_seats(context: &Context, said: &Seats) -> Result<()> {
    let Seats { account, guardian, others, paired_with } = said;
    let says_paired = *paired_with == Some(context.keys()?.mailbox(Mailbox::Holder(*account))?);
    context.records(|records| {
        let held = records.of::<Held>(*account)?.ok_or(Refusal::NotOurAccount)?;
        let known = records.get::<GuardianMailbox>(&GuardianMailbox::key_of(*account, *guardian))?;
        // Their word alone is not enough. They must have approved this device's request, and so have spoken to its user.
        let has_called = |own: &Recovery| own.proposal.account == *account && own.has_approval(guardian);
        let is_paired = says_paired && records.all()?.iter().any(has_called);
        let mailbox = known.filter(|_| is_paired).and_then(|known| Some(known.record.verified().ok()?.mailbox));
        let mut held = records.upsert(held, |held| {
            let member = held.member_mut(*guardian);
            (member.other_seats, member.mailbox) = (others.clone(), member.mailbox.or(mailbox));
        })?;
        let (own, person) = (seat_id(*account, *guardian), held.member_mut(*guardian).person_id(*account));
        for other in records.all::<Held>()? {
            let is_mutual =
                |it: &&Member| it.other_seats.contains(&own) && others.contains(&seat_id(other.account, it.address));
            for member in other.members.iter().filter(is_mutual) {
                merge(records, person, member.person_id(other.account))?;
                for (account, guardian) in [(*account, *guardian), (other.account, member.address)] {
                    records.upsert(Held::new(account), |held| held.member_mut(guardian).is_by_call = false)?;
                }
            }
        }
        Ok(())
    })
}

/// The same person's seats on other accounts, if one set of twelve words is behind them and this seat.
pub fn seats_with_the_same_key(
    records: &Records<'_>,
    account: AccountId,
    guardian: Address,
) -> Result<Vec<(AccountId, Address)>> {
    // A guardian whose key is in a wallet or a signer has no commitment.
    let person_of = |member: &Member| member.person.filter(|_| member.commitment.is_some() && !member.is_by_call);
    let Some(person) = records.of::<Held>(account)?.and_then(|held| person_of(held.member(guardian)?)) else {
        return Ok(vec![]);
    };
    let theirs = |held: Held| {
        let members = held.members.into_iter().filter(move |member| person_of(member) == Some(person));
        members.map(move |member| (held.account, member.address))
    };
    Ok(records.all::<Held>()?.into_iter().filter(|held| held.account != account).flat_map(theirs).collect())
}
