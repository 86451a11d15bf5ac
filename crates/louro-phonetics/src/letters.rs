//! Brings any character to the letters that rules see.

use louro_fst::Symbol;
use unicode_normalization::char::decompose_compatible;

use crate::compile::symbols::{FIRST_LETTER, HYPHEN, LETTERS};

/// Letters that are not a known letter with an accent, or that would sound wrong without theirs.
const RESPELLED: &str = "ß ss æ e œ e ø o å o ö o ä e ð d þ t đ d ł l ı i ħ h ŋ n ə a č tch ć tch š ch ś ch ş ch ș ch ž j ż j ň nh ń nh \
    α a β b γ g δ d ε e ζ z η e θ t ι i κ c λ l μ m ν n ξ cs ο o π p ρ r σ s ς s τ t υ i φ f χ k ψ ps ω o \
    а a б b в v г g д d е e ж j з z и i й i к k л l м m н n о o п p р r с s т t у u ф f х k ц ts ч tch ш ch щ ch ы i э e ю iu я ia і i є e";

pub(crate) fn symbol(letter: char) -> Option<Symbol> {
    if letter.is_ascii_lowercase() {
        return Some(FIRST_LETTER + (letter as u8 - b'a'));
    }
    Some(FIRST_LETTER + LETTERS.iter().position(|&known| known == letter)? as Symbol)
}

pub(crate) fn letter(symbol: Symbol) -> Option<char> {
    LETTERS
        .get(usize::from(symbol.checked_sub(FIRST_LETTER)?))
        .copied()
}

/// The letter without its accent, in lower case.
pub(crate) fn base(character: char) -> char {
    let mut first = None;
    decompose_compatible(character, |part| {
        first = first.or(part.to_lowercase().next())
    });
    first.unwrap_or(character)
}

pub(crate) fn is_vowel(letter: char) -> bool {
    "aeiouy".contains(base(letter))
}

pub(crate) fn is_separator(character: char) -> bool {
    matches!(character, '-' | '\u{2010}'..='\u{2015}') || character.is_whitespace()
}

/// Appends the symbols of a lower-case, composed spelling. What is no letter is left out.
pub(crate) fn push_spelling(spelling: &str, tape: &mut Vec<Symbol>) {
    for character in spelling.chars() {
        if is_separator(character) {
            tape.push(HYPHEN);
        } else if !push_known(character, tape) {
            decompose_compatible(character, |part| {
                for lower in part.to_lowercase() {
                    push_known(lower, tape);
                }
            });
        }
    }
}

fn push_known(character: char, tape: &mut Vec<Symbol>) -> bool {
    if let Some(symbol) = symbol(character) {
        tape.push(symbol);
        return true;
    }
    let respelling = (!character.is_ascii())
        .then(|| RESPELLED.split_once(character))
        .flatten();
    let letters = respelling.and_then(|(_, rest)| rest.split_whitespace().next());
    letters
        .inspect(|letters| tape.extend(letters.chars().filter_map(symbol)))
        .is_some()
}
