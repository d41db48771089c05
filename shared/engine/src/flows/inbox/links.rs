//! Opening a link, a QR code or a file.

use keykin_api::{MessageKind as Kind, Open, OpenFile, Opened};

use super::{dispatch, qr};
use crate::account::{app_lock::Gate, prelude::*};
use crate::{flows::backup_file, roles::holder::funds};

pub fn open_file(context: &Context, gate: &Gate, OpenFile { bytes }: OpenFile) -> Result<Opened> {
    open_text(context, gate, Open { text: qr::text_of_file(&bytes)? })
}

pub fn open_text(context: &Context, gate: &Gate, Open { text }: Open) -> Result<Opened> {
    let (kind, Filed { account, subject, next, summary, reply, accounts }) =
        match backup_file::import(context, gate, &text)? {
            Some(outcome) => (Kind::Backup, outcome),
            None => receive(context, Message::from_text(&text).map_err(|refusal| qr::no_link_in(&text, refusal))?)?,
        };
    let offers_a_stop = next == Next::Account && matches!(kind, Kind::Request | Kind::Warning);
    let drain = offers_a_stop.then(|| funds::fresh_drain_notice(context, account)).flatten();
    let summary = drain.into_iter().fold(summary, |summary, drain| format!("{summary} {}", drain.message));
    let account = if kind == Kind::DeviceOffer { Default::default() } else { context.account_ref(account)? };
    let accounts = accounts.into_iter().map(|account| context.account_ref(account)).collect::<Result<_>>()?;
    Ok(Opened { kind, id: id_of(subject), account, summary, next, reply, accounts })
}

fn receive(context: &Context, message: Message) -> Result<(Kind, Filed)> {
    context.keys()?;
    dispatch::open(context, message)
}
