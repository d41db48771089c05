use super::{entropy, listed, words, *};
use crate::adapters::keys::derived::Keys;

const PHRASE: &str = "ozone drill grab fiber curtain grace pudding thank cruise elder eight picnic";
const COLUMNS: [usize; 12] = [1, 7, 2, 8, 3, 9, 4, 10, 5, 11, 6, 12];

fn restore(typed: &str) -> std::result::Result<String, String> {
    let entropy = entropy(&Secret::new(typed.into())).map_err(|fault| fault.error.message)?;
    Ok(Keys::from_entropy(entropy).unwrap().phrase().unwrap().expose().to_owned())
}

/// A different valid phrase for each seed.
fn phrase(bytes: u8, seed: u8) -> Vec<String> {
    let entropy: Vec<u8> = (0..bytes).map(|n| n.wrapping_add(seed).wrapping_mul(37) ^ seed.rotate_left(3)).collect();
    Keys::from_entropy(entropy.into()).unwrap().phrase().unwrap().expose().split(' ').map(String::from).collect()
}

/// In the pattern, `#` stands for a word's place and `@` for the word.
fn written(pattern: &str, places: impl IntoIterator<Item = usize>) -> String {
    let words: Vec<&str> = PHRASE.split(' ').collect();
    let entry = |place: usize| pattern.replace('#', &place.to_string()).replace('@', words[place - 1]);
    places.into_iter().map(entry).collect()
}

#[test]
fn phrases_of_every_length_come_back_word_for_word() {
    for words in [16, 20, 24, 28, 32].map(|bytes| phrase(bytes, 5)) {
        let numbered: String =
            words.iter().zip(1..).map(|(word, n)| format!("{n}. {}\r\n", word.to_uppercase())).collect();
        assert_eq!(restore(&numbered).unwrap(), words.join(" "));
    }
}

#[test]
fn every_layout_gives_the_same_words_with_or_without_a_heading_or_a_last_line() {
    let numbered = [
        "#. @\n",
        "#) @  ",
        "#:@,",
        "Word #: @\n",
        "Palabra #: @\r\n",
        "@ #\n",
        "@ (#), ",
        "@: #\n",
        "0# @\t",
        "#/12 @\n",
        "| # | @ |\n",
        "\"#\": \"@\",\n",
        "#.º @\n",
        "№# @ ",
        "#-@-",
    ];
    let mut layouts =
        Vec::from(["@ ", "@\n", "@, ", "“@”; ", "- @\r", "@:", "@\u{3000}"].map(|one| written(one, 1..=12)));
    for pattern in numbered {
        layouts.extend([written(pattern, 1..=12), written(pattern, COLUMNS)]);
    }
    layouts.extend([
        serde_json::json!(PHRASE.split(' ').collect::<Vec<_>>()).to_string(),
        PHRASE.split(' ').map(|word| format!("{word:.4} ").to_uppercase()).collect(),
        PHRASE.chars().map(|c| char::from_u32(c as u32 + 0xfee0).filter(|_| c != ' ').unwrap_or(c)).collect(),
        PHRASE.replace('e', "é").replace('a', "a\u{301}"),
        format!("1 2 3 4 5 6\n{}\n7 8 9 10 11 12\n{}", written("@ ", 1..=6), written("@ ", 7..=12)),
        format!("1. {}\n5. {}\n9. {}", written("@ ", 1..=4), written("@ ", 5..=8), written("@ ", 9..=12)),
    ]);
    let headings = [
        "",
        "Keykin words:\n",
        "Keykin words: ",
        "My 12 words\n\n",
        "Seed phrase\n",
        "Secret seed phrase\n",
        "2026-03-07\n",
        "7 March 2026\n",
        "Maya’s safe, 7/3/26\n",
        "Mis doce palabras\r\n",
        "Savings,\nnumber,word\n",
    ];
    for (layout, heading) in layouts.iter().flat_map(|layout| headings.map(|heading| (layout, heading))) {
        for text in ["", "\n\nDo not show this to anyone\n"].map(|last| format!("{heading}{layout}{last}")) {
            assert_eq!(words(&Secret::new(text.clone())).join(" "), PHRASE, "{text}");
            assert!(entropy(&Secret::new(text.clone())).is_ok(), "{text}");
        }
    }
    for text in ["Keykin words @", "Recovery phrase @", "Old phone: @", "{\"phrase\":\"@\"}", "MNEMONIC=\"@\""] {
        assert_eq!(restore(&text.replace('@', PHRASE)).as_deref(), Ok(PHRASE), "{text}");
    }
}

#[test]
fn every_word_is_told_by_four_letters_and_none_by_fewer() {
    for word in English::get_all() {
        assert_eq!(words(&Secret::new(format!("3. {word:.4}")))[..], [*word]);
        assert!(listed(&word[..3]).is_none_or(|found| found.len() == 3));
    }
    assert_eq!(["abandoned", "abam", ""].map(listed), [None; 3]);
}

#[test]
fn a_wrong_word_is_placed_but_not_repeated() {
    for heading in ["", "Keykin words:\n"] {
        let message = restore(&format!("{heading}{}", PHRASE.replace("grab", "garbx"))).unwrap_err();
        assert!(message.starts_with("Word 3 ") && !message.contains("garb"), "{message}");
        let first = restore(&format!("{heading}{}", written("@\n", 1..=12).replace("ozone", "ozome"))).unwrap_err();
        assert!(first.starts_with("Word 1 "), "{first}");
    }
    assert!(restore(&"test ".repeat(12)).unwrap_err().contains("out of order"));
}

/// A guess at any of these would pass the checksum for some of the seeds.
#[test]
fn a_faulty_copy_never_gives_another_key() {
    for seed in 0..100 {
        let (short, long) = (phrase(16, seed), phrase(20, seed));
        let columns = COLUMNS.map(|place| format!("{}. {}", place.min(11), short[place - 1])).join(" ");
        assert!(restore(&columns).unwrap_err().contains("order is unclear"));
        assert!(restore(&format!("Phrase: {}", short[1..].join(" "))).is_err());
        let lines: Vec<String> = long.chunks(3).map(|line| line.join(" ")).collect();
        assert!(restore(&format!("zz{}", lines.join("\n"))).unwrap_err().starts_with("Word 1 "));
        assert!(restore(&format!("{}: {}", lines[0], lines[1..].join(" "))).unwrap_err().contains("heading"));
        let labelled = restore(&format!("Old blue phone: {}", short.join(" ")));
        assert!(labelled.map_or_else(|message| message.contains("heading"), |words| words == short.join(" ")));
    }
}
