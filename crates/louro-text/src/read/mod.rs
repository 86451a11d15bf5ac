//! Says one token: a word, a number with its unit, a date, a symbol.
//!
//! A reading is a function that looks at a [`Place`] in the cleaned text. If the text there is of
//! its kind, it adds words to a [`Speech`] and gives the text that is left.

mod abbreviation;
mod acronym;
mod address;
mod code;
mod cue;
mod date;
mod gender;
mod layout;
mod memory;
mod money;
mod name;
mod number;
mod numeral;
mod operator;
mod punctuation;
mod quantity;
mod roman;
mod say_as;
mod speech;
mod telephone;
mod time;
mod word;

pub(crate) use memory::Memory;
pub(crate) use speech::{Pause, Said, Speech};
pub(crate) use word::MAX_WORD_BYTES;

use crate::Options;
use crate::chars::{is_digit, is_gap, is_letter};
use crate::language::Language;
use crate::source::Mode;

/// A position in the cleaned text, with all that a reading may depend on.
#[derive(Clone, Copy)]
pub(crate) struct Place<'a> {
    pub language: &'static Language,
    pub mode: Mode,
    pub options: &'a Options,
    pub memory: &'a Memory,
    /// The end of the text that has been read.
    pub before: &'a str,
    /// The start of the text that has not, which is never empty.
    pub rest: &'a str,
}

type Reading = for<'a> fn(&Place<'a>, &mut Speech) -> Option<&'a str>;

// In each list the first reading that fits wins.
const AT_DIGIT: &[Reading] = &[
    number::inside_code,
    code::counter,
    code::exponent,
    code::timing,
    code::account,
    telephone::postal_code,
    telephone::read,
    date::read,
    time::read,
    number::internet_address,
    numeral::ordinal,
    numeral::fraction,
    money::escudos,
    numeral::range,
    quantity::read,
];
const AT_LETTER: &[Reading] = &[
    code::file_mode,
    money::sign_first,
    date::short_name,
    abbreviation::read,
    roman::read,
    acronym::dotted,
    operator::times,
    word::read,
];
const AT_SYMBOL: &[Reading] = &[
    punctuation::quoted,
    code::file_mode,
    code::two_dots,
    telephone::read,
    money::sign_first,
    operator::sequence,
    punctuation::repeated,
    operator::arithmetic,
    operator::power,
    numeral::fraction,
    roman::read,
    punctuation::read,
    operator::symbol,
];
const LITERAL: &[Reading] = &[
    numeral::ordinal,
    number::literal,
    word::read,
    punctuation::quoted,
    punctuation::repeated,
    punctuation::read,
];
const IN_ADDRESS: &[Reading] = &[number::field, word::read, address::separator];

/// Says the token at `place`, and gives the text after it, which is always shorter.
pub(crate) fn token<'a>(place: &Place<'a>, speech: &mut Speech) -> &'a str {
    speech.start_token();
    if let Some(rest) = first_fit(&[say_as::read], place, speech) {
        return rest;
    }
    let readings = match place.rest.chars().next() {
        Some(c) if is_gap(c) => return layout::gap(place, speech),
        _ if place.memory.in_address() => IN_ADDRESS,
        _ if place.options.literal => LITERAL,
        Some(c) if is_digit(c) => AT_DIGIT,
        Some(c) if is_letter(c) => AT_LETTER,
        _ => AT_SYMBOL,
    };
    first_fit(readings, place, speech).unwrap_or_else(|| name::in_text(place, speech))
}

fn first_fit<'a>(readings: &[Reading], place: &Place<'a>, speech: &mut Speech) -> Option<&'a str> {
    readings.iter().find_map(|reading| {
        let rest = reading(place, speech);
        if rest.is_none() {
            speech.start_token();
        }
        rest
    })
}
