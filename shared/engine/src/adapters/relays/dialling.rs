//! The one place where a relay is dialled.

use std::sync::atomic::{AtomicU64, Ordering::SeqCst};

use url::Url;

use super::backoff::{Backoff, HANGING, REFUSING, UNREACHABLE};
use super::connection::Connection;
use super::socket::{SocketError, Sockets};
use super::transport::Gap;
use crate::adapters::internet::{Route, Router};
use crate::base::prelude::*;

/// TCP, TLS and the upgrade take up to four round trips. A proxy adds more, and Tor must first build a circuit, so
/// through a proxy this is doubled.
const CONNECT_TIMEOUT: Duration = Duration::from_secs(10);

pub struct Dialler {
    router: Arc<Router>,
    sockets: Sockets,
    pub clock: Arc<dyn Clock>,
    backoffs: Mutex<HashMap<String, Backoff>>,
    changes: Arc<AtomicU64>,
}

impl Dialler {
    pub fn new(router: Arc<Router>, clock: Arc<dyn Clock>) -> Self {
        Self {
            sockets: Sockets::new(router.clone()),
            router,
            clock,
            backoffs: Mutex::default(),
            changes: Arc::default(),
        }
    }

    /// While a relay is being left alone, this fails at once with the last cause.
    pub async fn dial(&self, url: &str) -> Result<Connection, Gap> {
        lock(&self.backoffs).get(url).map_or(Ok(()), |backoff| backoff.check(&*self.clock))?;
        let address = Url::parse(url).or(Err(Gap::Silent))?;
        let is_proxied = matches!(self.router.route_to(&address), Ok(Route::Through(_)));
        let limit = if is_proxied { 2 * CONNECT_TIMEOUT } else { CONNECT_TIMEOUT };
        let (gap, schedule) = match self.sockets.open(&address, limit).await {
            Ok(socket) => {
                let changes = self.changes.clone();
                changes.fetch_add(1, SeqCst);
                return Ok(Connection::over(socket, url, move || _ = changes.fetch_add(1, SeqCst)));
            }
            Err(SocketError::Route(fault)) => (Gap::Route(fault), UNREACHABLE),
            Err(SocketError::TimedOut) => (Gap::Silent, HANGING),
            // Such a status comes from a gateway whose relay is down.
            Err(SocketError::Unreachable | SocketError::Refused(500..)) => (Gap::Silent, UNREACHABLE),
            Err(SocketError::Refused(429)) => (Gap::Limited, REFUSING),
            Err(SocketError::Refused(_)) => (Gap::Refused, REFUSING),
        };
        lock(&self.backoffs).entry(url.into()).or_default().fail(&*self.clock, gap, schedule);
        Err(gap)
    }

    /// Notes whether a relay answered over a new connection. Until it has, its earlier failures still count.
    pub fn note_first_use(&self, url: &str, connection: &Connection, was_silent: bool) {
        let mut backoffs = lock(&self.backoffs);
        let backoff = backoffs.entry(url.into()).or_default();
        if was_silent {
            backoff.fail(&*self.clock, Gap::Silent, if connection.is_open() { HANGING } else { UNREACHABLE });
        } else if backoff.check(&*self.clock).is_ok() {
            *backoff = Backoff::default();
        }
    }

    pub fn changes(&self) -> u64 {
        self.changes.load(SeqCst)
    }
}
