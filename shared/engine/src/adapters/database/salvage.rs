//! Rebuilding a damaged database from what can still be read. The damaged file is kept.

use rusqlite::{Connection, Transaction};

use super::{file::Access, networks, records::Records};
use super::{settings::set_setting, store::Store};
use crate::adapters::keys::{Identity, Sealer};
use crate::base::fault::Result;

/// After a row that cannot be read, up to this many positions are tried one by one.
const MAX_GAP: i64 = 100_000;

type Row = (i64, String, Vec<u8>, Vec<u8>);

/// Gives the rows that open, and whether that was all of them.
fn readable_rows(old: &Connection, sealers: &[Sealer]) -> (Vec<Row>, bool) {
    let sql = "SELECT position, kind, slot, sealed FROM records WHERE position > ? ORDER BY position LIMIT 1";
    let Ok(mut query) = old.prepare(sql) else { return (vec![], false) };
    let (mut rows, mut after, mut gap, mut is_whole) = (Vec::new(), 0, 0, true);
    let opens = |row: &Row| sealers.iter().any(|sealer| sealer.open(&row.2, &row.3).is_some());
    // Both methods are used: a damaged position misleads the search below, and a damaged page ends this scan.
    if let Ok(mut scan) = old.prepare("SELECT position, kind, slot, sealed FROM records") {
        let scanned = scan.query_map([], |row| Row::try_from(row)).into_iter().flatten();
        rows.extend(scanned.take(MAX_GAP as usize).flatten().filter(opens));
    }
    while gap < MAX_GAP {
        match query.query_row([after], |row| Row::try_from(row)) {
            Err(rusqlite::Error::QueryReturnedNoRows) => break,
            Ok(row) if row.0 > after && opens(&row) => {
                (after, gap) = (row.0.min(after + MAX_GAP), 0);
                rows.push(row);
            }
            _ => (after, gap, is_whole) = (after + 1, gap + 1, false),
        }
    }
    (rows, is_whole)
}

impl Store {
    /// Gives where the damaged file was put, or `None` if nothing was wrong. `finish` gets the first sealer's records.
    pub fn rebuild(
        &self,
        identity: Option<&Identity>,
        sealers: &[Sealer],
        finish: impl Fn(&Records<'_>) -> Result<()>,
    ) -> Result<Option<String>> {
        let store_on = |file| Self::new(file, self.vault.clone(), self.clock.clone());
        // A new `Store` is used so that the integrity check runs again.
        let opens = match store_on(self.file.clone()).records(&sealers[0], |_| Ok(())).and(self.networks()) {
            Err(fault) if fault.code() != keykin_api::ErrorCode::DataDamaged => return Err(fault),
            outcome => outcome.is_ok(),
        };
        let old = self.file.open(Access::ReadOnly)?;
        // Without this, SQLite reads nothing of a file that was cut short.
        let _ = old.pragma_update(None, "writable_schema", true);
        let (rows, is_whole) = readable_rows(&old, sealers);
        if opens && is_whole {
            return Ok(None);
        }
        let networks = networks::read(&old).unwrap_or_default();
        drop(old);
        let fill = |sql: &Transaction<'_>| {
            networks::write(sql, &networks)?;
            identity.iter().try_for_each(|identity| set_setting(sql, "identity", identity))?;
            let insert = "INSERT OR IGNORE INTO records (kind, slot, sealed) VALUES (?, ?, ?)";
            for (_, kind, slot, sealed) in &rows {
                sql.execute(insert, (kind, slot, sealed))?;
            }
            finish(&Records::new(sql, &sealers[0], &*self.clock))
        };
        self.file.replace(self.clock.now(), &|fresh| store_on(fresh).transaction(fill)).map(Some)
    }
}
