//! A PDF as a printer and a camera would treat it.

use std::{fs, process::Command};

fn run(pdf: &[u8], script: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("card.pdf"), pdf).unwrap();
    let output = Command::new("sh").args(["-c", script]).current_dir(&folder).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

pub fn printed_text(pdf: &[u8]) -> String {
    run(pdf, "pdftotext -layout card.pdf -")
}

/// Only QR codes are looked for, since the decoders of other barcodes warn about some of their patterns.
pub fn scanned_code(pdf: &[u8]) -> String {
    run(
        pdf,
        "pdftoppm -r 150 -png -singlefile card.pdf page && zbarimg --quiet --raw --nodbus -Sdisable -Sqrcode.enable page.png",
    )
}
