//! The symbols that rules rewrite, and the phases of the cascade. Phones come first, then marks,
//! then letters, then any symbols that rule files declare.

use louro_fst::{Symbol, Symbols};

use crate::PhoneInfo;

/// A language may have this many phones, with the common ones.
pub const MAX_PHONES: usize = 112;
/// A language may have this many letters, with the common ones.
pub const MAX_LETTERS: usize = 112;

const MARKS: [&str; 22] = [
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
    "SMALL",
    "CAPITAL",
    "CAPITALS",
    "CODE",
    "LOAN",
    "IFKNOWN",
    "IFCOMMON",
    "FAST",
    "CAREFUL",
    "WHISPERED",
    "HELD",
];

/// Stands between words.
pub const WORD: Symbol = MAX_PHONES as Symbol;
/// Stands between the parts of a compound.
pub const HYPHEN: Symbol = WORD + 1;
/// Stands between the pieces of a word.
pub const JOIN: Symbol = WORD + 2;
/// Stands before the name of a letter.
pub const NAME: Symbol = WORD + 3;
/// Stands at both ends of a phrase.
pub const PAUSE: Symbol = WORD + 4;
/// Stands before a stressed vowel's phone.
pub const STRESS: Symbol = WORD + 7;
/// Stands before the phone of a vowel with a secondary stress.
pub const SECONDARY: Symbol = WORD + 8;
/// Stands before a syllable's first phone.
pub const DOT: Symbol = WORD + 9;
/// Stands before a phone that the voice lacks.
pub const MISSING: Symbol = WORD + 10;
/// In the `origins` phase, stands before a word in small letters.
pub const SMALL: Symbol = WORD + 11;
/// The same for a word that starts with a capital.
pub const CAPITAL: Symbol = WORD + 12;
/// The same for a word that is all capitals.
pub const CAPITALS: Symbol = WORD + 13;
/// The same for a word of source code.
pub const CODE: Symbol = WORD + 14;
/// Left by the `origins` phase on a word that takes the lender's reading.
pub const LOAN: Symbol = WORD + 15;
/// The same, if the lender knows the word.
pub const LOAN_IF_KNOWN: Symbol = WORD + 16;
/// The same, if it is one of the lender's common words.
pub const LOAN_IF_COMMON: Symbol = WORD + 17;
/// In the `connected` phase, opens the tape of fast speech.
pub const FAST: Symbol = WORD + 18;
/// In that phase, stands for a word that stays careful.
pub const CAREFUL: Symbol = WORD + 19;
/// Stands before a vowel that has lost its voice.
pub const WHISPERED: Symbol = WORD + 20;
/// Follows a phone that is drawn out, as when it takes a dropped one's time.
pub const HELD: Symbol = WORD + 21;
/// The symbol of the alphabet's first letter.
pub const FIRST_LETTER: Symbol = WORD + MARKS.len() as Symbol;

pub(crate) fn symbols(phones: &[PhoneInfo], alphabet: &str) -> Symbols {
    let mut symbols = Symbols::default();
    // No rule can write a name with a space.
    let name = |index| {
        phones
            .get(index)
            .map(|phone: &PhoneInfo| format!("_{}", phone.ipa))
    };
    let names = (0..MAX_PHONES).map(|index| name(index).unwrap_or(format!("unused {index}")));
    for name in names
        .chain(MARKS.map(String::from))
        .chain(alphabet.chars().map(String::from))
    {
        symbols.add(&name);
    }
    for (index, phone) in phones.iter().enumerate() {
        symbols.alias(&format!("_{}", phone.sampa), index as Symbol);
    }
    symbols
}

/// The phases of the cascade. Users' rule files name them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "docs/rules.md describes each")]
pub enum Phase {
    IntroducePhones,
    Exceptions,
    Stress,
    Prefixes,
    Gr2ph,
    Sandhi,
    RemoveGraphemes,
    PhoneMap,
    Origins,
    Loans,
    Connected,
}

pub(crate) const PHASES: [&str; 11] = [
    "introduce-phones",
    "exceptions",
    "stress",
    "prefixes",
    "gr2ph",
    "sandhi",
    "remove-graphemes",
    "phone-map",
    "origins",
    "loans",
    "connected",
];

impl Phase {
    /// The name that rule files give it.
    pub fn name(self) -> &'static str {
        PHASES[self as usize]
    }
}
