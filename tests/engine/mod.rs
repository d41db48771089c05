//! The engine on a real chain: what it must refuse, and what it must survive.

mod alarms;
mod enrolment;
mod formats;
mod guardian_list;
mod lost_phone;
mod mail;
mod mail_abuse;
mod providers;
mod recovery;
mod requests;
mod storage;
