//! The rules of a guardian that is a service: it signs once the holder enters a code sent by email or SMS.

use alloy_primitives::{B256, keccak256};
use keykin_words::say;
use serde::{Deserialize, Serialize};

use crate::base::Refusal;
use crate::base::code::{digit, digits};
use crate::base::duration::{DAY, HOUR};

const DIGITS: u32 = 8;
const MAX_TRIES: u8 = 5;
pub const CODE_LIFE: u64 = 15 * 60;

/// The most sends that are allowed, and the span in seconds over which they are counted.
pub type Limit = (usize, u64);
pub const SENDS: [Limit; 2] = [(3, HOUR), (10, DAY)];

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Contact {
    Email(String),
    /// A number in E.164 form.
    Phone(String),
}

impl Contact {
    /// Reads an email address or a phone number. Nothing that passes can add a header or a second recipient.
    pub fn parse(typed: &str) -> Result<Self, Refusal> {
        let typed = typed.trim().trim_start_matches("mailto:").trim_start_matches("tel:").trim_matches(['<', '>']);
        let is_made_of = |part: &str, others: &str| {
            part.split('.').all(|piece| {
                !piece.is_empty() && piece.chars().all(|c| c.is_ascii_alphanumeric() || others.contains(c))
            })
        };
        let number: Option<String> = typed
            .chars()
            .skip(1)
            .filter(|c| !c.is_whitespace() && !"-().".contains(*c))
            .map(|c| Some(char::from(b'0' + digit(c)?)))
            .collect();
        match (typed.split_once('@'), number) {
            (Some((name, host)), _)
                if typed.len() <= 254 && is_made_of(name, "+-_'") && is_made_of(host, "-") && host.contains('.') =>
            {
                Ok(Self::Email(typed.to_ascii_lowercase()))
            }
            (None, Some(number)) if typed.starts_with('+') && (7..=15).contains(&number.len()) => {
                Ok(Self::Phone(format!("+{number}")))
            }
            _ => Err(Refusal::BadInput(say!("contact-unreadable"))),
        }
    }

    pub fn text(&self) -> &str {
        let (Self::Email(text) | Self::Phone(text)) = self;
        text
    }
}

/// The digits of a typed code.
pub fn parse_code(typed: &str) -> Result<String, Refusal> {
    let code = digits(typed).map(|digits| digits.iter().map(u8::to_string).collect::<String>());
    code.filter(|code| code.len() == DIGITS as usize)
        .ok_or_else(|| Refusal::BadInput(say!("service-code-length", digits = DIGITS)))
}

/// What a service answers. None of these tells a stranger who is registered.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Outcome {
    Sent,
    Accepted,
    Wrong,
    /// The code is too old, was tried too often, or was never sent.
    Expired,
    TooManySends,
    Undeliverable,
    /// The service is already a guardian, with another contact. One owner's word alone must not change that contact.
    Seated,
}

/// What a service keeps of a code that it sent about one subject.
#[derive(Serialize, Deserialize)]
pub struct Challenge {
    subject: B256,
    answer: B256,
    expires_at: u64,
    tries: u8,
}

/// Proof that the right code for this subject was entered in time.
pub struct Passed(B256);

impl Passed {
    pub fn subject(&self) -> B256 {
        self.0
    }
}

impl Challenge {
    /// Returns the challenge and its code. The challenge keeps only a hash of the code.
    pub fn new(subject: B256, randomness: u64, expires_at: u64) -> (Self, String) {
        let code = format!("{:01$}", randomness % 10_u64.pow(DIGITS), DIGITS as usize);
        (Self { subject, answer: Self::answer(subject, &code), expires_at, tries: 0 }, code)
    }

    fn answer(subject: B256, code: &str) -> B256 {
        keccak256([&subject[..], code.as_bytes()].concat())
    }

    /// Save the challenge afterwards, since it counts the tries. The right code works twice, in case a reply was lost.
    pub fn attempt(&mut self, code: &str, now: u64) -> Result<Passed, Outcome> {
        if now >= self.expires_at || self.tries >= MAX_TRIES {
            return Err(Outcome::Expired);
        }
        if Self::answer(self.subject, code) == self.answer {
            return Ok(Passed(self.subject));
        }
        self.tries += 1;
        Err(Outcome::Wrong)
    }

    pub fn is_stale(&self, now: u64) -> bool {
        now > self.expires_at.saturating_add(DAY)
    }
}

/// The times at which codes were sent in the last day.
#[derive(Default, Serialize, Deserialize)]
pub struct Sends(Vec<u64>);

impl Sends {
    /// Counts one more send, or returns false if the limits forbid it.
    pub fn take(&mut self, now: u64, limits: &[Limit]) -> bool {
        let within = |span: u64| move |at: &&u64| now.saturating_sub(**at) < span;
        self.0.retain(|at| within(DAY)(&at));
        let allowed = limits.iter().all(|(most, span)| self.0.iter().filter(within(*span)).count() < *most);
        self.0.extend(allowed.then_some(now));
        allowed
    }

    pub fn is_stale(&self, now: u64) -> bool {
        self.0.iter().all(|at| now.saturating_sub(*at) >= DAY)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_code_ends_with_its_time_or_its_tries() {
        let fresh = || Challenge::new(B256::ZERO, 100_000_042, 1000).0;
        assert!(fresh().attempt("00000042", 999).is_ok());
        assert_eq!(fresh().attempt("00000042", 1000).err(), Some(Outcome::Expired));
        let mut guessed_at = fresh();
        (0..5).for_each(|_| assert_eq!(guessed_at.attempt("00000043", 0).err(), Some(Outcome::Wrong)));
        assert_eq!(guessed_at.attempt("00000042", 0).err(), Some(Outcome::Expired));
    }

    #[test]
    fn sends_are_limited_by_the_hour_and_by_the_day() {
        let mut sends = Sends::default();
        let taken = (0..DAY).step_by(60).filter(|now| sends.take(*now, &SENDS)).collect::<Vec<_>>();
        assert_eq!((taken.len(), taken[3]), (10, HOUR));
        assert!(sends.take(DAY, &SENDS));
    }

    #[test]
    fn a_contact_is_one_plain_address_or_number() {
        assert_eq!(Contact::parse(" <Maya+kin@Example.org>\n"), Ok(Contact::Email("maya+kin@example.org".into())));
        assert_eq!(Contact::parse("+1 (202) 555-01٤3"), Ok(Contact::Phone("+12025550143".into())));
        for bad in [
            "",
            "202 555 0143",
            "+1&Body=x",
            "a@b.org\r\nBcc: c@d.org",
            "a@b.org,c@d.org",
            "root@localhost",
            "a@@b.org",
        ] {
            assert!(Contact::parse(bad).is_err(), "{bad}");
        }
    }
}
