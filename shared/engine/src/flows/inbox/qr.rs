//! Reading a QR code from a screenshot or a photo.

use keykin_api::{Error, MAX_FILE_BYTES, MAX_IMAGE_BYTES, ReadQr};
use keykin_protocol::base::{secrets::BACKUP_PREFIX, text};
use keykin_protocol::evm::wallet_files::WalletFile;
use keykin_protocol::message::has_link;
use keykin_qr::{MAX_PIXELS, MAX_SIDE, Unreadable};

use crate::{adapters::pdf, base::prelude::*};

pub fn read(ReadQr { image }: ReadQr) -> Result<String> {
    code_in(&image)
}

/// Returns a file's text for [`keykin_api::Open`]: an image's QR code, a printed page's lines, or else its contents.
/// The caller need read at most [`MAX_IMAGE_BYTES`] + 1 bytes of the file.
pub fn text_of_file(bytes: &[u8]) -> Result<String, Error> {
    if keykin_qr::is_image(bytes) {
        code_in(bytes).map_err(|fault| fault.error)
    } else if let Some(link) = pdf::text_of(bytes).filter(|text| has_link(text)) {
        Ok(link)
    } else if bytes.len() > MAX_FILE_BYTES {
        Err(no_link_in(&text::decode(&bytes[..MAX_FILE_BYTES]), Refusal::LinkTooLarge).error)
    } else {
        Ok(text::decode(bytes))
    }
}

/// Why a text gave no link. One of Safe{Wallet}'s files is named as what it is.
pub(super) fn no_link_in(text: &str, refusal: Refusal) -> Fault {
    match (WalletFile::recognise(text), &refusal) {
        (Some(file), Refusal::NotALink | Refusal::LinkTooLarge) => {
            Fault::new(ErrorCode::NotALink, say!("link-is-other-file", what = file.describe()))
        }
        _ => refusal.into(),
    }
}

fn code_in(image: &[u8]) -> Result<String> {
    if image.len() > MAX_IMAGE_BYTES {
        return fail(ErrorCode::ImageTooLarge, say!("image-too-large", mebibytes = MAX_IMAGE_BYTES >> 20));
    }
    #[cfg(not(target_family = "wasm"))]
    let found = keykin_qr::read(image);
    #[cfg(target_family = "wasm")]
    let found = crate::adapters::browser::read_qr(image)?;
    let (links, others): (Vec<_>, Vec<_>) = found.map_err(explain)?.into_iter().partition(|code| is_ours(code));
    let mut codes = if links.is_empty() { others } else { links }.into_iter();
    match codes.next() {
        Some(code) if codes.all(|other| is_same_link(&code, &other)) => Ok(code),
        Some(_) => fail(ErrorCode::BadInput, say!("image-several-codes")),
        None => fail(ErrorCode::NoQrCode, say!("image-no-code")),
    }
}

fn is_ours(code: &str) -> bool {
    has_link(code) || code.to_ascii_lowercase().starts_with(BACKUP_PREFIX)
}

/// One message may be drawn both with a web address and without.
fn is_same_link(code: &str, other: &str) -> bool {
    is_ours(other) && other.eq_ignore_ascii_case(code)
        || Message::from_text(code).is_ok_and(|message| Message::from_text(other) == Ok(message))
}

fn explain(cause: Unreadable) -> Fault {
    match cause {
        Unreadable::NotAnImage => Fault::new(ErrorCode::Unsupported, say!("image-unrecognised")),
        Unreadable::OtherFormat(name) => Fault::new(ErrorCode::Unsupported, say!("image-other-format", name)),
        Unreadable::TooManyPixels => Fault::new(
            ErrorCode::ImageTooLarge,
            say!("image-too-many-pixels", megapixels = MAX_PIXELS / 1_000_000, side = MAX_SIDE),
        ),
        Unreadable::Damaged => Fault::new(ErrorCode::BadInput, say!("image-damaged")),
    }
}
