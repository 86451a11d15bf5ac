//! A lexicon to learn from: lines of a word, a tab and its phones.

use std::collections::BTreeMap;
use std::path::Path;

use louro_fst::Scratch;

use super::align::{self, Sound};
use super::{Letter, MAX_LETTERS, ModelError, reading};
use crate::files::read_text;
use crate::phonemizer::lower_case;
use crate::{Alphabet, BadLine, Phone, Phonemizer, Token, Workspace, parse_phones};

/// About two million words, which take minutes and gigabytes to train.
const MAX_FILE_BYTES: u64 = 64 << 20;

#[derive(Debug)]
pub(super) struct Word {
    pub letters: Vec<Letter>,
    /// The lexicon's readings. The first is the nearest to the rules' own, and is the one learnt.
    pub variants: Vec<Vec<Phone>>,
}

/// The words of a pronouncing lexicon, ready to be learnt.
#[derive(Debug)]
pub struct TrainingLexicon {
    pub(super) language: &'static str,
    pub(super) words: Vec<Word>,
    bad_lines: Vec<BadLine>,
}

impl TrainingLexicon {
    /// Reads a lexicon file, as [`parse`](Self::parse) does.
    pub fn open(
        path: impl AsRef<Path>,
        alphabet: Alphabet,
        rules: &Phonemizer,
    ) -> Result<Self, ModelError> {
        let path = path.as_ref();
        let text = read_text(path, MAX_FILE_BYTES).map_err(|cause| ModelError::Read {
            path: path.into(),
            cause,
        })?;
        Self::parse(&text, alphabet, rules)
            .map_err(|why| ModelError::Training(format!("{}: {why}", path.display())))
    }

    /// Reads lines of a word, a tab and its phones. A word may have several lines, and further
    /// columns are ignored. `rules` marks the stress and chooses among a word's readings.
    pub fn parse(text: &str, alphabet: Alphabet, rules: &Phonemizer) -> Result<Self, ModelError> {
        let mut words: BTreeMap<String, Word> = BTreeMap::new();
        let (mut bad_lines, mut scratch) = (Vec::new(), Scratch::default());
        for (row, line) in text.lines().map(str::trim).zip(1..) {
            if row.is_empty() || row.starts_with('#') {
                continue;
            }
            let result = parse_row(row, alphabet).and_then(|(spelling, phones)| {
                let letters = reading::marked_letters(rules, &spelling, &mut scratch);
                if letters.len() > MAX_LETTERS || !align::fits(letters.len(), phones.len()) {
                    return Err(format!(
                        "the letters of `{spelling}` cannot be paired with its {} phones",
                        phones.len()
                    ));
                }
                let word = words.entry(spelling).or_insert(Word {
                    letters,
                    variants: Vec::new(),
                });
                word.variants.push(phones);
                Ok(())
            });
            bad_lines.extend(result.err().map(|message| BadLine { line, message }));
        }
        if words.is_empty() {
            let first = bad_lines
                .first()
                .map_or("it is empty".into(), BadLine::to_string);
            return Err(ModelError::Training(format!(
                "the lexicon has no word to learn from ({first})"
            )));
        }
        put_nearest_first(&mut words, rules);
        Ok(Self {
            language: rules.language(),
            words: words.into_values().collect(),
            bad_lines,
        })
    }

    /// The number of different words.
    pub fn word_count(&self) -> usize {
        self.words.len()
    }

    /// The lines that were left out.
    pub fn problems(&self) -> &[BadLine] {
        &self.bad_lines
    }
}

fn parse_row(row: &str, alphabet: Alphabet) -> Result<(String, Vec<Phone>), String> {
    let mut fields = row
        .split('\t')
        .map(str::trim)
        .filter(|field| !field.is_empty());
    let (Some(word), Some(phones)) = (fields.next(), fields.next()) else {
        return Err("expected a word, a tab and phones".into());
    };
    if row.len() > 32 * MAX_LETTERS {
        return Err("the line is too long for a word and its phones".into());
    }
    let segments = parse_phones(alphabet, phones).map_err(|error| error.to_string())?;
    Ok((
        lower_case(word),
        segments.iter().map(|segment| segment.phone).collect(),
    ))
}

fn put_nearest_first(words: &mut BTreeMap<String, Word>, rules: &Phonemizer) {
    let (mut workspace, mut segments) = (Workspace::default(), Vec::new());
    for (spelling, word) in words.iter_mut().filter(|(_, word)| word.variants.len() > 1) {
        rules.transcribe(&[Token::word(spelling)], &mut workspace, &mut segments);
        let by_rule: Vec<Phone> = segments.iter().map(|segment| segment.phone).collect();
        word.variants
            .sort_by_cached_key(|phones| (edits(phones, &by_rule), phones.clone()));
    }
}

/// The sound of each letter of each word.
pub(super) fn sounds(words: &[&Word]) -> Vec<Vec<Sound>> {
    let shapes = |word: &Word| word.letters.iter().map(|letter| letter.shape).collect();
    let pairs: Vec<_> = words
        .iter()
        .map(|word| (shapes(word), &word.variants[0][..]))
        .collect();
    align::align(&pairs)
}

/// The Levenshtein distance.
pub(super) fn edits(a: &[Phone], b: &[Phone]) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, x) in a.iter().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, y) in b.iter().enumerate() {
            let best = (row[j].min(row[j + 1]) + 1).min(diagonal + usize::from(x != y));
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}
