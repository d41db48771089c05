//! A zero-knowledge approval's proof, beside snarkjs making the same one.

use std::{env, process::Command};

use alloy_primitives::B256;
use keykin_zk::{Group, Identity};
use serde_json::json;

use crate::{Report, median, megabytes, milliseconds, support::peers::tool};

/// Run with this argument, the benchmark makes one proof and prints its own peak memory.
pub const ALONE: &str = "one-proof";
const ROUNDS: usize = 15;

/// As in the app, nothing is kept from one proof to the next.
fn prove() {
    let members = [1, 2, 3, 4, 5].map(|seed| Identity::new(&[seed; 32]));
    let group = Group::new(&members.each_ref().map(Identity::commitment)).unwrap();
    keykin_zk::prove(&members[0], &group, B256::repeat_byte(7), &[9; 128]).unwrap();
}

pub fn prove_alone() {
    prove();
    println!("{}", megabytes("self", "status", "VmHWM"));
}

pub fn measure(report: &mut Report) {
    let asked = json!({
        "purpose": "", "account": "0x", "phrases": ["a", "b", "c", "d", "e"], "digest": B256::repeat_byte(7), "rounds": ROUNDS + 1,
    });
    let times: Vec<f64> =
        serde_json::from_value(tool(&["semaphore.cjs"], &asked.to_string())["milliseconds"].take()).unwrap();
    let (theirs, ours) = (median(times.into_iter().skip(1)), median((0..ROUNDS).map(|_| milliseconds(prove))));
    let figures = format!("{ours:.0} ms; snarkjs, warm, {theirs:.0} ms");
    report.row("a proof in two thirds of snarkjs's time", figures, ours <= theirs * 2.0 / 3.0);

    let alone = Command::new(env::current_exe().unwrap()).arg(ALONE).output().unwrap();
    let peak: f64 = String::from_utf8(alone.stdout).unwrap().trim().parse().unwrap();
    report.row("a process that makes one proof, under 50 MB", format!("{peak:.0} MB"), peak < 50.0);
}
