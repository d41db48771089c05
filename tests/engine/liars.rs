//! One provider that lies.

use alloy_primitives::{B256, U64, U256};
use keykin_api::{ErrorCode as Code, *};
use keykin_engine::Watcher;
use serde_json::json;

use crate::support::chain::{addOwnerWithThresholdCall, address, stranger, swapOwnerCall};
use crate::support::liar::{Liar, Lie, PLANTED};
use crate::support::provider::{Provider, error, refusal, result, silence, without_overrides};
use crate::support::world::{Scheme, World, codes, submit};

pub fn lied_to(scheme: Scheme, providers: usize) -> (World, Liar) {
    let mut world = World::on(scheme, "1.4.1");
    world.protect(1, 2);
    let liar = Liar::before(&world.chain.node);
    [&world.holder].into_iter().chain(&world.guardians).for_each(|person| liar.serve(person, providers));
    (world, liar)
}

#[test]
fn a_request_that_one_provider_plants_in_a_disabled_module_gets_that_module_no_power() {
    for providers in [3, 2] {
        let (world, liar) = lied_to(Scheme::Module010, providers);
        world.chain.start_elsewhere(&world.account, &world.addresses[..1], &stranger(66));
        let forgery = world.forge_planted_module(false);
        for lie in [Lie::Shows(forgery.clone()), Lie::ShowsAhead(forgery)] {
            liar.tell(lie);
            let warnings = world.holder.sees().accounts.remove(0).status.unwrap().warnings;
            assert!(codes(&warnings).contains(&NoticeCode::DormantRecovery), "{warnings:?}");
            let sent = world.holder.run(world.cancelling());
            assert!(!liar.was_given(&stranger(PLANTED)) && !world.chain.is_pending(&world.account));
            assert!(codes(&sent.warnings).contains(&NoticeCode::StopIncomplete), "{sent:?}");
        }
    }
}

#[test]
fn a_provider_that_answers_alone_gets_no_module_woken_and_no_list_set() {
    let (world, liar) = lied_to(Scheme::Module010, 1);
    world.holder.use_providers(&[&liar.provider.url, "http://127.0.0.1:1"]);
    liar.tell(Lie::Shows(world.forge_planted_module(false)));
    let sent = world.holder.run(world.cancelling());
    assert!(sent.warnings[0].message.contains(&stranger(PLANTED)) && !liar.was_given(&stranger(PLANTED)));
    let review = ReviewGuardians { choice: world.choice(&world.addresses, 2) };
    assert!(world.holder.refuses(Code::CouldNotCheck, review).contains("needs the word of two"));
}

#[test]
fn a_hubs_stop_seats_no_circle_from_one_providers_list() {
    for providers in [3, 2] {
        let (world, liar) = lied_to(Scheme::PublicHub, providers);
        let delay = world.chain.modules(&world.account).remove(0);
        let (circle, thief) = (world.chain.modules(&delay), world.payer("Thief"));
        world.start_window(&thief, 1);
        world.holder.sees();
        liar.tell(Lie::Shows(world.forge_list(&world.restored(&world.holder))));
        let sent = world.holder.run(world.cancelling());
        assert_eq!((world.chain.queue_length(&delay), world.chain.modules(&delay)), (0, circle.clone()));
        assert!(!liar.was_given(&stranger(PLANTED)) && codes(&sent.warnings).contains(&NoticeCode::ApprovalsNotVoided));

        // What every provider shows is acted on, whatever else one of them adds.
        liar.tell(Lie::Shows(world.forge_planted_module(false)));
        world.holder.run(world.cancelling());
        assert!(world.chain.modules(&delay) != circle && !liar.was_given(&stranger(PLANTED)));
    }
}

#[test]
fn a_provider_one_second_ahead_gets_no_approval_for_the_next_nonce() {
    for (scheme, providers) in [(Scheme::Module010, 3), (Scheme::Module020, 2), (Scheme::PublicHub, 3)] {
        let (world, liar) = lied_to(scheme, providers);
        let (thief, owner, mut request) = (world.payer("Thief"), world.restored(&world.holder), None);
        let forgery = world.forge(|| {
            owner.run(world.cancelling());
            request = Some(thief.run(world.asking()));
        });
        let (request, guardian) = (request.unwrap(), &world.guardians[0]);
        for lie in [Lie::ShowsAhead(forgery.clone()), Lie::Shows(forgery)] {
            liar.tell(lie);
            let opened = guardian.engine.run(Open { text: request.link.clone() });
            let approve = Approve { id: request.id.clone(), code: request.code.clone(), reason: None };
            assert!(opened.and_then(|_| guardian.engine.run(approve)).is_err(), "{scheme:?}");
        }
    }
}

#[test]
fn nothing_but_a_stop_is_signed_while_a_provider_differs_and_removing_it_ends_that() {
    let (world, liar) = lied_to(Scheme::Module010, 3);
    let (new, guardian, holder) = (world.payer("New"), &world.guardians[0], &world.holder);
    let (request, invitation) = (world.ask(&new, 1), world.invite("Zoe"));
    liar.serve(&new, 3);
    let swap = swapOwnerCall {
        previous: alloy_primitives::Address::with_last_byte(1),
        old: address(&holder.owner),
        replacement: address(&stranger(PLANTED)),
    };
    liar.tell(Lie::Shows(world.forge(|| world.chain.send_as(&world.account, &world.account, swap))));
    let approve = || Approve { id: request.id.clone(), code: request.code.clone(), reason: None };
    for message in [
        guardian.refuses(Code::CouldNotCheck, approve()),
        guardian.refuses(Code::CouldNotCheck, Open { text: invitation }),
        holder.refuses(Code::CouldNotCheck, ReviewGuardians { choice: world.choice(&world.addresses, 2) }),
        holder.refuses(Code::CouldNotCheck, TurnOff { target: world.target() }),
        holder.refuses(Code::CouldNotCheck, Enrol { target: world.target() }),
        new.refuses(Code::CouldNotCheck, world.asking()),
        new.refuses(Code::CouldNotCheck, submit(&request)),
        new.refuses(
            Code::CouldNotCheck,
            GetSignable { signing: Signing::Request { id: request.id.clone(), guardian: None } },
        ),
    ] {
        assert!(message.contains("keykin provider remove 1"), "{message}");
    }
    assert_eq!(holder.sees().accounts[0].status.as_ref().unwrap().owners, [holder.owner.as_str()]);

    assert_eq!(guardian.run(RemoveProvider { network: None, place: 1 }).len(), 2);
    guardian.run(approve());
    // With two providers, neither is called the wrong one.
    liar.serve(guardian, 2);
    assert!(guardian.refuses(Code::CouldNotCheck, approve()).contains("cannot tell which is right"));
}

#[test]
fn no_figure_from_one_provider_blocks_a_stop_or_makes_it_dear() {
    for providers in [3, 2] {
        let (world, liar) = lied_to(Scheme::Module010, providers);
        let balance = || {
            serde_json::from_value::<U256>(world.chain.rpc("eth_getBalance", json!([world.holder.owner, "latest"])))
                .unwrap()
        };
        for (at, lie) in Lie::about_sending().into_iter().enumerate() {
            world.chain.start_elsewhere(&world.account, &world.addresses[..1], &stranger(66));
            liar.tell(lie);
            let (before, outcome) = (balance(), world.holder.engine.run(world.cancelling()));
            assert!(outcome.is_ok() && !world.chain.is_pending(&world.account), "lie {at} of {providers}: {outcome:?}");
            // The stop costs less than 200,000 gas at the highest tip that is ever paid.
            assert!(before - balance() < U256::from(200_000 * 21_000_000_000_u64), "lie {at}");
        }
    }
}

#[test]
fn a_forged_receipt_does_not_make_a_stop_look_done() {
    let (world, liar) = lied_to(Scheme::Module010, 3);
    let calm = world.forge(|| ());
    world.chain.start_elsewhere(&world.account, &world.addresses[..1], &stranger(66));
    world.chain.rpc("evm_setAutomine", json!([false]));
    let number = world.chain.height();
    liar.tell(Lie::Shows(calm));
    assert_eq!(world.holder.sees().accounts[0].alarms.len(), 1);
    liar.tell(Lie::Answers("eth_getTransactionReceipt", json!({ "status": "0x1", "blockNumber": number })));
    world.holder.refuses(Code::TransactionUnconfirmed, world.cancelling());
}

#[test]
fn a_forged_receipt_in_a_block_that_others_cannot_look_up_shuts_none_of_them_out() {
    let (world, liar) = lied_to(Scheme::Module010, 3);
    let honest = [(); 2].map(|()| Provider::before(&world.chain.node));
    for provider in &honest {
        provider
            .inject(|_, _, params| error("block number larger than int64").filter(|_| params[0] == json!(U64::MAX)));
    }
    world.holder.use_providers(&[&liar.provider.url, &honest[0].url, &honest[1].url]);
    world.chain.start_elsewhere(&world.account, &world.addresses[..1], &stranger(66));
    world.chain.rpc("evm_setAutomine", json!([false]));
    liar.tell(Lie::Mines);
    world.holder.refuses(Code::TransactionUnconfirmed, world.cancelling());
}

#[test]
fn of_two_providers_neither_blocks_a_stop_by_its_threshold_or_by_figures_that_work_together() {
    let (world, liar) = lied_to(Scheme::Module010, 2);
    let says = |method, figure: &str| Lie::Answers(method, json!(figure));
    let figures = |gas, base_fee, tip| {
        let fees = [says("baseFeePerGas", base_fee), says("eth_maxPriorityFeePerGas", tip)];
        Lie::All([says("eth_estimateGas", gas), Lie::Fails("eth_getBalance")].into_iter().chain(fees).collect())
    };
    let raise = addOwnerWithThresholdCall { owner: address(&stranger(PLANTED)), threshold: U256::from(2) };
    for at in 0..3 {
        world.chain.start_elsewhere(&world.account, &world.addresses[..1], &stranger(66));
        world.chain.rpc("anvil_setBalance", json!([world.holder.owner, U256::from(2e15 as u64)]));
        liar.tell(match at {
            0 => Lie::Shows(world.forge(|| world.chain.send_as(&world.account, &world.account, raise.clone()))),
            1 => figures("0xf42400", "0x0", "0x1"),
            _ => figures("0x6000", "0x9502f9000", "0x1"),
        });
        let outcome = world.holder.engine.run(world.cancelling());
        assert!(outcome.is_ok() && !world.chain.is_pending(&world.account), "lie {at}: {outcome:?}");
    }
}

/// The holder has two providers. The liar hides a running recovery, and the honest one, which is returned too, is
/// failing.
pub fn hidden_while_the_honest_one_fails() -> (World, Liar, Provider) {
    let (world, liar) = lied_to(Scheme::Module010, 1);
    let honest = Provider::before(&world.chain.node);
    world.holder.use_providers(&[&liar.provider.url, &honest.url]);
    liar.tell(Lie::Shows(world.forge(|| ())));
    world.chain.start_elsewhere(&world.account, &world.addresses[..1], &stranger(66));
    honest.inject(|_, _, _| error("over quota"));
    (world, liar, honest)
}

#[test]
fn a_stop_asks_a_provider_that_is_resting_and_says_when_it_rests_on_one_word() {
    let (world, _liar, honest) = hidden_while_the_honest_one_fails();
    assert_eq!(world.holder.run(world.cancelling()).warnings[0].code, NoticeCode::SingleProvider);
    honest.inject(|_, _, _| None);
    world.holder.run(world.cancelling());
    assert!(!world.chain.is_pending(&world.account));
}

#[test]
fn one_providers_code_is_not_taken_for_a_modules() {
    let (world, liar) = lied_to(Scheme::Module010, 3);
    let (real, planted) = (world.chain.rpc("eth_getCode", json!([world.chain.module, "latest"])), stranger(PLANTED));
    world.chain.rpc("anvil_setCode", json!([planted, "0x00"]));
    let asked = json!(address(&planted));
    liar.provider.inject(move |_, method, params| {
        result(real.clone()).filter(|_| method == "eth_getCode" && params[0] == asked)
    });
    let choice = GuardianChoice { module: Some(planted), ..world.choice(&world.addresses, 1) };
    // The second try shows that the liar's answer was not remembered for the other providers.
    for _ in 0..2 {
        assert!(
            world
                .holder
                .refuses(Code::CouldNotCheck, ReviewGuardians { choice: choice.clone() })
                .contains("provider 1")
        );
    }
}

#[test]
fn a_name_is_not_resolved_on_one_providers_word() {
    let (world, liar) = lied_to(Scheme::Module010, 3);
    let own = address(&stranger(PLANTED));
    liar.provider.inject(move |_, method, params| match params[0]["to"] == json!(own) {
        _ if method != "eth_call" => None,
        true => result(json!(alloy_primitives::Bytes::from(alloy_sol_types::SolValue::abi_encode(&own.to_vec())))),
        false => result(json!(B256::from(own.into_word()))),
    });
    let name = || ParseAddress { text: "ana.eth".into(), network: None };
    assert!(world.holder.refuses(Code::CouldNotCheck, name()).contains("provider 1"));
    world.holder.use_providers(&[&liar.provider.url, "http://127.0.0.1:1"]);
    assert!(world.holder.refuses(Code::CouldNotCheck, name()).contains("needs the word of two"));
    liar.serve(&world.holder, 1);
    assert_eq!(world.holder.run(name()).address, stranger(PLANTED));
}

/// Makes a provider know nothing of the newest `blocks` blocks.
pub fn lag(provider: &Provider, blocks: u64) {
    provider.inject(move |node, method, params| {
        let number = |value: &serde_json::Value| serde_json::from_value::<U64>(value.clone()).ok();
        let head = number(&node.request("eth_blockNumber", json!([])).unwrap())? - U64::from(blocks);
        let at = params.as_array()?.iter().position(|param| *param == "latest");
        let mut params = params.clone();
        at.into_iter().for_each(|at| params[at] = json!(head));
        let answer = node.request(method, params.clone()).ok()?;
        match method {
            "eth_getTransactionReceipt" if number(&answer["blockNumber"]) > Some(head) => result(json!(null)),
            "eth_getBlockByNumber" if number(&params[0]) > Some(head) => result(json!(null)),
            "eth_call" | "eth_getCode" if number(&params[1]) > Some(head) => error("header not found"),
            _ => result(answer),
        }
    });
}

#[test]
fn providers_a_block_or_two_apart_cause_no_refusal() {
    for (scheme, lags) in
        [(Scheme::Module010, [2, 0, 0]), (Scheme::PublicHub, [0, 2, 1]), (Scheme::HiddenHub, [1, 0, 1])]
    {
        let mut world = World::on(scheme, "1.4.1");
        world.protect(1, 2);
        let (new, providers) = (world.newcomer("New"), lags.map(|_| Provider::before(&world.chain.node)));
        providers.iter().zip(lags).for_each(|(provider, blocks)| lag(provider, blocks));
        for person in [&world.holder, &world.guardians[0], &new] {
            person.use_providers(&providers.each_ref().map(|provider| provider.url.as_str()));
        }
        // Where only one provider has the newest block, the others get it when the next is made.
        if lags != [2, 0, 0] {
            world.chain.rpc("anvil_mine", json!([2]));
            world.chain.rpc("evm_setIntervalMining", json!([1]));
        }
        world.start_window(&new, 1);
        assert_eq!(world.holder.sees().accounts[0].alarms.len(), 1);
        assert_eq!(world.holder.run(world.cancelling()).warnings, [], "{scheme:?}");
        world.ask(&new, 1);
    }
}

#[test]
fn one_provider_is_said_to_be_trusted_alone() {
    let (world, liar) = lied_to(Scheme::Module010, 1);
    let said = |notices: Vec<Notice>| {
        notices.into_iter().find(|it| it.code == NoticeCode::SingleProvider).map(|it| it.message)
    };
    let status = || said(world.holder.run(world.status()).warnings);
    assert!(status().unwrap().contains("trusts it alone"));
    assert_eq!(
        said(world.holder.run(ReviewGuardians { choice: world.choice(&world.addresses, 2) }).warnings),
        status()
    );
    let (ana, request) = (&world.guardians[0], world.person("New").run(world.asking()));
    assert_eq!(said(ana.run(ReviewRequest { id: ana.open(&request.link).id }).warnings), status());
    assert_eq!(said(world.holder.run(DrawUpOrder { step: Step::Cancel(world.target()) }).warnings), status());
    world.holder.use_providers(&[&liar.provider.url, &liar.provider.url]);
    assert!(status().unwrap().contains("trusts it alone"));
    liar.serve(&world.holder, 2);
    assert_eq!(status(), None);
    liar.provider.inject(|_, _, _| error("over quota"));
    assert!(status().unwrap().contains("Only one of"));
}

#[test]
fn a_provider_that_hangs_holds_up_neither_an_alarm_nor_a_stop() {
    let (mut world, liar) = lied_to(Scheme::Module010, 3);
    world.chain.start_elsewhere(&world.account, &world.addresses[..1], &stranger(66));
    liar.provider.inject(|_, method, _| (method != "eth_chainId" && method != "eth_getBlockByNumber").then(silence)?);
    let round = Watcher::for_window(&world.holder.engine).round(|_| ()).unwrap();
    assert!(round.trouble.is_none() && round.events.iter().any(|event| event.alarm));
    world.holder.restart();
    assert_eq!(world.holder.run(world.cancelling()).warnings, []);
}

#[test]
fn a_provider_with_no_overrides_and_ten_requests_a_second_leaves_no_account_unchecked() {
    let world = World::new();
    let (accounts, provider) = (world.chain.crowd(100), Provider::before(&world.chain.node));
    let planted = [0, 37, 99].map(|at| accounts[at].clone());
    world.chain.start_all(&planted);
    world.holder.use_providers(&[&provider.url]);
    let recent = std::sync::Mutex::new(Vec::<std::time::Instant>::new());
    provider.inject(move |_, method, params| {
        let mut recent = recent.lock().unwrap();
        recent.retain(|at| at.elapsed().as_secs() < 1);
        if recent.len() >= 10 {
            return refusal(429, -32005, "project ID request rate exceeded");
        }
        recent.push(std::time::Instant::now());
        without_overrides(method, params)
    });
    let watcher = Watcher::for_command(&world.holder.engine, Outlets::default(), Default::default()).unwrap();
    let round = watcher.only(accounts.join("\n").as_bytes(), None).unwrap().round(|_| ()).unwrap();
    assert_eq!(round.trouble, None);
    assert_eq!(Vec::from_iter(round.events.into_iter().map(|event| event.account)), planted);
}
