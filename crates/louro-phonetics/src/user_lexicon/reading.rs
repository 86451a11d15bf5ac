//! Puts the user's pronunciation of a token on the tape, for the rules to finish.

use std::sync::Arc;

use louro_fst::{Scratch, Symbol};
use louro_languages::tape::{HYPHEN, NAME, WORD};
use louro_text::{KnownWords, MAX_PHRASE_WORDS, Options, Reader, Word};

use super::{Pronunciation, UserLexicon};
use crate::phonemizer::{WORD_PHASES, lower_case};
use crate::{Inventory, Phonemizer, Segment, Token, tape};

impl KnownWords for UserLexicon {
    fn contains(&self, written: &str) -> bool {
        self.get(written).is_some()
    }
}

impl UserLexicon {
    /// Appends the reading of `tokens[index]`. False if no entry covers the token or a part of it.
    pub(crate) fn push_reading(
        &self,
        phonemizer: &Phonemizer,
        tokens: &[Token],
        index: usize,
        tape: &mut Vec<Symbol>,
    ) -> bool {
        if self.entries().is_empty() || tokens[index].letter {
            return false;
        }
        let rules = || Phonemizer::of(phonemizer.pack_language());
        if let Some((place, count, pronunciation)) = self.covering(tokens, index) {
            let words = self.spoken_words(&rules(), pronunciation);
            push_share(&rules(), &words, place, count, tape);
            return true;
        }
        let parts = tokens[index]
            .text
            .split(Inventory::is_separator)
            .filter(|part| !part.is_empty());
        if parts.clone().all(|part| self.get(part).is_none()) {
            return false;
        }
        for (position, part) in parts.enumerate() {
            tape.extend((position > 0).then_some(HYPHEN));
            match self.get(part) {
                Some(pronunciation) => {
                    tape.extend(self.spoken_words(&rules(), pronunciation).join(&HYPHEN))
                }
                None => phonemizer.look_up_word(&lower_case(part), tape),
            }
        }
        true
    }

    /// The entry that covers a token: the token's place in it, its count of words, and its reading.
    fn covering(&self, tokens: &[Token], index: usize) -> Option<(usize, usize, &Pronunciation)> {
        // Entries for several words are taken from the left, so that no two overlap.
        let mut start = if self.table.runs.is_empty() {
            index
        } else {
            index.saturating_sub(MAX_PHRASE_WORDS)
        };
        while start <= index {
            match self.longest(&tokens[start..]) {
                Some((count, said)) if start + count > index => {
                    return Some((index - start, count, said));
                }
                Some((count, _)) => start += count,
                None => start += 1,
            }
        }
        None
    }

    /// The tape of each word of a pronunciation. A respelling is text, so it may hold numbers,
    /// letters to be named, and words of the language's own lexicons. In PLS it may also hold words
    /// that the same file gives phones for.
    fn spoken_words(&self, rules: &Phonemizer, pronunciation: &Pronunciation) -> Vec<Vec<Symbol>> {
        let text = match pronunciation {
            Pronunciation::Respelling(text) => text,
            Pronunciation::Phones(alphabet, phones) => {
                let mut word = Vec::new();
                tape::push_transcription(rules.inventory(), *alphabet, phones, &mut word);
                return vec![word];
            }
        };
        let phonemes = self.table.parsed.phonemes.as_ref();
        let is_plain = |word: &str| word.chars().all(|c| c.is_lowercase() || c == '-');
        let words: Vec<Word>;
        let tokens: Vec<Token> = if text.split(' ').all(is_plain) {
            text.split(' ').map(Token::word).collect()
        } else {
            let mut options = Options::new(rules.language());
            options.known_words = phonemes.map(|lexicon| Arc::new(lexicon.clone()) as _);
            let phrases = Reader::new(text.as_str(), &options);
            words = phrases.flat_map(|phrase| phrase.words).collect();
            words.iter().map(Token::from).collect()
        };
        let word_tape = |(index, token): (usize, &Token)| {
            let (mut symbols, word) = (Vec::new(), lower_case(token.text));
            if token.letter {
                symbols.push(NAME);
                rules.inventory().push_spelling(&word, &mut symbols);
            } else if !phonemes
                .is_some_and(|it| it.push_reading(rules, &tokens, index, &mut symbols))
            {
                rules.look_up_word(&word, &mut symbols);
            }
            symbols
        };
        tokens.iter().enumerate().map(word_tape).collect()
    }
}

/// Appends what falls to the token at `place` among `count`: whole words if there are enough, or
/// else syllables, or else phones.
fn push_share(
    rules: &Phonemizer,
    words: &[Vec<Symbol>],
    place: usize,
    count: usize,
    tape: &mut Vec<Symbol>,
) {
    let share = |total: usize| place * total / count..(place + 1) * total / count;
    if words.len() >= count {
        tape.extend(words[share(words.len())].join(&HYPHEN));
        return;
    }
    let mut whole = [&[WORD], &words.join(&HYPHEN)[..], &[WORD]].concat();
    rules.run(&WORD_PHASES, &mut whole, &mut Scratch::default());
    let mut segments = Vec::new();
    tape::read_segments(rules.inventory(), &whole, 1, &mut segments);
    let mut pieces: Vec<&[Segment]> = segments.chunk_by(|_, next| !next.starts_syllable).collect();
    if pieces.len() < count {
        pieces = segments.chunks(1).collect();
    }
    for segment in pieces[share(pieces.len())].concat() {
        tape.extend(tape::stress_mark(segment.stress));
        tape.push(segment.phone.symbol());
    }
}
