//! Splits a word that the language's dictionary lacks into pieces that it has: `startswith` into
//! starts and with.
//!
//! A language takes part by having a `dictionary.list`. The likeliest stems are in `common.list`
//! and `parts.list`. Prefixes and endings are entries of its lexicon, such as `un-` and `-ing`, or
//! `(e)-ing` for an ending that takes the place of its stem's last letter.

use louro_fst::Symbol;
use louro_languages::WordList;
use louro_languages::tape::JOIN;

use crate::Phonemizer;

/// A longer word is not split, and no piece is longer than the second.
const MAX_WORD_BYTES: usize = 64;
const MAX_PIECE_BYTES: usize = 20;

/// The cost of each kind of piece. The cheapest split wins.
const COMMON_STEM_COST: u32 = 10;
const RARE_STEM_COST: u32 = 17;
const PREFIX_COST: u32 = 7;
const ENDING_COST: u32 = 4;
/// What is added for an affix of one letter, or a stem of two, which fit almost anywhere.
const SHORT_COST: u32 = 5;
/// A split that costs more than these together is taken for chance, as in a name that
/// happens to hold some short words.
const MOST_COST: u32 = 8;
const MOST_COST_PER_BYTE: u32 = 4;

/// The dictionary is full of short names, so its stems need this many letters, and common ones the
/// second.
const LEAST_RARE_LETTERS: usize = 5;
const LEAST_COMMON_LETTERS: usize = 3;

/// The cheapest split of a word's start.
#[derive(Clone, Default)]
struct Split {
    cost: u32,
    /// Each as the lexicons know it.
    pieces: Vec<String>,
}

impl Split {
    /// Takes the rival's place with these pieces added, if that is cheaper.
    fn offer(&self, rival: &mut Option<Split>, cost: u32, pieces: &[&str]) {
        let cost = self.cost + cost;
        if rival.as_ref().is_none_or(|rival| cost < rival.cost) {
            let all = self
                .pieces
                .iter()
                .map(String::as_str)
                .chain(pieces.iter().copied());
            let pieces = all.map(String::from).collect();
            *rival = Some(Split { cost, pieces });
        }
    }
}

/// An ending of the word that may have taken the place of a letter.
struct Changing {
    at: usize,
    key: String,
    lost: char,
}

struct Splitter<'a> {
    phonemizer: &'a Phonemizer,
    word: &'a str,
    dictionary: WordList,
    common: Option<WordList>,
    parts: Option<WordList>,
    changing: Vec<Changing>,
    /// For each length of the word's start: the best split that ends in a stem or an ending.
    whole: Vec<Option<Split>>,
    /// The best that is all prefixes.
    open: Vec<Option<Split>>,
}

impl Phonemizer {
    /// Appends the readings of a lower-case word's pieces, with `JOIN` between them. False if it is
    /// in the dictionary, or has no likely split.
    pub(crate) fn push_compound(&self, word: &str, tape: &mut Vec<Symbol>) -> bool {
        let Some(pieces) = self.pieces(word) else {
            return false;
        };
        for (index, piece) in pieces.iter().enumerate() {
            tape.extend((index > 0).then_some(JOIN));
            self.look_up_word(piece, tape);
        }
        true
    }

    /// Every stem is shorter than the word, so looking the stems up in turn comes to an end.
    pub(crate) fn pieces(&self, word: &str) -> Option<Vec<String>> {
        let language = self.pack_language();
        let dictionary = language.word_list("dictionary")?;
        if word.len() > MAX_WORD_BYTES || dictionary.contains(word) {
            return None;
        }
        // Whatever stands before an apostrophe is a word, known or not.
        if let Some(at) = word.rfind('\'').filter(|&at| at > 0) {
            let (stem, ending) = (word[..at].to_owned(), format!("-{}", &word[at..]));
            return match at + 1 == word.len() {
                true => Some(vec![stem]),
                false => self.has_entry(&ending).then(|| vec![stem, ending]),
            };
        }
        let splitter = Splitter {
            phonemizer: self,
            word,
            dictionary,
            common: language.word_list("common"),
            parts: language.word_list("parts"),
            changing: self.changing_endings(word),
            whole: vec![None; word.len() + 1],
            open: vec![None; word.len() + 1],
        };
        let split = splitter.cheapest()?;
        (split.cost <= MOST_COST + MOST_COST_PER_BYTE * word.len() as u32).then_some(split.pieces)
    }

    fn changing_endings(&self, word: &str) -> Vec<Changing> {
        let mut found = Vec::new();
        for (at, _) in word.char_indices() {
            let ending = format!("-{}", &word[at..]);
            if self.has_entry(&ending) {
                let candidates = self.inventory().letters().iter().map(|&lost| Changing {
                    at,
                    key: format!("({lost}){ending}"),
                    lost,
                });
                found.extend(candidates.filter(|changing| self.has_entry(&changing.key)));
            }
        }
        found
    }

    pub(crate) fn has_entry(&self, key: &str) -> bool {
        self.rules.exceptions.get(key).is_some()
    }
}

/// For an affix with its hyphen.
fn short_cost(key: &str) -> u32 {
    SHORT_COST * u32::from(key.chars().count() == 2)
}

impl<'a> Splitter<'a> {
    fn cheapest(mut self) -> Option<Split> {
        self.open[0] = Some(Split::default());
        for (start, _) in self.word.char_indices() {
            if let Some(before) = self.open[start].take() {
                self.add_prefixes(&before, start);
                self.add_stems(&before, start);
            }
            if let Some(before) = self.whole[start].take() {
                self.add_stems(&before, start);
                for (end, ending) in self.endings(start) {
                    before.offer(
                        &mut self.whole[end],
                        ENDING_COST + short_cost(&ending),
                        &[&ending],
                    );
                }
            }
        }
        self.whole.pop()?
    }

    /// Each stretch that starts here, with its end.
    fn stretches(&self, start: usize) -> impl Iterator<Item = (usize, &'a str)> + use<'a> {
        let word = self.word;
        (start + 1..=start + MAX_PIECE_BYTES)
            .filter_map(move |end| Some((end, word.get(start..end)?)))
    }

    fn endings(&self, start: usize) -> Vec<(usize, String)> {
        let endings = self
            .stretches(start)
            .map(|(end, text)| (end, format!("-{text}")));
        endings
            .filter(|(_, key)| self.phonemizer.has_entry(key))
            .collect()
    }

    fn add_prefixes(&mut self, before: &Split, start: usize) {
        for (end, text) in self.stretches(start) {
            let key = format!("{text}-");
            if !self.phonemizer.has_entry(&key) {
                continue;
            }
            if short_cost(&key) == 0 {
                before.offer(&mut self.open[end], PREFIX_COST, &[&key]);
            } else if start == 0 {
                self.add_lettered_stems(&key, end);
            }
        }
    }

    /// A prefix of one letter needs a common stem, and one that is long or opens with a consonant:
    /// f-open and z-lib, but not k-art.
    fn add_lettered_stems(&mut self, prefix: &str, start: usize) {
        let inventory = self.phonemizer.inventory();
        for (end, stem) in self.stretches(start) {
            let is_telling = stem.chars().count() > LEAST_COMMON_LETTERS
                || !stem.starts_with(|letter| inventory.is_vowel_letter(letter));
            if is_telling && self.stem_cost(stem) == Some(COMMON_STEM_COST) {
                let cost = PREFIX_COST + SHORT_COST + COMMON_STEM_COST;
                Split::default().offer(&mut self.whole[end], cost, &[prefix, stem]);
            }
        }
    }

    fn add_stems(&mut self, before: &Split, start: usize) {
        for (end, text) in self.stretches(start) {
            if let Some(cost) = self.stem_cost(text) {
                before.offer(&mut self.whole[end], cost, &[text]);
            }
        }
        self.add_changed_stems(before, start);
    }

    /// Adds each stem whose spelling the word's last ending has changed: rebas(e)-ing, grep(p)-ed.
    /// It wins over one that stands as it is, so that striping is not strip-ing.
    fn add_changed_stems(&mut self, before: &Split, start: usize) {
        for Changing { at, key, lost } in &self.changing {
            let written = self.word.get(start..*at).unwrap_or_default();
            let mut letters = written.chars();
            let doubled = (letters.next_back()).filter(|&last| letters.as_str().ends_with(last));
            let single = doubled.filter(|_| self.stem_cost(written).is_none());
            let stems = [
                single.map(|_| letters.as_str().to_owned()),
                Some(format!("{written}{lost}")),
            ];
            for stem in stems.into_iter().flatten() {
                if let Some(cost) = self.stem_cost(&stem) {
                    let rival = &mut self.whole[self.word.len()];
                    before.offer(rival, cost + ENDING_COST - 1, &[&stem, key]);
                }
            }
        }
    }

    fn stem_cost(&self, stem: &str) -> Option<u32> {
        let has = |list: &Option<WordList>| list.as_ref().is_some_and(|list| list.contains(stem));
        let letters = stem.chars().count();
        let is_short = letters < LEAST_COMMON_LETTERS;
        if stem.len() >= self.word.len() {
            None
        } else if has(&self.parts) || !is_short && has(&self.common) {
            Some(COMMON_STEM_COST + SHORT_COST * u32::from(is_short))
        } else {
            let is_rare = letters >= LEAST_RARE_LETTERS && self.dictionary.contains(stem);
            let is_listed = || letters > LEAST_COMMON_LETTERS && self.phonemizer.has_entry(stem);
            (is_rare || is_listed()).then_some(RARE_STEM_COST)
        }
    }
}
