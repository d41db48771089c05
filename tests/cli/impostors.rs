//! An impostor who asks again after a warning.

use keykin_api::Warn;

use crate::support::{cli::Cli, desktop::Desktop, world::World};

#[test]
fn after_a_warning_yes_alone_approves_nothing() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let (person, impostor) = (&world.guardians[0], world.person("Impostor"));
    person.run(Warn { id: person.open(&impostor.run(world.asking()).link).id, reason: None });
    world.holder.run(world.cancelling());
    let (ana, request) = (Cli::of(&desktop, person), impostor.run(world.asking()));
    assert_eq!(ana.json(&["open", &request.link])["objections"][0]["about"], "same_key");

    let approve = |code, more: &[&'static str]| [&["approve", &request.id, "--code", code], more].concat();
    // The flag counts only for the run that it is given to.
    assert_eq!(ana.refused(&approve("1234", &["--despite-warnings"])), "code_mistyped");
    let refusal = ana.exits(1, &approve(&request.code, &[]), b"");
    assert_eq!([&refusal["error"]["code"], &refusal["objections"][0]["by"]], ["warned_against", "you"]);
    let told = ana.prose(&approve(&request.code, &["--yes"]));
    assert!(told.contains("with the same new key") && told.contains("--despite-warnings"), "{told}");
    assert_eq!(ana.json(&approve(&request.code, &["--despite-warnings"]))["guardian"], world.addresses[0]);
}
