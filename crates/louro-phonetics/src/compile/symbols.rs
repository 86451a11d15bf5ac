//! The symbols of the tape: phones first, then marks, then letters.

use louro_fst::{Symbol, Symbols};

use super::inventory::PHONES;

const MARKS: [&str; 11] = [
    "#",
    "HYPHEN",
    "JOIN",
    "NAME",
    "PAUSE",
    "EMPTY",
    "SILENT",
    "STRESS",
    "SECONDARY",
    "DOT",
    "MISSING",
];

/// Stands between words.
pub(crate) const WORD: Symbol = PHONES.len() as Symbol;
/// Stands between the parts of a compound.
pub(crate) const HYPHEN: Symbol = WORD + 1;
/// Stands before the name of a letter.
pub(crate) const NAME: Symbol = WORD + 3;
/// Stands at both ends of a phrase.
pub(crate) const PAUSE: Symbol = WORD + 4;
/// Stands before a stressed vowel's phone.
pub(crate) const STRESS: Symbol = WORD + 7;
pub(crate) const SECONDARY: Symbol = WORD + 8;
/// Stands before a syllable's first phone.
pub(crate) const DOT: Symbol = WORD + 9;
/// Stands before a phone that the voice lacks.
pub(crate) const MISSING: Symbol = WORD + 10;
pub(crate) const FIRST_LETTER: Symbol = WORD + MARKS.len() as Symbol;

/// The letters that rules see. Any other is brought to these first.
pub(crate) const LETTERS: [char; 45] = [
    'a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'i', 'j', 'k', 'l', 'm', 'n', 'o', 'p', 'q', 'r', 's',
    't', 'u', 'v', 'w', 'x', 'y', 'z', 'á', 'à', 'â', 'ã', 'é', 'è', 'ê', 'í', 'ì', 'ï', 'ó', 'ò',
    'ô', 'õ', 'ú', 'ù', 'ü', 'ç', 'ñ',
];

pub(crate) fn symbols() -> Symbols {
    let mut symbols = Symbols::default();
    let phones = PHONES.iter().map(|(ipa, ..)| format!("_{ipa}"));
    for name in phones
        .chain(MARKS.map(String::from))
        .chain(LETTERS.map(String::from))
    {
        symbols.add(&name);
    }
    for (index, (_, sampa, _)) in PHONES.iter().enumerate() {
        symbols.alias(&format!("_{sampa}"), index as Symbol);
    }
    symbols
}

/// The phases of the cascade, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    IntroducePhones,
    Exceptions,
    Stress,
    Prefixes,
    Gr2ph,
    Sandhi,
    RemoveGraphemes,
    PhoneMap,
}

pub(crate) const PHASES: [&str; 8] = [
    "introduce-phones",
    "exceptions",
    "stress",
    "prefixes",
    "gr2ph",
    "sandhi",
    "remove-graphemes",
    "phone-map",
];
