//! Writes the one HTML page that the app loads.

use std::{fs, path::Path};

use crate::{Outcome, words};

const STYLES: [&str; 5] = ["tokens", "layout", "controls", "display", "phone"];

fn asset(name: &str) -> Outcome<String> {
    Ok(fs::read_to_string(Path::new("ui/assets").join(name))?)
}

/// Writes `index.html` with `head` and wasm-bindgen's script inlined.
fn write(dist: &Path, head: &str) -> Outcome<()> {
    let bindings = fs::read_to_string(dist.join("ui.js"))?;
    fs::remove_file(dist.join("ui.js"))?;
    let start =
        format!(r#"<script type="module">{bindings}; __wbg_init({{ module_or_path: compilingWasm }});</script>"#);
    let compile = asset("wasm.js")?;
    let page = asset("index.html")?.replace("</head>", &format!("<script>{compile}</script>{head}{start}</head>"));
    Ok(fs::write(dist.join("index.html"), page)?)
}

pub fn write_app(dist: &Path) -> Outcome<()> {
    let styles = STYLES.iter().map(|name| asset(&format!("{name}.css"))).collect::<Outcome<String>>()?;
    let head = format!("<script>{{{}}}</script><style>{styles}</style>{}", asset("page.js")?, words::blocks()?);
    write(dist, &head)
}

/// Writes the benchmark's baseline page, which starts its wasm as early as the app does.
pub fn write_bare(dist: &Path) -> Outcome<()> {
    write(dist, "")
}
