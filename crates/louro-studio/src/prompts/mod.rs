//! Writes the script that a voice is recorded from: logatomes for every diphone, then sentences.

mod line;
mod logatome;
mod phonotactics;
mod selection;
mod sentences;
mod sound;
mod spelling;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::time::Duration;

use louro_phonetics::{Phone, Phonemizer};
use rayon::prelude::*;

use self::line::Line;
use self::logatome::Carriers;
use self::phonotactics::Phonotactics;
use self::sound::Transcriber;
use crate::folder::{description, script};
use crate::{PromptKind, StudioError, write_atomically};

const LEGEND: &str = "\
# id, phones, kind and text, separated by tabs. In the phones, _ is silence, \" marks a stressed vowel,
# / parts words, and [ ] surround a diphone that the prompt is there for. Read each line in one breath,
# pausing only at punctuation. A word between slashes has no spelling, and is given in IPA.
";

/// An unhurried reader's pace.
const PHONE_LENGTH: Duration = Duration::from_millis(80);
/// Each take is heard once and said once, with this long to get ready and to check it.
const BETWEEN_TAKES: Duration = Duration::from_secs(5);
/// One take in this many is done again.
const TAKES_PER_RETAKE: u32 = 5;

/// The prompts for a voice in one language.
#[derive(Clone, Debug)]
pub struct Script {
    language: &'static str,
    phones: BTreeSet<Phone>,
    diphones: usize,
    lines: Vec<Line>,
}

impl Script {
    /// The script for the phonemizer's language. `extra_consonants` are those of other languages
    /// that the voice should have too; any that is not a consonant, or not new, is passed over.
    pub fn new(phonemizer: &Phonemizer, extra_consonants: &[Phone]) -> Self {
        let mut transcriber = Transcriber::new(phonemizer);
        let sentences = sentences::of(phonemizer.language(), &mut transcriber);
        let mut language = Phonotactics::learn(&sentences, &mut transcriber);
        let own = phonemizer.phones();
        if let Some(model) = Carriers::new(&language, own).consonant() {
            let is_new = |phone: &&Phone| !own.contains(phone) && !phone.is_vowel();
            for &phone in extra_consonants.iter().filter(is_new) {
                language.borrow(phone, model);
            }
        }
        let carriers = Carriers::new(&language, own);
        let wanted = selection::wanted_pairs(&language);
        let spelt = |&pair| {
            let logatome = carriers.around(pair);
            let spelling = spelling::spell(&logatome, phonemizer);
            (logatome, spelling)
        };
        let mut lines = line::group(&wanted.par_iter().map(spelt).collect::<Vec<_>>());
        lines.extend(sentences.iter().map(Line::of_sentence));
        let diphones: BTreeSet<_> = wanted.iter().map(|pair| pair.diphone()).collect();
        Self {
            language: phonemizer.language(),
            phones: diphones.iter().flatten().flatten().copied().collect(),
            diphones: diphones.len(),
            lines,
        }
    }

    /// How many different diphones the logatomes hold.
    pub fn diphones(&self) -> usize {
        self.diphones
    }

    /// How many prompts are of one kind.
    pub fn prompts(&self, kind: PromptKind) -> usize {
        self.lines_of(kind).count()
    }

    /// About how long the prompts of one kind take to record, with pauses and retakes.
    pub fn recording_time(&self, kind: PromptKind) -> Duration {
        let take = |line: &Line| 2 * PHONE_LENGTH * line.phones() as u32 + BETWEEN_TAKES;
        let once: Duration = self.lines_of(kind).map(take).sum();
        once + once / TAKES_PER_RETAKE
    }

    /// Writes `prompts.tsv`, `phones.tsv` and `voice.tsv`, making the folder if need be.
    ///
    /// It replaces nothing. A folder that holds another script, or takes without one, is refused.
    pub fn write(&self, folder: &Path) -> Result<(), StudioError> {
        let files = [
            ("phones.tsv", self.phones_tsv()),
            ("prompts.tsv", self.prompts_tsv()),
        ];
        for (name, text) in &files {
            let path = folder.join(name);
            if path.exists() && crate::files::parse_text(&path, |old| Ok(old != text))? {
                let message = "it differs from the new script; move it away, or name a new folder";
                return Err(StudioError::content(&path, message));
            }
        }
        if !folder.join("prompts.tsv").exists() {
            self.refuse_takes(folder)?;
        }
        fs::create_dir_all(folder).map_err(StudioError::io(folder))?;
        let details = description::text(self.language, "", "");
        for (name, text) in [("voice.tsv", details)].iter().chain(&files) {
            let path = folder.join(name);
            if !path.exists() {
                write_atomically(&path, text.as_bytes())?;
            }
        }
        Ok(())
    }

    /// A take of some other script would be mistaken for the one that this script asks for.
    fn refuse_takes(&self, folder: &Path) -> Result<(), StudioError> {
        let takes = (self.numbered())
            .flat_map(|(id, _)| ["wav", "flac"].map(|kind| folder.join(format!("{id}.{kind}"))));
        let message = "this take has no prompts.tsv beside it; restore that, or name a new folder";
        (takes.into_iter().find(|path| path.exists()))
            .map_or(Ok(()), |path| Err(StudioError::content(&path, message)))
    }

    fn lines_of(&self, kind: PromptKind) -> impl Iterator<Item = &Line> {
        self.lines.iter().filter(move |line| line.kind == kind)
    }

    fn numbered(&self) -> impl Iterator<Item = (String, &Line)> {
        let kinds = [(PromptKind::Logatome, 'l'), (PromptKind::Sentence, 's')];
        kinds.into_iter().flat_map(|(kind, letter)| {
            let lines = self.lines_of(kind).zip(1..);
            lines.map(move |(line, number)| (format!("{letter}{number:03}"), line))
        })
    }

    fn prompts_tsv(&self) -> String {
        let rows = (self.numbered())
            .map(|(id, line)| script::row(&id, &line.symbols.join(" "), line.kind, &line.text));
        [LEGEND.to_owned()].into_iter().chain(rows).collect()
    }

    fn phones_tsv(&self) -> String {
        let rows = (self.phones.iter()).map(|phone| format!("{phone}\t{}\n", phone.class()));
        ["_\tsilence\n".to_owned()]
            .into_iter()
            .chain(rows)
            .collect()
    }
}
