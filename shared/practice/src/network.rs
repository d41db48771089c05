//! Putting the contracts on a fresh chain, at the addresses that they have on real ones.

use std::{fs, path::Path};

use alloy_primitives::{B256, Bytes, hex};
use keykin_protocol::{
    chains,
    duration::DAY,
    safe,
    scheme::{LISTED, MODEL},
};
use serde::Serialize;
use serde_json::{Value, json};

use crate::{Node, Result, anvil::Anvil, failed, install_packages};

const MODEL_CODE: &str = include_str!("../../../contracts/RecoveryModuleModel.hex");
const MULTICALL3: &str = "0xcA11bde05977b3631167028862bE2a173976CA11";

/// Runs until it is dropped.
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
        install_safe(&node, &packages)?;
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
    failed(format!(
        "The practice network's packages are damaged. Remove {}, then try again.",
        packages.parent().unwrap_or(packages).display()
    ))
}

fn install_safe(node: &Node, packages: &Path) -> Result<()> {
    for (contract, artifact) in [
        (safe::SINGLETON, "Safe.sol/Safe"),
        (safe::SINGLETON_L2, "SafeL2.sol/SafeL2"),
        (safe::FACTORY, "proxies/SafeProxyFactory.sol/SafeProxyFactory"),
        (safe::FALLBACK_HANDLER, "handler/CompatibilityFallbackHandler.sol/CompatibilityFallbackHandler"),
        (safe::MULTI_SEND_CALL_ONLY, "libraries/MultiSendCallOnly.sol/MultiSendCallOnly"),
    ] {
        let file =
            fs::read(packages.join(format!("@safe-global/safe-contracts/build/artifacts/contracts/{artifact}.json")));
        let artifact: Value =
            file.ok().and_then(|file| serde_json::from_slice(&file).ok()).ok_or_else(|| damaged(packages))?;
        node.request("anvil_setCode", json!([contract.address, artifact["deployedBytecode"]]))?;
    }
    // What a singleton's constructor does: a threshold of 1 keeps anyone from setting it up.
    for singleton in [safe::SINGLETON, safe::SINGLETON_L2] {
        node.request("anvil_setStorageAt", json!([singleton.address, "0x4", B256::with_last_byte(1)]))?;
    }
    Ok(())
}

/// viem carries the creation code, which gives the runtime code when it is run.
fn install_multicall(node: &Node, packages: &Path) -> Result<()> {
    let source = fs::read_to_string(packages.join("viem/constants/contracts.ts")).unwrap_or_default();
    let creation = source
        .split_once("multicall3Bytecode")
        .and_then(|(_, rest)| rest.split('\'').nth(1))
        .ok_or_else(|| damaged(packages))?;
    let runtime = node.request("eth_call", json!([{ "data": creation }, "latest"]))?;
    node.request("anvil_setCode", json!([MULTICALL3, runtime])).map(drop)
}

/// The chain makes a block only when asked, so a window of minutes would not pass by itself and is left out.
fn install_modules(node: &Node) -> Result<Vec<Module>> {
    let model = hex::decode(MODEL_CODE.trim()).map_err(failed)?;
    let mut contracts = LISTED.to_vec();
    contracts.dedup_by_key(|contract| (contract.release, contract.window_seconds));
    let install = |contract: keykin_protocol::scheme::Contract| {
        let code = MODEL.with_window(&model, contract.window_seconds).map(Bytes::from);
        node.request("anvil_setCode", json!([contract.address, code]))?;
        Ok(Module {
            address: contract.address.to_string(),
            release: contract.scheme().version(),
            window_seconds: contract.window_seconds,
        })
    };
    contracts.into_iter().filter(|contract| contract.window_seconds >= DAY).map(install).collect()
}
