//! Links and files as people bring them, and answers when part of the world is out of reach.

use serde_json::json;

use crate::support::cli::{Cli, text};
use crate::support::images::{self, Studio};
use crate::support::{chain::stranger, desktop::Desktop, world::World};

#[test]
fn a_message_opens_the_same_from_a_link_a_file_an_image_or_a_pipe_and_a_broken_one_is_named() {
    let (desktop, world) = (Desktop::without_keychain(), World::new());
    let (holder, ana) = (Cli::of(&desktop, &world.holder), Cli::of(&desktop, &world.person("Ana")));
    let file = desktop.path("invitation.keykin");
    let path = file.to_str().unwrap();
    let link = text(&holder.json(&["invite", &world.account, "--name", "Ana", "--save", path]), "link");
    let opened = ana.json(&["open", &link]);
    assert_eq!(ana.json(&["open", path]), opened);
    let utf16: Vec<u8> = format!("\u{feff}{link}\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(ana.exits(0, &["open", "-"], &utf16), opened);

    let studio = Studio::new();
    studio.draw("code", &link.to_uppercase());
    let mut screenshot = studio.convert(&images::desktop("white", "black", &["code"]));
    // The padding takes the image past the limit for a file of text.
    screenshot.resize(3 << 20, 0);
    std::fs::write(studio.path("screen.png"), &screenshot).unwrap();
    assert_eq!(ana.json(&["open", studio.path("screen.png").to_str().unwrap()]), opened);
    assert_eq!(ana.exits(0, &["open", "-"], &screenshot), opened);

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
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    let inbox = holder.exits(3, &["inbox"], b"");
    assert_eq!(
        json!([inbox["error"]["code"], inbox["warnings"][0]["account"]]),
        json!(["could_not_check", world.account])
    );

    holder.passphrase_file = None;
    assert_eq!(holder.json(&["status", &world.account])["schemes"][0]["pending"]["new_owners"], json!([stranger(66)]));
}

#[test]
fn names_with_markup_or_steering_characters_stay_text_and_what_is_past_a_limit_is_refused() {
    let (desktop, world) = (Desktop::without_keychain(), World::new());
    let holder = Cli::of(&desktop, &world.holder);
    holder.json(&["guardians", "add", &world.account, &stranger(2), "--name", "<b>A\u{202e}na</b>\u{1b}[2J\r\nBcc: x"]);
    assert!(
        holder
            .prose(&["account", "list"])
            .contains(&format!("{}  <b>Ana</b> [2J Bcc: x (not on the list)\n", stranger(2)))
    );

    let crowd: Vec<String> = (2..23).map(stranger).collect();
    let set: Vec<&str> = ["guardians", "set", &world.account, "--threshold", "3"]
        .into_iter()
        .chain(crowd.iter().map(String::as_str))
        .collect();
    assert_eq!(holder.refused(&set), "bad_guardian_list");
    for endless in [&["watch", "--once", "--accounts", "/dev/zero"][..], &["history", "verify", "/dev/zero"]] {
        assert!(text(&holder.exits(1, endless, b"")["error"], "message").contains("over 4 MiB"));
    }
}

#[test]
fn a_phrase_restores_and_checks_from_a_file_as_people_keep_one() {
    let desktop = Desktop::new();
    let phrase = "ozone drill grab fiber curtain grace pudding thank cruise elder eight picnic";
    let words: Vec<&str> = phrase.split(' ').collect();
    let row = |at: usize| format!("{:02}. {:.4}\t{:02}. {:.4}\r\n", at + 1, words[at], at + 7, words[at + 6]);
    let plate = format!("\u{feff}Keykin words, 7 March 2026\r\n{}", (0..6).map(row).collect::<String>().to_uppercase());
    let utf16 = |bytes: fn(u16) -> [u8; 2]| plate.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let (home, restore) = (Cli::new(&desktop, "home"), ["init", "--name", "Ana", "--restore"]);

    let misnumbered = text(&home.exits(1, &restore, plate.replace("08.", "03.").as_bytes())["error"], "message");
    assert!(misnumbered.contains("order is unclear"), "{misnumbered}");
    home.exits(0, &restore, &utf16(u16::to_le_bytes));
    let shown = home.json(&["phrase"]);
    assert_eq!(shown["phrase"], phrase);
    for copy in
        [utf16(u16::to_be_bytes), plate.clone().into(), shown.to_string().into(), json!(words).to_string().into()]
    {
        assert_eq!(home.exits(0, &["phrase", "--check"], &copy)["backed_up"], true);
    }
    let differs =
        text(&home.exits(1, &["phrase", "--check"], plate.replace("GRAB", "GRAC").as_bytes())["error"], "message");
    assert!(differs.starts_with("Word 3 ") && !differs.to_lowercase().contains("grac"), "{differs}");
}

#[test]
fn a_file_is_never_saved_over_another_and_a_result_with_no_link_says_so() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let holder = Cli::of(&desktop, &world.holder);
    let save = |name: &str| holder.prose(&["card", &world.account, "--save", desktop.path(name).to_str().unwrap()]);
    std::fs::write(desktop.path("old.keykin"), "last year's").unwrap();
    assert!(save("old.keykin").contains("Run this again with another file name."));
    assert_eq!(std::fs::read_to_string(desktop.path("old.keykin")).unwrap(), "last year's");
    assert!(save("gone/card.keykin").contains("a file in a folder that exists"));
    assert!(save("gone/").contains("a file in a folder that exists"));
    assert!(save(".").contains("the name of a file, since that is a folder"));

    let status = holder.prose(&["status", &world.account, "--qr", "--save", desktop.path("none").to_str().unwrap()]);
    assert!(status.contains("no link, so --qr has nothing to draw") && status.contains("--save has nothing to save"));
    let card = holder.prose(&["card", &world.account, "--qr"]);
    assert!(card.contains('█') && !card.contains("no link") && !card.contains("leaves out"), "{card}");
}
