//! Moves between segments and the tape that rules rewrite.

use louro_fst::Symbol;

use crate::compile::symbols::{DOT, SECONDARY, STRESS, WORD};
use crate::phone::read_phones;
use crate::{Alphabet, Phone, Segment, Stress};

pub(crate) fn phone(symbol: Symbol) -> Option<Phone> {
    (symbol < WORD).then_some(Phone(symbol))
}

pub(crate) fn stress(symbol: Symbol) -> Option<Stress> {
    match symbol {
        STRESS => Some(Stress::Primary),
        SECONDARY => Some(Stress::Secondary),
        _ => None,
    }
}

pub(crate) fn stress_mark(stress: Stress) -> Option<Symbol> {
    match stress {
        Stress::Primary => Some(STRESS),
        Stress::Secondary => Some(SECONDARY),
        Stress::None => None,
    }
}

/// Appends a transcription, for the rules to divide into syllables. One of several syllables that
/// marks no stress gets it on the last but one. False if it holds no phone.
pub(crate) fn push_transcription(alphabet: Alphabet, text: &str, tape: &mut Vec<Symbol>) -> bool {
    let (mut segments, _) = read_phones(alphabet, text);
    if segments
        .iter()
        .all(|segment| segment.stress == Stress::None)
        && let Some(vowel) = segments
            .iter_mut()
            .filter(|segment| segment.phone.is_vowel())
            .nth_back(1)
    {
        vowel.stress = Stress::Primary;
    }
    for segment in &segments {
        tape.extend(stress_mark(segment.stress));
        tape.push(segment.phone.0);
    }
    !segments.is_empty()
}

/// Appends the phones of a tape that holds `words` words, each after a word boundary.
pub(crate) fn read_segments(tape: &[Symbol], words: usize, segments: &mut Vec<Segment>) {
    let (mut boundaries, mut pending, mut starts_syllable) = (0_usize, Stress::None, true);
    for &symbol in tape {
        if let Some(phone) = phone(symbol) {
            let stress = if pending != Stress::None && phone.is_vowel() {
                std::mem::take(&mut pending)
            } else {
                Stress::None
            };
            let word = boundaries.min(words).saturating_sub(1);
            segments.push(Segment {
                phone,
                stress,
                starts_syllable,
                word,
            });
            starts_syllable = false;
        } else if symbol == WORD {
            (boundaries, pending, starts_syllable) = (boundaries + 1, Stress::None, true);
        } else {
            starts_syllable |= symbol == DOT;
            pending = stress(symbol).unwrap_or(pending);
        }
    }
}
