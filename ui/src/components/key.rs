//! A key or an account's address: whole, in groups, with a picture that changes with any digit.

use std::fmt::Write;

use keykin_api::{ClaimFacts, Succession};
use yew::prelude::*;

fn identicon(address: &str) -> Html {
    // The hash is FNV-1a. The picture is an aid to the eye, and proves nothing.
    let hash = address
        .bytes()
        .fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    let layer = |shift: u64, hue: u64| {
        let mut path = String::new();
        for (row, column) in (0..5).flat_map(|row| (0..5).map(move |column| (row, column))) {
            if hash >> (20 + 2 * (row * 3 + column.min(4 - column))) & 3 == shift {
                let _ = write!(path, "M{} {}h1v1h-1z", column + 1, row + 1);
            }
        }
        html! { <path class={format!("hue-{}", hue % 6)} d={path} /> }
    };
    let hue = hash >> 56;
    html! {
        <svg class="identicon" viewBox="0 0 7 7" shape-rendering="crispEdges" aria-hidden="true">
            {layer(0, hue)}{layer(1, hue)}{layer(2, hue + 1 + (hash >> 52 & 3))}
        </svg>
    }
}

pub fn grouped(address: &str, compact: bool) -> Html {
    let digits: Vec<char> = address.chars().skip(2).collect();
    let groups: Html =
        digits.chunks(4).map(|group| html! { <span>{group.iter().collect::<String>()}</span> }).collect();
    html! { <span class={classes!("key", compact.then_some("compact"))}>{identicon(address)}<code><span>{"0x"}</span>{groups}</code></span> }
}

pub fn key(label: &str, address: &str) -> Html {
    html! { <div class="stack"><span class="small">{label.to_owned()}</span>{grouped(address, false)}</div> }
}

pub fn new_keys(owners: &[String]) -> Html {
    owners.iter().map(|owner| key(t!("key-new"), owner)).collect()
}

/// The keys that a request gives power to. A claim's new owners include those who stay.
pub fn asked_keys<'a>(claim: &'a Option<ClaimFacts>, new_owners: &'a [String]) -> &'a [String] {
    claim.as_ref().map_or(new_owners, |claim| claim.new_owner.as_slice())
}

/// The owners before and after a request. Until the account is read, or once the request is over, only the new owners
/// are known.
pub fn owner_keys(owners: &Succession, new_owners: &[String]) -> Html {
    if owners.after.is_empty() {
        return new_keys(new_owners);
    }
    let others = |label: &'static str, keys: &mut dyn Iterator<Item = &String>| -> Html {
        keys.map(|owner| html! { <div class="stack"><span class="small">{label}</span>{grouped(owner, true)}</div> })
            .collect()
    };
    html! {
        <>
            {new_keys(&owners.added)}
            {others(t!("key-removed"), &mut owners.removed.iter())}
            {others(t!("key-kept"), &mut owners.after.iter().filter(|owner| !owners.added.contains(owner)))}
            if !owners.signing.is_empty() { <p>{&owners.signing}</p> }
        </>
    }
}

pub fn new_commitment(commitment: &Option<String>) -> Html {
    commitment.iter().map(|commitment| key(t!("key-new-identity"), commitment)).collect()
}
