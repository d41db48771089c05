//! Guardians whose keys are outside Keykin: wallets, contracts and signing endpoints.

use alloy_primitives::{Address, B256, Bytes, Signature, U256};
use alloy_sol_types::SolValue;
use keykin_api::{ErrorCode as Code, *};
use keykin_engine::Watcher;
use serde_json::json;

use crate::support::chain::{Wallet, stranger};
use crate::support::provider::{self, API_KEY, Provider};
use crate::support::relay::relay;
use crate::support::world::{Person, Scheme, World, open, submit};

fn adding(request: &RecoveryView, signature: impl ToString) -> AddSignature {
    AddSignature { id: request.id.clone(), signature: signature.to_string(), guardian: None }
}

fn signable(new: &Person, request: &RecoveryView, guardian: &str) -> SignableView {
    new.run(GetSignable { signing: Signing::Request { id: request.id.clone(), guardian: Some(guardian.into()) } })
}

#[test]
fn signatures_are_taken_as_wallets_give_them_and_a_wrong_one_loses_none() {
    for scheme in [Scheme::Module010, Scheme::PublicHub] {
        let (world, wallets) = (World::on(scheme, "1.4.1"), [2, 3, 4, 5].map(Wallet::new));
        let chain = &world.chain;
        let guardians = [&wallets.each_ref().map(Wallet::address)[..], &[chain.wallet(1)]].concat();
        world.set(world.choice(&guardians, 5));
        let (new, other) = (world.payer("New"), world.person("Other").run(world.asking()));
        let request = new.run(world.asking());
        let [first, second, third, fourth] =
            wallets.each_ref().map(|wallet| Signature::from_raw(&wallet.sign(&request.digest)).unwrap());
        let wrapped =
            [(Address::ZERO, Bytes::new(), Bytes::from(third.as_bytes())).abi_encode_params(), [0x64, 0x92].repeat(16)]
                .concat();
        let lines = Bytes::from(fourth.as_bytes()).to_string().to_uppercase().replacen("0X", "\"", 1) + "\",\r\n";
        for form in [
            Bytes::from(first.as_rsy()).to_string(),
            Bytes::from(second.as_erc2098()).to_string(),
            Bytes::from(wrapped).to_string(),
            lines,
        ] {
            new.run(adding(&request, form));
        }
        let as_text = chain.rpc("personal_sign", json!([request.digest, guardians[4]]));
        assert!(new.refuses(Code::BadSignature, adding(&request, as_text)).contains("plain message"));
        for wrong in [
            chain.sign_typed(&chain.wallet(2), &request.typed_data),
            chain.sign_typed(&guardians[4], &other.typed_data),
        ] {
            assert!(
                new.refuses(Code::BadSignature, adding(&request, wrong))
                    .contains("not a guardian's approval of this request")
            );
        }
        let last = AddSignature {
            guardian: Some(stranger(9)),
            ..adding(&request, chain.sign_typed(&guardians[4], &request.typed_data))
        };
        let signature = last.signature.clone();
        new.refuses(Code::NotAGuardian, last);
        assert_eq!(new.run(adding(&request, signature)).approvals, 5);
        new.run(submit(&request));
    }
}

#[test]
fn a_safes_owners_sign_in_turn_and_approvals_on_chain_are_counted() {
    for scheme in Scheme::SIGNED {
        let world = World::on(scheme, "1.4.1");
        let (chain, owners) = (&world.chain, [1, 2, 3].map(|number| world.chain.wallet(number)));
        let safes =
            ["1.3.0", "1.4.1", "1.5.0"].map(|version| chain.safe(version, &owners.each_ref().map(String::as_str), 2));
        let review = world.set(world.choice(&[&safes[..], &[stranger(7)]].concat(), 4));
        let is_hub = scheme.window_hours() == 48;
        let unable: Vec<_> =
            review.warnings.iter().filter(|warning| warning.code == NoticeCode::ApprovesOnChainOnly).collect();
        assert!(
            unable.len() == usize::from(scheme == Scheme::PublicHub)
                && unable.iter().all(|warning| warning.message.contains(&safes[2]))
        );

        let new = world.newcomer("New");
        let request = new.run(world.asking());
        for (at, safe) in safes.iter().enumerate() {
            let asked = signable(&new, &request, safe);
            assert_eq!(asked.signers, owners);
            let signing = |owner: &String| adding(&request, chain.sign_typed(owner, &asked.typed_data));
            for _ in 0..2 {
                assert_eq!(
                    new.run(signing(&owners[2])),
                    ApprovalCount { approvals: at as u64, needed: 4, owners_missing: 1 }
                );
            }
            if is_hub && at == 2 {
                assert!(new.refuses(Code::BadSignature, signing(&owners[0])).contains("by a transaction"));
                chain.send_exported(safe, &asked.on_chain);
            } else {
                assert_eq!(new.run(signing(&owners[0])).owners_missing, 0);
            }
        }
        new.refuses(Code::BelowThreshold, submit(&request));
        chain.send_exported(&stranger(7), &signable(&new, &request, &stranger(7)).on_chain);
        assert_eq!(new.sees().recoveries[0].approvals, 4);
        new.run(submit(&request));
        assert_eq!(new.sees().recoveries[0].stage.name(), "running", "{scheme:?}");
    }
}

#[test]
fn a_recovery_approved_only_on_chain_starts_and_any_erc_1271_contract_can_approve() {
    let world = World::new();
    // This contract answers ERC-1271's "valid" if a signature is three bytes long, and zero otherwise.
    let (chain, contract) = (&world.chain, stranger(0x71));
    chain.rpc("anvil_setCode", json!([contract, "0x631626ba7e60e01b6044356003140260005260206000f3"]));
    world.set(world.choice(&[contract.clone(), stranger(7)], 1));
    let new = world.payer("New");
    let request = new.run(world.asking());
    chain.send_exported(&stranger(7), &signable(&new, &request, &stranger(7)).on_chain);
    new.run(submit(&request));
    world.holder.run(world.cancelling());

    let request = new.run(world.asking());
    new.refuses(Code::BadSignature, adding(&request, "0x0102"));
    new.run(adding(&request, "0x010203"));
    new.run(submit(&request));
    assert!(chain.is_pending(&world.account));
}

#[test]
fn a_wallet_on_the_list_takes_requests_warns_and_approves_only_after_the_code() {
    let world = World::on(Scheme::HiddenHub, "1.4.1");
    let (chain, ana, wallet) = (&world.chain, world.person("Ana"), world.chain.wallet(1));
    world.set(world.choice(std::slice::from_ref(&wallet), 1));
    let new = world.newcomer("New");
    let request = new.run(world.asking());
    let target: Target = ana.engine.run(open(&request.link)).unwrap_err().account.as_deref().unwrap().into();
    let giving = |signing: &Signing, key: &str| {
        let signature = chain.sign_typed(key, &ana.run(GetSignable { signing: signing.clone() }).typed_data);
        GiveSignature { signing: signing.clone(), signature, signer: None }
    };
    ana.refuses(Code::BadSignature, giving(&Signing::AsGuardian(target.clone()), &chain.wallet(2)));
    ana.run(giving(&Signing::AsGuardian(target), &wallet));

    let id = ana.open(&request.link).id;
    world.holder.open(&ana.run(Warn { id: id.clone(), reason: None }).link);
    assert_eq!(world.holder.sees().accounts[0].alarms[0].warned_by, [wallet.as_str()]);
    ana.overrides(&id)
        .refuses(Code::WalletNeeded, Approve { id: id.clone(), code: request.code.clone(), reason: None });
    let approval = |code: &str| Signing::Approval { id: id.clone(), code: code.into(), reason: None };
    ana.refuses(Code::WrongCallCode, GetSignable { signing: approval("0547 2950 7751 5112") });
    ana.refuses(Code::BadSignature, giving(&approval(&request.code), &chain.wallet(2)));
    ana.run(giving(&approval(&request.code), &wallet));
    new.open(&ana.approve(&request).link);
    new.run(submit(&request));
}

#[test]
fn an_institution_hears_of_each_request_is_reminded_and_logs_its_reasons() {
    let relay = relay();
    let world = World::with_relays(&[relay.url()]);
    let (bank, key) = (world.person("Bank"), world.chain.wallet(1));
    let signer = Provider::signer(&world.chain.node, &key);
    let invitation = world
        .holder
        .run(Invite { target: world.target(), name: "Bank".into(), respond_within: Some("2s".into()) })
        .link;
    assert_eq!(bank.run(ConnectSigner { target: world.target(), url: signer.url.clone(), address: None }), key);
    let accepted = world.accept(&bank, &invitation);
    world.holder.run(ConfirmGuardian { id: world.holder.open(&accepted.link).id, code: accepted.pairing_code });
    world.set(world.choice(&[key.clone(), stranger(2)], 2));
    world.holder.run(SendMail {});
    assert_eq!(
        (world.holder.sees().accounts[0].people[0].response_seconds, bank.fetches().guarded[0].response_seconds),
        (Some(2), Some(2))
    );

    let (impostor, new) = (world.person("Impostor"), world.person("New"));
    let (hostile, request) = (world.post_request(&impostor), world.post_request(&new));
    let told = |person: &Person, kind| {
        let events = Watcher::for_window(&person.engine).round(|_| ()).unwrap().events;
        events
            .into_iter()
            .filter(|event| event.event == kind)
            .map(|event| event.id)
            .collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(told(&bank, EventKind::RequestReceived), [hostile.id.clone(), request.id.clone()].into());
    bank.run(Decline { id: hostile.id, reason: Some("Not her voice".into()) });
    std::thread::sleep(std::time::Duration::from_secs(3));
    assert_eq!(
        [&bank, &new].map(|side| told(side, EventKind::ResponseOverdue)),
        [[request.id.clone()].into(), [request.id.clone()].into()]
    );

    let approving =
        |reason: &str| Approve { id: request.id.clone(), code: request.code.clone(), reason: Some(reason.into()) };
    bank.refuses(Code::ReasonNeeded, approving(" "));
    signer.inject(|_, _, _| provider::error(&format!("policy denied for {API_KEY}")));
    assert!(!bank.refuses(Code::CouldNotCheck, approving("Video call")).contains(API_KEY));
    signer.inject(|_, _, _| provider::result(json!(Wallet::new(9).sign(&B256::from(U256::ONE).to_string()))));
    bank.refuses(Code::BadSignature, approving("Video call"));
    let mended = Provider::signer(&world.chain.node, &key);
    bank.run(ConnectSigner { target: world.target(), url: mended.url, address: Some(key) });
    bank.run(approving("Video call"));
    bank.run(SendMail {});
    assert_eq!(new.fetches().recoveries[0].approvals, 1);
    let log: Vec<_> = bank
        .run(GetDecisions {})
        .into_iter()
        .map(|made| format!("{}: {}", made.decision, made.reason.unwrap()))
        .collect();
    assert_eq!(log, ["declined: Not her voice", "approved: Video call"]);
    assert_eq!(world.holder.fetches().accounts[0].alarms[0].new_owners, [new.owner.as_str()]);
}

#[test]
fn a_contract_that_agrees_only_when_checked_cannot_sink_the_others() {
    // This contract says yes only if the transaction's sender is its caller.
    const TWO_FACED: &str = "0x32331460003560e01c0260e01b60005260206000f3";
    const AGREES: &str = "0x60003560e01c60e01b60005260206000f3";
    for threshold in [1, 2] {
        let mut world = World::new();
        world.enrol(1);
        let contracts = [(stranger(0x21), TWO_FACED), (stranger(0x22), AGREES)];
        contracts.iter().for_each(|(at, code)| drop(world.chain.rpc("anvil_setCode", serde_json::json!([at, code]))));
        world.set(world.choice(&[world.addresses[0].clone(), stranger(0x21), stranger(0x22)], threshold));
        let new = world.payer("New");
        let request = world.ask(&new, 1);
        for (at, _) in contracts {
            new.run(AddSignature { id: request.id.clone(), signature: "0x01".into(), guardian: Some(at) });
        }
        new.run(SubmitRecovery { id: request.id });
        assert!(world.chain.is_pending(&world.account));
    }
}
