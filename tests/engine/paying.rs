//! Anyone pays, and any wallet can take an exported step.

use keykin_api::{ErrorCode as Code, *};
use serde_json::{Value, json};

use crate::support::chain::{sorted, stranger};
use crate::support::peers::tool;
use crate::support::world::{Scheme, World, open, submit};

#[test]
fn people_with_no_coins_start_stop_and_finish_through_links_and_calldata() {
    for scheme in [Scheme::Module010, Scheme::HiddenHub] {
        let mut world = World::on(scheme, "1.4.1");
        world.protect(2, 2);
        let (chain, new, friend) = (&world.chain, world.person("New"), world.payer("Friend"));
        chain.rpc("anvil_setBalance", json!([world.holder.owner, "0x0"]));
        new.open(&world.holder.run(GetCard { target: world.target() }).link);
        let starting = |approvals| HandOff { step: Step::SubmitRecovery(world.ask(&new, approvals).id) };
        new.refuses(Code::BelowThreshold, starting(1));
        let link = new.run(starting(2)).link;
        assert_eq!((world.holder.open(&link).next, world.holder.sees().accounts[0].alarms.len()), (Next::Account, 1));
        let id = friend.open(&link).id;
        assert_eq!(friend.run(ReviewErrand { id: id.clone() }).new_owners, [new.owner.as_str()]);
        friend.run(SendErrand { id: id.clone() });
        friend.refuses(Code::TooEarly, SendErrand { id });

        let short = world.holder.engine.run(world.cancelling()).unwrap_err();
        assert_eq!(short.code, Code::NeedsGas);
        let signed = world.holder.run(ReviewOrder { id: short.order.unwrap().into() }).link.unwrap();
        friend.run(SendOrder { id: friend.open(&signed).id });
        assert_eq!((new.sees().recoveries[0].stage.name(), friend.sees().accounts.len()), ("stopped", 0));
        friend.refuses(Code::RequestOver, open(&link));

        let request = world.ask(&new, 2);
        new.refuses(Code::NeedsGas, submit(&request));
        chain.send_exported(&stranger(9), &new.run(ExportStep { step: Step::SubmitRecovery(request.id) }).transaction);
        let (link, guardian) =
            (new.run(HandOff { step: Step::FinishRecovery(world.target()) }).link, &world.guardians[0]);
        let id = guardian.open(&link).id;
        world.skip("3d");
        guardian.refuses(Code::NotFound, ExportStep { step: Step::FinishRecovery(world.target()) });
        chain.node.fund(&guardian.owner).unwrap();
        guardian.run(SendErrand { id });
        assert_eq!(chain.owners(&world.account), [new.owner.as_str()]);
    }
}

#[test]
fn each_holders_step_is_a_builder_file_with_that_apps_checksum_and_status_follows_the_chain() {
    // Optimism's tools carry a copy of the Transaction Builder's own checksum code.
    const CHECKSUM: &str = "const file = JSON.parse(require('fs').readFileSync(0)); delete file.meta.checksum;
        console.log(JSON.stringify(require('@eth-optimism/core-utils/dist/gnosis-safe-checksum').addChecksum(file)));";
    for scheme in [Scheme::Module010, Scheme::PublicHub] {
        let mut world = World::on(scheme, "1.4.1");
        world.enrol(2);
        // The clerk owns no account.
        let clerk = world.person("Clerk");
        let run_in_safe_wallet = |step| {
            let height = world.chain.height();
            let Export { builder_file, calls, transaction, .. } = clerk.run(ExportStep { step });
            let file: Value = serde_json::from_str(&builder_file.unwrap()).unwrap();
            assert_eq!(
                (tool(&["-e", CHECKSUM], &file.to_string()), world.chain.height(), transaction),
                (file.clone(), height, None)
            );
            assert_eq!(
                (&file["version"], &file["chainId"], &file["meta"]["createdFromSafeAddress"]),
                (&json!("1.0"), &json!("31337"), &json!(world.account))
            );
            let listed = file["transactions"].as_array().unwrap().iter().inspect(|call| assert_eq!(call["value"], "0"));
            let listed: Vec<(String, String)> =
                listed.map(|call| serde_json::from_value(json!([call["to"], call["data"]])).unwrap()).collect();
            assert_eq!(listed, calls);
            world.chain.send_exported(&world.account, &listed);
            clerk.run(world.status()).schemes
        };
        let choice = world.choice(&world.addresses, 1);
        let review = clerk.run(ReviewGuardians { choice: choice.clone() }).id;
        assert_eq!(
            sorted(run_in_safe_wallet(Step::SetGuardians { choice, review }).remove(0).guardians),
            sorted(world.addresses.clone())
        );
        let impostor = world.payer("Impostor");
        // The Safe's nonce stands still here, as it does for an ERC-4337 account.
        for _ in 0..2 {
            let request = world.start_window(&impostor, 1);
            assert_eq!(run_in_safe_wallet(Step::Cancel(world.target()))[0].pending, None);
            impostor.refuses(Code::RequestOver, submit(&request));
        }
        assert_eq!(run_in_safe_wallet(Step::TurnOff(world.target())), []);
    }
}

#[test]
fn a_link_that_reads_as_a_start_never_sends_a_finish() {
    use keykin_protocol::message::Message;
    let world = World::protected(1, 1);
    let (thief, payer) = (world.payer("Thief"), world.payer("Payer"));
    world.start_window(&thief, 1);
    world.skip("3d");
    let Ok(Message::Errand(mut payment_request)) =
        Message::from_text(&thief.run(HandOff { step: Step::FinishRecovery(world.target()) }).link)
    else {
        panic!()
    };
    payment_request.proposal.nonce += 1;
    payer.refuses(ErrorCode::RivalPending, Open { text: Message::Errand(payment_request).to_link() });
}
