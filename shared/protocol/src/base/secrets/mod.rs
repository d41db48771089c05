//! Finding the parts of a phrase or a backup in what people type and paste. The engine opens them.

mod phrase;

use alloy_primitives::hex;

pub use self::phrase::{phrase_order_is_unclear, phrase_words};
use super::text::is_invisible;

/// A backup has one line for each account. The number is the format's version.
pub const BACKUP_PREFIX: &str = "keykin-backup-1:";

/// Each entry's bytes, or `None` for one that is damaged. There are none if the text is not a backup.
pub fn backup_entries(text: &str) -> Vec<Option<Vec<u8>>> {
    let compact = text.to_ascii_lowercase().replace(|c: char| c.is_whitespace() || is_invisible(c) || c == '>', "");
    compact.split(BACKUP_PREFIX).skip(1).map(|entry| hex::decode(entry.split_once('.')?.0).ok()).collect()
}
