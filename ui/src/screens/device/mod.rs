pub mod backup;
pub mod card;
pub mod home;
pub mod locked;
pub mod open;
pub mod settings;
pub mod setup;
