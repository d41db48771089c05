//! Checking someone else's export.

use alloy_primitives::B256;
use keykin_words::say;
use serde_json::Value;

use super::{Entry, File, Kind, file::VERSION};
use crate::base::{Refusal, text};
use crate::evm::wallet_files::WalletFile;

pub const MAX_FILE_BYTES: usize = 4 << 20;
const MAX_ENTRIES: usize = 5000;

#[derive(Debug, PartialEq, Eq)]
pub struct Flaw {
    /// The entry's number from 1, or where a missing entry belongs. `None` if the flaw is not in a single entry.
    pub entry: Option<usize>,
    pub message: String,
}

/// An export as it was received. An unreadable entry is reported as a flaw, and the rest is still checked.
pub struct Received {
    pub file: File,
    entries: Vec<Option<Entry>>,
}

#[derive(Clone, Copy)]
enum Defect {
    Order,
    Facts,
    Signature,
    Link,
}

fn flaw(at: usize, entry: &Entry, defect: Defect) -> Flaw {
    let (number, kind) = (at + 1, entry.kind.name());
    let message = match defect {
        Defect::Order => say!("flaw-out-of-order", number, kind),
        Defect::Facts => say!("flaw-differs", number, kind),
        Defect::Signature => say!("flaw-unsigned", number, kind),
        Defect::Link => say!("flaw-unlinked", number, kind),
    };
    Flaw { entry: Some(number), message }
}

impl Received {
    pub fn parse(bytes: &[u8]) -> Result<Self, Refusal> {
        Self::parse_export(bytes).map_err(|refusal| match WalletFile::recognise(&text::decode(bytes)) {
            Some(other) => Refusal::BadInput(say!("history-file-of-wallet", what = other.describe())),
            None => refusal,
        })
    }

    fn parse_export(bytes: &[u8]) -> Result<Self, Refusal> {
        let bad = |what: String| Refusal::BadInput(say!("history-file-unusable", what));
        if bytes.len() > MAX_FILE_BYTES {
            return Err(bad(say!("history-file-too-large")));
        }
        let mut fields: Value = serde_json::from_str(&text::decode(bytes))
            .map_err(|error| bad(say!("history-file-not-json", line = error.line())))?;
        if fields["version"].as_u64().is_some_and(|version| version > VERSION) {
            return Err(Refusal::BadInput(say!("history-file-too-new")));
        }
        // The command line adds an `error` field to an incomplete history, and that is no part of the file.
        fields.as_object_mut().map(|fields| fields.remove("error"));
        let entries = fields.get_mut("entries").and_then(Value::as_array_mut).map(std::mem::take).unwrap_or_default();
        if entries.len() > MAX_ENTRIES {
            return Err(bad(say!("history-file-too-many-entries")));
        }
        let file = serde_json::from_value(fields).map_err(|_| bad(say!("history-file-unrecognised")))?;
        Ok(Self { file, entries: entries.into_iter().map(|entry| serde_json::from_value(entry).ok()).collect() })
    }

    fn numbered(&self) -> impl Iterator<Item = (usize, &Entry)> {
        self.entries.iter().enumerate().filter_map(|(at, entry)| Some((at, entry.as_ref()?)))
    }

    /// The block and the transaction of each entry that claims to be from the chain.
    pub fn transactions(&self) -> impl Iterator<Item = (u64, B256)> {
        self.numbered().filter_map(|(_, entry)| entry.block.zip(entry.transaction))
    }

    pub fn count(&self) -> usize {
        self.entries.len()
    }

    /// `truth` is the entries that the chain gives for the blocks and contracts which the file covers.
    pub fn flaws(&self, truth: &[Entry]) -> Vec<Flaw> {
        let unreadable = (1..).zip(&self.entries).filter(|(_, entry)| entry.is_none());
        let mut flaws: Vec<Flaw> =
            unreadable.map(|(at, _)| Flaw { entry: Some(at), message: say!("flaw-unreadable", at) }).collect();
        flaws.extend(self.flaws_against_chain(truth).into_iter().chain(self.flaws_in_notes()));
        let pairs =
            self.numbered().zip(self.numbered().skip(1)).filter(|((_, one), (_, next))| one.place() > next.place());
        flaws.extend(pairs.map(|(_, (at, entry))| flaw(at, entry, Defect::Order)));
        flaws.sort_by_key(|flaw| flaw.entry);
        flaws.dedup_by_key(|flaw| flaw.message.clone());
        let File { author, seal, complete, coverage, .. } = &self.file;
        let is_sealed = match author {
            Some(author) => author.signed(self.file.id(), &self.file.closing_link(), seal.as_ref()),
            None => seal.is_none(),
        };
        let has_beginning = coverage.from_block == 0 || truth.iter().any(|entry| entry.kind == Kind::AccountCreated);
        let others = [(!is_sealed, say!("flaw-heading")), (*complete && !has_beginning, say!("flaw-late-start"))];
        flaws.extend(
            others.into_iter().filter(|(applies, _)| *applies).map(|(_, message)| Flaw { entry: None, message }),
        );
        flaws
    }

    fn flaws_against_chain(&self, truth: &[Entry]) -> Vec<Flaw> {
        let (mut flaws, mut found, mut latest) = (Vec::new(), vec![None; truth.len()], None);
        let mut unmatched = Vec::new();
        for (at, entry) in self.numbered().filter(|(_, entry)| entry.transaction.is_some()) {
            match (0..truth.len()).find(|index| found[*index].is_none() && truth[*index] == *entry) {
                Some(index) => {
                    flaws.extend((latest > Some(index)).then(|| flaw(at, entry, Defect::Order)));
                    (found[index], latest) = (Some(at), Some(index));
                }
                None => unmatched.push((at, entry)),
            }
        }
        flaws.extend(unmatched.iter().map(|(at, entry)| flaw(*at, entry, Defect::Facts)));
        let mut place = 0;
        for (entry, found) in truth.iter().zip(found) {
            place = found.map_or(place, |at| at + 1);
            let is_edited =
                unmatched.iter().any(|(_, stray)| (stray.transaction, stray.kind) == (entry.transaction, entry.kind));
            if found.is_none() && !is_edited {
                let (kind, transaction) = (entry.kind.name(), entry.transaction.unwrap_or_default());
                let message = say!("flaw-entry-missing", place, kind, transaction);
                flaws.push(Flaw { entry: Some(place + 1), message });
            }
        }
        flaws
    }

    fn flaws_in_notes(&self) -> Vec<Flaw> {
        let notes: Vec<_> = self.numbered().filter(|(_, entry)| entry.transaction.is_none()).collect();
        let (mut flaws, mut last, mut place) = (Vec::new(), (0, Some(B256::ZERO)), 0);
        let missing = |after: u64, until: u64, place: usize| {
            let number =
                (after + 1..until).find(|number| notes.iter().all(|(_, note)| note.number != Some(*number)))?;
            Some(Flaw { entry: Some(place + 1), message: say!("flaw-note-missing", number, place) })
        };
        for &(at, note) in &notes {
            let is_signed = self
                .file
                .author
                .as_ref()
                .is_some_and(|author| author.signed(self.file.id(), &note.link(), note.seal.as_ref()));
            let number = note.number.filter(|_| is_signed).unwrap_or(last.0 + 1);
            flaws.extend(match number {
                _ if !is_signed => Some(flaw(at, note, Defect::Signature)),
                _ if number <= last.0 => Some(flaw(at, note, Defect::Order)),
                _ if number > last.0 + 1 => missing(last.0, number, at),
                _ => last.1.filter(|hash| note.previous != Some(*hash)).map(|_| flaw(at, note, Defect::Link)),
            });
            // The number is capped, so that adding to it cannot overflow.
            (last, place) = ((number.min(u32::MAX.into()), is_signed.then(|| note.link().0)), at + 1);
        }
        flaws.extend(missing(last.0, self.file.notes.saturating_add(1), place));
        let is_closed = self.file.notes == notes.len() as u64 && last.1 == Some(self.file.last_note);
        let message = say!("flaw-other-notes");
        flaws.extend((flaws.is_empty() && !is_closed).then_some(Flaw { entry: None, message }));
        flaws
    }
}
