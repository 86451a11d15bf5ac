//! Which diphones a language can produce, and how often it does.
//!
//! The rules themselves are asked: they read made-up words that put every spelling of a sound
//! beside every other, inside a word and across two.

use std::collections::{BTreeMap, BTreeSet};

use louro_phonetics::Phone;

use super::sentences::Sentence;
use super::sound::{Pair, Sound, Transcriber, Word};

/// What stands before and after the letters under test: at a word's edge, beside a consonant or
/// a back or front vowel, and before or after the stress.
const FRAMES: [(&str, &str); 8] = [
    ("t", "ta"),
    ("t", "tá"),
    ("ta", "a"),
    ("ta", "eta"),
    ("ta", ""),
    ("tát", ""),
    ("", "ta"),
    ("", "atá"),
];
const BEFORE_FRONT_VOWEL: usize = 3;

/// How a pair is used in the sentences.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Usage {
    pub count: usize,
    /// How many of those times its word's stress came first.
    after_stress: usize,
}

#[derive(Debug, Default)]
pub(super) struct Phonotactics {
    pub pairs: BTreeMap<Pair, Usage>,
    /// How often each sound stands in the sentences.
    pub sounds: BTreeMap<Sound, usize>,
}

impl Phonotactics {
    pub fn learn(sentences: &[Sentence], transcriber: &mut Transcriber) -> Self {
        let mut learnt = Self::default();
        let pieces = pieces(sentences, transcriber);
        for first in &pieces {
            for second in &pieces {
                for (before, after) in FRAMES {
                    learnt.allow(&transcriber.phrase(&[&[before, first, second, after].concat()]));
                }
            }
        }
        let framed = |frames: [(&str, &str); 2]| -> Vec<String> {
            let frame = |piece| frames.map(|(before, after)| format!("{before}{piece}{after}"));
            pieces.iter().flat_map(frame).collect()
        };
        let starts = framed([("", "ta"), ("", "atá")]);
        for end in framed([("ta", ""), ("tát", "")]) {
            for start in &starts {
                learnt.allow(&transcriber.phrase(&[&end, start]));
            }
        }
        learnt.join_edges();
        for phrase in sentences.iter().flat_map(|sentence| &sentence.phrases) {
            learnt.count(phrase);
        }
        learnt
    }

    fn allow(&mut self, phrase: &[Word]) {
        for (pair, _) in Pair::all_in(phrase) {
            self.pairs.entry(pair).or_default();
        }
    }

    /// Whatever can end a phrase may meet whatever can start one, unless sandhi changes it. The
    /// made-up words have shown that; this adds the vowels and glides that only longer words have.
    fn join_edges(&mut self) {
        let (mut ends, mut starts) = (Vec::new(), Vec::new());
        for &pair in self.pairs.keys() {
            match pair {
                Pair::BeforeSilence(sound) if sound.is_vowel() || sound.is_glide() => {
                    ends.push(sound);
                }
                Pair::AfterSilence(sound) => starts.push(sound),
                _ => {}
            }
        }
        let starts: Vec<Sound> = (starts.into_iter())
            .filter(|&start| (ends.iter()).any(|&end| self.allows(Pair::Across(end, start))))
            .collect();
        for end in ends {
            for &start in &starts {
                self.pairs.entry(Pair::Across(end, start)).or_default();
            }
        }
    }

    fn count(&mut self, phrase: &[Word]) {
        for (pair, after_stress) in Pair::all_in(phrase) {
            let usage = self.pairs.entry(pair).or_default();
            usage.count += 1;
            usage.after_stress += usize::from(after_stress);
        }
        for &sound in phrase.iter().flatten() {
            *self.sounds.entry(sound).or_default() += 1;
        }
    }

    /// Lets a consonant of another language follow whatever `model`, one of this language's own,
    /// can follow, and precede what it can. An affricate never closes a syllable.
    pub fn borrow(&mut self, phone: Phone, model: Sound) {
        let guest = Sound::plain(phone);
        let closes = !phone.class().ends_with("affricate");
        let known: Vec<Pair> = self.pairs.keys().copied().collect();
        for pair in known {
            let borrowed = match pair {
                Pair::Inside(first, second) if second == model => Pair::Inside(first, guest),
                Pair::Inside(first, second)
                    if first == model && (closes || second.is_vowel() || second.is_glide()) =>
                {
                    Pair::Inside(guest, second)
                }
                Pair::AfterSilence(sound) if sound == model => Pair::AfterSilence(guest),
                Pair::BeforeSilence(sound) if sound == model => Pair::BeforeSilence(guest),
                _ => continue,
            };
            self.pairs.entry(borrowed).or_default();
        }
    }

    pub fn allows(&self, pair: Pair) -> bool {
        self.pairs.contains_key(&pair)
    }

    /// Whether the pair mostly follows its word's stress. One that was never met is taken to.
    pub fn follows_stress(&self, pair: Pair) -> bool {
        let usage = self.pairs.get(&pair).copied().unwrap_or_default();
        2 * usage.after_stress >= usage.count
    }
}

/// Single letters, and those pairs of letters that give a new sound, as lh does, or spell a sound
/// where no single letter can, as gu does before e.
fn pieces(sentences: &[Sentence], transcriber: &mut Transcriber) -> Vec<String> {
    let written = sentences.iter().flat_map(|sentence| sentence.text.chars());
    let letters: BTreeSet<char> = (written.flat_map(char::to_lowercase))
        .filter(|letter| letter.is_alphabetic())
        .chain('a'..='z')
        .collect();
    let doubles = (letters.iter()).flat_map(|a| letters.iter().map(move |b| format!("{a}{b}")));
    let mut read = |piece: &str| {
        FRAMES.map(|(before, after)| {
            transcriber
                .phrase(&[&[before, piece, after].concat()])
                .concat()
        })
    };
    let one_sound = read("p")[BEFORE_FRONT_VOWEL].len();
    let (mut sounds, mut words) = (BTreeSet::new(), BTreeSet::new());
    let mut pieces = Vec::new();
    for piece in letters.iter().map(char::to_string).chain(doubles) {
        let mut is_new = piece.chars().count() == 1;
        for (frame, word) in read(&piece).into_iter().enumerate() {
            for &sound in &word {
                is_new |= sounds.insert((frame, sound));
            }
            is_new |= frame == BEFORE_FRONT_VOWEL && word.len() == one_sound && words.insert(word);
        }
        pieces.extend(is_new.then_some(piece));
    }
    pieces
}
