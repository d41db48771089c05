//! The 16-digit codes that one person reads out and another types.

use std::fmt;

use alloy_primitives::B256;
use argon2::{Algorithm, Argon2, Params, Version};

use super::{Refusal, text};

const DIGITS: usize = 16;

/// Damm's totally anti-symmetric quasigroup of order 10.
const DAMM: [[u8; 10]; 10] = [
    [0, 3, 1, 7, 5, 9, 8, 6, 4, 2],
    [7, 0, 9, 2, 1, 5, 4, 8, 6, 3],
    [4, 2, 0, 6, 8, 7, 1, 3, 5, 9],
    [1, 7, 5, 0, 9, 8, 3, 4, 2, 6],
    [6, 1, 2, 3, 0, 4, 5, 9, 7, 8],
    [3, 6, 7, 4, 2, 0, 9, 5, 8, 1],
    [5, 8, 6, 9, 7, 2, 0, 1, 3, 4],
    [8, 9, 4, 5, 3, 6, 2, 0, 1, 7],
    [9, 4, 3, 8, 6, 1, 7, 2, 0, 5],
    [2, 5, 8, 1, 4, 3, 6, 7, 9, 0],
];

/// The zero of each script whose digits a keyboard may give. Its other digits follow it in Unicode.
pub(crate) const ZEROS: &str = "0\u{660}\u{6f0}\u{7c0}०০੦૦୦௦౦೦൦෦๐໐༠၀០᠐０";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Code([u8; DIGITS]);

/// A digit in any script that a keyboard may give.
pub(crate) fn digit(typed: char) -> Option<u8> {
    ZEROS
        .chars()
        .find_map(|zero| u8::try_from((typed as u32).checked_sub(zero as u32)?).ok().filter(|digit| *digit < 10))
}

/// The digits that were typed. `None` if the text holds anything but digits and separators.
pub(crate) fn digits(typed: &str) -> Option<Vec<u8>> {
    let separator = |c: char| c.is_whitespace() || text::is_invisible(c) || "-‐‑‒–—−－ー.,،_/·".contains(c);
    typed.chars().filter(|c| !separator(*c)).map(digit).collect()
}

impl Code {
    /// The call code of the digest that guardians sign.
    pub fn for_call(digest: B256) -> Self {
        Self::derive(digest, b"keykin/call-code/1")
    }

    pub(crate) fn for_drill(digest: B256) -> Self {
        Self::derive(digest, b"keykin/drill-code/1")
    }

    pub(crate) fn for_pairing(keys_hash: B256) -> Self {
        Self::derive(keys_hash, b"keykin/pairing-code/1")
    }

    pub(crate) fn for_set(digests_hash: B256) -> Self {
        Self::derive(digests_hash, b"keykin/set-code/1")
    }

    fn derive(subject: B256, salt: &[u8]) -> Self {
        Self::from_bytes(slow_hash(&subject.0, salt).0.as_chunks().0[0])
    }

    /// Turns a secret code into a key that is slow to guess, and that fits only `subject`.
    pub(crate) fn stretch(self, subject: B256, salt: &[u8]) -> B256 {
        slow_hash(&[&subject.0[..], &self.0].concat(), salt)
    }

    /// The bytes must be random, or a hash.
    pub fn from_bytes(bytes: [u8; 8]) -> Self {
        let mut body = u64::from_be_bytes(bytes);
        let mut digits = [0; DIGITS];
        for digit in digits[..DIGITS - 1].iter_mut().rev() {
            *digit = (body % 10) as u8;
            body /= 10;
        }
        digits[DIGITS - 1] = damm(&digits[..DIGITS - 1]);
        Self(digits)
    }

    /// Catches typing mistakes. It does not say whether the code is the right one.
    pub fn parse(typed: &str) -> Result<Self, Refusal> {
        let digits = digits(typed).ok_or(Refusal::CodeMistyped)?;
        match <[u8; DIGITS]>::try_from(&digits[..]) {
            Ok(digits) if damm(&digits) == 0 => Ok(Self(digits)),
            Ok(_) => Err(Refusal::CodeMistyped),
            Err(_) if digits.is_empty() => Err(Refusal::CodeMissing),
            Err(_) => Err(Refusal::CodeLength(digits.len())),
        }
    }
}

fn slow_hash(password: &[u8], salt: &[u8]) -> B256 {
    let mut hash = B256::ZERO;
    Params::new(19456, 2, 1, Some(32))
        .and_then(|params| {
            Argon2::new(Algorithm::Argon2id, Version::V0x13, params).hash_password_into(password, salt, &mut hash.0)
        })
        .expect("the parameters and lengths are fixed and valid");
    hash
}

fn damm(digits: &[u8]) -> u8 {
    digits.iter().fold(0, |interim, digit| DAMM[usize::from(interim)][usize::from(*digit)])
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let group = |digits: &[u8]| digits.iter().map(u8::to_string).collect::<String>();
        f.write_str(&self.0.chunks(4).map(group).collect::<Vec<_>>().join(" "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const VECTOR: &str = "0547 2950 7751 5112";

    #[test]
    fn the_zero_digest_gives_the_documented_call_code() {
        assert_eq!(Code::for_call(B256::ZERO).to_string(), VECTOR);
        assert_ne!(Code::for_pairing(B256::ZERO).to_string(), VECTOR);
    }

    #[test]
    fn spaces_dashes_and_other_scripts_do_not_matter() {
        for typed in ["0547295077515112", " 0547-2950–7751\n5112 ", "٠٥٤٧ ٢٩٥٠ ٧٧٥١ ٥١١٢", "０５４７2950 7751 5112"]
        {
            assert_eq!(Code::parse(typed).unwrap().to_string(), VECTOR);
        }
    }

    #[test]
    fn every_wrong_digit_and_every_swap_of_neighbours_is_a_typing_mistake() {
        let right = Code::parse(VECTOR).unwrap();
        for at in 0..DIGITS {
            let mut slips: Vec<Code> = (0..10).map(|_| right).collect();
            slips.iter_mut().zip(0..).for_each(|(slip, digit)| slip.0[at] = digit);
            let mut swapped = right;
            swapped.0.swap(at, at.saturating_sub(1));
            for slip in slips.into_iter().chain([swapped]).filter(|slip| *slip != right) {
                assert_eq!(Code::parse(&slip.to_string()), Err(Refusal::CodeMistyped));
            }
        }
    }

    #[test]
    fn a_missing_and_a_short_code_are_told_apart() {
        assert_eq!(Code::parse("  "), Err(Refusal::CodeMissing));
        assert_eq!(Code::parse("0547 2950"), Err(Refusal::CodeLength(8)));
    }
}
