//! "Use my wallet": a one-time page in the system's browser, which asks a wallet there for one signature or transaction.

mod page;
mod sending;
mod server;
pub mod signing;

use std::{
    collections::HashMap,
    sync::{Arc, Mutex},
    thread,
    time::{Duration, Instant},
};

use alloy_primitives::{Address, U64, hex};
use keykin_api::{
    AskForProof, AskWallet, AwaitWallet, CloseWallet, ErrorCode, SignableView, Signing, Step, WalletDone, WalletPage,
    WalletTask,
};
use keykin_protocol::{account::AccountId, address, chains, signature};
use keykin_words::say;
use serde_json::{Value, json};

use self::{sending::Asked, server::Server};
use crate::{
    Engine,
    engine::lock,
    fault::{Fault, Result, fail},
    holder::{contract_owners, wallets},
    keys::random,
};

/// Time enough to find a hardware wallet and its cable.
const LIFE: Duration = Duration::from_secs(15 * 60);

pub type Pages = Mutex<HashMap<String, (Instant, Arc<Mutex<Page>>)>>;

enum Task {
    Sign(Signing, AccountId, Box<SignableView>),
    /// A wallet that is to own the account proves that it can sign.
    Prove(AccountId, Box<SignableView>),
    Send(Step, Option<Asked>),
}

pub struct Page {
    server: Server,
    task: Task,
    /// What the page shows.
    shown: Value,
    chain_id: u64,
    signer: Option<Address>,
}

pub fn ask(engine: &Engine, AskWallet { task }: AskWallet) -> Result<WalletPage> {
    ask_for(engine, task, None)
}

/// With an owner named, it is the keys behind that contract that sign.
pub fn ask_for(engine: &Engine, task: WalletTask, owner: Option<&str>) -> Result<WalletPage> {
    match task {
        WalletTask::Sign(signing) => {
            let (account, view) = match owner {
                Some(owner) => contract_owners::describe(engine, &signing, owner)?,
                None => signing::describe(engine, &signing)?,
            };
            open_to_sign(engine, account, view.clone(), Task::Sign(signing, account, view.into()))
        }
        WalletTask::Send(step) => {
            let sending::Described { step, chain_id, title, lines } = sending::describe(engine, step)?;
            open(engine, chain_id, json!({ "title": title, "lines": lines }), None, Task::Send(step, None))
        }
    }
}

pub fn ask_for_proof(engine: &Engine, AskForProof { target, address }: AskForProof) -> Result<WalletPage> {
    let account = engine.resolve(&target)?;
    let view = signing::describe_proof(engine, account, &engine.addresses_on(account.chain_id, address.as_slice())?)?;
    open_to_sign(engine, account, view.clone(), Task::Prove(account, view.into()))
}

fn open_to_sign(engine: &Engine, account: AccountId, view: SignableView, task: Task) -> Result<WalletPage> {
    let shown = json!({ "title": view.title, "lines": view.lines, "hashes": [view.domain_hash, view.message_hash] });
    open(engine, account.chain_id, shown, Some(view), task)
}

fn open(
    engine: &Engine,
    chain_id: u64,
    mut shown: Value,
    signable: Option<SignableView>,
    task: Task,
) -> Result<WalletPage> {
    (shown["chainId"], shown["network"]) = (json!(U64::from(chain_id)), json!(chains::describe(chain_id)));
    let secret = || random::<24>().map(hex::encode);
    let server = Server::start([secret()?, secret()?, secret()?])
        .map_err(|error| Fault::new(ErrorCode::Internal, say!("wallet-page-failed", error)))?;
    let (id, url, mut pages) = (secret()?, server.url(), lock(&engine.wallet_pages));
    pages.retain(|_, (opened, _)| opened.elapsed() < LIFE);
    pages.insert(
        id.clone(),
        (Instant::now(), Arc::new(Mutex::new(Page { server, task, shown, chain_id, signer: None }))),
    );
    Ok(WalletPage { id, url, signable })
}

pub fn close(engine: &Engine, CloseWallet { id }: CloseWallet) -> Result<()> {
    lock(&engine.wallet_pages).remove(&id);
    Ok(())
}

pub fn wait(engine: &Engine, AwaitWallet { id, seconds }: AwaitWallet) -> Result<Option<WalletDone>> {
    let began = Instant::now();
    let outcome = loop {
        let open = lock(&engine.wallet_pages).get(&id).filter(|(opened, _)| opened.elapsed() < LIFE).cloned();
        let Some((_, page)) = open else {
            break fail(ErrorCode::WalletDeclined, say!("wallet-page-closed"));
        };
        if let Some(outcome) = crate::patience::afresh(crate::patience::COMMAND, || lock(&page).serve(engine)) {
            break outcome;
        }
        if began.elapsed().as_secs() >= seconds {
            return Ok(None);
        }
        thread::sleep(Duration::from_millis(20));
    };
    close(engine, CloseWallet { id }).and(outcome.map(Some))
}

impl Page {
    /// Gives how it ended, once it has.
    fn serve(&mut self, engine: &Engine) -> Option<Result<WalletDone>> {
        let posted = self.server.poll()?;
        let (reply, ending) = match posted.action.as_str() {
            "task" => (Ok(self.shown.clone()), None),
            "prepare" => (self.prepare(engine, posted.body["account"].as_str().unwrap_or_default()), None),
            "finish" => match self.finish(engine, posted.body["result"].as_str().unwrap_or_default()) {
                Ok(done) => (Ok(json!({ "summary": done.summary })), Some(Ok(done))),
                // A signature can be tried again. A transaction must not be sent twice.
                Err(fault) if !matches!(self.task, Task::Send(..)) => (Err(fault), None),
                Err(fault) => (Err(Fault(fault.0.clone())), Some(Err(fault))),
            },
            _ => (Ok(json!({})), Some(fail(ErrorCode::WalletDeclined, say!("wallet-cancelled")))),
        };
        posted.answer(&reply.unwrap_or_else(|fault| json!({ "error": fault.0.message, "closed": ending.is_some() })));
        ending
    }

    /// The request to put to the wallet, once it has said which account it is.
    fn prepare(&mut self, engine: &Engine, account: &str) -> Result<Value> {
        let signer = address::parse(account)?.address;
        let request = match &mut self.task {
            Task::Sign(_, _, view) | Task::Prove(_, view)
                if !view.signers.is_empty() && !view.signers.contains(&signer.to_string()) =>
            {
                let wanted = view.signers.iter().cloned().reduce(|one, other| say!("wallet-either", one, other));
                let wanted = wanted.unwrap_or_default();
                return fail(ErrorCode::BadSignature, say!("wallet-cannot-sign", signer, wanted));
            }
            Task::Sign(_, _, view) | Task::Prove(_, view) => {
                json!({ "method": "eth_signTypedData_v4", "params": [signer, view.typed_data.to_string()] })
            }
            Task::Send(step, asked) => {
                let prepared = sending::prepare(engine, step, signer).or_else(|fault| match fault.0.code {
                    ErrorCode::OwnersNeeded => fail(fault.0.code, say!("wallet-cannot-send", signer)),
                    _ => Err(fault),
                })?;
                let call = &asked.insert(prepared).call;
                let transaction = json!({ "from": signer, "to": call.to, "data": call.data, "value": "0x0", "chainId": U64::from(self.chain_id) });
                json!({ "method": "eth_sendTransaction", "params": [transaction] })
            }
        };
        self.signer = Some(signer);
        Ok(request)
    }

    fn finish(&self, engine: &Engine, result: &str) -> Result<WalletDone> {
        let (account, summary, sent) = match (&self.task, result.parse()) {
            (Task::Sign(signing, account, _), _) => {
                (*account, signing::take(engine, signing, &signing::parse(signing, result)?, self.signer)?, None)
            }
            (Task::Prove(account, _), _) => {
                let wallet = self.signer.unwrap_or_default();
                wallets::take_proof(engine, *account, wallet, &signature::parse(result)?)?;
                (*account, say!("proof-taken", wallet), None)
            }
            (Task::Send(step, Some(asked)), Ok(transaction)) => {
                (asked.account, say!("wallet-sent"), Some(sending::confirm(engine, step, asked, transaction)?))
            }
            _ => {
                return fail(ErrorCode::TransactionUnconfirmed, say!("wallet-no-transaction"));
            }
        };
        Ok(WalletDone {
            summary,
            signer: self.signer.unwrap_or_default().to_string(),
            account: engine.account_ref(account)?,
            sent,
        })
    }
}
