//! The model of the module against the deployed one's record, and Keykin's digests against two other sources.

use std::fs;

use alloy_primitives::{B256, Bytes, U256, hex};
use keykin_api::StartRecovery;
use keykin_protocol::scheme::MODEL;
use serde_json::{Value, json};

use crate::support::{
    chain::{Chain, address, getRecoveryHashCall, stranger},
    in_repository,
    peers::tool,
    world::World,
};

#[test]
fn the_committed_model_is_what_its_source_compiles_to_without_warnings() {
    let source = |file: &str| {
        (file.to_owned(), json!({ "content": fs::read_to_string(in_repository("contracts").join(file)).unwrap() }))
    };
    let input = json!({
        "language": "Solidity",
        "sources": Value::Object(["RecoveryModuleModel.sol", "GuardianList.sol", "ISafe.sol"].into_iter().map(source).collect()),
        "settings": {
            "optimizer": { "enabled": true, "runs": 200 },
            "evmVersion": "paris",
            "metadata": { "appendCBOR": false },
            "outputSelection": { "*": { "*": ["evm.deployedBytecode"] } },
        },
    });
    let output = tool(&["node_modules/solc/solc.js", "--standard-json"], &input.to_string());
    assert_eq!(output["errors"], Value::Null);
    let compiled = &output["contracts"]["RecoveryModuleModel.sol"]["RecoveryModuleModel"]["evm"]["deployedBytecode"];
    let code = compiled["object"].as_str().unwrap();
    if code != fs::read_to_string(in_repository("contracts/RecoveryModuleModel.hex")).unwrap().trim() {
        let fresh = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("RecoveryModuleModel.hex");
        fs::write(&fresh, format!("{code}\n")).unwrap();
        let hash = alloy_primitives::keccak256(MODEL.with_window(&hex::decode(code).unwrap(), 259_200).unwrap());
        let window = &compiled["immutableReferences"];
        panic!(
            "the model changed: copy {fresh:?} to contracts/, and update MODEL (window at {window}, then hash {hash})"
        );
    }
}

/// A step with a time is a transaction mined then. Any other is a read.
fn perform(chain: &Chain, step: &Value) -> Value {
    let call = json!({ "from": step["from"], "to": step["to"], "data": step["data"] });
    let is_transaction = !step["at"].is_null();
    if is_transaction {
        chain.rpc("evm_setNextBlockTimestamp", json!([step["at"]]));
    }
    match chain.node.request("eth_call", json!([call, if is_transaction { "pending" } else { "latest" }])) {
        Err(error) => {
            return json!({ "revert": error.message.trim_start_matches("execution reverted").trim_start_matches(": ") });
        }
        Ok(output) if !is_transaction => return json!({ "output": output }),
        Ok(_) => {}
    }
    chain.node.fund(step["from"].as_str().unwrap()).unwrap();
    let receipt = chain.rpc(
        "eth_sendTransactionSync",
        json!([{ "from": step["from"], "to": step["to"], "data": step["data"], "gas": "0x2dc6c0" }]),
    );
    assert_eq!(receipt["status"], "0x1");
    let own = receipt["logs"].as_array().unwrap().iter().filter(|log| log["address"] == chain.module.to_lowercase());
    json!({ "logs": own.map(|log| json!({ "topics": log["topics"], "data": log["data"] })).collect::<Vec<_>>() })
}

#[test]
fn the_practice_networks_model_answers_all_244_steps_as_the_deployed_module_did() {
    let record: Value =
        serde_json::from_slice(&fs::read(in_repository("contracts/conformance/module-0.1.0.json")).unwrap()).unwrap();
    let list = |value: &Value| value.as_array().unwrap().clone();
    let world = World::new();
    let chain = &world.chain;
    assert_eq!(record["world"]["module"], chain.module);
    let proxy = chain.rpc("eth_getCode", json!([world.account, "latest"]));
    let singleton = address(record["world"]["singleton"].as_str().unwrap()).into_word();
    for safe in list(&record["world"]["safes"]) {
        chain.rpc("anvil_setCode", json!([safe, proxy]));
        chain.rpc("anvil_setStorageAt", json!([safe, "0x0", singleton]));
    }
    chain.rpc("anvil_autoImpersonateAccount", json!([true]));

    let mut steps = 0;
    for scenario in list(&record["scenarios"]) {
        let snapshot = chain.rpc("evm_snapshot", json!([]));
        for step in list(&record["setup"]).into_iter().chain(list(&scenario["steps"])) {
            assert_eq!(perform(chain, &step), step["expect"], "{}: {}", scenario["name"], step["call"]);
            steps += 1;
        }
        chain.rpc("evm_revert", json!([snapshot]));
    }
    assert_eq!(steps, 244);
}

#[test]
fn the_digest_equals_the_contracts_and_abstractionkits() {
    const ABSTRACTIONKIT: &str = "const [rpc, module, account, ...owners] = process.argv.slice(1);
        new (require('abstractionkit').SocialRecoveryModule)(module)
            .getRecoveryRequestEip712Data(rpc, 31337n, account, owners, 2n)
            .then(data => console.log(JSON.stringify(data, (_, v) => typeof v === 'bigint' ? Number(v) : v)));";
    let world = World::protected(1, 1);
    (0..4).for_each(|_| drop(world.holder.run(world.cancelling())));
    let (chain, owners) = (&world.chain, [9, 7, 8].map(stranger));
    let request = world.person("New").run(StartRecovery {
        new_owners: owners.to_vec(),
        new_threshold: Some(2),
        ..world.asking()
    });

    let (wallet, new_owners) = (address(&world.account), owners.iter().map(|owner| address(owner)).collect());
    let question =
        getRecoveryHashCall { wallet, newOwners: new_owners, newThreshold: U256::from(2), nonce: U256::from(5) };
    assert_eq!(chain.read(&chain.module, question).to_string(), request.digest);

    let theirs = tool(
        &["-e", ABSTRACTIONKIT, chain.node.url(), &chain.module, &world.account, &owners[0], &owners[1], &owners[2]],
        "",
    );
    let mut types = theirs["types"].clone();
    types["EIP712Domain"] = request.typed_data["types"]["EIP712Domain"].clone();
    let theirs = json!({ "types": types, "primaryType": "ExecuteRecovery", "domain": theirs["domain"], "message": theirs["messageValue"] });
    // anvil hashes typed data by itself, so its signature fits our digest only if the two agree.
    let signer = chain.rpc("eth_accounts", json!([]))[0].clone();
    for typed_data in [theirs, request.typed_data] {
        let signature: Bytes =
            serde_json::from_value(chain.rpc("eth_signTypedData_v4", json!([signer, typed_data]))).unwrap();
        let recovered =
            keykin_protocol::signature::recover(request.digest.parse::<B256>().unwrap(), &signature).unwrap().0;
        assert_eq!(recovered, address(signer.as_str().unwrap()));
    }
}
