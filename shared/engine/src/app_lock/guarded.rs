//! The commands behind the lock. Stopping, warning, declining and watching are never among them.

use keykin_api::{
    Approve, Approved, AskWallet, GetSignable, GiveSignature, Phrase, ShowPhrase, SignableView, Signing, WalletPage,
    WalletTask,
};
use keykin_words::say;

use super::guard;
use crate::{Engine, device, fault::Result, guardian, wallet};

fn if_approving<T>(engine: &Engine, is_approval: bool, work: impl FnOnce() -> Result<T>) -> Result<T> {
    if is_approval { guard(engine, &say!("lock-to-approve"), work) } else { work() }
}

pub fn show_phrase(engine: &Engine, command: ShowPhrase) -> Result<Phrase> {
    guard(engine, &say!("lock-to-show-phrase"), || device::backup::show_phrase(engine, command))
}

pub fn approve(engine: &Engine, command: Approve) -> Result<Approved> {
    guard(engine, &say!("lock-to-approve"), || guardian::approval::approve(engine, command))
}

pub fn get_signable(engine: &Engine, command: GetSignable) -> Result<SignableView> {
    let is_approval = matches!(command.signing, Signing::Approval { .. });
    if_approving(engine, is_approval, || wallet::signing::get(engine, command))
}

pub fn give_signature(engine: &Engine, command: GiveSignature) -> Result<String> {
    let is_approval = matches!(command.signing, Signing::Approval { .. });
    if_approving(engine, is_approval, || wallet::signing::give(engine, command))
}

/// The pass covers the page's one signature, however long the wallet takes.
pub fn ask_wallet(engine: &Engine, command: AskWallet) -> Result<WalletPage> {
    let is_approval = matches!(command.task, WalletTask::Sign(Signing::Approval { .. }));
    if_approving(engine, is_approval, || wallet::ask(engine, command))
}
