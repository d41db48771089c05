//! Values that are stored as plain JSON, since they are needed before any key is open.

use rusqlite::{Connection, OptionalExtension, Transaction};
use serde::de::DeserializeOwned;

use crate::base::prelude::*;

pub fn setting<T: DeserializeOwned>(sql: &Connection, name: &str) -> Result<Option<T>> {
    let value: Option<String> =
        sql.query_row("SELECT value FROM settings WHERE name = ?", [name], |row| row.get(0)).optional()?;
    value.map(|value| serde_json::from_str(&value).map_err(|_| Fault::damaged())).transpose()
}

pub fn set_setting(sql: &Transaction<'_>, name: &str, value: &impl Serialize) -> Result<()> {
    let value = serde_json::to_string(value).map_err(Fault::storage)?;
    sql.execute("INSERT OR REPLACE INTO settings VALUES (?, ?)", (name, value))?;
    Ok(())
}
