//! Putting the contracts on a fresh chain, at the addresses that they have on real ones.

use std::{fs, path::Path};

use alloy_primitives::{Address, B256, Bytes, address, hex};
use keykin_protocol::base::{chains, duration::DAY};
use keykin_protocol::recovery::scheme::{LISTED, MODEL, MODEL_020, Release, hub::proxy};
use keykin_protocol::safe;
use keykin_words::say;
use serde::Serialize;
use serde_json::{Value, json};

use crate::{Node, Result, anvil::Anvil, failed, install_packages};

const MODEL_CODE: &str = include_str!("../../../contracts/RecoveryModuleModel.hex");
const MODEL_020_CODE: &str = include_str!("../../../contracts/RecoveryModuleModel020.hex");
const MULTICALL3: Address = address!("cA11bde05977b3631167028862bE2a173976CA11");

const HANDLER: &str = "handler/CompatibilityFallbackHandler.sol/CompatibilityFallbackHandler";
const BATCHER: &str = "libraries/MultiSendCallOnly.sol/MultiSendCallOnly";
const FACTORY: &str = "proxies/SafeProxyFactory.sol/SafeProxyFactory";

/// Safe 1.3.0, 1.4.1 and 1.5.0, each with its two singletons first.
const SAFES: [(&str, [(Address, &str); 5]); 3] = [
    (
        "@gnosis.pm/safe-contracts",
        [
            (address!("d9Db270c1B5E3Bd161E8c8503c55cEABeE709552"), "GnosisSafe.sol/GnosisSafe"),
            (address!("3E5c63644E683549055b9Be8653de26E0B4CD36E"), "GnosisSafeL2.sol/GnosisSafeL2"),
            (
                address!("a6B71E26C5e0845f74c812102Ca7114b6a896AB2"),
                "proxies/GnosisSafeProxyFactory.sol/GnosisSafeProxyFactory",
            ),
            (address!("f48f2B2d2a534e402487b3ee7C18c33Aec0Fe5e4"), HANDLER),
            (address!("40A2aCCbd92BCA938b02010E17A5b8929b49130D"), BATCHER),
        ],
    ),
    (
        "@safe-global/safe-contracts",
        [
            (safe::SINGLETON.address, "Safe.sol/Safe"),
            (safe::SINGLETON_L2.address, "SafeL2.sol/SafeL2"),
            (safe::FACTORY.address, FACTORY),
            (safe::FALLBACK_HANDLER.address, HANDLER),
            (safe::MULTI_SEND_CALL_ONLY.address, BATCHER),
        ],
    ),
    (
        "@safe-global/safe-smart-account",
        [
            (address!("Ff51A5898e281Db6DfC7855790607438dF2ca44b"), "Safe.sol/Safe"),
            (address!("Edd160fEBBD92E350D4D398fb636302fccd67C7e"), "SafeL2.sol/SafeL2"),
            (address!("14F2982D601c9458F93bd70B218933A6f8165e7b"), FACTORY),
            (address!("3EfCBb83A4A7AfcB4F68D501E2c2203a38be77f4"), HANDLER),
            (address!("A83c336B20401Af773B6219BA5027174338D1836"), BATCHER),
        ],
    ),
];

/// The practice network, which runs until it is dropped.
pub struct PracticeNetwork {
    anvil: Anvil,
    node: Node,
    modules: Vec<Module>,
}

#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Module {
    pub address: String,
    pub release: &'static str,
    pub window_seconds: u64,
}

impl PracticeNetwork {
    pub const CHAIN_ID: u64 = chains::PRACTICE;

    /// Port 0 takes any free one.
    pub fn start(port: u16, progress: &dyn Fn(&str)) -> Result<Self> {
        let packages = install_packages(progress)?;
        let anvil = Anvil::start(&packages, port)?;
        let node = Node::at(&anvil.url)?;
        install_safes(&node, &packages)?;
        install_hub(&node, &packages)?;
        install_multicall(&node, &packages)?;
        let modules = install_modules(&node)?;
        node.request("evm_mine", json!([]))?;
        Ok(Self { anvil, node, modules })
    }

    pub fn node(&self) -> &Node {
        &self.node
    }

    pub fn modules(&self) -> &[Module] {
        &self.modules
    }

    pub(crate) fn scratch(&self) -> &Path {
        self.anvil.scratch.path()
    }
}

fn damaged(packages: &Path) -> keykin_api::Error {
    failed(say!("practice-damaged", folder = packages.parent().unwrap_or(packages).display()))
}

fn install_safes(node: &Node, packages: &Path) -> Result<()> {
    for (package, contracts) in SAFES {
        for (address, artifact) in contracts {
            let file = fs::read(packages.join(format!("{package}/build/artifacts/contracts/{artifact}.json")));
            let artifact: Value =
                file.ok().and_then(|file| serde_json::from_slice(&file).ok()).ok_or_else(|| damaged(packages))?;
            node.request("anvil_setCode", json!([address, artifact["deployedBytecode"]]))?;
        }
        // A singleton's constructor sets a threshold of 1, which keeps anyone from setting it up. This does the same.
        for (singleton, _) in &contracts[..2] {
            node.request("anvil_setStorageAt", json!([singleton, "0x4", B256::with_last_byte(1)]))?;
        }
    }
    Ok(())
}

/// The Delay's constructor only makes the master copy inert, which nothing here depends on.
fn install_hub(node: &Node, packages: &Path) -> Result<()> {
    for (contract, name) in [(proxy::MASTER, "Delay"), (proxy::FACTORY, "ModuleProxyFactory")] {
        let source = fs::read_to_string(packages.join(format!("@gnosis.pm/zodiac/dist/esm/initData/{name}.js")));
        let source = source.unwrap_or_default();
        let creation = source.split_once("initCode").and_then(|(_, rest)| rest.split('"').nth(1));
        install_created(node, contract.address, creation.ok_or_else(|| damaged(packages))?)?;
    }
    Ok(())
}

/// Running the creation code gives the runtime code.
fn install_created(node: &Node, address: Address, creation: &str) -> Result<()> {
    let runtime = node.request("eth_call", json!([{ "data": creation }, "latest"]))?;
    node.request("anvil_setCode", json!([address, runtime])).map(drop)
}

fn install_multicall(node: &Node, packages: &Path) -> Result<()> {
    let source = fs::read_to_string(packages.join("viem/constants/contracts.ts")).unwrap_or_default();
    let creation = source
        .split_once("multicall3Bytecode")
        .and_then(|(_, rest)| rest.split('\'').nth(1))
        .ok_or_else(|| damaged(packages))?;
    install_created(node, MULTICALL3, creation)
}

/// The chain makes a block only when asked, so a window of minutes would not pass by itself and is left out.
fn install_modules(node: &Node) -> Result<Vec<Module>> {
    let mut contracts = LISTED.to_vec();
    contracts.dedup_by_key(|contract| (contract.release, contract.window_seconds));
    let install = |contract: keykin_protocol::recovery::scheme::Contract| {
        let (build, code) =
            if contract.release == Release::Module010 { (MODEL, MODEL_CODE) } else { (MODEL_020, MODEL_020_CODE) };
        let code =
            build.with_window(&hex::decode(code.trim()).map_err(failed)?, contract.window_seconds).map(Bytes::from);
        node.request("anvil_setCode", json!([contract.address, code]))?;
        Ok(Module {
            address: contract.address.to_string(),
            release: contract.release.version(),
            window_seconds: contract.window_seconds,
        })
    };
    contracts.into_iter().filter(|contract| contract.window_seconds >= DAY).map(install).collect()
}
