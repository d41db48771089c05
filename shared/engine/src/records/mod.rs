//! What is stored, by subject. Each record is JSON inside its encryption, so a new field needs `#[serde(default)]`.

/// Gives each type its kind, which is stored and so never changes, and the key of one record.
macro_rules! records {
    ($($type:ident: $kind:literal, |$record:pat_param| $key:expr;)*) => {$(
        impl crate::adapters::database::Record for $type {
            const KIND: &'static str = $kind;

            fn key(&self) -> String {
                let $record = self;
                $key
            }
        }
    )*};
}

mod burst;
mod device;
mod guardian;
mod health;
mod history;
mod holder;
mod lists;
mod mail;
mod orders;
mod partners;
mod requester;
mod reserve;
mod service;
mod watch;

pub use self::{
    device::{Forgotten, LastSeen, Profile},
    guardian::{ChangedAt, Guarded, HolderDevice, Incoming, Objections, OutsideKey, ReceivedInvitation, mark_changed},
    health::{DrillRoster, DrillRun, Funds, GuardianCheckIns, HealthQuestions, HealthSettings},
    history::{Decision, ScannedHistory},
    holder::{Alert, Denials, Held, ReceivedAcceptance, SentInvitation},
    lists::{Handout, Lists, SavedCard},
    mail::{GuardianMailbox, OutboxProgress, Progress, ReceivedLetter},
    orders::{KeptOrder, PastOrder, PastOrders, PendingTransaction},
    partners::{OwnerParts, SafeService, Vouchers},
    requester::{KeptPaymentRequest, Recovery},
    reserve::{KeptReserve, ReceivedReserves, Reserve, ReserveBalance, Wallets},
    service::{AwaitedVerdict, IssuedChallenge, PendingCodeEntry, RegisteredContact, SendMeter},
    watch::{Acknowledged, AcknowledgedOwners, OwnersSeen, Undelivered, Watched},
};
