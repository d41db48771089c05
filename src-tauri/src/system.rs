//! The commands that the shell answers itself, since they use the operating system and not the engine.

use std::{sync::Arc, time::Duration};

use keykin_api::shell::{
    Compose, FileKind, LogPanic, OpenExplorer, OpenSafeWallet, OpenWalletPage, Quit, SaveBugReport, SaveFile, SaveLink,
    ScanCode, ShareText, ShowTestNotification, StartAtLogin, WaitForNews,
};
use keykin_api::{Command, Error, ErrorCode, ExportKey, ParseAddress, ParsedAddress, SaveKey};
use keykin_engine::answer_json;
use keykin_words::say;
use serde_json::Value;
use tauri::{AppHandle, Manager};

use crate::{news::News, notify, platform, session::Session};

/// Gives `None` if the command is not one of the shell's.
pub fn run_json(app: &AppHandle, name: &str, request: &Value) -> Option<Result<Value, Error>> {
    Some(match name {
        SaveLink::NAME => {
            answer(request, |SaveLink { name, link }| save(app, &name, "keykin", format!("{link}\n").as_bytes()))
        }
        SaveFile::NAME => answer(request, |SaveFile { kind, contents }| {
            let (name, extension) = match kind {
                FileKind::BuilderBatch => ("keykin-batch", "json"),
                FileKind::Card => ("keykin-card", "pdf"),
                FileKind::WillPage => ("keykin-will-page", "pdf"),
                FileKind::Calendar => ("keykin-claim", "ics"),
                FileKind::HistoryJson => ("keykin-history", "json"),
                FileKind::HistoryCsv => ("keykin-history", "csv"),
            };
            save(app, name, extension, &contents)
        }),
        SaveBugReport::NAME => {
            answer(request, |SaveBugReport { text }| save(app, "keykin-report", "txt", text.as_bytes()))
        }
        SaveKey::NAME => answer(request, |command| save_key(app, command)),
        // The web view must not get the keystore: it knows the password, so it would have the key itself.
        ExportKey::NAME => Err(Error::new(ErrorCode::Usage, say!("command-unknown"))),
        OpenWalletPage::NAME => answer(request, |command| open_wallet_page(app, command)),
        Compose::NAME => answer(request, |command| compose(app, command)),
        OpenExplorer::NAME => {
            answer(request, |OpenExplorer { account }| open_account_page(app, account, |parsed| parsed.explorer))
        }
        OpenSafeWallet::NAME => {
            answer(request, |OpenSafeWallet { account }| open_account_page(app, account, |parsed| parsed.safe_wallet))
        }
        WaitForNews::NAME => {
            answer(request, |WaitForNews { seconds }| Ok(app.state::<News>().wait(Duration::from_secs(seconds))))
        }
        StartAtLogin::NAME => answer(request, |StartAtLogin { on }| platform::start_at_login(app, on)),
        ShareText::NAME => answer(request, |ShareText { text }| platform::share_text(app, text)),
        ScanCode::NAME => answer(request, |ScanCode {}| platform::scan_code(app)),
        ShowTestNotification::NAME => answer(request, |ShowTestNotification {}| {
            notify::plain(app, &say!("shell-test-alarm"), &say!("shell-test-alarm-detail"));
            Ok(())
        }),
        LogPanic::NAME => answer(request, |LogPanic { file, line }| {
            keykin_log::panics::log_of_page(&file, line);
            Ok(())
        }),
        Quit::NAME => answer(request, |Quit {}| platform::quit(app)),
        _ => return None,
    })
}

fn answer<C: Command>(request: &Value, work: impl FnOnce(C) -> Result<C::Reply, Error>) -> Result<Value, Error> {
    answer_json(request.clone(), work)
        .inspect_err(|error| keykin_log::failure!("A command of the shell failed.", error, name = C::NAME))
}

fn save(app: &AppHandle, name: &str, extension: &str, contents: &[u8]) -> Result<String, Error> {
    let stem: String = name.chars().map(|c| if c.is_alphanumeric() { c } else { '-' }).take(50).collect();
    platform::save(app, &stem, extension, contents)
}

fn save_key(app: &AppHandle, SaveKey { password }: SaveKey) -> Result<String, Error> {
    let exported = app.state::<Arc<Session>>().real()?.run(ExportKey { password })?;
    platform::save_private(app, "keykin-key", "json", exported.keystore.as_bytes())
}

/// The web view names only an account, so it cannot open a page of its own choosing.
fn open_account_page(app: &AppHandle, account: String, page: fn(ParsedAddress) -> Option<String>) -> Result<(), Error> {
    let page = page(app.state::<Arc<Session>>().real()?.run(ParseAddress { text: account, network: None })?);
    if page.is_some_and(|page| platform::open_url(app, &page)) {
        return Ok(());
    }
    Err(Error::new(ErrorCode::Unsupported, say!("shell-no-browser")))
}

fn open_wallet_page(app: &AppHandle, OpenWalletPage { url }: OpenWalletPage) -> Result<(), Error> {
    let parts = url.strip_prefix("http://127.0.0.1:").and_then(|rest| rest.split_once('/'));
    let is_ours = parts.is_some_and(|(port, secret)| {
        port.parse::<u16>().is_ok() && secret.bytes().all(|byte| byte.is_ascii_hexdigit())
    });
    if is_ours && platform::open_url(app, &url) {
        return Ok(());
    }
    Err(Error::new(ErrorCode::Unsupported, say!("shell-no-browser-for-page")))
}

fn compose(app: &AppHandle, Compose { address }: Compose) -> Result<(), Error> {
    let is_message = address.starts_with("mailto:") || address.starts_with("sms:");
    if is_message && platform::open_url(app, &address) {
        return Ok(());
    }
    Err(Error::new(ErrorCode::Unsupported, say!("shell-no-message-app")))
}
