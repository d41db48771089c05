//! The model of the module against the deployed one's record, and Keykin's digests against two other sources.

use std::fs;
use std::path::{Path, PathBuf};

use alloy_primitives::{B256, Bytes, U256, hex, keccak256};
use keykin_api::StartRecovery;
use keykin_protocol::evm::deployer::DEPLOYER;
use keykin_protocol::recovery::identity::REGISTRY;
use keykin_protocol::recovery::scheme::zk::{CIRCLE_CODE_HASH, VERIFIER};
use keykin_protocol::recovery::scheme::{MODEL, MODEL_020};
use serde_json::{Value, json};

use crate::support::chain::{Chain, address, getRecoveryHashCall, stranger};
use crate::support::{in_repository, peers::tool, world::World};

/// Compiles with the settings that every committed `.hex` file was made with.
fn compile(folder: &str, names: &[&str]) -> Value {
    let source = |name: &&str| {
        let file = format!("{name}.sol");
        (file.clone(), json!({ "content": fs::read_to_string(in_repository(folder).join(file)).unwrap() }))
    };
    let input = json!({
        "language": "Solidity",
        "sources": Value::Object(names.iter().map(source).collect()),
        "settings": {
            "optimizer": { "enabled": true, "runs": 200 },
            "evmVersion": "paris",
            "metadata": { "appendCBOR": false },
            "outputSelection": { "*": { "*": ["evm.bytecode", "evm.deployedBytecode"] } },
        },
    });
    let output = tool(&["node_modules/solc/solc.js", "--standard-json"], &input.to_string());
    assert_eq!(output["errors"], Value::Null);
    output["contracts"][format!("{}.sol", names[0])][names[0]]["evm"].clone()
}

/// Saves fresh code that differs from the committed file, and gives its path.
fn fresh_copy(name: &str, code: &str) -> Option<PathBuf> {
    let fresh = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.hex"));
    let is_same = code == fs::read_to_string(in_repository(&format!("contracts/{name}.hex"))).unwrap().trim();
    (!is_same).then_some(fresh).inspect(|fresh| fs::write(fresh, format!("{code}\n")).unwrap())
}

#[test]
fn the_committed_models_are_what_their_source_compiles_to_without_warnings() {
    for (name, build) in
        [("RecoveryModuleModel", Some(MODEL)), ("RecoveryModuleModel020", Some(MODEL_020)), ("Lens", None)]
    {
        let compiled =
            &compile("contracts", &[name, "ModelBase", "GuardianList", "ISafe", "IAsked"])["deployedBytecode"];
        let code = compiled["object"].as_str().unwrap();
        if let Some(fresh) = fresh_copy(name, code) {
            let build = build.unwrap_or_else(|| panic!("copy {fresh:?} to contracts/"));
            let hash = keccak256(build.with_window(&hex::decode(code).unwrap(), 259_200).unwrap());
            let window = &compiled["immutableReferences"];
            panic!("copy {fresh:?} to contracts/, and update its Build (window at {window}, then hash {hash})");
        }
    }
}

/// Accounts rely on these addresses and hashes, so a change is a new contract beside the old.
#[test]
fn the_contracts_that_keykin_creates_are_what_their_source_compiles_to_and_never_change() {
    let semaphore = "tests/tools/node_modules/@semaphore-protocol/contracts/base";
    for (folder, names, code_hash, address) in [
        (
            semaphore,
            &["SemaphoreVerifier", "SemaphoreVerifierKeyPts", "Constants"][..],
            VERIFIER.code_hash,
            Some(VERIFIER.address),
        ),
        ("contracts", &["IdentityRegistry"], REGISTRY.code_hash, Some(REGISTRY.address)),
        ("contracts", &["ZkCircle"], CIRCLE_CODE_HASH, None),
    ] {
        let compiled = compile(folder, names);
        let [creation, runtime] = ["bytecode", "deployedBytecode"].map(|it| compiled[it]["object"].as_str().unwrap());
        assert_eq!(fresh_copy(names[0], creation), None);
        assert_eq!(keccak256(hex::decode(runtime).unwrap()), code_hash);
        let created_at = DEPLOYER.address.create2_from_code(B256::ZERO, hex::decode(creation).unwrap());
        assert_eq!(address.unwrap_or(created_at), created_at);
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
    // anvil hashes typed data by itself, so its signature fits Keykin's digest only if the two agree.
    let signer = chain.rpc("eth_accounts", json!([]))[0].clone();
    for typed_data in [theirs, request.typed_data] {
        let signature: Bytes =
            serde_json::from_value(chain.rpc("eth_signTypedData_v4", json!([signer, typed_data]))).unwrap();
        let recovered =
            keykin_protocol::evm::signature::recover(request.digest.parse::<B256>().unwrap(), &signature).unwrap().0;
        assert_eq!(recovered, address(signer.as_str().unwrap()));
    }
}
