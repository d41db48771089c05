//! Providers that are slow in ways that must not hold up a stop.

use std::time::Duration;

use super::providers::behind_provider;
use crate::support::chain::stranger;
use crate::support::provider::{Provider, error, silence, without_overrides};

#[test]
fn an_estimate_that_hangs_at_every_provider_does_not_hold_back_the_rest_of_its_batch() {
    let (world, first) = behind_provider();
    let second = Provider::before(&world.chain.node);
    world.holder.use_providers(&[&first.url, &second.url]);
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    [&first, &second].iter().for_each(|it| it.inject(|_, method, _| (method == "eth_estimateGas").then(silence)?));
    world.holder.run(world.cancelling());
    assert!(!world.chain.is_pending(&world.account));
}

#[test]
fn a_backed_off_provider_that_drips_its_answers_is_not_waited_out_while_another_has_answered() {
    let (world, dripping) = behind_provider();
    world.holder.use_providers(&[&dripping.url, world.chain.node.url()]);
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    dripping.inject(|_, _, _| error("over quota"));
    (0..4).for_each(|_| _ = world.holder.run(world.status()));
    dripping.inject(|_, method, params| {
        without_overrides(method, params).or_else(|| {
            std::thread::sleep(Duration::from_secs(2));
            None
        })
    });
    let order = world.holder.run(keykin_api::DrawUpOrder { step: keykin_api::Step::Cancel(world.target()) });
    // Had it been waited for, two providers would have answered.
    assert!(order.warnings.iter().any(|warning| warning.message.contains("Only one of")), "{:?}", order.warnings);
}
