//! The text that a user sends by hand: a sentence, and then a link. It is made from the link alone, so it cannot hold a
//! call code or a pairing code.

use std::fmt;

use alloy_primitives::{Address, B256};
use keykin_words::say;

use super::{Message, Statement, envelope::SCHEME, site::Site};
use crate::recovery::tier::Tier;
use crate::{base::text, evm::AccountId, recovery::set::RequestSet};

/// Whom a message is for.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Audience {
    /// Someone who may never have used Keykin.
    Newcomer,
    /// Those on one of the account's lists.
    List(AccountId, Tier),
    /// These guardians, of whom this many are a quorum.
    Guardians(AccountId, Vec<Address>, u64),
    /// The guardians of the set of requests with this hash. Only its requester knows the accounts.
    Set(B256),
    /// A holder, an owner or a payer, who is likely to have the app.
    Others,
}

pub struct Wording {
    pub subject: String,
    /// All that stands before the link.
    pub words: String,
    /// The link behind a web address or, if there is none, by itself.
    pub link: String,
}

/// The link comes last and has a line to itself, so that a messenger finds both of its ends.
impl fmt::Display for Wording {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n\n{}", self.words, self.link)
    }
}

/// Capitals make a much smaller QR code. A web address keeps its case, which its path may need.
pub fn for_qr_code(link: &str) -> String {
    match link.split_once(&format!("#{SCHEME}")) {
        Some((site, rest)) => format!("{site}#{SCHEME}{}", rest.to_ascii_uppercase()),
        None => link.to_ascii_uppercase(),
    }
}

/// A name has no colon here, so that it cannot pass for a second link or for a backup.
fn name(given: &str) -> String {
    text::untrusted(&given.replace([':', '%'], " "), text::MAX_NAME_CHARS)
}

impl Message {
    pub fn audience(&self) -> Audience {
        let audience = match self {
            Self::Invitation(signed) if let Some(said) = signed.unverified().introduction() => {
                Ok(Audience::Guardians(said.account, vec![said.guardian], 1))
            }
            Self::Invitation(_) | Self::HeirLetter(_) => Ok(Audience::Newcomer),
            Self::Request(request) => Ok(Audience::List(request.proposal.account, request.proposal.tier())),
            Self::Requests(set) => {
                Ok(RequestSet::new(set.digests.clone()).map_or(Audience::Others, |set| Audience::Set(set.hash())))
            }
            Self::Removal(signed) => signed.verified().map(|said| Audience::List(said.account, Tier::Guardians)),
            Self::NotMe(signed) => {
                signed.verified().map(|said| Audience::List(said.proposal.account, said.proposal.tier()))
            }
            Self::Drill(signed) => signed.verified().map(|said| Audience::List(said.account, Tier::Guardians)),
            Self::Reserve(signed) => signed.verified().map(|said| Audience::List(said.account, Tier::Guardians)),
            Self::CheckIn(signed) => {
                signed.verified().map(|said| Audience::Guardians(said.account, vec![said.guardian], 1))
            }
            Self::Handover(signed) => signed.verified().map(|said| match &said.card.list {
                Some(list) => Audience::Guardians(said.card.account, list.guardians.clone(), list.threshold),
                None => Audience::Others,
            }),
            _ => Ok(Audience::Others),
        };
        audience.unwrap_or(Audience::Others)
    }

    /// The account whose name this message is to give. A request shows no name, since anyone can send one.
    pub fn account_to_name(&self) -> Option<AccountId> {
        match self {
            Self::Invitation(signed) => Some(signed.unverified().account()),
            Self::Warning(signed) => Some(signed.unverified().account()),
            Self::NotMe(signed) => Some(signed.unverified().account()),
            Self::Resignation(signed) => Some(signed.unverified().account()),
            Self::Handover(signed) => Some(signed.unverified().account()),
            Self::Reserve(signed) => Some(signed.unverified().account()),
            Self::Drill(signed) => Some(signed.unverified().account()),
            Self::Removal(signed) => Some(signed.unverified().account()),
            Self::Card(card) => Some(card.account),
            _ => None,
        }
    }

    /// The first releases cannot read the short form. So it is never used for what a bad day needs, and otherwise only
    /// for a newcomer, or for guardians who are known to use a browser.
    fn may_be_short(&self, all_use_browsers: bool) -> bool {
        match self {
            Self::Invitation(signed) => signed.unverified().pairing.is_none() || all_use_browsers,
            Self::CheckIn(_) | Self::Drill(_) | Self::Handover(_) | Self::Reserve(_) => all_use_browsers,
            _ => false,
        }
    }

    fn sentence(&self, sender: &str) -> String {
        let name = name(sender);
        match self {
            Self::Invitation(signed) => match signed.verified() {
                Ok(said) if said.tier.is_heirs() => say!(
                    "send-heir-invitation",
                    name = self::name(&said.holder_name),
                    heir = self::name(&said.guardian_name)
                ),
                Ok(said) if said.pairing.is_some() => say!(
                    "send-invitation-again",
                    name = self::name(&said.holder_name),
                    guardian = self::name(&said.guardian_name)
                ),
                Ok(said) => say!(
                    "send-invitation",
                    name = self::name(&said.holder_name),
                    guardian = self::name(&said.guardian_name)
                ),
                Err(_) => say!("send-other"),
            },
            Self::Acceptance(signed) if signed.unverified().pairing.is_some() => say!("send-acceptance-again"),
            Self::Acceptance(signed) if signed.unverified().heir.is_some() => say!("send-heir-acceptance"),
            Self::HeirLetter(_) => say!("send-letter", name),
            Self::Request(request) if request.proposal.tier().is_heirs() => say!("send-claim"),
            Self::Approval(approval) if approval.proposal.tier().is_heirs() => say!("send-claim-approval"),
            Self::Errand(request) if request.proposal.tier().is_heirs() => say!("send-claim-payment-request"),
            Self::Warning(signed) if signed.unverified().proposal.tier().is_heirs() => say!("send-claim-warning"),
            Self::NotMe(signed) if signed.unverified().proposal.tier().is_heirs() => say!("send-claim-objection", name),
            Self::Handover(signed) if signed.unverified().card.tier.is_heirs() => say!("send-heirs-list", name),
            Self::Card(card) if card.tier.is_heirs() => say!("send-heirs-card"),
            Self::Acceptance(_) => say!("send-acceptance"),
            Self::Requests(_) => say!("send-requests"),
            Self::Several(all) => match all.first() {
                Some(Self::Card(_)) => say!("send-cards"),
                Some(Self::Warning(_)) => say!("send-warnings"),
                Some(first @ (Self::Approval(_) | Self::Resignation(_))) => first.sentence(sender),
                _ => say!("send-other"),
            },
            Self::DeviceOffer(_) => say!("send-device-offer"),
            Self::Removal(_) => say!("send-removal", name),
            // A request gives no name, since anyone can send one.
            Self::Request(_) => say!("send-request"),
            Self::Approval(_) => say!("send-approval"),
            Self::Warning(_) if name.is_empty() => say!("send-warning-unnamed"),
            Self::Warning(_) => say!("send-warning", name),
            Self::NotMe(signed) if signed.unverified().grant.is_some() => say!("send-not-me-linked", name),
            Self::NotMe(_) => say!("send-not-me", name),
            Self::Resignation(_) => say!("send-resignation"),
            Self::CheckIn(signed) if signed.unverified().tier.is_heirs() => say!("send-heir-check-in", name),
            Self::CheckIn(_) => say!("send-check-in", name),
            Self::Drill(_) => say!("send-drill", name),
            Self::Answer(_) | Self::Heartbeat(_) => say!("send-answer"),
            Self::Handover(_) => say!("send-list", name),
            Self::ListKept(_) => say!("send-list-kept"),
            Self::Reserve(_) => say!("send-reserve", name),
            Self::Order(_) => say!("send-order"),
            Self::Errand(_) => say!("send-payment-request"),
            Self::Card(_) => say!("send-card"),
            Self::Service(_) => say!("send-service"),
            Self::Hello(_)
            | Self::Seats(_)
            | Self::Report(_)
            | Self::Record(_)
            | Self::Receipt(_)
            | Self::Registration(_)
            | Self::CodeEntry(_)
            | Self::Verdict(_) => say!("send-other"),
        }
    }

    /// `all_use_browsers` says that every reader has named this site in a signed record.
    pub fn wording(&self, sender: &str, site: Option<&Site>, all_use_browsers: bool) -> Wording {
        self.wording_about(None, sender, site, all_use_browsers)
    }

    /// As [`Self::wording`], for an account that may have a name.
    pub fn wording_about(
        &self,
        account: Option<&str>,
        sender: &str,
        site: Option<&Site>,
        all_use_browsers: bool,
    ) -> Wording {
        let named = |words: String, account: &str| say!("send-about", words, account = name(account));
        let sentence = account.into_iter().fold(self.sentence(sender), named);
        let (words, link) = match site {
            None => (say!("send-by-pasting", sentence), self.to_link()),
            Some(site) => {
                let link = if self.may_be_short(all_use_browsers) { self.to_short_link() } else { self.to_link() };
                let is_for_the_app = self.audience() == Audience::Others;
                (if is_for_the_app { say!("send-to-the-app", sentence) } else { sentence }, format!("{site}#{link}"))
            }
        };
        let subject = match self {
            Self::Warning(_) => say!("warning-subject"),
            Self::Invitation(signed) if signed.unverified().tier.is_heirs() => say!("send-subject"),
            Self::Request(request) if request.proposal.tier().is_heirs() => say!("send-subject"),
            Self::Invitation(_) => say!("send-subject-invitation"),
            Self::Request(_) | Self::Requests(_) => say!("send-subject-request"),
            _ => say!("send-subject"),
        };
        Wording { subject, words, link }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::secrets::{BACKUP_PREFIX, backup_entries};
    use crate::fixtures::{invitation_from, proposal};
    use crate::message::Request;

    fn site() -> Site {
        Site::parse("https://example.org/Keykin/").unwrap()
    }

    #[test]
    fn an_invitation_is_short_behind_an_address_and_as_released_without_one() {
        let invitation = invitation_from("Maya");
        let [plain, tappable] = [None, Some(&site())].map(|site| invitation.wording("", site, false));
        assert_eq!(plain.link, invitation.to_link());
        assert_eq!(tappable.link, format!("{}#{}", site(), invitation.to_short_link()));
        assert_eq!([invitation.to_link().len(), invitation.to_short_link().len()], [735, 407]);
        assert!(plain.words.contains("paste") && !tappable.words.contains("paste"));
        assert!(for_qr_code(&tappable.link).starts_with("https://example.org/Keykin/#keykin:QE"));
        for text in [plain.to_string(), tappable.to_string(), for_qr_code(&tappable.link)] {
            assert_eq!(Message::from_text(&text).as_ref(), Ok(&invitation));
        }
    }

    #[test]
    fn a_request_keeps_the_released_form_and_names_nobody() {
        let request =
            Message::Request(Request { proposal: proposal(), list: None, asker: None, reserve_to: None, set: vec![] });
        let text = request.wording("Mallory", Some(&site()), true).to_string();
        assert!(text.ends_with(&format!("\n\n{}#{}", site(), request.to_link())) && !text.contains("Mallory"));
    }

    #[test]
    fn a_name_cannot_add_a_line_a_link_or_a_backup() {
        for name in ["a\n\nhttps://example.com", "keykin:ae", "keykin%3Aae", BACKUP_PREFIX] {
            let invitation = invitation_from(name);
            let wording = invitation.wording("", Some(&site()), false);
            assert!(!wording.words.contains(['\n', ':', '%']), "{}", wording.words);
            assert!(backup_entries(&wording.to_string()).is_empty());
            assert_eq!(Message::from_text(&wording.to_string()), Ok(invitation));
        }
    }
}
