//! Heirs: naming them, their claims, and the alarms that those raise.

mod alarms;
mod claims;
mod letters;
mod lists;
