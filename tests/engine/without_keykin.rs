//! The steps of docs/without-keykin.md, run as they stand.

use std::fs;

use keykin_api::{PrintCard, ShowPhrase};

use crate::support::world::{Scheme, World};
use crate::support::{chain::stranger, in_repository, paper::printed_text};

/// The first block of shell under a heading.
fn step(heading: &str) -> String {
    let page = fs::read_to_string(in_repository("docs/without-keykin.md")).unwrap();
    let below = page.split_once(&format!("# {heading}\n")).unwrap().1;
    below.split("```").nth(1).unwrap().strip_prefix("sh").unwrap().into()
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
        let words: Vec<&str> = card.rsplit("For other tools").next().unwrap().split([' ', ',', '\n']).collect();
        let printed = |name: &str| {
            words.windows(2).filter(|pair| pair[0] == name).map(|pair| pair[1]).collect::<Vec<_>>().join(",")
        };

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
        let tools = fs::read_dir(in_repository("tests/tools/node_modules/@foundry-rs")).unwrap().flatten();
        let tools: Vec<String> = tools.map(|package| package.path().join("bin").display().to_string()).collect();
        let output = crate::support::unproxied("bash")
            .args(["-euc", &script])
            .current_dir(&world.folder)
            .env("PATH", format!("{}:{}", tools.join(":"), std::env::var("PATH").unwrap()))
            .envs([("ETH_RPC_URL", world.chain.node.url()), ("ACCOUNT", &world.account), ("NEW_OWNER", &stranger(7))])
            .env("PAYER", format!("--unlocked --from {}", world.chain.wallet(1)))
            .envs(
                [("THRESHOLD", "threshold"), ("SINCE", "since"), ("SALT", "salt"), ("GUARDIANS", "guardian")]
                    .map(|(name, word)| (name, printed(word))),
            )
            .output()
            .unwrap();
        assert!(output.status.success(), "{scheme:?}: {}", String::from_utf8_lossy(&output.stderr));
        assert_eq!(world.chain.owners(&world.account), [stranger(7)], "{scheme:?}");
    }
}
