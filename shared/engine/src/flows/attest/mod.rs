//! A guardian that anyone can host. It approves a request once the new device enters the code that it sent to the
//! holder's email address or phone. It is reached over the relays, and opens no port.

pub mod attester;
pub mod registrations;
pub mod requests;
pub mod senders;
mod verdicts;
