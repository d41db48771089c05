//! Opening a link, a file or a QR code.

use keykin_api::{
    AddAccount, Error, ErrorCode, MAX_FILE_BYTES, MAX_IMAGE_BYTES, Open, OpenFile, Opened, ReadQr, Signing, Target,
    browser::Leave, shell::ScanCode,
};
use web_sys::File;
use yew::prelude::*;

use crate::app::{Change, use_app};
use crate::bridge::{IS_BROWSER, call, is_phone};
use crate::{action::use_action, components::*, route::Route, screens::guardian::outside::OutsideKey};

async fn open_file(file: &File) -> Result<Opened, Error> {
    if file.type_().starts_with("image/") {
        let text = call(ReadQr { image: read_file(file, MAX_IMAGE_BYTES).await? }).await?;
        return call(Open { text }).await;
    }
    call(OpenFile { bytes: read_file(file, MAX_FILE_BYTES).await? }).await
}

#[component]
pub fn OpenLink() -> Html {
    let (app, action, watching) = (use_app(), use_action(), use_action());
    let text = use_state(|| app.0.link.clone().unwrap_or_default());
    // The file is kept, so that it is opened again once a missing network has been added.
    let file = use_state(|| None::<File>);
    let open = action.on(((*text).clone(), (*file).clone()), |app, (text, file)| async move {
        let opened = match file.filter(|_| text.trim().is_empty()) {
            Some(file) => open_file(&file).await?,
            None => call(Open { text }).await?,
        };
        app.show(opened).await
    });
    use_effect_with((), {
        let (app, open) = (app.clone(), open.clone());
        move |()| {
            if app.0.link.is_some() {
                app.0.dispatch(Change::Link(None));
                open.emit(());
            }
        }
    });
    let onchosen = action.clone().with((text.clone(), file.clone()), |app, (text, file), chosen: File| async move {
        text.set(String::new());
        file.set(Some(chosen.clone()));
        app.show(open_file(&chosen).await?).await
    });
    let scan = action.on(text.clone(), |app, field| async move {
        let Some(text) = call(ScanCode {}).await? else { return Ok(()) };
        field.set(text.clone());
        app.show(call(Open { text }).await?).await
    });
    // The link is kept, and is opened again once the key is restored.
    let restore = Callback::from({
        let (app, link) = (app.clone(), Some((*text).clone()).filter(|text| !text.trim().is_empty()));
        move |()| {
            app.0.dispatch(Change::Link(link.clone()));
            app.go(Route::Restore);
        }
    });
    let leave = action.on((), |_, ()| call(Leave {}));
    let is_heir = action.error().is_some_and(|error| error.code == ErrorCode::NotAnHeir);
    let is_wrong_key =
        IS_BROWSER && (is_heir || action.error().is_some_and(|error| error.code == ErrorCode::NotAGuardian));
    let guarded_elsewhere = action.error().and_then(|error| error.account.clone());
    let target = Target::from(guarded_elsewhere.as_deref().unwrap_or_default());
    // Once the account is watched, the same link raises its alarm.
    let watch = watching.on((target.clone(), open.clone()), |_, (target, open)| async move {
        call(AddAccount { target }).await.map(|_| open.emit(()))
    });
    let own_account = html! {
        <>
            <Row icon={Icon::Shield} title={t!("visit-holder")} detail={t!("visit-holder-detail")} onclick={watch} />
            if let Some(error) = watching.error() { <Problem error={error.clone()} /> }
        </>
    };
    if is_heir && app.is_temporary() {
        return html! {
            <Screen title={t!("heir-visit-title")} lead={t!("visit-guardian-note")} back={IS_BROWSER.then_some(leave)}>
                <SignElsewhere label={t!("heir-own-wallet")} signing={Signing::AsGuardian(target)} ondone={open.reform(drop)} />
            </Screen>
        };
    }
    if guarded_elsewhere.is_some() && app.is_temporary() {
        return html! {
            <Screen title={t!("visit-role-title")} lead={t!("visit-role-lead")} back={IS_BROWSER.then_some(leave)}>
                <h2>{t!("visit-guardian-heading")}</h2>
                <p>{t!("visit-guardian-note")}</p>
                <SignElsewhere label={t!("signer-wallet")} signing={Signing::AsGuardian(target)} ondone={open.reform(drop)} />
                <h2>{t!("visit-holder-heading")}</h2>
                {own_account}
            </Screen>
        };
    }
    let (title, lead) = match app.0.route {
        Route::Join => (t!("join-title"), t!("join-lead")),
        _ => (t!("open-title"), t!("open-lead")),
    };
    html! {
        <Screen {title} {lead}
            main={Main::new(t!("open-submit"), open.clone())} other={is_wrong_key.then(|| Main::new(t!("browser-other-key"), leave))} {action}>
            if is_wrong_key { {note(Tone::Caution, t!("browser-other-key-detail"))} }
            <Field label={t!("open-label")} hint={t!("open-hint")} entry={Entry::Long} value={text} />
            if is_phone() { <Button icon={Icon::Qr} label={t!("open-scan")} onclick={scan} /> }
            {choose_file(t!("open-file"), onchosen)}
            if guarded_elsewhere.is_some() {
                if app.overview().guarded.is_empty() && app.can_restore() {
                    <Row icon={Icon::Key} title={t!("restore-button")} detail={if is_heir { t!("heir-restore-detail") } else { t!("open-restore-detail") }} onclick={restore} />
                }
                {section(t!("open-wallet-heading"), [mount!(OutsideKey { target, ondone: open.clone(), is_heir })])}
                if app.tour().is_none() { {own_account} }
            }
        </Screen>
    }
}
