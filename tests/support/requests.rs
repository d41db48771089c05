//! Altering a request, and objecting to one.

use keykin_api::*;
use keykin_protocol::message::{Message, Request};
use keykin_protocol::recovery::proposal::Proposal;

use super::world::Person;

/// The same request with a field changed, and its checksum made good.
pub fn altered(link: &str, change: impl FnOnce(&mut Proposal)) -> String {
    let Ok(Message::Request(Request { mut proposal, list, asker, reserve_to, set })) = Message::from_text(link) else {
        panic!("not a request")
    };
    change(&mut proposal);
    Message::Request(Request { proposal, list, asker, reserve_to, set }).to_link()
}

impl Person {
    /// Overrides every objection that the request's review shows now.
    #[track_caller]
    pub fn overrides(&self, id: &str) -> &Self {
        let objections = self.objections(id).into_iter().map(|objection| objection.id).collect();
        self.run(OverrideObjections { id: id.into(), objections });
        self
    }

    #[track_caller]
    pub fn objections(&self, id: &str) -> Vec<Objection> {
        self.run(ReviewRequest { id: id.into() }).objections
    }

    /// Who objects to a request, and what about.
    #[track_caller]
    pub fn is_told(&self, request: &RecoveryView) -> Vec<String> {
        let told = self.objections(&self.open(&request.link).id).into_iter();
        told.map(|one| format!("{} {}", one.name.unwrap_or(one.by), one.about)).collect()
    }

    pub fn warns(&self, request: &RecoveryView) -> String {
        self.run(Warn { id: self.open(&request.link).id, reason: None }).link
    }
}
