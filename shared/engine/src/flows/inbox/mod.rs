//! Receiving messages, by link or by mail.

pub mod across_roles;
pub mod batch;
pub mod collecting;
pub mod dispatch;
pub mod letters;
pub mod links;
pub mod peers;
pub mod qr;
pub mod several;
#[cfg(test)]
mod tests;
