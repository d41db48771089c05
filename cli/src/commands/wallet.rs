//! Keys outside Keykin: a browser's wallet, or a signature that is pasted back.

use std::io::{IsTerminal, stderr};

use keykin_api::*;
use keykin_engine::Engine;
use serde_json::json;

use super::{app_lock::guarded, describe::lines};
use crate::args::{OutsideKey, Signer};
use crate::progress;
use crate::terminal::{Result, Terminal};

fn hashes(signable: &SignableView) -> String {
    format!("Domain hash   {}\nMessage hash  {}", signable.domain_hash, signable.message_hash)
}

pub fn ask(engine: &Engine, out: &Terminal, task: WalletTask) -> Result<WalletDone> {
    wait(engine, out, guarded(engine, out, || AskWallet { task: task.clone() })?)
}

pub fn wait(engine: &Engine, out: &Terminal, WalletPage { id, url, signable }: WalletPage) -> Result<WalletDone> {
    signable.iter().flat_map(|signable| &signable.caution).for_each(|caution| out.note(caution));
    signable.iter().for_each(|signable| out.note(&format!("A hardware wallet should show:\n{}", hashes(signable))));
    out.note(&format!("Open this in the browser that has your wallet. It works once:\n{url}"));
    // The page works only once, so a script is left to choose its own browser.
    if stderr().is_terminal() && !out.json {
        let _ = open::that_detached(&url);
    }
    progress::during(Some("Waiting for your wallet"), || {
        loop {
            if let Some(done) = engine.run(AwaitWallet { id: id.clone(), seconds: 60 })? {
                return Ok(done);
            }
        }
    })
}

/// Gives what became of the signature, or `None` if the text to sign was only shown.
pub fn sign(
    engine: &Engine,
    out: &Terminal,
    signing: Signing,
    by: Signer,
    signer: Option<String>,
) -> Result<Option<String>> {
    if let Some(signature) = by.signature {
        let giving =
            || GiveSignature { signing: signing.clone(), signature: signature.clone(), signer: signer.clone() };
        return guarded(engine, out, giving).map(Some);
    }
    if !by.typed_data {
        return Ok(Some(ask(engine, out, WalletTask::Sign(signing))?.summary));
    }
    show(out, &guarded(engine, out, || GetSignable { signing: signing.clone() })?).map(|()| None)
}

/// Has a wallet prove that it can own an account. Gives its address, or `None` if the text to sign was only shown.
pub fn prove(
    engine: &Engine,
    out: &Terminal,
    target: Target,
    address: Option<String>,
    by: Signer,
) -> Result<Option<String>> {
    match (by.signature, address) {
        (Some(signature), Some(address)) => engine.run(GiveProof { target, address, signature }).map(Some),
        (Some(_), None) => Err(Error::new(ErrorCode::Usage, "Name the wallet that signed, with --new-owner ADDRESS.")),
        (None, _) if by.typed_data => show(out, &engine.run(GetProofText { target })?).map(|()| None),
        (None, address) => Ok(Some(wait(engine, out, engine.run(AskForProof { target, address })?)?.signer)),
    }
}

pub fn show(out: &Terminal, signable: &SignableView) -> Result<()> {
    out.note(&lines([signable.title.clone(), lines(signable.lines.clone()), hashes(signable)]));
    signable
        .on_chain
        .iter()
        .for_each(|(to, data)| out.note(&format!("Or, to approve by a transaction, call {to} with {data}")));
    out.note("Sign this with eth_signTypedData_v4, then run the same command with --signature:");
    out.report(signable, &signable.typed_data.to_string())
}

/// Makes an outside key a guardian of the account. Gives false if the text to sign was only shown.
pub fn connect_key(
    engine: &Engine,
    out: &Terminal,
    target: Target,
    OutsideKey { by, signer, address }: OutsideKey,
) -> Result<bool> {
    let summary = match signer {
        Some(url) => {
            Some(format!("This device guards the account as {}.", engine.run(ConnectSigner { target, url, address })?))
        }
        None => sign(engine, out, Signing::AsGuardian(target), by, address)?,
    };
    Ok(summary.inspect(|summary| out.note(summary)).is_some())
}

pub fn guard(engine: &Engine, out: &Terminal, target: Target, key: OutsideKey) -> Result<()> {
    match connect_key(engine, out, target, key)? {
        true => out.report(&json!({ "connected": true }), "Requests for it can now be opened here."),
        false => Ok(()),
    }
}
