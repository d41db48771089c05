//! A stop goes out, whatever is in its way.

use rusqlite::Connection;

use crate::support::cli::{Cli, text};
use crate::support::liar::{Liar, Lie};
use crate::support::{chain::stranger, desktop::Desktop, world::World};

#[test]
fn status_and_cancel_work_while_another_process_keeps_the_database_locked() {
    let (world, desktop) = (World::protected(1, 1), Desktop::without_keychain());
    let holder = Cli::of(&desktop, &world.holder);
    for lock in ["BEGIN IMMEDIATE", "BEGIN EXCLUSIVE"] {
        world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
        let other = Connection::open(world.holder.home.join("keykin.db")).unwrap();
        other.execute_batch(lock).unwrap();
        let status = holder.json(&["status", &world.account]);
        assert_eq!(status["schemes"][0]["pending"]["new_owners"][0], stranger(66), "{lock}");
        assert_eq!(status["health"]["guardians"][0]["name"], "Ana");
        assert_eq!(holder.json(&["account", "list"])["held"][0]["account"], world.account);
        holder.json(&["cancel", &world.account]);
        assert!(!world.chain.is_pending(&world.account));
    }
}

#[test]
fn a_provider_that_disagrees_is_named_and_the_command_in_the_message_removes_it() {
    let (world, desktop) = (World::protected(1, 1), Desktop::without_keychain());
    let (holder, liar) = (Cli::of(&desktop, &world.holder), Liar::before(&world.chain.node));
    assert_eq!(holder.refused(&["provider", "remove", "1"]), "bad_input");
    liar.serve(&world.holder, 2);
    assert_eq!(holder.json(&["provider", "add", &format!(" {} ", world.chain.node.url())])["providers"][2]["place"], 3);
    assert!(!holder.prose(&["provider", "list"]).contains(crate::support::provider::API_KEY));

    liar.tell(Lie::Shows(world.forge_planted_module(false)));
    let said = holder.prose(&["cancel", &world.account]);
    assert!(said.contains("Provider 1 still shows") && !said.contains("No recovery is running"), "{said}");
    let message = text(&holder.exits(3, &["status", &world.account], b"")["error"], "message");
    let command: Vec<&str> = message.split('`').nth(1).unwrap().split(' ').skip(1).collect();
    assert_eq!(holder.refused(&["provider", "remove", "4"]), "not_found");
    holder.json(&command);
    holder.json(&["status", &world.account]);
}
