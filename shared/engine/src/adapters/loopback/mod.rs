//! The one-time page through which a wallet in the system's browser is reached.

mod page;
mod server;

pub use self::server::Server;
