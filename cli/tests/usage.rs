//! What works with no key and no network.

#![expect(clippy::unwrap_used, reason = "in a test, a panic is the report")]

use std::process::Command;

use serde_json::Value;

fn run(arguments: &[&str]) -> (i32, Value) {
    let home = tempfile::tempdir().unwrap();
    let output =
        Command::new(env!("CARGO_BIN_EXE_keykin")).env("KEYKIN_HOME", home.path()).args(arguments).output().unwrap();
    (output.status.code().unwrap(), serde_json::from_slice(&output.stdout).unwrap())
}

#[test]
fn addresses_as_people_paste_them_give_the_right_result() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../../tests/inputs/addresses.json")).unwrap();
    let mut reasons = Vec::new();
    for case in &cases {
        let text = case["text"].as_str().unwrap();
        let (status, reply) = run(&["address", text, "--json"]);
        if case["refuse"].is_null() {
            assert_eq!(
                (status, &reply["address"], &reply["chain_id"]),
                (0, &case["address"], &case["chain_id"]),
                "{text}"
            );
        } else {
            let reason = reply["error"]["message"].as_str().unwrap().to_owned();
            assert!(status == 1 && !reason.contains(text) && !reasons.contains(&reason), "{text}: {reason}");
            reasons.push(reason);
        }
    }
    assert_eq!((cases.len(), reasons.len()), (23, 9));
}

#[test]
fn wrong_usage_is_status_2_and_does_not_repeat_a_stray_phrase() {
    let phrase = "legal winner thank year wave sausage worth useful legal winner thank yellow";
    let (status, reply) = run(&["--json", "init", "--name", "Ana", "--restore", phrase]);
    assert_eq!((status, reply["error"]["code"].as_str()), (2, Some("usage")));
    assert!(!reply.to_string().contains("sausage"));
}

#[test]
fn an_unreachable_provider_is_status_3_and_its_address_stays_private() {
    let (status, reply) = run(&["network", "add", "mine", "--rpc", "http://127.0.0.1:1/v2/secret-api-key", "--json"]);
    assert_eq!((status, reply["error"]["code"].as_str()), (3, Some("could_not_check")));
    assert!(!reply.to_string().contains("secret-api-key"));
}

#[test]
fn a_reply_that_strays_from_the_json_reference_is_noticed() {
    let arguments = ["address", "0x70997970C51812dc3A010C7d01b50e0d17dc79C8", "--json"];
    let (_, reply) = run(&arguments);
    let compare = |reply: &Value| keykin_test_support::schema::compare(&arguments, reply);
    assert_eq!(compare(&reply), Ok(()));
    let (mut added, mut retyped, mut cut) = (reply.clone(), reply.clone(), reply);
    (added["more"], retyped["chain_id"]) = (true.into(), "1".into());
    cut.as_object_mut().unwrap().remove("explorer");
    assert!([added, retyped, cut].iter().all(|reply| compare(reply).is_err()));
}
