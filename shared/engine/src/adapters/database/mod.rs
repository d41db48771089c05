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
    erasure::ErasureMarker,
    file::{APP_LOCK_FILE, DatabaseFile},
    locking::with_short_wait,
    records::{Record, Records},
    store::Store,
};
