//! Opening a link, a QR code or a file.

use keykin_api::{MessageKind as Kind, Open, OpenFile, Opened};

use super::dispatch::{self, Route};
use super::{batch::Rejection, qr};
use crate::account::{app_lock::Gate, prelude::*};
use crate::roles::{guardian, holder::funds};

pub fn open_file(context: &Context, gate: &Gate, OpenFile { bytes }: OpenFile) -> Result<Opened> {
    open_text(context, gate, Open { text: qr::text_of_file(&bytes)? })
}

pub fn open_text(context: &Context, gate: &Gate, Open { text }: Open) -> Result<Opened> {
    let (kind, Filed { account, subject, next, summary, reply }) =
        match guardian::backup::import_file(context, gate, &text)? {
            Some(outcome) => (Kind::Backup, outcome),
            None => receive(context, Message::from_text(&text).map_err(|refusal| qr::no_link_in(&text, refusal))?)?,
        };
    let offers_a_stop = next == Next::Account && matches!(kind, Kind::Request | Kind::Warning);
    let drain = offers_a_stop.then(|| funds::fresh_drain_notice(context, account)).flatten();
    let summary = drain.into_iter().fold(summary, |summary, drain| format!("{summary} {}", drain.message));
    Ok(Opened { kind, id: id_of(subject), account: context.account_ref(account)?, summary, next, reply })
}

fn receive(context: &Context, message: Message) -> Result<(Kind, Filed)> {
    context.keys()?;
    match dispatch::dispatch(context, message, Route::Link) {
        Ok(Some(received)) => Ok(received),
        Err(Rejection::Failed(fault)) => Err(fault),
        Ok(None) | Err(Rejection::Dropped(_)) => fail(ErrorCode::Unsupported, say!("open-automatic-message")),
    }
}
