//! The embedded Fluent files. A language is parsed when its first sentence is needed.

use std::{fmt::Display, sync::OnceLock};

use fluent_bundle::{FluentArgs, FluentResource, FluentValue, concurrent::FluentBundle};

macro_rules! language {
    ($tag:literal) => {
        language!($tag: "alerts" "browser" "device" "ending" "guardian" "heirs" "history" "holder" "leaving" "messages" "network" "outcomes" "partners" "people" "practice" "recovery" "reserve" "rules" "shell" "temporary")
    };
    ($tag:literal: $($file:literal)*) => {
        Language::new($tag, &[$(include_str!(concat!("../../../locales/", $tag, "/engine/", $file, ".ftl"))),*])
    };
}

pub static LANGUAGES: [Language; 2] = [language!("en"), language!("es")];
pub const ENGLISH: usize = 0;

pub struct Language {
    pub tag: &'static str,
    files: &'static [&'static str],
    bundle: OnceLock<FluentBundle<FluentResource>>,
}

impl Language {
    const fn new(tag: &'static str, files: &'static [&'static str]) -> Self {
        Self { tag, files, bundle: OnceLock::new() }
    }

    fn parse(&self) -> FluentBundle<FluentResource> {
        let mut bundle = FluentBundle::new_concurrent(self.tag.parse().into_iter().collect());
        // Unicode's isolation marks would end up in terminals, in copied addresses and on the printed card.
        bundle.set_use_isolating(false);
        for file in self.files {
            bundle.add_resource_overriding(FluentResource::try_new((*file).into()).unwrap_or_else(|(rest, _)| rest));
        }
        bundle
    }

    /// Returns `None` if the message is missing, or wants a value that was not given.
    pub fn format(&self, id: &str, values: &FluentArgs<'_>) -> Option<String> {
        let (bundle, mut errors) = (self.bundle.get_or_init(|| self.parse()), Vec::new());
        let text = bundle.format_pattern(bundle.get_message(id)?.value()?, Some(values), &mut errors).into_owned();
        errors.is_empty().then_some(text)
    }
}

pub fn find(locale: &str) -> usize {
    let tag = locale.trim().split(['-', '_', '.', '@']).next().unwrap_or_default();
    LANGUAGES.iter().position(|language| language.tag.eq_ignore_ascii_case(tag)).unwrap_or(ENGLISH)
}

/// Fluent's numbers are floats, so text becomes a number only if it prints back exactly. Other text takes the default
/// plural.
fn value(text: String) -> FluentValue<'static> {
    match text.parse::<u32>() {
        Ok(number) if number.to_string() == text => number.into(),
        _ => text.into(),
    }
}

pub fn message(language: &Language, id: &str, values: &[(&str, &dyn Display)]) -> String {
    let values: FluentArgs<'_> = values.iter().map(|(name, given)| (*name, value(given.to_string()))).collect();
    language.format(id, &values).or_else(|| LANGUAGES[ENGLISH].format(id, &values)).unwrap_or_else(|| id.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spanish(id: &str, values: &[(&str, &dyn Display)]) -> String {
        message(&LANGUAGES[find("es")], id, values)
    }

    #[test]
    fn every_spanish_locale_is_spanish_and_the_rest_are_english() {
        let tag = |locale| LANGUAGES[find(locale)].tag;
        assert_eq!(["es", "es-419", "es_MX.UTF-8", "ES-es", "es.UTF-8"].map(tag), ["es"; 5]);
        assert_eq!(["", "C", "en-GB", "est", "fr-ES"].map(tag), ["en"; 5]);
    }

    #[test]
    fn numbers_choose_plurals_and_are_never_rounded_or_grouped() {
        assert_eq!(
            [1, 0, 1_000_000, u64::MAX].map(|days| spanish("duration-days", &[("days", &days)])),
            ["1 día", "0 días", "1000000 días", "18446744073709551615 días"]
        );
    }

    #[test]
    fn a_value_stays_the_text_that_it_was() {
        for name in ["007", "+1", "1.50", "1e3", "12", "{ $name }", "{ duration-days }", "<b>\"Ñ\"</b>", ""] {
            assert_eq!(spanish("event-drill-answered-detail", &[("name", &name)]), format!("Fue {name}."));
        }
    }

    #[test]
    fn a_missing_or_broken_translation_falls_back_to_english() {
        let partial = Language::new("es", &["duration-days = { $dias } días\nbroken = { }\nhistory-you = Tú\n"]);
        assert_eq!(message(&partial, "history-you", &[]), "Tú");
        assert_eq!(message(&partial, "duration-days", &[("days", &2)]), "2 days");
        assert_eq!(message(&partial, "duration-hours", &[("hours", &2)]), "2 hours");
        assert_eq!(message(&partial, "no-such-message", &[]), "no-such-message");
    }
}
