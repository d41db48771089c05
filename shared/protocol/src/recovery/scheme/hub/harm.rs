//! What a queued transaction would do, in words, when it is anything but an owner change.

use alloy_primitives::{Address, hex};
use alloy_sol_types::sol;
use keykin_words::say;

use crate::evm::{AccountId, Call};
use crate::safe::{self, Transaction, owners};
use crate::{base::chains, recovery::identity::REGISTRY};

sol! {
    function setGuard(address guard);
    function setFallbackHandler(address handler);
    function transfer(address to, uint256 amount);
    function approve(address spender, uint256 amount);
    function setApprovalForAll(address operator, bool approved);
}

const MAX_STEPS: usize = 6;

pub(super) fn unread() -> String {
    say!("harm-unread")
}

pub(super) fn skipped(entries: u64) -> String {
    say!("harm-skipped", entries)
}

fn on_the_account(call: &Call) -> Option<String> {
    let adds_owner = |owner: Address| say!("harm-adds-owner", owner);
    let removes_owner = |owner: Address| say!("harm-removes-owner", owner);
    let sets_threshold = |threshold: alloy_primitives::U256| say!("harm-sets-threshold", threshold);
    None.or_else(|| Some(say!("harm-enables-module", module = call.decode::<safe::enableModuleCall>()?.module)))
        .or_else(|| Some(say!("harm-disables-module", module = call.decode::<safe::disableModuleCall>()?.module)))
        .or_else(|| Some(say!("harm-sets-guard", guard = call.decode::<setGuardCall>()?.guard)))
        .or_else(|| Some(say!("harm-sets-handler", handler = call.decode::<setFallbackHandlerCall>()?.handler)))
        .or_else(|| {
            call.decode().map(|swap: owners::swapOwnerCall| {
                format!("{} {}", adds_owner(swap.replacement), removes_owner(swap.old))
            })
        })
        .or_else(|| {
            call.decode().map(|add: owners::addOwnerWithThresholdCall| {
                format!("{} {}", adds_owner(add.owner), sets_threshold(add.threshold))
            })
        })
        .or_else(|| Some(removes_owner(call.decode::<owners::removeOwnerCall>()?.owner)))
        .or_else(|| Some(sets_threshold(call.decode::<owners::changeThresholdCall>()?.threshold)))
}

fn on_a_token(call: &Call) -> Option<String> {
    let token = call.to;
    let sent = |sent: transferCall| say!("harm-sends-token", amount = sent.amount, token, to = sent.to);
    let allowed = call.decode::<approveCall>().map(|allowed| allowed.spender);
    let allowed = allowed.or_else(|| Some(call.decode::<setApprovalForAllCall>()?.operator));
    call.decode().map(sent).or(allowed.map(|taker| say!("harm-allows-token", taker, token)))
}

fn step(account: &AccountId, delay: Address, step: &Transaction) -> String {
    let to = step.to;
    let Some(call) = step.plain() else {
        return match step.operation {
            0 => say!("harm-sends-coin", amount = chains::amount(account.chain_id, step.value), to),
            _ => say!("harm-runs-code", to),
        };
    };
    let known = match to {
        _ if to == delay => Some(say!("harm-changes-recovery")),
        _ if to == REGISTRY.address => Some(say!("harm-rotates-anchor")),
        _ if to == account.address => on_the_account(&call),
        _ => on_a_token(&call),
    };
    let selector = hex::encode_prefixed(&call.data[..call.data.len().min(4)]);
    known.unwrap_or(say!("harm-calls", selector, to))
}

pub(super) fn describe(account: &AccountId, delay: Address, transaction: &Transaction) -> Vec<String> {
    let steps = transaction.steps();
    let rest = steps.len().checked_sub(MAX_STEPS + 1).map(|more| say!("harm-more-steps", steps = more + 1));
    steps.iter().take(MAX_STEPS).map(|one| step(account, delay, one)).chain(rest).collect()
}
