//! The tour in Spanish. It is a program of its own, because a process has one language.

use keykin_api::tour::{PlayStep, SwitchRole};
use keykin_api::{Command, GetOverview, Open, PrintCard, ReadHistory, ReviewRequest};
use keykin_practice::Tour;
use serde_json::{Value, from_value, json};

const ENGLISH: [&str; 12] = ["the", "your", "you", "is", "of", "and", "this", "it", "was", "days", "account", "not"];

fn run<C: Command>(tour: &Tour, command: C) -> C::Reply {
    from_value(tour.run_json(C::NAME, json!(command)).expect(C::NAME)).expect("its reply")
}

/// Every text with a space in it, except for what is signed.
fn sentences(value: &Value) -> Vec<String> {
    match value {
        Value::String(text) if text.contains(' ') => vec![text.clone()],
        Value::Array(items) => items.iter().flat_map(sentences).collect(),
        Value::Object(fields) => {
            fields.iter().filter(|(name, _)| *name != "typed_data").flat_map(|(_, field)| sentences(field)).collect()
        }
        _ => vec![],
    }
}

#[test]
fn the_tour_its_reviews_its_history_and_the_card_are_in_spanish() {
    keykin_words::speak("es-MX");
    let (tour, mut shown, mut card) = (Tour::start(&|_| ()).unwrap(), Vec::new(), Vec::new());
    while let Some(role) = tour.view().unwrap().step.role {
        run(&tour, SwitchRole { role });
        let (view, overview) = (tour.view().unwrap(), run(&tour, GetOverview { check: true }));
        shown.extend([json!(view), json!(overview)]);
        for request in overview.requests.iter().filter(|request| !request.stage.is_over()) {
            shown.push(json!(run(&tour, ReviewRequest { id: request.id.clone() })));
        }
        if view.step.number == 9 {
            card = run(&tour, PrintCard { target: overview.accounts[0].account.target() });
        }
        run(&tour, PlayStep {});
    }
    let target = tour.view().unwrap().account.unwrap().as_str().into();
    shown.push(json!(run(&tour, ReadHistory { target, seconds: 60 }).entries));
    shown.push(json!(tour.run_json(Open::NAME, json!(Open { text: "hola".into() })).unwrap_err()));

    let shown = sentences(&json!(shown));
    for sentence in &shown {
        assert!(!sentence.to_lowercase().split([' ', '.', ',']).any(|word| ENGLISH.contains(&word)), "{sentence}");
    }
    for expected in [
        "Tras la aprobación de 3 de 5 guardianes y una espera de 3 días, la clave nueva controla la cuenta de Maya y",
        "Empezó una recuperación, con 3 aprobaciones.",
        "Aquí no hay ningún enlace de Keykin.",
    ] {
        assert!(shown.iter().any(|sentence| sentence.starts_with(expected)), "{expected}");
    }

    std::fs::write(concat!(env!("CARGO_TARGET_TMPDIR"), "/tarjeta.pdf"), &card).unwrap();
    // A PDF holds text with accents as hex, here in Windows-1252.
    let title: String = "Tarjeta de recuperación".chars().map(|letter| format!("{:02X}", u32::from(letter))).collect();
    assert!(String::from_utf8_lossy(&card).contains(&title));
}
