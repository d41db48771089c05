//! "Use my wallet": a page in the browser asks a wallet there for one thing. A signature can also be pasted back.

use keykin_api::{
    AskForProof, AskOwnerWallet, AskToSignIn, AskWallet, AwaitWallet, CloseWallet, Error, GetOwnerSignable,
    GetProofText, GetSignable, GiveProof, GiveSignature, SignableView, Signing, Target, WalletDone, WalletPage,
    WalletTask, shell::OpenWalletPage,
};
use yew::{html::IntoPropValue, platform::spawn_local, prelude::*};

use super::wallet_choice::WalletChoice;
use super::{Button, CopyButton, Entry, Field, Icon, Note, Problem, Tone, Waiting, technical};
use crate::action::{set, use_action};
use crate::bridge::{IS_BROWSER, call};

fn hashes(signable: &SignableView) -> Html {
    let hash = |name: &'static str, hash: &str| html! { <div><p class="small">{name}</p><p class="hash">{hash.to_owned()}</p></div> };
    html! {
        <>
            <p class="small">{t!("wallet-hashes-note")}</p>
            {hash(t!("wallet-domain-hash"), &signable.domain_hash)}
            {hash(t!("wallet-message-hash"), &signable.message_hash)}
        </>
    }
}

fn close(id: String) {
    spawn_local(async move { _ = call(CloseWallet { id }).await });
}

async fn answer(id: &str) -> Result<WalletDone, Error> {
    loop {
        if let Some(done) = call(AwaitWallet { id: id.into(), seconds: 20 }).await? {
            return Ok(done);
        }
    }
}

/// What a wallet is asked for: a task of type `T`, or the proof that it can own an account.
#[derive(Clone, PartialEq)]
pub enum WalletRequest<T> {
    Task(T),
    Proof(Target),
}

impl IntoPropValue<WalletRequest<Self>> for WalletTask {
    fn into_prop_value(self) -> WalletRequest<Self> {
        WalletRequest::Task(self)
    }
}

impl IntoPropValue<WalletRequest<Self>> for Signing {
    fn into_prop_value(self) -> WalletRequest<Self> {
        WalletRequest::Task(self)
    }
}

#[derive(Properties, PartialEq)]
pub struct WalletProps {
    pub label: AttrValue,
    pub task: WalletRequest<WalletTask>,
    /// The account's owner, if it is a contract and the wallet signs as one of that contract's own owners.
    #[prop_or_default]
    pub owner: Option<String>,
    /// The wallet proves itself by signing in, which makes this device's temporary key.
    #[prop_or_default]
    pub signs_in: bool,
    pub ondone: Callback<WalletDone>,
}

#[component]
pub fn UseWallet(WalletProps { label, task, owner, signs_in, ondone }: &WalletProps) -> Html {
    let (action, page, failure) = (use_action(), use_state(|| None::<WalletPage>), use_state(|| None::<Error>));
    // Leaving the screen closes the wallet page.
    use_effect_with(page.as_ref().map(|page| page.id.clone()), |id| {
        let id = id.clone();
        move || id.into_iter().for_each(close)
    });
    let ended = Callback::from({
        let (page, failure, ondone) = (page.clone(), failure.clone(), ondone.clone());
        move |outcome: Result<WalletDone, Error>| {
            page.set(None);
            outcome.map_or_else(|error| failure.set(Some(error)), |done| ondone.emit(done));
        }
    });
    let ask = action.on(
        (task.clone(), owner.clone(), *signs_in, page.clone(), failure.clone(), ended.clone()),
        |_, (task, owner, signs_in, page, failure, ended)| async move {
            let opened = match (task, owner) {
                (WalletRequest::Task(WalletTask::Sign(signing)), Some(owner)) => {
                    call(AskOwnerWallet { signing, owner }).await?
                }
                (WalletRequest::Task(task), _) => call(AskWallet { task }).await?,
                (WalletRequest::Proof(target), _) if signs_in => call(AskToSignIn { target }).await?,
                (WalletRequest::Proof(target), _) => call(AskForProof { target, address: None }).await?,
            };
            let (id, url) = (opened.id.clone(), opened.url.clone());
            failure.set(None);
            page.set(Some(opened));
            if IS_BROWSER {
                return Ok(());
            }
            spawn_local(async move { ended.emit(answer(&id).await) });
            call(OpenWalletPage { url }).await
        },
    );
    let card = use_node_ref();
    use_effect_with(page.is_some(), {
        let card = card.clone();
        move |_| drop(card.cast::<web_sys::Element>().inspect(|card| card.scroll_into_view()))
    });
    html! {
        <>
            if let Some(open) = &*page {
                <div class="card" ref={card}>
                    if IS_BROWSER { {mount!(WalletChoice { id: open.id.clone(), onended: ended })} } else { <Waiting text={t!("wallet-waiting")} /> }
                    if let Some(signable) = &open.signable { {hashes(signable)} }
                    <div class="inline">
                        if !IS_BROWSER { <CopyButton label={t!("wallet-copy-page")} text={open.url.clone()} /> }
                        <Button plain=true label={t!("cancel")} onclick={set(&page, None)} />
                    </div>
                </div>
            } else {
                <Button icon={Icon::Key} {label} main={matches!(task, WalletRequest::Proof(_))} onclick={&ask} disabled={action.busy()} />
            }
            if let Some(error) = action.error().or(failure.as_ref()) { <Problem error={error.clone()} retry={ask} /> }
        </>
    }
}

#[derive(Properties, PartialEq)]
pub struct SignElsewhereProps {
    pub label: AttrValue,
    pub signing: WalletRequest<Signing>,
    #[prop_or_default]
    pub owner: Option<String>,
    /// Called with a summary of what became of the signature or, after a proof, with the wallet's address.
    pub ondone: Callback<String>,
}

#[component]
pub fn SignElsewhere(SignElsewhereProps { label, signing, owner, ondone }: &SignElsewhereProps) -> Html {
    let (action, signable) = (use_action(), use_state(|| None::<SignableView>));
    let (signature, signer) = (use_state(String::new), use_state(String::new));
    let show =
        action.on((signing.clone(), owner.clone(), signable.clone()), |_, (signing, owner, signable)| async move {
            signable.set(Some(match (signing, owner) {
                (WalletRequest::Task(signing), Some(owner)) => call(GetOwnerSignable { signing, owner }).await?,
                (WalletRequest::Task(signing), None) => call(GetSignable { signing }).await?,
                (WalletRequest::Proof(target), _) => call(GetProofText { target }).await?,
            }));
            Ok(())
        });
    let give = action.on(
        (signing.clone(), signature.clone(), (*signer).clone(), ondone.clone()),
        |_, (signing, typed, signer, ondone)| async move {
            let signature = (*typed).clone();
            ondone.emit(match signing {
                WalletRequest::Task(signing) => {
                    let signer = Some(signer).filter(|signer| !signer.trim().is_empty());
                    call(GiveSignature { signing, signature, signer }).await?
                }
                WalletRequest::Proof(target) => call(GiveProof { target, address: signer, signature }).await?,
            });
            typed.set(String::new());
            Ok(())
        },
    );
    let (task, outcome): (_, fn(WalletDone) -> String) = match signing.clone() {
        WalletRequest::Task(signing) => (WalletRequest::Task(WalletTask::Sign(signing)), |done| done.summary),
        WalletRequest::Proof(target) => (WalletRequest::Proof(target), |done| done.signer),
    };
    let retry = if signable.is_some() { give.clone() } else { show.clone() };
    let details = |signable: &SignableView| {
        let on_chain = signable.on_chain.iter().map(|(to, data)| (t!("wallet-on-chain", to = to), data.clone()));
        technical([(t!("wallet-typed-data").into(), signable.typed_data.to_string())].into_iter().chain(on_chain))
    };
    html! {
        <div class="stack" aria-busy={action.busy().to_string()}>
            <UseWallet {label} owner={owner.clone()} {task} ondone={ondone.reform(outcome)} />
            if let Some(signable) = &*signable {
                if let Some(caution) = &signable.caution { <Note tone={Tone::Caution} text={caution.clone()} /> }
                <div class="card">
                    <CopyButton label={t!("wallet-copy-text")} text={signable.typed_data.to_string()} />
                    {hashes(signable)}
                    if matches!(signing, WalletRequest::Task(Signing::AsGuardian(_)) | WalletRequest::Proof(_)) { <Field label={t!("wallet-address")} entry={Entry::Exact} value={signer} /> }
                    <Field label={t!("wallet-signature")} hint={t!("wallet-signature-hint")} entry={Entry::Long} value={signature} />
                    <Button label={t!("wallet-submit")} onclick={give} />
                    {details(signable)}
                </div>
            } else {
                <Button plain=true label={t!("wallet-by-hand")} onclick={show} />
            }
            if let Some(error) = action.error() { <Problem error={error.clone()} {retry} /> }
        </div>
    }
}
