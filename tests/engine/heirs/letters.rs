//! The holder's letter to an heir.

use keykin_api::{ErrorCode as Code, *};

use crate::support::family::exchange_until;
use crate::support::relay::relay;
use crate::support::world::{World, open};

fn writing(world: &World, heir: &str, text: &str) -> WriteLetter {
    WriteLetter { target: world.target(), heir: heir.into(), text: text.into() }
}

#[test]
fn only_its_heir_opens_a_letter_and_an_old_copy_cannot_undo_a_later_one() {
    let world = World::protected(1, 1);
    let [nia, omar] = ["Nia", "Omar"].map(|name| world.enrol_heir(world.person(name), name));
    world.set(world.heirs(&[&nia, &omar], 1));
    world.holder.refuses(Code::NotAnHeir, writing(&world, "Ana", "Hello"));
    world.holder.refuses(Code::BadInput, writing(&world, "Nia", &"x".repeat(MAX_LETTER_CHARS + 1)));
    world.holder.refuses(Code::BadInput, writing(&world, "Nia", &"🌻".repeat(MAX_LETTER_CHARS)));
    let texts = || Vec::from_iter(nia.standing().letters.into_iter().map(|letter| letter.text));

    let first = world.holder.run(writing(&world, "nia", "Dear Nia,\r\n\r\n<b>Call</b> the notary.\r\n"));
    assert!(first.caution.contains("as soon as it reaches them"));
    omar.refuses(Code::NotAnHeir, open(&first.link));
    nia.open(&first.link);
    assert_eq!(texts(), ["Dear Nia,\n\n<b>Call</b> the notary."]);
    for longest in ["遺".repeat(MAX_LETTER_CHARS), "🌻".repeat(1750)] {
        nia.open(&world.holder.run(writing(&world, "Nia", &longest)).link);
        assert_eq!(texts(), [longest]);
    }
    nia.open(&world.holder.run(writing(&world, "Nia", "")).link);
    nia.open(&first.link);
    assert_eq!(texts(), Vec::<String>::new());
}

#[test]
fn a_letter_goes_by_mail_and_comes_back_with_the_heirs_twelve_words() {
    let relay = relay();
    let world = World::with_relays(&[relay.url()]);
    let (heir, text) = (world.name_an_heir(), "遺".repeat(MAX_LETTER_CHARS));
    world.holder.run(writing(&world, "Nia", &text));
    let is_delivered = || world.holder.sees().accounts[0].heirs.letters[0].delivery == Delivery::Delivered;
    exchange_until(&[&world.holder, &heir], "the letter's receipt", is_delivered);
    let (backup, restored) = (heir.run(GetBackup {}), world.restored(&heir));
    restored.open(&backup);
    let seat = restored.sees().guarded.remove(0);
    assert_eq!((seat.is_heir_only, &seat.heir.unwrap().letters[0].text), (true, &text));
}
