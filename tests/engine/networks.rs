//! Shipped networks, names and fees. Every provider here is on loopback.

use alloy_primitives::{Address, B256, Bytes, U256, keccak256};
use alloy_sol_types::{SolCall, SolValue, sol};
use keykin_api::{ErrorCode as Code, *};
use keykin_protocol::{base::chains::SHIPPED, evm::ens};
use serde_json::json;

use crate::support::chain::*;
use crate::support::provider::{self, Provider};
use crate::support::world::{Person, World};

sol! {
    function setSubnodeOwner(bytes32 node, bytes32 label, address owner);
    function setResolver(bytes32 node, address resolver);
    function setAddr(bytes32 node, uint256 coinType, bytes value);
    function resolve(bytes name, bytes question);
}

fn add(person: &Person, name: &str, rpc: &[&str]) -> Result<NetworkView, Error> {
    let rpc = rpc.iter().map(ToString::to_string).collect();
    person.engine.run(AddNetwork { name: name.into(), rpc, relays: vec![], no_relays: true })
}

/// The practice chain under another id. `others` may answer other methods.
fn posing_as(
    world: &World,
    chain_id: u64,
    others: impl Fn(&str, &serde_json::Value) -> Option<String> + Send + Sync + 'static,
) -> Provider {
    let provider = Provider::before(&world.chain.node);
    provider.inject(move |node, method, params| {
        let other = (method != "eth_chainId").then(|| others(method, params)).flatten();
        other.or_else(|| provider::as_chain(node, chain_id, method, params))
    });
    provider
}

#[test]
fn a_shipped_network_is_added_by_name_and_a_provider_for_another_chain_is_refused() {
    let world = World::new();
    let person = world.person("New");
    let missing = person.engine.run(GetStatus { target: format!("wc:{}", world.account).as_str().into() }).unwrap_err();
    assert_eq!((missing.code, missing.network.as_deref()), (Code::UnknownNetwork, Some("World Chain")));
    assert_eq!(add(&person, "world-chain", &[]).unwrap().chain_id, 480);
    assert_eq!(add(&person, "Base", &[world.chain.node.url()]).unwrap_err().code, Code::WrongNetwork);
    let parsed = person.run(ParseAddress { text: world.account.clone(), network: Some("GNOSIS".into()) });
    assert_eq!(parsed.explorer, Some(format!("https://gnosisscan.io/address/{}", world.account)));
    let seen = person.run(GetOverview { check: false });
    assert_eq!((seen.networks.len(), seen.offered_networks.len()), (2, 10));
}

#[test]
fn a_bare_address_is_looked_for_on_each_network_and_a_failure_is_not_an_absence() {
    let (world, elsewhere) = (World::new(), World::new());
    let person = world.person("New");
    let providers = SHIPPED.each_ref().map(|chain| {
        let id = chain.id;
        let behind = if id == 8453 { &world } else { &elsewhere };
        let provider = posing_as(behind, id, move |_, _| (id == 100).then(|| "<html>Bad gateway</html>".into()));
        add(&person, chain.name, &[&provider.url]).unwrap();
        provider
    });
    let sightings = person.run(FindAccount { text: world.account.clone() });
    let where_it = |holds: fn(&Sighting) -> bool| {
        sightings.iter().filter(|one| holds(one)).map(|one| one.account.chain_id).collect::<Vec<_>>()
    };
    assert_eq!(sightings.len(), providers.len() + 1);
    assert_eq!(
        (where_it(|one| one.found), where_it(|one| one.could_not_check.is_some())),
        (vec![31337, 8453], vec![100])
    );
}

#[test]
fn a_name_is_resolved_by_the_real_registry_for_the_accounts_own_chain_with_no_fallback() {
    let world = World::new();
    let (chain, holder) = (&world.chain, &world.holder);
    let (registry, root) = (ens::REGISTRY.to_string(), stranger(0xe5));
    let code = chain
        .rpc("eth_getCode", json!([chain.deploy("@ensdomains/ens/build/contracts/ENSRegistry.json", &[]), "latest"]));
    chain.rpc("anvil_setCode", json!([registry, code]));
    chain.rpc("anvil_setStorageAt", json!([registry, keccak256([0; 64]), address(&root).into_word()]));
    let resolver =
        chain.deploy("@ensdomains/resolver/build/contracts/PublicResolver.json", &ens::REGISTRY.abi_encode());
    let child = |node: B256, label: &str| {
        chain.send_as(&root, &registry, setSubnodeOwnerCall { node, label: keccak256(label), owner: address(&root) });
        keccak256([node, keccak256(label)].concat())
    };
    let node = child(child(B256::ZERO, "eth"), "maya");
    chain.send_as(&root, &registry, setResolverCall { node, resolver: address(&resolver) });
    for (coin_type, value) in [(60_u64, &world.account), (0x8000_0000 | 8453, &stranger(2))] {
        chain.send_as(
            &root,
            &resolver,
            setAddrCall { node, coinType: U256::from(coin_type), value: address(value).to_vec().into() },
        );
    }
    assert_eq!(holder.run(GetStatus { target: " Maya.eth".into() }).account, world.account);
    holder.refuses(Code::NameNotFound, GetStatus { target: "ana.eth".into() });

    let ethereum = posing_as(&world, 1, |_, _| None);
    add(holder, "Ethereum", &[&ethereum.url]).unwrap();
    let on = |network: &str| ParseAddress { text: "maya.eth".into(), network: Some(network.into()) };
    assert_eq!(
        [on("ethereum"), on("base")].map(|asked| holder.run(asked).address),
        [world.account.clone(), stranger(2)]
    );
    assert!(holder.refuses(Code::NameNotFound, on("optimism")).contains("Optimism"));

    // This stands in for the universal resolver, which passes the question to the real resolver.
    let node = chain.node.clone();
    let universal = posing_as(&world, 1, move |method, params| match method {
        "eth_getCode" => provider::result(json!("0x00")),
        "eth_call" => {
            assert_eq!(params[0]["to"], json!(ens::UNIVERSAL_RESOLVER));
            let asked =
                resolveCall::abi_decode(&serde_json::from_value::<Bytes>(params[0]["data"].clone()).unwrap()).unwrap();
            assert_eq!(asked.name[..], *b"\x04maya\x03eth\0");
            let answer =
                node.request("eth_call", json!([{ "to": resolver, "data": asked.question }, "latest"])).unwrap();
            let answer: Bytes = serde_json::from_value(answer).unwrap();
            provider::result(json!(Bytes::from((answer, Address::ZERO).abi_encode_params())))
        }
        _ => None,
    });
    add(holder, "Ethereum", &[&universal.url]).unwrap();
    assert_eq!(holder.run(on("base")).address, stranger(2));
}

#[test]
fn the_quoted_fee_is_near_what_is_paid_and_includes_a_rollups_data_fee() {
    let world = World::protected(1, 1);
    let quote = |person: &Person, step| person.run(QuoteFee { step }).unwrap();
    let fee = quote(&world.holder, Step::Cancel(world.target()));
    let receipt =
        world.chain.rpc("eth_getTransactionReceipt", json!([world.holder.run(world.cancelling()).transaction]));
    let [gas, price] = ["gasUsed", "effectiveGasPrice"]
        .map(|name| serde_json::from_value::<U256>(receipt[name].clone()).unwrap().to::<u128>());
    let ratio = fee.wei.parse::<f64>().unwrap() / (gas * price) as f64;
    assert!((0.8..1.3).contains(&ratio) && fee.data_fee.is_none(), "{ratio}");

    world.chain.rpc("anvil_setChainId", json!([8453]));
    let (person, creating) = (world.person("On Base"), || Step::CreateAccount { network: None });
    person.refuses(Code::CouldNotCheck, QuoteFee { step: creating() });
    // This oracle always answers 1 ETH.
    world.chain.rpc(
        "anvil_setCode",
        json!(["0x420000000000000000000000000000000000000F", "0x670de0b6b3a764000060005260206000f3"]),
    );
    let fee = quote(&person, creating());
    assert_eq!((&fee.amount[..], fee.data_fee.as_deref()), ("1.1 ETH", Some("1 ETH")));
    world.chain.node.fund(&person.owner).unwrap();
    assert!(person.refuses(Code::NeedsGas, CreateAccount::default()).contains("2.1 ETH"));
}
