//! What is stored, by subject. Each record is JSON inside its encryption, so a new field needs `#[serde(default)]`,
//! and no field is ever renamed. The times at which something was checked, received, asked, begun, saved or changed
//! come from the device's clock, and not the chain's.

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

/// Builds a record from the fields before the `;`, and the defaults of those after it. Records cannot derive `Default`,
/// since `AccountId` has no default.
macro_rules! with_defaults {
    ($($given:ident $(: $value:expr)?),*; $($rest:ident),*) => {
        Self { $($given $(: $value)?,)* $($rest: Default::default()),* }
    };
}

mod burst;
mod device;
mod gas;
mod guardian;
mod health;
mod heirs;
mod history;
mod holder;
mod linking;
mod lists;
mod mail;
mod orders;
mod partners;
mod requester;
mod reserve;
mod service;
mod watch;

pub use self::{
    device::*, gas::*, guardian::*, health::*, heirs::*, history::*, holder::*, linking::*, lists::*, mail::*,
};
pub use self::{orders::*, partners::*, requester::*, reserve::*, service::*, watch::*};
