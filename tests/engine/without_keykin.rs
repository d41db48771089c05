//! The steps of docs/without-keykin.md, run as they stand.

use std::{fs, process::Output};

use keykin_api::*;

use crate::support::world::{Scheme, World};
use crate::support::{chain::stranger, in_repository, paper::printed_text};

/// The first block of shell under a heading.
fn step(heading: &str) -> String {
    let page = fs::read_to_string(in_repository("docs/without-keykin.md")).unwrap();
    let below = page.split_once(&format!("# {heading}\n")).unwrap().1;
    below.split("```").nth(1).unwrap().strip_prefix("sh").unwrap().into()
}

/// The words that follow each `name` in a printed text, joined with commas.
fn printed(text: &str, name: &str) -> String {
    let words: Vec<&str> = text.split([' ', ',', '\n']).collect();
    words.windows(2).filter(|pair| pair[0] == name).map(|pair| pair[1]).collect::<Vec<_>>().join(",")
}

/// Runs a script with Foundry's tools, for a new owner of `stranger(7)`.
fn bash(world: &World, script: &str, variables: &[(&str, String)]) -> Output {
    let tools = fs::read_dir(in_repository("tests/tools/node_modules/@foundry-rs")).unwrap().flatten();
    let tools: Vec<String> = tools.map(|package| package.path().join("bin").display().to_string()).collect();
    crate::support::unproxied("bash")
        .args(["-euc", script])
        .current_dir(&world.folder)
        .env("PATH", format!("{}:{}", tools.join(":"), std::env::var("PATH").unwrap()))
        .envs([("ETH_RPC_URL", world.chain.node.url()), ("NEW_OWNER", &stranger(7))])
        .env("PAYER", format!("--unlocked --from {}", world.chain.wallet(1)))
        .envs(variables.iter().cloned())
        .output()
        .unwrap()
}

#[test]
fn every_scheme_is_recovered_with_cast_alone() {
    for (scheme, digest, start, finish) in [
        (Scheme::Module010, &["Module"][..], "Module 0.1.0", "A module"),
        (Scheme::Module020, &["Module"], "Module 0.2.0", "A module"),
        (Scheme::PublicHub, &["Hub"], "Hub, either list", "A hub"),
        (Scheme::HiddenHub, &["Hidden list", "Hub"], "Hub, either list", "A hub"),
    ] {
        let mut world = World::on(scheme, "1.4.1");
        world.protect(2, 3);
        let card = printed_text(&world.holder.run(PrintCard { target: world.target() }));
        world.holder.run(world.cancelling());
        let for_tools = card.rsplit("For other tools").next().unwrap();

        let mut script =
            step("Recovering without Keykin") + &digest.iter().map(|heading| step(heading)).collect::<String>();
        for guardian in &world.guardians[..2] {
            script +=
                &format!("PHRASE='{}'{}", guardian.run(ShowPhrase {}).phrase.expose(), step("2. Each guardian signs"));
        }
        script += &[
            step("3. Start the waiting period"),
            step(start),
            "cast rpc evm_increaseTime 259200; cast rpc evm_mine".into(),
            step(finish),
        ]
        .concat();
        let names = [("THRESHOLD", "threshold"), ("SINCE", "since"), ("SALT", "salt"), ("GUARDIANS", "guardian")];
        let variables = names.map(|(name, word)| (name, printed(for_tools, word)));
        let output = bash(&world, &script, &[&variables[..], &[("ACCOUNT", world.account.clone())]].concat());
        assert!(output.status.success(), "{scheme:?}: {}", String::from_utf8_lossy(&output.stderr));
        assert_eq!(world.chain.owners(&world.account), [stranger(7)], "{scheme:?}");
    }
}

#[test]
fn an_heir_claims_with_cast_from_the_printed_page_and_twelve_words_alone() {
    for (privacy, names) in [("public", &["Noor"][..]), ("hidden", &["Noor", "Omar"])] {
        let (world, mut phrases) = (World::protected(1, 1), vec![]);
        for name in names {
            let heir = world.enrol_heir(world.person(name), name).person;
            phrases.push((name, heir.run(ShowPhrase {}).phrase));
        }
        world.set(GuardianChoice {
            target: world.target(),
            guardians: names.iter().map(ToString::to_string).collect(),
            threshold: names.len() as u64,
            privacy: Some(privacy.into()),
            without_waiting: true,
            tier: Tier::Heirs,
            ..Default::default()
        });
        let page = printed_text(&world.holder.run(PrintWillPage { target: world.target() }));
        world.holder.run(world.cancelling());

        let lines = |starts: &[&str]| {
            let is_wanted = |line: &&str| starts.iter().any(|start| line.starts_with(start));
            page.lines().map(str::trim).filter(is_wanted).collect::<Vec<_>>().join("\n")
        };
        let terms = lines(&["heir 0x", "chain 31337", "threshold "]);
        let words =
            [("DELAY", "at"), ("THRESHOLD", "threshold"), ("SINCE", "since"), ("SALT", "salt"), ("HEIRS", "heir")];
        let variables =
            [&words.map(|(name, word)| (name, printed(&terms, word)))[..], &[("ACCOUNT", lines(&["0x"]))]].concat();
        let run = |steps: &[String]| bash(&world, &(step("An heir's claim") + &steps.concat()), &variables);

        let mut start = Vec::from_iter((privacy == "hidden").then(|| step("Hidden heirs")));
        for (name, phrase) in &phrases {
            let path = printed(page.split_once(**name).unwrap().1.lines().nth(1).unwrap(), "path");
            start.push(format!("PHRASE='{}' KEY_PATH=\"{path}\"{}", phrase.expose(), step("Each heir signs")));
        }
        start.push(step("Start the wait"));
        let output = run(&start);
        assert!(output.status.success(), "{privacy}: {}\n{page}", String::from_utf8_lossy(&output.stderr));
        let pending = world.holder.run(world.status()).list(Tier::Heirs).unwrap().pending.clone().unwrap();
        assert_eq!(pending.claimed_for, Some(stranger(7)), "Keykin takes it for an honest claim");
        for (days, is_ready) in [("179d", false), ("1d", true)] {
            world.skip(days);
            assert_eq!(run(&[step("Finish the claim")]).status.success(), is_ready, "{privacy}");
        }
        assert_eq!(world.chain.owners(&world.account), [stranger(7), world.holder.owner.clone()], "{privacy}");
    }
}
