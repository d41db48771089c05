//! Plain pages of text, in the fonts that every PDF reader has. The area used fits both A4 and US Letter.

use pdf_writer::{Content, Finish, Name, Pdf, Rect, Ref, Str};
use qrcode::{Color, EcLevel, QrCode};

use crate::base::prelude::*;

const PAGE: Rect = Rect { x1: 0.0, y1: 0.0, x2: 595.0, y2: 792.0 };
const MARGIN: f32 = 50.0;
const FONTS: [&[u8]; 3] = [b"Helvetica", b"Helvetica-Bold", b"Courier"];

#[derive(Clone, Copy)]
pub enum Style {
    Title,
    Heading,
    Body,
    Key,
    Small,
}

impl Style {
    /// The font, its size, the height of a line, and how many characters fit on one.
    fn measures(self) -> (&'static [u8], f32, f32, usize) {
        match self {
            Self::Title => (FONTS[1], 22.0, 26.0, 40),
            Self::Heading => (FONTS[1], 12.5, 17.0, 70),
            Self::Body => (FONTS[0], 10.5, 15.0, 100),
            Self::Key => (FONTS[2], 14.0, 19.0, 58),
            Self::Small => (FONTS[2], 7.5, 10.0, 108),
        }
    }
}

/// These fonts have only Western European letters, so others are spelled in those.
fn encode(text: &str) -> Vec<u8> {
    let letter = |c: char| match c {
        ' '..='~' | '\u{a1}'..='ÿ' => vec![c as u8],
        '’' => vec![0x92],
        '“' => vec![0x93],
        '”' => vec![0x94],
        #[cfg(target_family = "wasm")]
        _ => super::browser::spell(c).into(),
        #[cfg(not(target_family = "wasm"))]
        _ => any_ascii::any_ascii_char(c).into(),
    };
    text.chars().flat_map(letter).collect()
}

/// The plain lines of a PDF that [`Document`] wrote. Another program's PDF is compressed, and gives none.
pub fn text_of(bytes: &[u8]) -> Option<String> {
    let source = String::from_utf8_lossy(bytes.strip_prefix(b"%PDF")?);
    let shown = source.lines().filter_map(|line| line.strip_prefix('(')?.strip_suffix(") Tj"));
    Some(shown.collect::<Vec<_>>().join("\n"))
}

pub struct Document {
    done: Vec<Content>,
    page: Content,
    height: f32,
}

impl Document {
    pub fn new(title: &str) -> Self {
        let mut document = Self { done: vec![], page: Content::new(), height: PAGE.y2 - MARGIN };
        document.write(Style::Title, title);
        document.height -= 4.0;
        document
    }

    fn advance(&mut self, by: f32) {
        if self.height - by < MARGIN {
            self.done.push(std::mem::replace(&mut self.page, Content::new()));
            self.height = PAGE.y2 - MARGIN;
        }
        self.height -= by;
    }

    pub fn write(&mut self, style: Style, text: &str) {
        let ((font, size, leading, width), text) = (style.measures(), encode(text));
        if matches!(style, Style::Heading) {
            // A heading stays with its first lines.
            self.advance(50.0);
            self.height += 40.0;
        }
        let mut rest = &text[..];
        while !rest.is_empty() {
            let space = |line: &[u8]| line.iter().rposition(|letter| *letter == b' ').map_or(width, |at| at + 1);
            let line;
            (line, rest) = rest.split_at(if rest.len() <= width { rest.len() } else { space(&rest[..width]) });
            self.advance(leading);
            self.page.begin_text().set_font(Name(font), size).next_line(MARGIN, self.height).show(Str(line)).end_text();
        }
    }

    /// Writes the text, with a ruled line under it for the reader to fill in by hand.
    pub fn write_with_blank(&mut self, text: &str) {
        self.height -= 4.0;
        self.write(Style::Body, text);
        let y = self.height - 4.0;
        self.page.set_line_width(0.4).move_to(MARGIN, y).line_to(PAGE.x2 - MARGIN, y).stroke();
    }

    pub fn draw_qr(&mut self, text: &str) -> Result<()> {
        let code = QrCode::with_error_correction_level(text, EcLevel::M)
            .map_err(|_| Fault::new(ErrorCode::LinkTooLarge, say!("qr-too-long")))?;
        let width = code.width();
        let dot = (130.0 / width as f32).max(2.0);
        self.advance((width + 5) as f32 * dot);
        for (at, _) in code.to_colors().into_iter().enumerate().filter(|(_, color)| *color == Color::Dark) {
            let (column, row) = (at % width, width - 1 - at / width);
            self.page.rect(MARGIN + column as f32 * dot, self.height + row as f32 * dot, dot, dot);
        }
        self.page.fill_nonzero();
        self.height -= 2.0 * dot;
        Ok(())
    }

    pub fn finish(self) -> Vec<u8> {
        let (mut pdf, mut next) = (Pdf::new(), Ref::new(1));
        let ([catalog, tree], fonts) = ([next.bump(), next.bump()], FONTS.map(|font| (Name(font), next.bump())));
        pdf.catalog(catalog).pages(tree);
        for (name, font) in fonts {
            pdf.type1_font(font).base_font(name).encoding_predefined(Name(b"WinAnsiEncoding"));
        }
        let mut pages = Vec::new();
        for content in self.done.into_iter().chain([self.page]) {
            let (id, stream) = (next.bump(), next.bump());
            let mut page = pdf.page(id);
            page.parent(tree).media_box(PAGE).contents(stream).resources().fonts().pairs(fonts);
            page.finish();
            pdf.stream(stream, &content.finish());
            pages.push(id);
        }
        pdf.pages(tree).count(pages.len() as i32).kids(pages);
        pdf.finish()
    }
}
