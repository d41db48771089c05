//! What keys outside Keykin sign, and what is done with their signatures. None is trusted before it is checked.

use keykin_api::{
    Answering, GetProofText, GetSignInText, GetSignable, GiveSignature, SignableView, Signing, Succession, Target,
};
use keykin_protocol::evm::{signature, typed::Signable};
use keykin_protocol::message::{Answer, HolderCredential, Word};
use keykin_protocol::recovery::{succession, temporary};

use crate::account::present::{self, checksummed};
use crate::account::{own_requests, prelude::*, safes::SigningSafe};
use crate::adapters::keys::Mailbox;
use crate::flows::device::sign_in;
use crate::roles::guardian::approval::{self, Approvable};
use crate::roles::guardian::{check_ins, decisions, objections, signer};
use crate::roles::holder::health;
use crate::roles::holder::health::check_ins::{has_key, is_secret};
use crate::roles::holder::{accounts, contract_owners, cosigning, orders::DraftTransaction, people};
use crate::roles::requester::approvals;

fn view(title: String, lines: Vec<String>, signers: &[Address], signable: Signable) -> SignableView {
    SignableView {
        title,
        lines,
        signers: checksummed(signers),
        digest: signable.digest().to_string(),
        domain_hash: signable.domain_hash.to_string(),
        message_hash: signable.message_hash.to_string(),
        typed_data: signable.typed_data,
        on_chain: vec![],
        caution: None,
    }
}

/// Describes a change of owners. Warnings, such as who would be removed, come first.
pub fn owner_lines(owners: Succession) -> Vec<String> {
    let key = |owner: &String| match owners.added.contains(owner) {
        true => say!("wallet-new-key", owner),
        false => say!("wallet-staying-key", owner),
    };
    let removed = owners.removed.iter().filter(|_| owners.before.len() == 1).map(|owner| say!("wallet-old-key", owner));
    let warnings = owners.warnings.iter().map(|warning| warning.message.clone());
    let lines = warnings.chain(owners.after.iter().map(key)).chain(removed).chain([owners.signing.clone()]);
    lines.filter(|line| !line.is_empty()).collect()
}

fn approval_title(proposal: &Proposal) -> String {
    if proposal.tier().is_heirs() { say!("wallet-approve-claim-title") } else { say!("wallet-approve") }
}

fn approving(state: &AccountState, proposal: &Proposal) -> Vec<String> {
    let keys = owner_lines(present::succession_by(state, proposal));
    let warning =
        if proposal.tier().is_heirs() { say!("wallet-approve-claim") } else { say!("wallet-approve-consequence") };
    let rotation = proposal.new_commitment().map(|commitment| say!("wallet-new-commitment", commitment));
    [warning].into_iter().chain(keys).chain(rotation).collect()
}

fn confirm_for_a_wallet(context: &Context, id: &str, code: &str) -> Result<Approvable> {
    let approvable = approval::confirm(context, id, code)?;
    if approvable.confirmed.checked().takes_signatures() { Ok(approvable) } else { Err(approvals::proofs_only()) }
}

/// Translates a statement for the reader. The text that is signed is English everywhere.
fn meaning(word: Word) -> String {
    match word {
        Word::HasBackup => say!("wallet-check-in-with-backup"),
        Word::LacksBackup => say!("wallet-check-in-without-backup"),
        Word::Drilled => say!("wallet-drill-statement"),
    }
}

pub fn account_line(account: AccountId) -> String {
    say!("wallet-account", address = account.address, network = chains::describe(account.chain_id))
}

pub fn order_lines(order: keykin_api::OrderView) -> Vec<String> {
    let line = |keykin_api::Person { address, .. }| match order.tier {
        keykin_api::Tier::Heirs => say!("wallet-heir", address),
        _ => say!("wallet-guardian", address),
    };
    let guardians = order.guardians.into_iter().map(line);
    let warnings = order.warnings.into_iter().map(|warning| warning.message);
    [order.consequence].into_iter().chain(guardians).chain(warnings).collect()
}

/// Returns what may be signed, newest first. Only the holder's device names a `guardian`, and it gets the state too.
fn answers(
    context: &Context,
    target: &Target,
    answer: &Answering,
    guardian: Option<&String>,
) -> Result<(Vec<Answer>, Option<AccountState>)> {
    let Some(guardian) = guardian else {
        return Ok((vec![check_ins::unsigned(context, context.resolve(target)?, answer)?], None));
    };
    let state = accounts::managed(context, target)?;
    let guardian = people::find_listed(context, &state, guardian)?;
    Ok((health::check_ins::answerable(context, &state, guardian, answer)?, Some(state)))
}

/// The provider is asked whether the guardian is a Safe only if the guardian's own key did not sign.
fn receive_answer(
    context: &Context,
    (answers, held): (Vec<Answer>, Option<AccountState>),
    given: &Bytes,
) -> Result<String> {
    let guardian = answers[0].guardian;
    let signed_by = |keys: &[Address]| {
        let mut signed = answers.iter().map(|answer| Answer { signature: given.clone(), ..answer.clone() });
        signed.find(|answer| answer.signer().is_some_and(|key| keys.contains(&key)))
    };
    let answer = match (signed_by(&[guardian]), &held) {
        (None, Some(state)) => signed_by(&health::check_ins::signers(context, state, guardian)?),
        (own, _) => own,
    };
    match (answer, held) {
        (Some(answer), Some(state)) => Ok(health::check_ins::keep_answer(context, &state, &answer)?.summary),
        (Some(answer), None) => check_ins::keep(context, answer).map(|_| say!("wallet-answered")),
        (None, _) => fail(ErrorCode::BadSignature, say!("wallet-wrong-guardian-signature")),
    }
}

pub fn describe(context: &Context, signing: &Signing) -> Result<(AccountId, SignableView)> {
    let (account, mut view) = match signing {
        Signing::AsHolder(target) => {
            let state = context.read(context.resolve(target)?)?;
            let signable = HolderCredential::signable(state.id, context.keys()?.mailbox(Mailbox::Holder(state.id))?);
            (state.id, view(say!("wallet-connect"), vec![say!("wallet-connect-consequence")], &state.owners, signable))
        }
        Signing::AsGuardian(target) => {
            let account = context.resolve(target)?;
            let line = say!("wallet-guard-consequence");
            let signers = signer::candidates(context, account)?;
            (account, view(say!("wallet-guard"), vec![line], &signers, signer::signable(context, account)?))
        }
        Signing::Answer { target, answer, guardian } => {
            let (answers, held) = answers(context, target, answer, guardian.as_ref())?;
            let guardian = answers[0].guardian;
            let (signers, caution) = match &held {
                Some(state) if is_secret(state, guardian) && !has_key(state, guardian) => {
                    (vec![], Some(say!("wallet-may-name-guardian")))
                }
                Some(state) => (health::check_ins::signers(context, state, guardian)?, None),
                None => (vec![guardian], None),
            };
            let title =
                if matches!(answer, Answering::Drill { .. }) { say!("wallet-drill") } else { say!("wallet-check-in") };
            let view = view(title, vec![meaning(answers[0].word)], &signers, answers[0].signable());
            (answers[0].account, SignableView { caution, ..view })
        }
        Signing::Order(id) => {
            let draft = DraftTransaction::stored(context, id)?;
            let order = cosigning::view(context, &draft)?;
            let view = view(order.title.clone(), order_lines(order), &draft.state.owners, draft.checked.signable());
            (draft.state.id, view)
        }
        Signing::Approval { id, code, reason } => {
            let Approvable { confirmed, state } = confirm_for_a_wallet(context, id, code)?;
            let (checked, time) = (confirmed.checked(), state.time);
            decisions::reason_to_approve(context, checked.proposal(), reason.as_deref())?;
            let standing = context.read_records(|records| objections::standing(records, checked.proposal(), time))?;
            let warnings = standing.iter().map(|one| objections::notice(one, time).message);
            let lines = warnings.chain(approving(&state, checked.proposal())).collect();
            let view =
                view(approval_title(checked.proposal()), lines, &[checked.guardian()], checked.signable().clone());
            (checked.proposal().account, view)
        }
        Signing::Request { id, guardian } => {
            let proposal = own_requests::stored(context, id)?.proposal;
            let (chain, state) = context.read_agreed(proposal.account)?;
            let (scheme, named) = (proposal.open_in(&state)?, context.addresses_on(chain.id(), guardian.as_slice())?);
            if !scheme.takes_signatures() {
                return Err(approvals::proofs_only());
            }
            let safe = match named[..] {
                [named] if !scheme.guardians.contains(&named) => return Err(Refusal::NotAGuardian(named).into()),
                [named] => SigningSafe::read_guardian(&chain, scheme, &proposal, named)?,
                _ => None,
            };
            let guardians = if named.is_empty() { scheme.guardians.clone() } else { named };
            let (signers, signable) = match safe {
                Some(safe) => (safe.state.owners, safe.signable),
                None => (guardians, scheme.contract.scheme().signable(&proposal)),
            };
            let on_chain = present::calls(&scheme.contract.scheme().approve_on_chain(scheme, &proposal));
            let view = view(approval_title(&proposal), approving(&state, &proposal), &signers, signable);
            (state.id, SignableView { on_chain, caution: Some(say!("wallet-skips-call-code")), ..view })
        }
    };
    view.lines.extend(view.caution.clone());
    view.lines.push(account_line(account));
    Ok((account, view))
}

/// `wallets` is empty if any wallet may answer.
pub fn describe_proof(context: &Context, account: AccountId, wallets: &[Address]) -> Result<SignableView> {
    let state = context.read(account)?;
    wallets.iter().try_for_each(|wallet| succession::check_wallet(*wallet, &state))?;
    let signable = HolderCredential::signable(account, context.keys()?.mailbox(Mailbox::Holder(account))?);
    let lines = vec![say!("wallet-proof-consequence"), account_line(account)];
    Ok(view(say!("wallet-proof-title"), lines, wallets, signable))
}

pub fn proof_text(context: &Context, GetProofText { target }: GetProofText) -> Result<SignableView> {
    describe_proof(context, context.resolve(&target)?, &[])
}

pub fn describe_sign_in(context: &Context, account: AccountId) -> Result<SignableView> {
    let wallet = sign_in::wallet(context)?;
    context.read(account)?;
    let lines = vec![say!("sign-in-consequence"), account_line(account)];
    Ok(view(say!("sign-in-title"), lines, wallet.as_slice(), temporary::sign_in(account)))
}

pub fn sign_in_text(context: &Context, GetSignInText { target }: GetSignInText) -> Result<SignableView> {
    describe_sign_in(context, sign_in::account(context, &target)?)
}

pub fn get(context: &Context, GetSignable { signing }: GetSignable) -> Result<SignableView> {
    Ok(describe(context, &signing)?.1)
}

pub fn receive(context: &Context, signing: &Signing, given: &Bytes, signer: Option<Address>) -> Result<String> {
    Ok(match signing {
        Signing::AsHolder(target) => contract_owners::connect(context, target, given)?,
        Signing::AsGuardian(target) => {
            say!("wallet-guarding", address = signer::adopt(context, context.resolve(target)?, given, signer, None)?)
        }
        Signing::Order(id) => contract_owners::sign_order(context, id, given)?,
        Signing::Approval { id, code, reason } => {
            let approvable = confirm_for_a_wallet(context, id, code)?;
            let checked = approvable.confirmed.checked();
            let reason = decisions::reason_to_approve(context, checked.proposal(), reason.as_deref())?;
            let signed = signature::recover(checked.digest(), given).filter(|(key, _)| *key == checked.guardian());
            let signature = signed.ok_or(Refusal::WrongSignature)?.1;
            approval::keep(context, &approvable, signature.clone(), reason)?;
            // An heir's approval of their own claim has nowhere to be sent.
            if checked.proposal().tier().is_heirs() && own_requests::stored(context, id).is_ok() {
                approvals::add(context, id, &signature, None)?;
            }
            say!("wallet-approved")
        }
        Signing::Answer { target, answer, guardian } => {
            receive_answer(context, answers(context, target, answer, guardian.as_ref())?, given)?
        }
        Signing::Request { id, guardian } => {
            let count = approvals::add(context, id, given, guardian.as_ref())?;
            match count.owners_missing {
                0 => say!("approval-count", approvals = count.approvals, needed = count.needed),
                owners => say!("approval-signatures-missing", owners),
            }
        }
    })
}

pub fn parse(signing: &Signing, pasted: &str) -> Result<Bytes> {
    let is_an_owners = matches!(signing, Signing::AsHolder(_) | Signing::Order(_));
    Ok(if is_an_owners { signature::parse_from_owner(pasted) } else { signature::parse(pasted) }?)
}

pub fn give(context: &Context, GiveSignature { signing, signature, signer }: GiveSignature) -> Result<String> {
    let signer = signer.as_deref().map(keykin_protocol::evm::address::parse).transpose()?.map(|pasted| pasted.address);
    receive(context, &signing, &parse(&signing, &signature)?, signer)
}
