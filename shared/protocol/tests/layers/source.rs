//! A crate's modules as tokens, and the paths that they name. Comments, literals and `#[cfg(test)]` items are left out.

use std::path::{Path, PathBuf};
use std::{collections::BTreeMap, fs};

#[derive(Clone)]
struct Token {
    text: String,
    line: usize,
}

pub struct Module {
    /// Such as `safe::owners`. The root's is empty.
    pub path: String,
    file: PathBuf,
    tokens: Vec<Token>,
}

pub struct Crate {
    pub modules: Vec<Module>,
}

#[derive(Clone)]
pub struct Import {
    pub from: String,
    /// The path from the crate's root. Another crate's item seems to lie within the importing module.
    pub to: String,
    pub place: String,
    /// Whether it is a `#[doc(hidden)] pub use`.
    pub is_hidden_export: bool,
}

pub fn is_within(path: &str, module: &str) -> bool {
    path.strip_prefix(module).is_some_and(|rest| rest.is_empty() || rest.starts_with("::"))
}

pub fn parent(path: &str) -> &str {
    path.rsplit_once("::").map_or("", |(parent, _)| parent)
}

fn join(path: &str, segment: &str) -> String {
    match segment {
        "crate" => String::new(),
        "super" => parent(path).into(),
        "self" => path.into(),
        _ if path.is_empty() => segment.into(),
        _ => format!("{path}::{segment}"),
    }
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The length in bytes of the comment or literal that `text` starts with, if it starts with one.
fn ignored(text: &str) -> Option<usize> {
    let through = |from: usize, end: &str| text[from..].find(end).map_or(text.len(), |at| from + at + end.len());
    let raw = text.trim_start_matches(['b', 'c']).strip_prefix('r').unwrap_or_default();
    let hashes = raw.len() - raw.trim_start_matches('#').len();
    match Vec::from_iter(text.chars().take(3))[..] {
        ['/', '/', ..] => Some(through(2, "\n")),
        ['/', '*', ..] => Some(through(2, "*/")),
        ['\'', '\\', _] => Some(through(3, "'")),
        ['\'', one, '\''] => Some(2 + one.len_utf8()),
        ['"', ..] => {
            let mut is_escaped = true;
            let closes = |c| {
                !std::mem::replace(&mut is_escaped, false) && {
                    is_escaped = c == '\\';
                    c == '"'
                }
            };
            text.find(closes).map(|at| at + 1)
        }
        _ if raw[hashes..].starts_with('"') => {
            Some(through(text.len() - raw.len() + hashes + 1, &format!("\"{}", &raw[..hashes])))
        }
        _ => None,
    }
}

fn tokenize(mut text: &str) -> Vec<Token> {
    let (mut tokens, mut line) = (Vec::new(), 1);
    while let Some(first) = text.chars().next() {
        let skipped = ignored(text).or(first.is_whitespace().then_some(first.len_utf8()));
        let (token, rest) = text.split_at(skipped.unwrap_or_else(|| match first {
            _ if is_word(first) => text.find(|c| !is_word(c)).unwrap_or(text.len()),
            _ if ["::", "..", "->"].iter().any(|pair| text.starts_with(pair)) => 2,
            _ => first.len_utf8(),
        }));
        tokens.extend(skipped.is_none().then(|| Token { text: token.into(), line }));
        (text, line) = (rest, line + token.matches('\n').count());
    }
    tokens
}

/// How many tokens belong to the item, field or statement that these start with.
fn item_length(tokens: &[&str]) -> usize {
    let mut depth = 0;
    for (at, token) in tokens.iter().enumerate() {
        depth += i32::from(["(", "[", "{"].contains(token)) - i32::from([")", "]", "}"].contains(token));
        match (depth, *token) {
            (..0, _) => return at,
            (0, ";" | "}") => return at + 1,
            _ => {}
        }
    }
    tokens.len()
}

/// Reads a path, or a tree of them as `use` has it. Each comes with the name that it would bind.
fn read_tree(tokens: &mut &[&str], mut path: String, found: &mut Vec<(String, String)>) {
    while let Some(&token) = tokens.split_off_first() {
        if token == "{" {
            while tokens.first().is_some_and(|next| *next != "}") {
                read_tree(tokens, path.clone(), found);
                *tokens = tokens.strip_prefix(&[","]).unwrap_or(tokens);
            }
            tokens.split_off_first();
            return;
        }
        path = join(&path, token);
        match **tokens {
            ["::", next, ..] if next != "<" => *tokens = &tokens[1..],
            ["as", name, ..] => {
                *tokens = &tokens[2..];
                return found.push((path, name.into()));
            }
            _ => return found.push((path.clone(), path.rsplit("::").next().unwrap_or_default().into())),
        }
    }
}

impl Module {
    pub fn texts(&self) -> Vec<&str> {
        self.tokens.iter().map(|token| token.text.as_str()).collect()
    }

    pub fn place(&self, token: usize) -> String {
        format!("{}:{}", self.file.display(), self.tokens[token].line)
    }
}

impl Crate {
    /// `name` is the crate's folder in `shared/`.
    pub fn read(name: &str) -> Self {
        let (mut source, folder) = (Self { modules: vec![] }, Path::new(name).join("src"));
        source.add_file(String::new(), &[folder.join("lib.rs")], &folder);
        source
    }

    fn add_file(&mut self, path: String, candidates: &[PathBuf], folder: &Path) {
        let shared = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        let found = candidates.iter().find_map(|file| Some((file, fs::read_to_string(shared.join(file)).ok()?)));
        let (file, text) = found.unwrap_or_else(|| panic!("none of {candidates:?} can be read"));
        self.add(Module { path, file: file.clone(), tokens: tokenize(&text) }, folder);
    }

    /// Splits off the modules that this one declares. Their files are in `folder`.
    fn add(&mut self, module: Module, folder: &Path) {
        let (texts, mut own, mut at) = (module.texts(), Vec::new(), 0);
        while at < texts.len() {
            at += match texts[at..] {
                ["#", "[", "cfg", "(", "test", ")", "]", ..] => item_length(&texts[at..]),
                ["mod", name, ";", ..] => {
                    let files = [folder.join(format!("{name}.rs")), folder.join(name).join("mod.rs")];
                    self.add_file(join(&module.path, name), &files, &folder.join(name));
                    3
                }
                ["mod", name, "{", ..] => {
                    let length = item_length(&texts[at..]);
                    let (file, tokens) = (module.file.clone(), module.tokens[at + 3..at + length - 1].to_vec());
                    self.add(Module { path: join(&module.path, name), file, tokens }, &folder.join(name));
                    length
                }
                _ => {
                    own.push(module.tokens[at].clone());
                    1
                }
            };
        }
        self.modules.push(Module { tokens: own, ..module });
    }

    /// Every path in a `use` or in the code, as it is written and again after each `use` that it goes through.
    pub fn imports(&self) -> Vec<Import> {
        let (mut imports, mut bindings) = (Vec::new(), BTreeMap::new());
        for module in &self.modules {
            let texts = module.texts();
            let mut rest = &texts[..];
            while let [first, second, ..] = *rest {
                let (at, is_use, mut found) = (texts.len() - rest.len(), first == "use", Vec::new());
                let is_path = first.starts_with(is_word) && second == "::" && !is_use;
                rest = &rest[usize::from(!is_path)..];
                if is_use || is_path {
                    read_tree(&mut rest, module.path.clone(), &mut found);
                }
                let is_hidden_export = is_use && texts[..at].ends_with(&["doc", "(", "hidden", ")", "]", "pub"]);
                for (to, name) in found {
                    bindings.extend(is_use.then(|| (join(&module.path, &name), to.clone())));
                    imports.push(Import { from: module.path.clone(), to, place: module.place(at), is_hidden_export });
                }
            }
        }
        // A function may be re-exported under its module's name, and another crate's name under itself.
        bindings.retain(|name, to| !is_within(to, name) && self.modules.iter().all(|module| module.path != *name));
        let follow = |import: &Import| {
            let mut prefixes =
                std::iter::successors(Some(&import.to[..]), |it| Some(parent(it)).filter(|it| !it.is_empty()));
            let (name, to) = prefixes.find_map(|prefix| bindings.get_key_value(prefix))?;
            Some(Import { to: format!("{to}{}", &import.to[name.len()..]), ..import.clone() })
        };
        imports.into_iter().flat_map(|import| std::iter::successors(Some(import), follow).take(8)).collect()
    }
}
