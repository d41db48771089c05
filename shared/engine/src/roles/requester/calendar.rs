//! A claim's dates as an iCalendar file (RFC 5545). A closed browser can remind nobody, and a calendar can.

use keykin_api::GetClaimCalendar;
use keykin_protocol::base::duration::{self, DAY, HOUR};

use crate::account::{claims, own_requests, prelude::*, sites};

/// The second reminder comes this long before the claim expires.
const LAST_CALL: u64 = 14 * DAY;
const MAX_LINE_BYTES: usize = 75;

/// The time is rounded up to a minute, so that no reminder comes early.
fn date_time(unix_seconds: u64) -> String {
    let digits =
        String::from_iter(duration::moment(unix_seconds.next_multiple_of(60)).chars().filter(char::is_ascii_digit));
    let (day, time) = digits.split_at(digits.len().saturating_sub(4));
    format!("{day}T{time}00Z")
}

fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace(';', "\\;").replace(',', "\\,").replace('\n', "\\n")
}

fn folded(line: &str) -> String {
    let (mut text, mut length) = (String::new(), 0);
    for letter in line.chars() {
        if length + letter.len_utf8() > MAX_LINE_BYTES {
            text.push_str("\r\n ");
            length = 1;
        }
        text.push(letter);
        length += letter.len_utf8();
    }
    text + "\r\n"
}

pub fn file(context: &Context, GetClaimCalendar { id }: GetClaimCalendar) -> Result<String> {
    let proposal = own_requests::stored(context, &id)?.proposal;
    let state = context.observe(proposal.account)?;
    let Some(pending) = claims::running(&state, &proposal).filter(|pending| pending.claimed_for.is_some()) else {
        return fail(ErrorCode::NothingPending, say!("calendar-not-running"));
    };
    let (account, network) = (state.id.address, context.account_ref(state.id)?.network);
    let site = sites::own(context).ok().and_then(|own| own.site).map(|site| format!("\n{site}")).unwrap_or_default();
    let description = escaped(&(say!("calendar-detail", account, network) + &site));
    let event = |at: u64, title: String| {
        let title = escaped(&title);
        [
            "BEGIN:VEVENT".into(),
            format!("UID:keykin-{}-{at}", id_of(proposal.fingerprint())),
            format!("DTSTAMP:{}", date_time(state.time)),
            format!("DTSTART:{}", date_time(at)),
            format!("DTEND:{}", date_time(at.saturating_add(HOUR))),
            format!("SUMMARY:{title}"),
            format!("DESCRIPTION:{description}"),
            "BEGIN:VALARM".into(),
            "ACTION:DISPLAY".into(),
            "TRIGGER:PT0S".into(),
            format!("DESCRIPTION:{title}"),
            "END:VALARM".into(),
            "END:VEVENT".into(),
        ]
    };
    let expiry = pending.queued.as_ref().and_then(|queued| queued.expires_at);
    let last_call = expiry.map(|at| {
        event(
            at.saturating_sub(LAST_CALL).max(pending.ready_at + 1),
            say!("calendar-expiring", date = duration::moment(at)),
        )
    });
    let events = [event(pending.ready_at, say!("calendar-ready"))].into_iter().chain(last_call).flatten();
    let head = ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//Keykin//Claim//EN"].map(String::from);
    Ok(head.into_iter().chain(events).chain(["END:VCALENDAR".into()]).map(|line| folded(&line)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_and_a_long_line_is_folded_between_letters() {
        assert_eq!(escaped("a,b;c\\\nEND:VEVENT"), r"a\,b\;c\\\nEND:VEVENT");
        let (line, lines) = ("ñ".repeat(100), folded(&"ñ".repeat(100)));
        assert!(lines.split("\r\n").all(|part| part.len() <= MAX_LINE_BYTES));
        assert_eq!(lines.replace("\r\n ", ""), line + "\r\n");
        assert_eq!(date_time(1_800_000_001), "20270115T080100Z");
    }
}
