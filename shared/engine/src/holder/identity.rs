//! The account's identity anchor: enrolling, reading it, and warning while a lost device's key is still current.

use keykin_api::{
    Enrol, ErrorCode, GetIdentity, IdentityCheck, IdentityView, Notice, NoticeCode, Sent, Target, VerifyIdentity,
};
use keykin_protocol::{
    account::AccountState,
    changes::{self, Change},
    identity::{self, REGISTRY},
    plan::Intent,
};
use keykin_words::say;

use super::{actions, orders::Drawn};
use crate::{
    Engine,
    fault::{Result, fail},
    keys::Keys,
    reading::doubt,
    store::{Held, Records},
};

/// An old answer could call a replaced commitment current.
fn read(engine: &Engine, target: &Target) -> Result<AccountState> {
    let state = engine.read_agreed(engine.resolve(target)?)?.1;
    doubt(&state).map_or(Ok(state), |message| fail(ErrorCode::CouldNotCheck, message))
}

pub fn show(engine: &Engine, GetIdentity { target }: GetIdentity) -> Result<IdentityView> {
    let (state, keys) = (read(engine, &target)?, engine.identity()?.map(|_| engine.keys()).transpose()?);
    Ok(IdentityView {
        account: engine.account_ref(state.id)?,
        registry: REGISTRY.address.to_string(),
        commitment: state.anchor.map(|anchor| anchor.commitment.to_string()),
        rotations: state.anchor.map_or(0, |anchor| anchor.rotations),
        device_commitment: keys.map(|keys| keys.enrolment_commitment(state.id).to_string()),
        caveat: say!("anchor-enrol-caveat"),
    })
}

pub fn verify(engine: &Engine, VerifyIdentity { target, commitment }: VerifyIdentity) -> Result<IdentityCheck> {
    let (claimed, anchor) = (identity::parse_commitment(&commitment)?, read(engine, &target)?.anchor);
    let (valid, rotations) = anchor.map_or((false, 0), |anchor| (anchor.commitment == claimed, anchor.rotations));
    let summary = match (valid, anchor) {
        (true, _) => say!("anchor-is-current"),
        (false, Some(_)) => say!("anchor-is-not-current"),
        (false, None) => say!("anchor-none"),
    };
    Ok(IdentityCheck { valid, current: anchor.map(|anchor| anchor.commitment.to_string()), rotations, summary })
}

pub fn draw_up<'a>(engine: &'a Engine, target: &Target) -> Result<Drawn<'a>> {
    let commitment = engine.keys()?.enrolment_commitment(engine.resolve(target)?);
    actions::draw_up(engine, target, Intent::Enrol(commitment))
}

pub fn enrol(engine: &Engine, Enrol { target }: Enrol) -> Result<Sent> {
    actions::carry_out(engine, draw_up(engine, &target)?)
}

/// Notes a recovery, by any tool, that left the anchor as it was.
pub fn settle(records: &Records<'_>, before: &AccountState, state: &AccountState) -> Result<()> {
    let is_left = state.anchor.is_some()
        && before.anchor == state.anchor
        && changes::between(before, state).contains(&Change::RecoveryFinished);
    let held = if is_left { records.of::<Held>(state.id)? } else { None };
    held.into_iter().try_for_each(|held| records.put(&Held { unrotated: state.anchor, ..held }))
}

/// One of several owners may rightly leave the anchor to another, but not to whoever had it before a recovery.
pub fn left_to_rotate(records: &Records<'_>, keys: &Keys, state: &AccountState) -> Result<Option<Notice>> {
    if state.anchor.is_none() || !state.can_rotate_to(keys.enrolment_commitment(state.id)) {
        return Ok(None);
    }
    let outlived_a_recovery = records.of::<Held>(state.id)?.is_some_and(|held| held.unrotated == state.anchor);
    let is_ours_to_do = outlived_a_recovery || state.owners == [keys.owner_address()];
    Ok(is_ours_to_do.then(|| Notice::new(NoticeCode::AnchorNotRotated, say!("anchor-not-rotated"))))
}
