//! Screenshots and photos of QR codes, made with ImageMagick.

use std::{fs, path::PathBuf, process::Command};

use qrcode::{Color, EcLevel, QrCode};
use tempfile::TempDir;

pub struct Studio(TempDir);

impl Studio {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Draws a QR code as the app does, at one pixel to a dot, in `NAME.pgm`. Gives its width in pixels.
    pub fn draw(&self, name: &str, text: &str) -> usize {
        let code = QrCode::with_error_correction_level(text, EcLevel::L).unwrap();
        let (width, side) = (code.width(), code.width() + 8);
        let mut pixels = vec![255; side * side];
        for (at, _) in code.to_colors().into_iter().enumerate().filter(|(_, color)| *color == Color::Dark) {
            pixels[(at / width + 4) * side + at % width + 4] = 0;
        }
        let header = format!("P5 {side} {side} 255\n").into_bytes();
        fs::write(self.path(&format!("{name}.pgm")), [header, pixels].concat()).unwrap();
        side
    }

    /// Runs a program in the images' folder. No argument may hold a space.
    pub fn run(&self, line: &str) -> Vec<u8> {
        let mut words = line.split_whitespace();
        let output = Command::new(words.next().unwrap()).args(words).current_dir(&self.0).output().unwrap();
        assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
        output.stdout
    }

    /// The recipe ends with its format, such as `png:-`.
    pub fn convert(&self, recipe: &str) -> Vec<u8> {
        self.run(&format!("convert -seed 1 {recipe}"))
    }
}

/// The recipe for a whole desktop with windows and text, and QR codes at the app's size of 320 pixels.
pub fn desktop(page: &str, ink: &str, codes: &[&str]) -> String {
    let text: String = (0..30)
        .map(|line| format!(" -annotate +40+{} {}", 60 + 24 * line, "Guardians_approve_0x5aAeb6053F,".repeat(7)))
        .collect();
    let codes: String = (codes.iter().zip(0..))
        .map(|(name, at)| format!(" ( {name}.pgm -sample 320x320 ) -geometry +{}+411 -composite", 303 + 500 * at))
        .collect();
    format!(
        "-size 1920x1080 gradient:#246-#a75 ( -size 1700x900 xc:{page} -fill {ink} -font DejaVu-Sans -pointsize 15{text} ) -geometry +100+80 -composite{codes} -depth 8 png:-"
    )
}
