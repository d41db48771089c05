//! An impostor who asks again after a warning.

use keykin_api::{ErrorCode as Code, *};

use crate::support::chain::{address, stranger};
use crate::support::provider::{Provider, result};
use crate::support::world::{Person, Scheme, World, engine_at, submit};
use crate::support::{relay::relay, requests::altered};

fn approving(request: &RecoveryView) -> Approve {
    Approve { id: request.id.clone(), code: request.code.clone(), reason: None }
}

#[test]
fn warnings_and_not_me_follow_the_account_for_thirty_days_past_a_stop_a_restart_and_removing_it() {
    let mut world = World::protected(2, 2);
    let (impostor, other) = (world.person("Impostor"), world.person("Other"));
    let first = impostor.run(world.asking());
    let warning = world.guardians[0].warns(&first);
    world.holder.open(&warning);
    let denial = world.holder.run(NotMe { target: world.target() }).link;
    world.guardians[0].refuses(Code::WarnedAgainst, approving(&first));
    world.holder.run(world.cancelling());
    // Ben hears of the warning and the "not me" only now, and he also watches the account.
    world.guardians[1].run(AddAccount { target: world.target() });
    for link in [&warning, &denial] {
        world.guardians[1].open(link);
    }
    world.guardians[0].run(RemoveAccount { target: world.target() });
    world.guardians.iter_mut().for_each(Person::restart);

    world.skip("29d");
    let ([ana, ben], again, changed) = (&world.guardians[..], impostor.run(world.asking()), other.run(world.asking()))
    else {
        panic!()
    };
    assert_eq!(ana.is_told(&again), ["you same_key"]);
    assert_eq!(ben.is_told(&again), ["holder same_key", "Ana same_key"]);
    assert_eq!(ben.is_told(&changed), ["holder other_key", "Ana other_key"]);
    let shown = ben.run(ReviewRequest { id: again.id.clone() }).warnings.remove(1).message;
    assert!(["“Ana”", "the same new key", "29 days ago"].iter().all(|words| shown.contains(words)), "{shown}");
    for request in [&again, &changed] {
        ben.refuses(Code::WarnedAgainst, approving(request));
    }
    assert!(ben.sees().requests.iter().all(|request| request.approval_link.is_none()));

    world.skip("25h");
    ben.open(&warning);
    assert_eq!(ben.is_told(&again), [""; 0]);
    ben.run(approving(&again));
}

#[test]
fn the_further_step_covers_only_its_request_and_the_warnings_shown_and_approving_stays_possible() {
    for scheme in [Scheme::Module010, Scheme::Zk] {
        let mut world = World { scheme, ..World::new() };
        world.protect(1, 2);
        let ([ana, ben], new) = (&world.guardians[..], world.newcomer("New")) else { panic!() };
        let (request, hostile) = (new.run(world.asking()), world.newcomer("Impostor").run(world.asking()));
        ana.open(&request.link);
        ana.open(&ben.warns(&hostile));
        ana.overrides(&hostile.id).refuses(Code::WarnedAgainst, approving(&request));

        // An override that names an objection before it has come does not cover it.
        let objections = vec![ana.objections(&request.id).remove(0).id, "holder/this_request".into()];
        ana.run(OverrideObjections { id: request.id.clone(), objections });
        world.holder.open(&request.link);
        ana.open(&world.holder.run(NotMe { target: world.target() }).link);
        assert!(ana.refuses(Code::WarnedAgainst, approving(&request)).contains("this is not me"));

        // A thief with the old device cannot void the override by saying "not me" again.
        ana.overrides(&request.id);
        world.holder.open(&altered(&request.link, |proposal| proposal.new_owners = vec![address(&stranger(66))]));
        ana.open(&world.holder.run(NotMe { target: world.target() }).link);
        new.open(&ana.run(approving(&request)).link);
        new.run(submit(&request));
    }
}

#[test]
fn a_wallet_and_a_signing_endpoint_take_the_further_step_too_even_for_a_warning_that_comes_while_signing() {
    let world = World::new();
    let (chain, [ana, bank]) = (&world.chain, ["Ana", "Bank"].map(|name| world.person(name)));
    let (wallet, key) = (chain.wallet(1), chain.wallet(2));
    world.set(world.choice(&[wallet.clone(), key.clone()], 2));
    let signing = Signing::AsGuardian(world.target());
    let signature = chain.sign_typed(&wallet, &ana.run(GetSignable { signing: signing.clone() }).typed_data);
    ana.run(GiveSignature { signing, signature, signer: None });
    let signer = Provider::signer(&chain.node, &key);
    bank.run(ConnectSigner { target: world.target(), url: signer.url.clone(), address: None });

    let warning = ana.warns(&world.person("Impostor").run(world.asking()));
    let request = world.person("New").run(world.asking());
    let signing = Signing::Approval { id: ana.open(&request.link).id, code: request.code.clone(), reason: None };
    let signature = chain.sign_typed(&wallet, &request.typed_data);
    let giving = || GiveSignature { signing: signing.clone(), signature: signature.clone(), signer: None };
    ana.refuses(Code::WarnedAgainst, GetSignable { signing: signing.clone() });
    ana.refuses(Code::WarnedAgainst, AskWallet { task: WalletTask::Sign(signing.clone()) });
    ana.refuses(Code::WarnedAgainst, giving());
    assert!(ana.overrides(&request.id).run(GetSignable { signing: signing.clone() }).lines[0].contains("You warned"));
    ana.run(giving());

    let (watcher, signed) = (engine_at(&bank.home), chain.sign_typed(&key, &request.typed_data));
    signer.inject(move |_, _, _| {
        watcher.run(Open { text: warning.clone() }).unwrap();
        result(signed.clone().into())
    });
    let approving = || Approve { reason: Some("Video call".into()), ..approving(&request) };
    bank.open(&request.link);
    signer.requests();
    for asked in [1, 0] {
        bank.refuses(Code::WarnedAgainst, approving());
        assert_eq!((signer.requests(), bank.run(GetDecisions {}).len()), (asked, 0));
    }
    assert_eq!(bank.overrides(&request.id).run(approving()).guardian, key);
}

#[test]
fn a_guardian_who_was_offline_until_after_a_change_of_contract_still_gets_the_warning_and_not_me_by_mail() {
    let relay = relay();
    let mut world = World::protected_by_mail(&[relay.url()], 2, 2);
    let impostor = world.person("Impostor");
    let first = impostor.run(world.asking());
    // Neither the warning nor the "not me" is mailed while the request is live.
    world.holder.open(&world.guardians[0].warns(&first));
    world.holder.run(NotMe { target: world.target() });
    world.scheme = Scheme::PublicHub;
    world.set(world.choice(&world.addresses, 2));
    // A later request takes the first one's place among the holder's alarms.
    let again = impostor.run(world.asking());
    world.holder.open(&again.link);
    world.holder.fetches();
    world.guardians[0].fetches();

    let ben = &world.guardians[1];
    ben.fetches();
    assert_eq!(ben.is_told(&again), ["holder same_key", "Ana same_key"]);
}
