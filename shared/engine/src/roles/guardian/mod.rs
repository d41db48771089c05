//! What a guardian does. None of it needs gas.

pub mod approval;
pub mod backup;
pub mod backup_answers;
pub mod card;
pub mod check_ins;
pub mod checking;
pub mod decisions;
pub mod enrolment;
pub mod group_approval;
pub mod groups;
pub mod heir;
pub mod holder_devices;
pub mod invitations;
pub mod listing;
pub mod lists;
pub mod objections;
pub mod request_view;
pub mod requests;
pub mod reserve;
pub mod resignation;
pub mod seats;
pub mod signer;
pub mod warning;
