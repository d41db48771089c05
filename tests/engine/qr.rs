//! QR codes in screenshots and photos.

use std::fs;
use std::time::{Duration, Instant};

use keykin_api::{ErrorCode as Code, *};
use keykin_engine::{Config, Engine};

use crate::support::images::{Studio, desktop};
use crate::support::{chain::stranger, world::World};

/// Reads an image on an installation that was never set up, and through JSON as the app sends it.
fn read(image: Vec<u8>) -> Result<String, Error> {
    let reply = Engine::new(Config::new("/nonexistent")).run_json("ReadQr", serde_json::json!(ReadQr { image }))?;
    Ok(reply.as_str().unwrap().into())
}

/// A text of this length that is shaped like a link.
fn link(length: usize) -> String {
    let bytes: Vec<u8> = (0..length).flat_map(|n| alloy_primitives::keccak256((n + length).to_be_bytes()).0).collect();
    format!("KEYKIN:{}", &data_encoding::BASE32_NOPAD.encode(&bytes)[..length])
}

#[test]
fn keykins_own_codes_are_read_from_a_desktop_a_photo_and_the_printed_card() {
    let (world, studio) = (World::protected(2, 3), Studio::new());
    let (invitation, request) = (world.invite("Dev"), world.person("New").run(world.asking()));
    let approval = world.guardians[0].approve(&request).link;
    for text in [invitation.to_uppercase(), request.link.to_uppercase(), approval.to_uppercase(), stranger(7)] {
        studio.draw("code", &text);
        for recipe in
            [desktop("#faf8f4", "black", &["code"]), desktop("#16181a", "white", &["code"]), photo("code.pgm")]
        {
            assert_eq!(read(studio.convert(&recipe)).as_ref(), Ok(&text), "{}", &recipe[..90]);
        }
    }

    fs::write(studio.path("card.pdf"), world.holder.run(PrintCard { target: world.target() })).unwrap();
    studio.run("pdftoppm -r 200 -png -singlefile card.pdf card");
    for recipe in ["card.png -resize 48% png:-", "card.png -background #765 -rotate -3 -blur 0x0.8 -quality 70 jpg:-"] {
        let opened = world.person("Other").run(OpenFile { bytes: studio.convert(recipe) });
        assert_eq!((opened.kind, &opened.account.address), (MessageKind::Card, &world.account), "{recipe}");
    }
}

/// The recipe for a photo of a code: at an angle, turned, unevenly lit, soft and grainy.
fn photo(code: &str) -> String {
    format!(
        "{code} -sample 900x900 -background #888 -gravity center -extent 1600x1200 -virtual-pixel edge \
         -distort Perspective 0,0,30,20,1600,0,1560,50,0,1200,0,1200,1600,1200,1600,1170 -distort SRT 7 \
         +level 15%,85% ( -size 1600x1200 gradient:white-gray55 ) -compose multiply -composite -blur 0x1.2 \
         -attenuate 0.4 +noise Gaussian -type TrueColor -quality 75 jpg:-"
    )
}

#[test]
fn a_dense_code_is_read_however_it_was_scaled_or_saved() {
    let (studio, text) = (Studio::new(), link(1900));
    studio.draw("code", &text);
    let recipes = [
        "-sample 320x320 png:-",
        "-sample 640x640 -resize 61% png:-",
        "-sample 3000% png:-",
        "-shave 4x4 -sample 300% png:-",
        "-sample 400% -negate png:-",
        "-sample 400% -flop -rotate 90 png:-",
        "-sample 400% -alpha copy -channel A -negate +channel -fill black -colorize 100 png32:-",
        "-sample 400% -alpha copy -channel A -negate +channel -fill white -colorize 100 png32:-",
        "-sample 400% -transparent white png8:-",
        "-sample 400% +level-colors navy,ivory -interlace PNG png48:-",
        "-sample 400% +level-colors navy,ivory -interlace JPEG -quality 50 jpg:-",
        "-sample 400% -colorspace CMYK jpg:-",
        "-sample 500% -rotate 4 -quality 60 jpg:-",
    ];
    let recipes = recipes.map(|recipe| format!("code.pgm {recipe}")).into_iter().chain([photo("code.pgm")]);
    let unread: Vec<_> = recipes.filter(|recipe| read(studio.convert(recipe)).as_ref() != Ok(&text)).collect();
    assert_eq!(unread, [""; 0]);
}

#[test]
fn among_several_codes_the_link_wins_and_two_links_are_not_guessed_between() {
    let studio = Studio::new();
    for (name, text) in
        [("one", link(400)), ("two", link(600)), ("shop", "https://example.org".into()), ("key", stranger(7))]
    {
        studio.draw(name, &text);
    }
    let seen = |codes: &[&str]| read(studio.convert(&desktop("white", "black", codes))).map_err(|error| error.code);
    assert_eq!(seen(&["shop", "one", "one"]), Ok(link(400)));
    assert_eq!([seen(&["one", "two"]), seen(&["shop", "key"])], [Err(Code::BadInput), Err(Code::BadInput)]);
    assert_eq!(seen(&[]), Err(Code::NoQrCode));
}

#[test]
fn other_formats_damage_and_what_is_past_a_limit_are_named_within_a_second() {
    let studio = Studio::new();
    studio.draw("code", &link(100));
    let saved = |format: &str| studio.convert(&format!("code.pgm -sample 256x256 {format}:-"));
    let refused = |image: Vec<u8>, code: Code, words: &str| {
        let began = Instant::now();
        let error = Engine::new(Config::new("/nonexistent")).run(ReadQr { image }).unwrap_err();
        assert!(error.code == code && error.message.contains(words), "{words}: {error}");
        assert!(began.elapsed() < Duration::from_secs(1), "{words}");
    };
    for format in ["WebP", "GIF", "TIFF", "BMP"] {
        refused(saved(format), Code::Unsupported, format);
    }
    refused(b"\0\0\0\x18ftypheic\0\0\0\0mif1heic".into(), Code::Unsupported, "HEIC");
    refused(vec![], Code::Unsupported, "not a PNG or JPEG");
    refused(saved("png")[..400].into(), Code::BadInput, "cut off");
    refused(saved("jpg")[..60].into(), Code::BadInput, "cut off");
    refused(studio.convert("xc:white png:-"), Code::NoQrCode, "No QR code");

    let mut heavy = saved("png");
    heavy.resize(MAX_IMAGE_BYTES + 1, 0);
    refused(heavy, Code::ImageTooLarge, "20 MiB");
    // These headers claim 12,000 pixels each way.
    let mut jpeg = saved("jpg");
    let frame = jpeg.windows(2).position(|marker| marker == [0xff, 0xc0]).unwrap();
    jpeg[frame + 5..][..4].copy_from_slice(b"\x2e\xe0\x2e\xe0");
    refused(jpeg, Code::ImageTooLarge, "52 megapixels");
    let png = alloy_primitives::hex!("89504e470d0a1a0a0000000d4948445200002ee000002ee00800000000742ed32d");
    refused(png.into(), Code::ImageTooLarge, "52 megapixels");
}

#[test]
fn a_picture_full_of_corner_marks_does_not_hang() {
    let studio = Studio::new();
    studio.draw("code", "1");
    studio.convert("code.pgm -crop 8x8+3+3 +repage -sample 200% mark.png");
    let (image, began) = (studio.convert("-size 4000x4000 tile:mark.png png:-"), Instant::now());
    assert_eq!(read(image).unwrap_err().code, Code::NoQrCode);
    assert!(began.elapsed() < Duration::from_secs(30));
}
