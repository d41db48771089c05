//! Telling a holder what the host of a site could do with the guardians who use it in a browser.

use keykin_protocol::health::origins_with_a_quorum;
use keykin_protocol::message::{Acceptance, site};

use crate::account::{prelude::*, sites};

/// The origins that an acceptance names, in the record that its own guardian signed.
pub fn named_in(acceptance: &Acceptance) -> Vec<String> {
    let record = acceptance.record.as_ref().and_then(|signed| signed.verified().ok());
    let own = record.filter(|record| (record.account, record.guardian) == (acceptance.account, acceptance.guardian));
    own.map(|record| site::origins(&record.sites)).unwrap_or_default()
}

pub fn caution(name: &str, origins: &[String]) -> Option<String> {
    let origins = origins[..origins.len().min(site::MAX_SITES)].join(", ");
    (!origins.is_empty()).then(|| say!("origin-of-guardian", name, origins))
}

/// A warning for each origin whose guardians alone meet the threshold.
pub fn quorums(
    records: &Records<'_>,
    held: &Held,
    tier: Tier,
    guardians: &[Address],
    threshold: u64,
) -> Result<Vec<Notice>> {
    let warning = |(origin, exposed): (String, Vec<Address>)| {
        let names = Vec::from_iter(exposed.into_iter().map(|guardian| held.name_of(guardian))).join(", ");
        match tier {
            Tier::Guardians => Notice::new(NoticeCode::OneOrigin, say!("origin-has-quorum", origin, names)),
            // The host would have to wait as any heir does, so this is advice and no fault.
            Tier::Heirs => Notice::new(NoticeCode::GuardianInBrowser, say!("origin-has-heirs", origin, names)),
        }
    };
    let named = sites::of_guardians(records, held.account, guardians)?;
    Ok(origins_with_a_quorum(&named, threshold).into_iter().map(warning).collect())
}

/// What a list's review says: the [`quorums`], and a note on each guardian who uses any other site.
pub fn for_review(
    records: &Records<'_>,
    held: &Held,
    tier: Tier,
    guardians: &[Address],
    threshold: u64,
) -> Result<Vec<Notice>> {
    let named = sites::of_guardians(records, held.account, guardians)?;
    let warned_of = origins_with_a_quorum(&named, threshold);
    let note = |(guardian, named): (Address, Vec<String>)| {
        let mut origins = site::origins(&named);
        origins.retain(|origin| !warned_of.contains_key(origin));
        let message = caution(&held.name_of(guardian), &origins)?;
        Some(Notice { guardian: Some(guardian.to_string()), ..Notice::new(NoticeCode::GuardianInBrowser, message) })
    };
    Ok(quorums(records, held, tier, guardians, threshold)?
        .into_iter()
        .chain(named.into_iter().filter_map(note))
        .collect())
}
