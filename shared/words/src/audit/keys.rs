//! Checks that a key names its message's purpose. A key that quotes the sentence is wrong once the sentence changes.

use super::assert_none;
use super::files::{Message, messages};

/// The folders of each locale whose keys are checked.
const CHECKED_PARTS: &[&str] = &["app", "engine"];
/// A shorter key, such as `copy-link`, can name a purpose and match its sentence too.
const MIN_QUOTED_WORDS: usize = 4;

fn quotes_its_opening(id: &str, message: &Message) -> bool {
    let text = message.text.to_lowercase().replace("’s", "").replace("'s", "");
    let sentence: Vec<&str> = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    // The text has no variables in it, so their names are left out on both sides.
    let is_text = |word: &&str| !message.variables.contains(*word);
    let quoted: Vec<&str> = id.split('-').filter(is_text).collect();
    let opening = sentence.into_iter().filter(is_text).take(quoted.len());
    id.split('-').count() >= MIN_QUOTED_WORDS && opening.eq(quoted)
}

#[test]
fn no_key_is_merely_the_opening_words_of_its_english_sentence() {
    let mut faults = Vec::new();
    for part in CHECKED_PARTS {
        let quoting = messages("en", part).into_iter().filter(|(id, message)| quotes_its_opening(id, message));
        faults.extend(quoting.map(|(id, _)| format!("{part}: {id} quotes its sentence; name it for its purpose")));
    }
    assert_none(&faults);
}

#[test]
fn a_quoting_key_is_found_through_punctuation_and_variables() {
    let text = "Now, call  ’s other guardians.".into();
    let message = Message { text, variables: ["name".into()].into(), ..Message::default() };
    let keys = ["now-call-name-other", "now-call-other-guardians", "now-call-name", "warn-call-others-lead"];
    assert_eq!(keys.map(|id| quotes_its_opening(id, &message)), [true, true, false, false]);
}
