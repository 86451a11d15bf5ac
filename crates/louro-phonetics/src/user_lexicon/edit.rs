//! Adding and removing entries in a plain lexicon file, which keeps its other lines as they are.

use std::fs::{self, File};
use std::path::Path;

use unicode_normalization::UnicodeNormalization;

use super::entry::{LexiconEntry, Pronunciation};
use super::{LexiconError, UserLexicon, plain, pls, read_file};
use crate::files::replace;

const HEADING: &str = "\
# Louro's user lexicon. Each line is a word, a tab, and a respelling, /IPA/ or sampa:PHONES.
";

impl UserLexicon {
    /// Adds an entry to the plain lexicon at `path`, in place of any for the same word.
    /// The file and its folder are made if need be. `pronunciation` is written as in the file.
    pub fn add(
        path: impl AsRef<Path>,
        word: &str,
        pronunciation: &str,
    ) -> Result<(), LexiconError> {
        let path = path.as_ref();
        let entry = new_entry(word, pronunciation).map_err(LexiconError::Entry)?;
        if let Some(folder) = path.parent() {
            fs::create_dir_all(folder).map_err(|cause| LexiconError::Write {
                path: path.into(),
                cause,
            })?;
        }
        let mut new_line = Some(line_of(&entry));
        edit(path, |lines| {
            lines.retain_mut(|line| {
                if !is_for(line, &entry.word) {
                    return true;
                }
                let comment = plain::split_comment(line).1;
                let Some(new_line) = new_line.take() else {
                    return false;
                };
                *line = format!("{new_line}\t{comment}").trim_end().to_owned();
                true
            });
            lines.extend(new_line);
            true
        })?;
        Ok(())
    }

    /// Removes the entries for `word` from the plain lexicon at `path`, and says if there were any.
    pub fn remove(path: impl AsRef<Path>, word: &str) -> Result<bool, LexiconError> {
        let word: String = word.nfc().collect();
        edit(path.as_ref(), |lines| {
            let before = lines.len();
            // With entries for both `Porto` and `porto`, only the one that is named goes.
            let is_exactly = |line: &String| written_word(line).is_some_and(|w| w == word);
            if lines.iter().any(is_exactly) {
                lines.retain(|line| !is_exactly(line));
            } else {
                let lower = word.to_lowercase();
                lines.retain(|line| written_word(line).is_none_or(|w| w.to_lowercase() != lower));
            }
            lines.len() < before
        })
    }
}

/// Makes an entry that reads back from its line as it was given.
fn new_entry(word: &str, pronunciation: &str) -> Result<LexiconEntry, String> {
    let [word, pronunciation] =
        [word, pronunciation].map(|text| text.trim().nfc().collect::<String>());
    let entry = LexiconEntry::new(&word, Pronunciation::parse(&pronunciation)?)?;
    let line = line_of(&entry);
    let is_text = !line.contains(|c: char| c.is_control() && c != '\t');
    if is_text && plain::parse_line(&line).is_ok_and(|read| read.as_ref() == Some(&entry)) {
        Ok(entry)
    } else {
        Err("a line of the lexicon cannot hold this entry: leave out control characters, outer quotes, a closing `,` or `;`, and any `#` that starts a word".into())
    }
}

fn line_of(entry: &LexiconEntry) -> String {
    format!("{}\t{}", entry.word, entry.pronunciation)
}

/// The word that a line is for, even if its pronunciation is bad.
fn written_word(line: &str) -> Option<String> {
    let (word, _) = plain::fields(line)?;
    Some(word.split_whitespace().collect::<Vec<_>>().join(" "))
}

fn is_for(line: &str, word: &str) -> bool {
    written_word(line).is_some_and(|written| written == word)
}

/// Lets `change` edit the file's lines, and saves them if it says that it did.
fn edit(path: &Path, change: impl FnOnce(&mut Vec<String>) -> bool) -> Result<bool, LexiconError> {
    let _lock = lock_folder(path);
    let bytes = read_file(path, true)?.unwrap_or_else(|| HEADING.into());
    let text = super::decode(path, &bytes)?;
    if pls::is_pls(&text) {
        return Err(LexiconError::NotPlain { path: path.into() });
    }
    let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
    if !change(&mut lines) {
        return Ok(false);
    }
    let line_end = if bytes.contains(&b'\r') { "\r\n" } else { "\n" };
    let text: String = lines.iter().flat_map(|line| [line, line_end]).collect();
    replace(path, text.as_bytes()).map_err(|cause| LexiconError::Write {
        path: path.into(),
        cause,
    })?;
    Ok(true)
}

/// Makes edits take turns, where the system can lock a folder. A lock on the file itself would
/// not outlast its replacement.
fn lock_folder(path: &Path) -> Option<File> {
    let folder = File::open(std::path::absolute(path).ok()?.parent()?).ok()?;
    folder.lock().ok()?;
    Some(folder)
}
