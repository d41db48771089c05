//! The five things that differ from one platform to another, and their native forms.

use std::path::Path;

use super::database::{DatabaseFile, DiskFile};
use super::http::{Http, NativeHttp};
use super::keys::{KeyVault, SystemVault};
use super::relays::{StartTransport, WebSockets};
use crate::base::{clock::SystemClock, prelude::*};

#[derive(Clone)]
pub struct Ports {
    pub clock: Arc<dyn Clock>,
    pub http: Arc<dyn Http>,
    pub relays: Arc<StartTransport>,
    pub database: Arc<dyn DatabaseFile>,
    pub vault: Arc<dyn KeyVault>,
}

impl Ports {
    pub fn native(home: &Path) -> Self {
        Self {
            clock: Arc::new(SystemClock::default()),
            http: Arc::new(NativeHttp::default()),
            relays: Arc::new(|on_arrival| Ok(Box::new(WebSockets::start(on_arrival)?))),
            database: Arc::new(DiskFile(home.into())),
            vault: Arc::new(SystemVault(home.into())),
        }
    }
}
