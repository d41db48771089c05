//! Links and files as people bring them, and answers when part of the world is out of reach.

use serde_json::json;

use crate::support::{
    chain::stranger,
    cli::{Cli, text},
    desktop::Desktop,
    world::World,
};

#[test]
fn a_message_opens_the_same_from_a_link_a_file_or_a_pipe_and_a_broken_one_is_named() {
    let (desktop, world) = (Desktop::without_keychain(), World::new());
    let (holder, ana) = (Cli::of(&desktop, &world.holder), Cli::of(&desktop, &world.person("Ana")));
    let file = desktop.path("invitation.keykin");
    let path = file.to_str().unwrap();
    let link = text(&holder.json(&["invite", &world.account, "--name", "Ana", "--save", path]), "link");
    let opened = ana.json(&["open", &link]);
    assert_eq!(ana.json(&["open", path]), opened);
    let utf16: Vec<u8> = format!("\u{feff}{link}\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(ana.exits(0, &["open", "-"], &utf16), opened);

    assert_eq!(ana.refused(&["open", &link[..link.len() - 9]]), "link_cut_off");
    assert_eq!(ana.refused(&["open", "hello"]), "not_a_link");
    assert_eq!(ana.refused(&["open", "/dev/zero"]), "link_too_large");
    assert_eq!(
        ana.exits(1, &["open", "-"], format!("{link}{}", "a".repeat(2 << 20)).as_bytes())["error"]["code"],
        "link_too_large"
    );
    ana.json(&["accept", &text(&opened, "id")]);
}

#[test]
fn a_locked_key_or_one_unreadable_account_hides_no_recovery() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let mut holder = Cli::of(&desktop, &world.holder);
    let gone = text(&holder.json(&["account", "create"]), "account");
    world.chain.rpc("anvil_setCode", json!([gone, "0x"]));
    world.chain.start_elsewhere(&world.account, &world.seats, &stranger(66));
    let inbox = holder.exits(3, &["inbox"], b"");
    assert_eq!(
        json!([inbox["error"]["code"], inbox["warnings"][0]["account"]]),
        json!(["could_not_check", world.account])
    );

    holder.passphrase_file = None;
    assert_eq!(holder.json(&["status", &world.account])["schemes"][0]["pending"]["new_owners"], json!([stranger(66)]));
}
