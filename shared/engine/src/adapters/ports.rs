//! The five things that differ from one platform to another, and their native forms.

use std::path::Path;

use super::database::{DatabaseFile, DiskFile, PROXY_FILE};
use super::http::{Http, NativeHttp};
use super::internet::Router;
use super::keys::{KeyVault, SystemVault};
use super::relays::{StartTransport, WebSockets};
use crate::base::{clock::SystemClock, environment::Environment, prelude::*};

#[derive(Clone)]
pub struct Ports {
    pub clock: Arc<dyn Clock>,
    pub http: Arc<dyn Http>,
    /// The native forms of HTTP and the relay transport share this.
    pub router: Arc<Router>,
    pub relays: Arc<StartTransport>,
    pub database: Arc<dyn DatabaseFile>,
    pub vault: Arc<dyn KeyVault>,
}

impl Ports {
    pub fn native(home: &Path, environment: Environment) -> Self {
        let database = Arc::new(DiskFile(home.into()));
        let beside = database.clone();
        let router = Arc::new(Router::new(Box::new(move || beside.read_beside(PROXY_FILE)), environment));
        let clock = Arc::new(SystemClock::default());
        Self {
            clock: clock.clone(),
            http: Arc::new(NativeHttp::new(router.clone())),
            router: router.clone(),
            relays: Arc::new(move |on_arrival| {
                Ok(Box::new(WebSockets::start(router.clone(), clock.clone(), on_arrival)?))
            }),
            database,
            vault: Arc::new(SystemVault(home.into())),
        }
    }
}
