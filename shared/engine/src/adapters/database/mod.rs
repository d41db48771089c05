//! The SQLite database, which the app and the command line share.

mod disk_file;
mod erasure;
mod file;
mod locking;
mod records;
mod salvage;
mod store;

pub use self::{
    disk_file::DiskFile,
    erasure::Begun,
    file::{APP_LOCK_FILE, DatabaseFile},
    locking::briefly,
    records::{Record, Records},
    store::Store,
};
