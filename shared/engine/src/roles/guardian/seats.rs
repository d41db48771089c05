//! Telling a holder's device that this guardian's seats on several of its accounts are one person's.

use keykin_protocol::message::{Seats, seat_id};

use super::signer;
use crate::account::{guarded_people, guardian_key, prelude::*};

/// A letter has room for about 200.
const MAX_NAMED: usize = 64;

/// Gives `None` if there is nothing to tell this device. A co-owner learns nothing of the holder's other accounts.
pub fn for_device(
    records: &Records<'_>,
    keys: &Keys,
    guarded: &Guarded,
    device: &HolderDevice,
) -> Result<Option<Signed<Seats>>> {
    let (account, mail_key) = (guarded.account, device.credential.mail_key);
    if !device.reads_seats {
        return Ok(None);
    }
    let (is_paired, mut others) = (guarded.paired.contains(&mail_key), vec![]);
    for other in guarded_people::all_of(records, account)?.iter().filter(|it| it.account != account).take(MAX_NAMED) {
        let has_its_owner = |known: &HolderDevice| {
            known.credential.signer(other.account).is_some_and(|it| Some(it) == device.credential.signer(account))
        };
        if is_paired || other.holders.iter().any(has_its_owner) {
            others.push(seat_id(other.account, guardian_key::address(records, keys, other.account)?));
        }
    }
    // The device that invited this guardian knows that it is paired. One that came by a recovery does not.
    if others.is_empty() && (!is_paired || guarded.paired[0] == mail_key) {
        return Ok(None);
    }
    let (guardian, paired_with) = (guardian_key::address(records, keys, account)?, is_paired.then_some(mail_key));
    signer::sign_statement(records, keys, Seats { account, guardian, others, paired_with }).map(Some)
}
