//! A search for key material in all that leaves the engine.

use std::fs;

use alloy_primitives::hex;
use keykin_api::{Command, ShowPhrase};
use serde_json::json;

use crate::support::{app::App, cli::Cli, desktop::Desktop, in_repository, peers::tool, world::World};

/// This script derives the keys as docs/formats.md says, with none of Keykin's code.
const DERIVE: &str = "const { pbkdf2Sync, hkdfSync, createHmac } = require('crypto');
    const { HDKey } = require('@scure/bip32'), { mnemonicToEntropy } = require('@scure/bip39');
    const { wordlist } = require('@scure/bip39/wordlists/english.js');
    const [phrase, address] = process.argv.slice(1), account = Buffer.from('0000000000007a69' + address.slice(2), 'hex');
    const seed = pbkdf2Sync(phrase, 'mnemonic', 2048, 64, 'sha512');
    const K = (label, more = []) => Buffer.from(hkdfSync('sha256', seed, '', Buffer.concat([Buffer.from(`keykin/${label}/1`), ...more]), 32));
    const index = createHmac('sha256', K('guardian-index')).update(account).digest().readUInt32BE() >>> 1;
    const wallet = path => HDKey.fromMasterSeed(seed).derive(`m/44'/60'/${path}`).privateKey;
    const keys = [wallet(`1'/0/0`), wallet(`0'/0/${index}`), mnemonicToEntropy(phrase, wordlist), seed, K('storage'), K('backup'),
        K('holder-mail', [account]), K('guardian-mail', [account])];
    console.log(JSON.stringify(keys.map(key => Buffer.from(key).toString('hex'))));";

const INVOKE: &str = "return window.__TAURI__.core.invoke('run', { name: arguments[0], request: JSON.stringify(arguments[1]) }).then(ok => ({ ok: JSON.parse(ok) }), failed => ({ failed }))";

#[test]
fn no_reply_error_log_or_file_holds_key_material() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 2));
    let request = world.person("New").run(world.asking());
    let routes = fs::read_to_string(in_repository("shared/engine/src/routes.rs")).unwrap();
    let names =
        routes.rsplit("routes! {").next().unwrap().lines().filter_map(|line| Some(line.split_once(" => ")?.0.trim()));
    let mut names: Vec<&str> = names.filter(|name| *name != ShowPhrase::NAME).collect();
    names.sort_by_key(|name| ["TurnOff", "Cancel", "RemoveAccount"].contains(name));
    for (person, own_key, address) in
        [(&world.guardians[0], 1, &world.addresses[0]), (&world.holder, 0, &world.holder.owner)]
    {
        let phrase = person.run(ShowPhrase {}).phrase.expose().to_owned();
        let keys: Vec<String> = serde_json::from_value(tool(&["-e", DERIVE, &phrase, &world.account], "")).unwrap();
        assert_eq!(
            keys[own_key].parse::<alloy_signer_local::PrivateKeySigner>().unwrap().address().to_string(),
            *address
        );
        let (app, cli, mut said) = (App::of(&desktop, person), Cli::of(&desktop, person), Vec::new());
        app.sees("Hello");
        let sound = json!({
            "target": world.target(), "id": request.id, "code": request.code, "text": request.link, "name": "Kim", "guardian": "Ana",
            "choice": world.choice(&world.addresses, 2), "step": { "cancel": world.target() }, "signing": { "as_holder": world.target() }, "check": true,
        });
        // People paste secrets into the wrong field.
        let astray = |secret: &str| json!({ "target": { "account": secret }, "id": secret, "code": secret, "text": secret, "signature": secret, "url": secret, "phrase": format!("{secret} x"), "seconds": [secret] });
        let mut misplaced = [astray(&phrase), astray(&keys[0])];
        misplaced[0].as_object_mut().unwrap().remove("seconds");
        let replies = names.iter().flat_map(|name| {
            misplaced.iter().chain([&sound]).map(|fields| app.script(INVOKE, json!([name, fields]))).collect::<Vec<_>>()
        });
        let replies: Vec<_> = replies.collect();
        assert!(replies.iter().filter(|reply| reply.get("ok").is_some()).count() > 30);
        said.extend(json!(replies).to_string().bytes());
        for secret in [&phrase, &keys[0]] {
            for arguments in [
                &["status", secret][..],
                &["open", secret],
                &["approve", secret, "--code", secret],
                &["inbox", secret],
                &[secret],
            ] {
                said.extend(cli.prose(arguments).bytes());
            }
        }
        said.extend(cli.prose(&["watch", "--once"]).bytes().chain(fs::read(desktop.path("app.log")).unwrap()));
        said.extend(
            fs::read_dir(&person.home).unwrap().flat_map(|file| fs::read(file.unwrap().path()).unwrap_or_default()),
        );

        let forms = keys.iter().flat_map(|key| {
            let bytes = hex::decode(key).unwrap();
            [
                key.clone().into(),
                json!(bytes).to_string().trim_matches(['[', ']']).into(),
                data_encoding::BASE64.encode(&bytes[..15]).into(),
                bytes,
            ]
        });
        for (at, form) in forms.chain([phrase.as_bytes()[..24].to_vec()]).enumerate() {
            assert!(!said.windows(form.len()).any(|found| found.eq_ignore_ascii_case(&form)), "form {at} was found");
        }
    }
}
