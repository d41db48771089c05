pub mod account;
pub mod add;
pub mod alarm;
pub mod invite;
pub mod list;
pub mod review;
