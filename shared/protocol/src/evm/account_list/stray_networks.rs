//! Noticing a column of networks that no title names as one, since its rows would be checked on the wrong network.
//!
//! One cell proves little: 100 may be a balance, 1 a row's number, and Base a name. So whole columns are judged.

use std::collections::BTreeMap;

use super::{Networks, looks_like_address};
use crate::base::chains;
use crate::evm::rows;

#[derive(Default)]
pub struct StrayNetworks {
    /// The last line with no account, which may hold titles.
    titles: String,
    columns: BTreeMap<usize, Column>,
}

#[derive(Default)]
struct Column {
    cells: u64,
    /// How many cells name a known network.
    networks: u64,
    /// How many cells hold their own place in the column, counting from 1.
    row_numbers: u64,
    /// The first line on which it names another network than the row's, and that network.
    conflict: Option<(usize, u64)>,
}

impl StrayNetworks {
    pub fn note_titles(&mut self, line: &str) {
        if line.contains(char::is_alphabetic) {
            self.titles = line.into();
        }
    }

    /// Notes a row that has no network column, and would be checked on `chain_id`.
    pub fn note_row(&mut self, number: usize, line: &str, chain_id: Option<u64>, networks: &Networks) {
        let split = rows::DELIMITERS.into_iter().rev().map(|delimiter| (delimiter, rows::cells(line, delimiter)));
        let Some((delimiter, cells)) = split.max_by_key(|(_, cells)| cells.len()) else { return };
        let titles = rows::cells(&self.titles, delimiter);
        let is_known = |id: &u64| chains::is_known(*id) || networks.named.iter().any(|(_, own)| own == id);
        for (at, cell) in cells.iter().enumerate().filter(|(_, cell)| !cell.is_empty() && !looks_like_address(cell)) {
            // A lone cell is a heading of the whole list.
            let title = titles.get(at).filter(|_| titles.len() > 1).map(|it| rows::title(it)).unwrap_or_default();
            let may_be_a_network =
                title.is_empty() || title == "id" || ["chain", "net"].iter().any(|it| title.contains(it));
            let is_a_number = !cell.contains(char::is_alphabetic);
            if ["name", "label"].contains(&&*title) || is_a_number && !may_be_a_network {
                continue;
            }
            let (column, named) = (self.columns.entry(at).or_default(), networks.id_in(cell).filter(is_known));
            column.cells += 1;
            column.networks += u64::from(named.is_some());
            column.row_numbers += u64::from(at == 0 && cell.parse() == Ok(column.cells));
            column.conflict = column.conflict.or(named.filter(|id| Some(*id) != chain_id).map(|id| (number, id)));
        }
    }

    /// The first line on which a column that is mostly networks names another than the row's, and that network.
    pub fn conflict(&self) -> Option<(usize, u64)> {
        let is_of_networks = |column: &&Column| 2 * column.networks > column.cells && column.row_numbers < column.cells;
        self.columns.values().filter(is_of_networks).filter_map(|column| column.conflict).min()
    }
}
