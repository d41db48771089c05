//! Showing the phrase, and checking that it was written down.

use keykin_api::{BackupQuestions, CheckBackup, CheckPhrase, Phrase, ShowPhrase};

use crate::account::{app_lock, prelude::*};
use crate::adapters::keys::{random, words};

const QUESTIONS: usize = 3;

pub fn show_phrase(context: &Context, _: ShowPhrase) -> Result<Phrase> {
    Ok(Phrase { phrase: context.keys()?.phrase()? })
}

pub fn questions(context: &Context, _: BackupQuestions) -> Result<Vec<usize>> {
    let length = words(&context.keys()?.phrase()?).len();
    let mut places = BTreeSet::new();
    while places.len() < QUESTIONS {
        places.insert(usize::from(u16::from_be_bytes(random()?)) % length + 1);
    }
    Ok(places.into_iter().collect())
}

pub fn check_phrase(context: &Context, CheckPhrase { phrase }: CheckPhrase) -> Result<()> {
    let (typed, length) = (words(&phrase), words(&context.keys()?.phrase()?).len());
    if typed.len() != length {
        return fail(ErrorCode::BadPhrase, say!("phrase-copy-length", length, typed = typed.len()));
    }
    check(context, CheckBackup { answers: (1..).zip(typed.iter().cloned().map(keykin_api::Secret::new)).collect() })
}

pub fn check(context: &Context, CheckBackup { answers }: CheckBackup) -> Result<()> {
    if answers.iter().map(|(place, _)| place).collect::<BTreeSet<_>>().len() < QUESTIONS {
        return fail(ErrorCode::BadPhrase, say!("phrase-too-few-answers", questions = QUESTIONS));
    }
    // Without a limit on guesses, this would give the phrase away word by word.
    app_lock::as_guess(context, || compare(context, &answers))?;
    context.upsert(Profile::default(), |profile| profile.backed_up = true).map(drop)
}

fn compare(context: &Context, answers: &[(usize, keykin_api::Secret)]) -> Result<()> {
    let phrase = words(&context.keys()?.phrase()?);
    for (place, answer) in answers {
        if phrase.get(place.wrapping_sub(1)).is_none_or(|word| words(answer)[..] != *std::slice::from_ref(word)) {
            return fail(ErrorCode::BadPhrase, say!("phrase-word-differs", place));
        }
    }
    Ok(())
}
