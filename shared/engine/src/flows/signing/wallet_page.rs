//! "Use my wallet": a one-time page in the system's browser, which asks a wallet for one signature or transaction.

use alloy_primitives::hex;
use keykin_api::{
    AskForProof, AskToSignIn, AwaitWallet, CloseWallet, SignableView, Signing, Step, WalletDone, WalletPage, WalletTask,
};
use keykin_protocol::evm::{address, signature};
use serde_json::Value;

use super::wallet_payment::{self, Description, Payment};
use super::{contract_owner, signables};
use crate::account::{app_lock::Gate, prelude::*};
use crate::adapters::chain::forget_answers;
use crate::adapters::keys::random;
#[cfg(not(target_family = "wasm"))]
use crate::adapters::loopback::Server;
use crate::{flows::device::sign_in, roles::holder::wallets};

/// A page stays open this long, which is time enough to find a hardware wallet and its cable.
const LIFE: Duration = Duration::from_secs(15 * 60);

pub type Pages = Mutex<HashMap<String, (Moment, Arc<Mutex<Page>>)>>;

enum Task {
    Sign(Signing, AccountId, Box<SignableView>),
    /// A wallet that is to own the account proves that it can sign.
    Prove(AccountId, Box<SignableView>),
    SignIn(AccountId, Box<SignableView>),
    Send(Box<Step>, Option<Payment>),
}

pub struct Page {
    /// In a browser there is none, since the page that shows the screens asks the wallet itself.
    #[cfg(not(target_family = "wasm"))]
    server: Server,
    task: Task,
    shown: Value,
    chain_id: u64,
    signer: Option<Address>,
}

/// If `owner` names a contract owner, the page asks one of that contract's own signers.
pub fn ask(context: &Context, gate: &Gate, pages: &Pages, task: WalletTask, owner: Option<&str>) -> Result<WalletPage> {
    match task {
        WalletTask::Sign(signing) => {
            let (account, view) = match owner {
                Some(owner) => contract_owner::describe(context, &signing, owner)?,
                None => signables::describe(context, &signing)?,
            };
            open_to_sign(context, pages, account, view.clone(), Task::Sign(signing, account, view.into()))
        }
        WalletTask::Send(step) => {
            let Description { step, chain_id, title, lines } = wallet_payment::describe(context, gate, step)?;
            let task = Task::Send(Box::new(step), None);
            open(context, pages, chain_id, json!({ "title": title, "lines": lines }), None, task)
        }
    }
}

pub fn ask_for_proof(context: &Context, pages: &Pages, command: AskForProof) -> Result<WalletPage> {
    let AskForProof { target, address } = command;
    let account = context.resolve(&target)?;
    let view =
        signables::describe_proof(context, account, &context.addresses_on(account.chain_id, address.as_slice())?)?;
    open_to_sign(context, pages, account, view.clone(), Task::Prove(account, view.into()))
}

pub fn ask_to_sign_in(context: &Context, pages: &Pages, AskToSignIn { target }: AskToSignIn) -> Result<WalletPage> {
    let account = sign_in::account(context, &target)?;
    let view = signables::describe_sign_in(context, account)?;
    open_to_sign(context, pages, account, view.clone(), Task::SignIn(account, view.into()))
}

fn open_to_sign(
    context: &Context,
    pages: &Pages,
    account: AccountId,
    view: SignableView,
    task: Task,
) -> Result<WalletPage> {
    let shown = json!({ "title": view.title, "lines": view.lines, "hashes": [view.domain_hash, view.message_hash] });
    open(context, pages, account.chain_id, shown, Some(view), task)
}

fn open(
    context: &Context,
    pages: &Pages,
    chain_id: u64,
    mut shown: Value,
    signable: Option<SignableView>,
    task: Task,
) -> Result<WalletPage> {
    shown["chainId"] = json!(U64::from(chain_id));
    shown["wrongNetwork"] = say!("page-wrong-network", network = chains::describe(chain_id)).into();
    let secret = || random::<24>().map(hex::encode);
    #[cfg(not(target_family = "wasm"))]
    let (url, server) = Server::start([secret()?, secret()?, secret()?])
        .map(|server| (server.url(), server))
        .map_err(|error| Fault::new(ErrorCode::Internal, say!("wallet-page-failed", error)))?;
    #[cfg(target_family = "wasm")]
    let url = String::new();
    let (id, mut pages) = (secret()?, lock(pages));
    pages.retain(|_, (opened, _)| context.clock().since(*opened) < LIFE);
    let page = Page {
        #[cfg(not(target_family = "wasm"))]
        server,
        task,
        shown,
        chain_id,
        signer: None,
    };
    pages.insert(id.clone(), (context.clock().moment(), Arc::new(Mutex::new(page))));
    Ok(WalletPage { id, url, signable })
}

pub fn close(pages: &Pages, CloseWallet { id }: CloseWallet) -> Result<()> {
    lock(pages).remove(&id);
    Ok(())
}

fn find(context: &Context, pages: &Pages, id: &str) -> Result<Arc<Mutex<Page>>> {
    let open = lock(pages).get(id).filter(|(opened, _)| context.clock().since(*opened) < LIFE).cloned();
    open.map(|(_, page)| page).ok_or_else(|| Fault::new(ErrorCode::WalletDeclined, say!("wallet-page-closed")))
}

/// Answers a browser's page as the loopback server would. Gives the reply, and the outcome once there is one.
#[cfg(target_family = "wasm")]
pub fn post(
    context: &Context,
    pages: &Pages,
    id: String,
    action: &str,
    body: &Value,
) -> Result<(Value, Option<WalletDone>)> {
    let (reply, ending) = lock(&*find(context, pages, &id)?).answer(context, action, body);
    if ending.is_some() {
        close(pages, CloseWallet { id })?;
    }
    Ok((reply?, ending.transpose()?))
}

#[cfg(target_family = "wasm")]
pub fn wait(_: &Context, _: &Pages, _: AwaitWallet) -> Result<Option<WalletDone>> {
    fail(ErrorCode::Unsupported, say!("browser-cannot"))
}

#[cfg(not(target_family = "wasm"))]
pub fn wait(context: &Context, pages: &Pages, AwaitWallet { id, seconds }: AwaitWallet) -> Result<Option<WalletDone>> {
    let began = context.clock().moment();
    let outcome = loop {
        let page = match find(context, pages, &id) {
            Ok(page) => page,
            Err(fault) => break Err(fault),
        };
        forget_answers();
        if let Some(outcome) = budget::afresh(budget::COMMAND, || lock(&page).serve(context)) {
            break outcome;
        }
        if context.clock().since(began).as_secs() >= seconds {
            return Ok(None);
        }
        context.clock().sleep(Duration::from_millis(20));
    };
    close(pages, CloseWallet { id }).and(outcome.map(Some))
}

impl Page {
    /// Answers one request from the page, and returns the outcome once there is one.
    #[cfg(not(target_family = "wasm"))]
    fn serve(&mut self, context: &Context) -> Option<Result<WalletDone>> {
        let posted = self.server.poll(context.clock().moment())?;
        let (reply, ending) = self.answer(context, &posted.action, &posted.body);
        posted
            .answer(&reply.unwrap_or_else(|fault| json!({ "error": fault.error.message, "closed": ending.is_some() })));
        ending
    }

    fn answer(&mut self, context: &Context, action: &str, body: &Value) -> (Result<Value>, Option<Result<WalletDone>>) {
        match action {
            "task" => (Ok(self.shown.clone()), None),
            "prepare" => (self.prepare(context, body["account"].as_str().unwrap_or_default()), None),
            "finish" => match self.finish(context, body["result"].as_str().unwrap_or_default()) {
                Ok(done) => (Ok(json!({ "summary": done.summary })), Some(Ok(done))),
                // A signature can be tried again. A transaction must not be sent twice.
                Err(fault) if !matches!(self.task, Task::Send(..)) => (Err(fault), None),
                Err(fault) => (Err(fault.clone()), Some(Err(fault))),
            },
            _ => (Ok(json!({})), Some(fail(ErrorCode::WalletDeclined, say!("wallet-cancelled")))),
        }
    }

    /// Builds the request to put to the wallet, once the wallet has said which account it is.
    fn prepare(&mut self, context: &Context, account: &str) -> Result<Value> {
        let signer = address::parse(account)?.address;
        let request = match &mut self.task {
            Task::Sign(_, _, view) | Task::Prove(_, view) | Task::SignIn(_, view)
                if !view.signers.is_empty() && !view.signers.contains(&signer.to_string()) =>
            {
                let wanted =
                    view.signers.iter().cloned().reduce(|one, other| say!("wallet-signer-alternatives", one, other));
                let wanted = wanted.unwrap_or_default();
                return fail(ErrorCode::BadSignature, say!("wallet-cannot-sign", signer, wanted));
            }
            Task::Sign(_, _, view) | Task::Prove(_, view) | Task::SignIn(_, view) => {
                json!({ "method": "eth_signTypedData_v4", "params": [signer, view.typed_data.to_string()] })
            }
            Task::Send(step, payment) => {
                let prepared = wallet_payment::prepare(context, step, signer).or_else(|fault| match fault.code() {
                    ErrorCode::OwnersNeeded => fail(fault.code(), say!("wallet-cannot-send", signer)),
                    _ => Err(fault),
                })?;
                let call = &payment.insert(prepared).call;
                let transaction = json!({ "from": signer, "to": call.to, "data": call.data, "value": "0x0", "chainId": U64::from(self.chain_id) });
                json!({ "method": "eth_sendTransaction", "params": [transaction] })
            }
        };
        self.signer = Some(signer);
        Ok(request)
    }

    fn finish(&self, context: &Context, result: &str) -> Result<WalletDone> {
        let (account, summary, sent) = match (&self.task, result.parse()) {
            (Task::Sign(signing, account, _), _) => (
                *account,
                signables::receive(context, signing, &signables::parse(signing, result)?, self.signer)?,
                None,
            ),
            (Task::Prove(account, _), _) => {
                let wallet = self.signer.unwrap_or_default();
                wallets::receive_proof(context, *account, wallet, &signature::parse(result)?)?;
                (*account, say!("wallet-proof-accepted", wallet), None)
            }
            (Task::SignIn(account, _), _) => {
                let wallet = self.signer.unwrap_or_default();
                (*account, sign_in::receive(context, *account, wallet, &signature::parse(result)?)?, None)
            }
            (Task::Send(step, Some(payment)), Ok(transaction)) => (
                payment.account,
                say!("wallet-sent"),
                Some(wallet_payment::confirm(context, step, payment, transaction)?),
            ),
            _ => return fail(ErrorCode::TransactionUnconfirmed, say!("wallet-no-transaction")),
        };
        let signer = self.signer.unwrap_or_default().to_string();
        Ok(WalletDone { summary, signer, account: context.account_ref(account)?, sent })
    }
}
