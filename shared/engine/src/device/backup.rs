//! Showing the phrase, and checking that it was written down.

use std::collections::BTreeSet;

use keykin_api::{BackupQuestions, CheckBackup, CheckPhrase, ErrorCode, Phrase, ShowPhrase};
use keykin_words::say;

use crate::{
    Engine,
    fault::{Result, fail},
    keys::{random, words},
    store::Profile,
};

const QUESTIONS: usize = 3;

pub fn show_phrase(engine: &Engine, _: ShowPhrase) -> Result<Phrase> {
    Ok(Phrase { phrase: engine.keys()?.phrase()? })
}

pub fn questions(engine: &Engine, _: BackupQuestions) -> Result<Vec<usize>> {
    let length = words(&engine.keys()?.phrase()?).len();
    let mut places = BTreeSet::new();
    while places.len() < QUESTIONS {
        places.insert(usize::from(u16::from_be_bytes(random()?)) % length + 1);
    }
    Ok(places.into_iter().collect())
}

pub fn check_phrase(engine: &Engine, CheckPhrase { phrase }: CheckPhrase) -> Result<()> {
    let (typed, length) = (words(&phrase), words(&engine.keys()?.phrase()?).len());
    if typed.len() != length {
        return fail(ErrorCode::BadPhrase, say!("phrase-copy-length", length, typed = typed.len()));
    }
    check(engine, CheckBackup { answers: (1..).zip(typed.iter().cloned().map(keykin_api::Secret::new)).collect() })
}

pub fn check(engine: &Engine, CheckBackup { answers }: CheckBackup) -> Result<()> {
    if answers.iter().map(|(place, _)| place).collect::<BTreeSet<_>>().len() < QUESTIONS {
        return fail(ErrorCode::BadPhrase, say!("phrase-too-few-answers", questions = QUESTIONS));
    }
    // Unslowed, this would give the phrase away word by word.
    crate::app_lock::as_guess(engine, || compare(engine, &answers))?;
    engine.records(|records| records.upsert(Profile::default(), |profile| profile.backed_up = true).map(drop))
}

fn compare(engine: &Engine, answers: &[(usize, keykin_api::Secret)]) -> Result<()> {
    let phrase = words(&engine.keys()?.phrase()?);
    for (place, answer) in answers {
        if phrase.get(place.wrapping_sub(1)).is_none_or(|word| words(answer)[..] != *std::slice::from_ref(word)) {
            return fail(ErrorCode::BadPhrase, say!("phrase-word-differs", place));
        }
    }
    Ok(())
}
