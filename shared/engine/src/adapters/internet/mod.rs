//! The one way out of this device: which proxy a connection goes through, and whose certificates it trusts.

mod clients;
mod fault;
mod proxy;
mod router;
mod trust;

pub use self::clients::Clients;
pub use self::fault::RouteFault;
pub use self::proxy::{Proxy, Route, Source, exception, exceptions, is_loopback};
pub use self::router::{ProxySetting, Router, Rule};
pub use self::trust::choose_tls_provider;
