//! Comparing the answers of several providers, of which one may lag or lie.
//!
//! A provider is identified by its place: its index in the network's list, from 0.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

/// Providers that gave different answers at one block.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Dispute {
    pub dissenter: usize,
    /// A provider on the other side, if that side is no larger than the dissenter's. Either could then be wrong.
    pub tied_with: Option<usize>,
}

/// Why an answer rests on one provider's word.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Lone {
    OnlyOneSet,
    OnlyOneAnswered,
}

/// The providers that gave one and the same answer.
#[derive(Debug, Clone)]
pub struct Camp<T> {
    pub places: Vec<usize>,
    pub answer: T,
}

/// Groups the providers by their answers, the largest group first.
pub fn camps<T>(answers: impl IntoIterator<Item = (usize, T)>, is_same: impl Fn(&T, &T) -> bool) -> Vec<Camp<T>> {
    let mut camps: Vec<Camp<T>> = Vec::new();
    for (place, answer) in answers {
        match camps.iter_mut().find(|camp| is_same(&camp.answer, &answer)) {
            Some(camp) => camp.places.push(place),
            None => camps.push(Camp { places: vec![place], answer }),
        }
    }
    camps.sort_by_key(|camp| Reverse(camp.places.len()));
    camps
}

impl Dispute {
    /// `None` unless there are two sides. The first side is the one whose answer is shown.
    pub fn between<'a>(sides: impl IntoIterator<Item = &'a [usize]>) -> Option<Self> {
        let mut sides = sides.into_iter().filter(|side| !side.is_empty());
        let (first, second) = (sides.next()?, sides.next()?);
        Some(Self { dissenter: second[0], tied_with: (first.len() <= second.len()).then_some(first[0]) })
    }
}

/// The newest block that two providers have, so that no single provider can move it past the chain's real head.
pub fn common_block(heads: impl IntoIterator<Item = u64>) -> Option<u64> {
    let mut heads = Vec::from_iter(heads);
    heads.sort_unstable_by_key(|head| Reverse(*head));
    heads.get(1).or(heads.first()).copied()
}

/// The range of a figure on which honest providers may differ, such as a fee.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Spread<T> {
    pub low: T,
    pub high: T,
}

impl<T: Copy> Spread<T> {
    /// With three or more answers, the lowest and the highest are left out, so that no single provider sets either end.
    pub fn by<K: Ord>(answers: impl IntoIterator<Item = T>, key: impl Fn(&T) -> K) -> Option<Self> {
        let mut answers = Vec::from_iter(answers);
        answers.sort_by_key(key);
        let kept = if let [_, middle @ .., _] = &answers[..] { middle } else { &[] };
        let kept = if kept.is_empty() { &answers[..] } else { kept };
        Some(Self { low: *kept.first()?, high: *kept.last()? })
    }
}

impl<T: Copy + Ord> Spread<T> {
    pub fn of(answers: impl IntoIterator<Item = T>) -> Option<Self> {
        Self::by(answers, |answer| *answer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_of_three_moves_neither_end_of_a_spread_nor_the_common_block() {
        for lie in [0, u64::MAX] {
            let Spread { low, high } = Spread::of([70, lie, 71]).unwrap();
            let block = common_block([70, lie, 71]).unwrap();
            assert!([low, high, block].iter().all(|figure| (70..=71).contains(figure)));
        }
        assert_eq!(Spread::of([9, 4]), Some(Spread { low: 4, high: 9 }));
        assert_eq!((common_block([9, 4]), common_block([9]), Spread::<u64>::of([])), (Some(4), Some(9), None));
    }

    #[test]
    fn the_one_that_stands_alone_is_named_and_a_tie_names_both() {
        let dispute = |answers: &[u8]| {
            Dispute::between(camps(answers.iter().enumerate(), PartialEq::eq).iter().map(|camp| &camp.places[..]))
        };
        assert_eq!(dispute(&[5, 5, 5]), None);
        assert_eq!(dispute(&[6, 5, 5]), Some(Dispute { dissenter: 0, tied_with: None }));
        assert_eq!(dispute(&[6, 5]), Some(Dispute { dissenter: 1, tied_with: Some(0) }));
    }
}
