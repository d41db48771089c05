//! Looking at a picture in several ways. All are tried, so that a second code is not missed for being harder to read.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

use rxing::common::{BitMatrix, DetectorRXingResult, HybridBinarizer};
use rxing::qrcode::cpp_port::decoder::Decode;
use rxing::qrcode::cpp_port::detector::{FindFinderPatterns, GenerateFinderPatternSets, SampleQR};
use rxing::{Binarizer, Luma8Source};

use crate::grey::Grey;

/// A larger picture is searched only at its smaller sizes. This holds a 5K screen.
const MAX_SEARCHED_PIXELS: usize = 16_000_000;
/// The side of the smallest code, at a pixel to a dot.
const MIN_SIDE: usize = 21;
/// Pictures are halved until their shorter side is below this.
const SMALL_SIDE: usize = 500;
/// The search slows with the square of the number of corner marks, and a code has three.
const MAX_MARKS: usize = 3000;
const BAND_ROWS: u32 = 64;

pub fn codes(mut picture: Grey) -> Vec<String> {
    let mut found = BTreeSet::new();
    if 4 * picture.pixels.len() <= MAX_SEARCHED_PIXELS {
        search(&picture.doubled(), &mut found);
    }
    loop {
        if picture.pixels.len() <= MAX_SEARCHED_PIXELS {
            search(&picture, &mut found);
        }
        if picture.width.min(picture.height) < SMALL_SIDE {
            return found.into_iter().collect();
        }
        picture = picture.halved();
    }
}

fn search(picture: &Grey, found: &mut BTreeSet<String>) {
    if picture.width.min(picture.height) < MIN_SIDE {
        return;
    }
    for mut dots in [as_on_a_screen(picture), as_in_a_photo(picture)].into_iter().flatten() {
        // The second pass finds light dots on a dark ground.
        for _ in 0..2 {
            found.extend(catch_unwind(AssertUnwindSafe(|| texts(&dots))).unwrap_or_default());
            dots.flip_self();
        }
    }
}

/// Dark is whatever is nearer the darkest shade than the lightest.
fn as_on_a_screen(picture: &Grey) -> Option<BitMatrix> {
    let mut dots = BitMatrix::new(picture.width as u32, picture.height as u32).ok()?;
    let middle = picture.pixels.iter().min()?.midpoint(*picture.pixels.iter().max()?);
    for (row, y) in picture.pixels.chunks(picture.width).zip(0..) {
        row.iter().zip(0..).filter(|(shade, _)| **shade <= middle).for_each(|(_, x)| dots.set(x, y));
    }
    Some(dots)
}

/// Dark is whatever is darker than its surroundings.
fn as_in_a_photo(picture: &Grey) -> Option<BitMatrix> {
    let source = Luma8Source::new_with_slice(&picture.pixels, picture.width as u32, picture.height as u32).ok()?;
    HybridBinarizer::new(source).get_black_matrix().ok().cloned()
}

/// Whether there are too many corner marks to search. They are counted in bands, where that is still quick.
fn is_crowded(dots: &BitMatrix) -> bool {
    let mut marks = 0;
    (0..dots.height()).step_by(BAND_ROWS as usize).any(|top| {
        let rows = BAND_ROWS.min(dots.height() - top);
        let Ok(mut band) = BitMatrix::new(dots.width(), rows) else { return false };
        (0..rows).for_each(|y| band.setRow(y, &dots.getRow(top + y)));
        marks += FindFinderPatterns(&band, true, 0).len();
        marks > MAX_MARKS
    })
}

fn texts(dots: &BitMatrix) -> Vec<String> {
    if is_crowded(dots) {
        return vec![];
    }
    let (mut texts, mut used) = (Vec::new(), Vec::new());
    for set in GenerateFinderPatternSets(&mut FindFinderPatterns(dots, true, 0)) {
        let marks = [set.bl, set.tl, set.tr];
        if !marks.iter().any(|mark| used.contains(mark))
            && let Ok(decoded) = SampleQR(dots, &set).and_then(|grid| Decode(grid.getBits()))
            && decoded.isValid()
        {
            used.extend(marks);
            texts.push(decoded.text());
        }
    }
    texts
}
