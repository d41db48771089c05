//! What must hold for any input. The seed is fixed, so every run tries the same cases.

use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::SolCall;
use proptest::sample::{Index, select, subsequence};
use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

use crate::base::code::{Code, ZEROS};
use crate::base::{Refusal, duration, secrets, text};
use crate::evm::{Call, account_list, address, signature};
use crate::fixtures::{Wallet, consensus, key, pending, proposal, state};
use crate::message::{Message, Request};
use crate::recovery::account::{AccountState, Pending, SchemeState};
use crate::recovery::scheme::{LISTED, module};
use crate::recovery::{plan::Plan, policy::Policy, proposal::Proposal, quorum};
use crate::safe::{self, Transaction, owners};

/// Addresses from a small pool, so that two lists overlap.
fn people() -> impl Strategy<Value = Vec<Address>> {
    subsequence((30..40).map(key).collect::<Vec<_>>(), 1..8).prop_shuffle()
}

fn list() -> impl Strategy<Value = (Vec<Address>, u64)> {
    (people(), any::<Index>()).prop_map(|(people, at)| (people.clone(), at.index(people.len()) as u64 + 1))
}

fn request() -> impl Strategy<Value = Proposal> {
    (list(), any::<u64>()).prop_map(|((new_owners, new_threshold), nonce)| Proposal {
        new_owners,
        new_threshold,
        nonce,
        ..proposal()
    })
}

fn message(proposal: Proposal) -> Message {
    Message::Request(Request { proposal, list: None, asker: None, reserve_to: None, set: vec![] })
}

fn answer() -> impl Strategy<Value = AccountState> {
    (900..1100_u64, proptest::option::of(50..53_u8)).prop_map(|(time, thief)| {
        let mut state = AccountState { time, ..state() };
        state.schemes[0].pending = thief.map(|thief| pending(vec![key(thief)], 1));
        state
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 128, rng_seed: RngSeed::Fixed(7559), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_link_opens_however_it_was_wrapped(
        asked in request(),
        (is_short, site) in (any::<bool>(), "(https://example\\.org/[a-zA-Z/-]{0,30}#)?"),
        width in 8..100_usize,
        wrap in select(&["\n", "\r\n> ", "\n>> ", "=\r\n", "-\n", "%0A", "%250A", "\u{200b}", "\n| "][..]),
        (before, after) in ("([a-z ]{0,20}[(<“ ])?", "([.,)>”!?] [a-z ]{0,20})?"),
    ) {
        let link = site + &if is_short { Message::to_short_link } else { Message::to_link }(&message(asked.clone()));
        let lines: Vec<_> = link.as_bytes().chunks(width).map(String::from_utf8_lossy).collect();
        prop_assert_eq!(Message::from_text(&format!("{before}{}{after}", lines.join(wrap))), Ok(message(asked)));
    }

    #[test]
    fn a_changed_link_is_refused_or_means_the_same(asked in request(), at: Index, removed in 0..3_usize, put in ".{0,3}") {
        let mut link = message(asked.clone()).to_link();
        let at = at.index(link.len() - removed);
        link.replace_range(at..at + removed, &put);
        prop_assert!(Message::from_text(&link).ok().is_none_or(|opened| opened == message(asked)));
    }

    #[test]
    fn requests_that_differ_have_different_digests_and_names(one in request(), other in request(), field in 0..5) {
        let mut changed = one.clone();
        match field {
            0 => changed.nonce = other.nonce,
            1 => changed.new_owners = other.new_owners,
            2 => changed.new_threshold = other.new_threshold,
            3 => changed.account.chain_id = other.nonce,
            _ => changed.contract = other.new_owners[0],
        }
        prop_assert_eq!(one == changed, one.fingerprint() == changed.fingerprint());
        for scheme in [LISTED[0], LISTED[8]].map(|contract| contract.scheme()) {
            prop_assert_eq!(one == changed, scheme.digest(&one) == scheme.digest(&changed));
        }
    }

    #[test]
    fn a_code_reads_the_same_in_any_script(body in "[0-9]{15}", zero in select(ZEROS.chars().collect::<Vec<_>>()), gap in "[ .–-]{0,2}") {
        let good: Vec<Code> = (0..10).filter_map(|check| Code::parse(&format!("{body}{check}")).ok()).collect();
        prop_assert_eq!(good.len(), 1);
        let written = |c: char| c.to_digit(10).map_or(gap.clone(), |digit| char::from_u32(zero as u32 + digit).unwrap().into());
        let typed: String = good[0].to_string().chars().map(written).collect();
        prop_assert!(typed.chars().filter(|c| c.is_numeric()).count() == 16);
        prop_assert_eq!(Code::parse(&typed), Ok(good[0]));
    }

    #[test]
    fn a_length_of_time_is_the_sum_of_its_parts(days in 0..400_u64, hours in 0..99_u64, day in " ?(d|D|days?,? |Days and )", hour in " ?(h|hrs|hours)") {
        prop_assert_eq!(duration::parse(&format!(" {days}{day}{hours}{hour}\n")), Ok(days * 86_400 + hours * 3600));
        let ambiguous = [format!("{days}"), format!("{days}{day}{hours}"), format!("{days}.{hours}d"), format!("{days} {hours}h")];
        prop_assert!(ambiguous.iter().all(|typed| duration::parse(typed).is_err()));
    }

    #[test]
    fn a_numbered_phrase_reads_the_same_in_any_layout(words in vec("[a-z]{3,8}", 12), order in Just((0..12).collect::<Vec<usize>>()).prop_shuffle(), mark in "[.):] ?", gap in "[ ,\t\n]{1,3}") {
        let typed: Vec<String> = order.iter().map(|at| format!("{}{mark}{}", at + 1, words[*at].to_uppercase())).collect();
        prop_assert_eq!(&*secrets::phrase_words(&typed.join(&gap)), &words);
        prop_assert_eq!(&*secrets::phrase_words(&words.join(&gap)), &words);
    }

    #[test]
    fn a_spreadsheet_gives_its_accounts_once_each_or_names_the_bad_line(
        accounts in people(), gap in "[,;\t]", end in "\r|\n|\r\n", name in "[A-Zé ]{0,9}", utf16: bool,
        bad in select(&["0x12…cd", "maya.eth", "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAeD"][..]),
    ) {
        let rows: String = accounts.iter().chain(&accounts).map(|account| format!("\"{name}\"{gap}{account}{end}")).collect();
        let sheet = format!("\u{feff}Accounts{end}name{gap}address{end}{gap}{end}{rows}");
        let saved = |text: &str| if utf16 { text.encode_utf16().flat_map(u16::to_le_bytes).collect() } else { text.as_bytes().to_vec() };
        let read = |text: &str| account_list::parse(&saved(text), &Default::default());
        let refusal = read(&format!("{sheet}{name}{gap}{bad}")).unwrap_err().to_string();
        prop_assert!(refusal.starts_with(&format!("Line {} ", 4 + 2 * accounts.len())), "{}", refusal);
        prop_assert_eq!(Vec::from_iter(read(&sheet).unwrap().iter().map(|row| row.address)), accounts);
    }

    #[test]
    fn an_address_reads_back_in_any_one_case(bytes: [u8; 20], prefix in "(eth:|eip155:1:|ethereum:)?") {
        let written = Address::from(bytes).to_string();
        for form in [written.to_lowercase(), written.to_uppercase(), written] {
            prop_assert_eq!(address::parse(&format!(" {prefix}{form}.")).map(|pasted| pasted.address), Ok(bytes.into()));
        }
    }

    #[test]
    fn untrusted_text_is_one_harmless_line(raw in "([\u{0}-\u{9f}\u{2028}-\u{202e}\u{2066}-\u{2069}]|.){0,90}") {
        let tidy = text::untrusted(&raw, 60);
        let steers = |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        prop_assert!(tidy.chars().count() <= 60 && !tidy.contains(steers));
    }

    #[test]
    fn a_signature_names_its_signer_for_its_own_digest_only(seed in 1..200_u8, digest: [u8; 32], other: [u8; 32]) {
        let (wallet, signer) = (Wallet::new(seed), |digest: [u8; 32], given: &[u8]| Some(signature::recover(B256::from(digest), given)?.0));
        let given = signature::parse(&wallet.sign(digest.into()).to_string()).unwrap();
        prop_assert_eq!(signer(digest, &given), Some(wallet.address()));
        prop_assert_ne!(signer(other, &given), Some(wallet.address()));
    }

    #[test]
    fn a_quorum_is_met_by_enough_listed_guardians_and_nobody_else((guardians, threshold) in list(), signers in people()) {
        let have = signers.iter().filter(|signer| guardians.contains(signer)).count() as u64;
        let scheme = SchemeState { guardians, threshold, ..SchemeState::unused(LISTED[0]) };
        let gathered = quorum::gather(&scheme, signers.into_iter().map(|signer| (signer, [1].into())).collect());
        let expected = if have >= threshold { Ok(have) } else { Err(Refusal::BelowThreshold { have, need: threshold }) };
        prop_assert_eq!(gathered.map(|approvals| approvals.len() as u64), expected);
    }

    #[test]
    fn any_list_is_reached_from_any_other_by_steps_that_the_module_takes((mut now, mut needed) in list(), (guardians, threshold) in list()) {
        let mut account = state();
        (account.schemes[0].guardians, account.schemes[0].threshold) = (now.clone(), needed);
        let policy = Policy { guardians: guardians.clone(), threshold, contract: LISTED[0], secret: None, commitments: [].into() };
        for call in Plan::protect(&consensus(&[&account]).agreed().unwrap(), &account.schemes[0], &policy).unwrap().all_calls() {
            if let Some(add) = call.decode::<module::addGuardianWithThresholdCall>() {
                now.insert(0, add.guardian);
                needed = add.threshold.to();
            } else if let Some(revoke) = call.decode::<module::revokeGuardianWithThresholdCall>() {
                let at = now.iter().position(|one| *one == revoke.guardian).unwrap();
                prop_assert_eq!(revoke.previous, at.checked_sub(1).map_or(safe::SENTINEL, |before| now[before]));
                now.remove(at);
                needed = revoke.threshold.to();
            } else if let Some(change) = call.decode::<module::changeThresholdCall>() {
                needed = change.threshold.to();
            }
            prop_assert!(needed <= now.len() as u64 && (needed > 0 || now.is_empty()));
        }
        prop_assert!(owners::are_the_same(&now, &guardians) && needed == threshold);
    }

    #[test]
    fn an_owner_change_reads_back_as_itself_and_with_anything_added_as_none((old, was) in list(), (new, threshold) in list(), at: Index) {
        let (account, change) = (key(0x5a), owners::change(key(0x5a), &old, &new, threshold));
        let (after, needed) = owners::after(account, &old, was, &change).unwrap();
        prop_assert!(owners::are_the_same(&after, &new) && needed == threshold);
        let mut calls: Vec<Call> = change.steps().iter().filter_map(Transaction::plain).collect();
        let stray = owners::changeThresholdCall { threshold: U256::ONE }.abi_encode();
        calls.insert(at.index(calls.len() + 1), Call { to: key(9), data: stray.into() });
        prop_assert_eq!(owners::after(account, &old, was, &Transaction::batch(&calls)), None);
    }

    #[test]
    fn no_provider_can_hide_what_another_shows(answers in vec(answer(), 1..5)) {
        let all = consensus(&Vec::from_iter(&answers)).into_view();
        let unmarked = |(_, pending): (_, &Pending)| Pending { is_disputed: false, ..pending.clone() };
        let shown = Vec::from_iter(all.pending().into_iter().map(unmarked));
        prop_assert!(answers.iter().flat_map(AccountState::pending).all(|(_, pending)| shown.contains(pending)));
        prop_assert!(shown.len() < 2 || all.dissenter.is_some());
    }
}
