//! Owners who sign elsewhere: in Safe{Wallet}, or as a contract.

use keykin_api::*;
use keykin_engine::{Engine, secret_from_file};
use serde_json::json;

use super::describe::{self, lines};
use super::{app_lock::guarded, orders, wallet};
use crate::args::{OwnerSigner, SafeService};
use crate::terminal::{Result, Terminal};

pub fn service(engine: &Engine, out: &Terminal, network: Option<String>, action: SafeService) -> Result<()> {
    let present = engine.run(GetSafeService { network: network.clone() })?;
    let view = match action {
        SafeService::Show => present,
        SafeService::Off => engine.run(SetSafeService { network, ..Default::default() })?,
        SafeService::On { url, with_key } => {
            let piped = || out.standard_input("").map(|bytes| secret_from_file(&bytes));
            let key = with_key.then(|| out.secret("API key:")?.map_or_else(piped, Ok)).transpose()?;
            if key.as_ref().is_some_and(|key| key.expose().trim().is_empty()) {
                return Err(Error::new(ErrorCode::BadInput, "No key was given. Put it on standard input."));
            }
            let key = || key.as_ref().map(|key| Secret::new(key.expose().into()));
            guarded(engine, out, || SetSafeService {
                network: network.clone(),
                on: true,
                url: url.clone(),
                key: key(),
            })?
        }
    };
    let state = match (&view.host, view.has_key) {
        (None, _) => "The Safe Transaction Service is off.".into(),
        (Some(host), true) => format!("The Safe Transaction Service is on, at {host}, with an API key."),
        (Some(host), false) => format!("The Safe Transaction Service is on, at {host}, with no API key."),
    };
    let fields =
        json!({ "on": view.host.is_some(), "host": view.host, "has_key": view.has_key, "learns": view.learns });
    out.report(&fields, &lines([state, view.learns]))
}

/// Gives the Safe Transaction Service of this order's network, if it is on.
pub fn service_for(engine: &Engine, order: &OrderView) -> Option<SafeServiceView> {
    let network = Some(order.account.chain_id.to_string());
    engine.run(GetSafeService { network }).ok().filter(|service| service.host.is_some())
}

pub fn propose(engine: &Engine, out: &Terminal, step: Step) -> Result<()> {
    let order = guarded(engine, out, || DrawUpOrder { step: step.clone() })?;
    let id = || order.id.clone();
    if let Some(service) = service_for(engine, &order) {
        out.disclose(&service.learns)?;
    }
    // An order that came by link is signed only on purpose.
    if order.can_sign && !matches!(step, Step::Order(_)) {
        guarded(engine, out, || SignOrder { id: id() })?;
    }
    let order = engine.run(ReviewOrder { id: id() })?;
    let proposed = guarded(engine, out, || ProposeOrder { id: id() });
    let PartnersView { summary, warnings, .. } =
        proposed.map_err(|error| orders::explain_passing_on(engine, out, &order, error))?;
    let mut fields = orders::fields(&order);
    (fields["proposed"], fields["warnings"]) = (json!(true), json!(warnings));
    let next = format!(
        "Nothing has changed yet. Tell the other owners to expect the hash {}.\n\
         They confirm it in Safe{{Wallet}} and send it there, or you then run `keykin send {}`.",
        order.digest, order.id
    );
    out.report(&fields, &lines([summary, describe::notices(&warnings), next]))
}

/// Gives the order with the confirmations that the service has. A fully signed order does not wait for the service.
pub fn with_confirmations(engine: &Engine, out: &Terminal, id: &str) -> Result<OrderView> {
    let order = engine.run(ReviewOrder { id: id.into() })?;
    if order.is_signed() || service_for(engine, &order).is_none() {
        return Ok(order);
    }
    match engine.run(FetchConfirmations { id: id.into() }) {
        Ok(view) => out.note(&lines([view.summary, describe::notices(&view.warnings)])),
        Err(error) => out.note(&error.message),
    }
    engine.run(ReviewOrder { id: id.into() })
}

/// Signs as [`wallet::sign`] does, and also for an owner that is a contract.
pub fn sign(engine: &Engine, out: &Terminal, signing: Signing, signer: OwnerSigner) -> Result<Option<String>> {
    let OwnerSigner { mut by, owner, approved } = signer;
    by.signature = by.signature.or(approved.then(|| "0x".into()));
    match owner.filter(|_| by.signature.is_none()) {
        None => wallet::sign(engine, out, signing, by, None),
        Some(owner) if by.typed_data => {
            let signable =
                guarded(engine, out, || GetOwnerSignable { signing: signing.clone(), owner: owner.clone() })?;
            out.note("If that owner approves by a transaction, run the same command with --approved.");
            wallet::show(out, &signable).map(|()| None)
        }
        Some(owner) => {
            let page = guarded(engine, out, || AskOwnerWallet { signing: signing.clone(), owner: owner.clone() })?;
            Ok(Some(wallet::wait(engine, out, page)?.summary))
        }
    }
}

pub fn connect(engine: &Engine, out: &Terminal, target: Target, signer: OwnerSigner) -> Result<()> {
    let is_direct = signer.owner.is_none();
    let Some(summary) = sign(engine, out, Signing::AsHolder(target.clone()), signer)? else { return Ok(()) };
    // One key of an owner that is a Safe may not be enough.
    let connected = engine.run(GetStatus { target }).map_or(is_direct, |status| status.managed_here);
    out.report(&json!({ "connected": connected }), &summary)
}
