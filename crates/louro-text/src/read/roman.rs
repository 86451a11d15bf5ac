//! Roman numerals, where the words around them show that they are numbers.

use unicode_normalization::UnicodeNormalization;

use super::gender::{self, Gender};
use super::speech::Kind;
use super::{Place, Speech, acronym};
use crate::chars::{is_alphanumeric, is_apostrophe, is_letter, last_word, next_word, take};

/// After a name or a label, numerals up to this are ordinals: "João sexto", but "Luís catorze".
const LAST_ORDINAL: u128 = 10;

/// The value of a numeral in its one standard spelling.
pub(super) fn value(numeral: &str) -> Option<u128> {
    const PLACES: [[&str; 9]; 4] = [
        ["M", "MM", "MMM", "-", "-", "-", "-", "-", "-"],
        ["C", "CC", "CCC", "CD", "D", "DC", "DCC", "DCCC", "CM"],
        ["X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC"],
        ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"],
    ];
    let (mut rest, mut value) = (numeral, 0);
    for place in PLACES {
        let fitting = (1..)
            .zip(place)
            .filter(|(_, letters)| rest.starts_with(letters));
        let (digit, letters) = fitting
            .max_by_key(|(_, letters)| letters.len())
            .unwrap_or((0, ""));
        value = value * 10 + digit;
        rest = &rest[letters.len()..];
    }
    (rest.is_empty() && value > 0).then_some(value)
}

enum Use {
    Cardinal,
    Ordinal(Gender),
}

pub(super) fn read<'a>(place: &Place<'a>, speech: &mut Speech) -> Option<&'a str> {
    let (signs, after_signs) = take(place.rest, |c| matches!(c, 'Ⅰ'..='ⅿ'));
    let certain = !signs.is_empty();
    let (written, rest) = if certain {
        (signs, after_signs)
    } else {
        take(place.rest, |c| "IVXLCDMivx".contains(c))
    };
    let joined = rest.starts_with(is_alphanumeric)
        || rest.starts_with(is_apostrophe)
        || place.before.ends_with(is_alphanumeric);
    if written.is_empty() || (joined && !certain) {
        return None;
    }
    let numeral = written.nfkc().collect::<String>().to_uppercase();
    let value = value(&numeral)?;
    let found = match written {
        _ if certain || written == numeral => in_context(place, &numeral, rest, value),
        // In lower case, `vi` is a verb.
        "vi" | "i" | "v" | "x" => None,
        _ => after_label(place, value).filter(|_| !written.contains(char::is_uppercase)),
    };
    match found.or(certain.then_some(Use::Cardinal))? {
        Use::Cardinal => speech.cardinal(value, Gender::Masculine),
        Use::Ordinal(gender) => speech.ordinal(value, gender, false),
    }
    speech.kind = Kind::Roman;
    Some(rest)
}

fn small_ordinal(value: u128, gender: Gender) -> Use {
    if value <= LAST_ORDINAL {
        Use::Ordinal(gender)
    } else {
        Use::Cardinal
    }
}

fn after_label(place: &Place, value: u128) -> Option<Use> {
    let label = place.memory.head.as_str();
    Some(match place.language.roman_labels.get(label)? {
        "ordinal" => small_ordinal(value, gender::of_noun(place.language, label)),
        _ => Use::Cardinal,
    })
}

fn in_context(place: &Place, numeral: &str, rest: &str, value: u128) -> Option<Use> {
    let language = place.language;
    // With L, C, D or M, short numerals are mostly acronyms or sizes: CD, XL, DC.
    let low = !numeral.contains(['L', 'C', 'D', 'M']);
    let single = numeral.len() == 1;
    if (low || (!single && !numeral.contains(['D', 'M'])))
        && let Some(found) = after_label(place, value)
    {
        return Some(found);
    }
    if low && let Some(found) = after_ruler(place, single, rest, value) {
        return Some(found);
    }
    let next = next_word(rest).map(|(word, _)| word);
    let is_word = language.short_words.has(numeral) && acronym::is_shouted(place, rest);
    let after_article = language.function_words.has(&place.memory.previous);
    let titled = |word: &str| {
        (!single || after_article)
            && low
            && word.starts_with(char::is_uppercase)
            && !language.function_words.has(word)
    };
    let ranked = |word: &str| (low || numeral.len() > 2) && language.ranked_nouns.has(word);
    let after_name = last_word(place.before).is_some_and(|(word, _)| {
        word.starts_with(char::is_uppercase) && !language.function_words.has(word)
    });
    match next {
        Some(word) if ranked(word) || (titled(word) && !is_word && !after_name) => {
            Some(Use::Ordinal(gender::of_noun(language, word)))
        }
        _ if is_word || numeral == "XXX" => None,
        _ if (low && !single) || numeral.len() >= 4 => Some(Use::Cardinal),
        _ => (numeral == "I" && after_name && !rest.starts_with('.') && next.is_none())
            .then_some(Use::Cardinal),
    }
}

fn after_ruler(place: &Place, single: bool, rest: &str, value: u128) -> Option<Use> {
    let language = place.language;
    let (name, earlier) =
        last_word(place.before).filter(|(name, _)| name.starts_with(char::is_uppercase))?;
    let title = earlier.trim_end().trim_end_matches('.');
    let titled = language
        .ruler_titles
        .has(&title[title.trim_end_matches(is_letter).len()..]);
    // In "João V. Silva" the letter is an initial.
    let surname = rest
        .strip_prefix('.')
        .and_then(next_word)
        .is_some_and(|(word, _)| !language.function_words.has(word));
    let fits = titled || (language.ruler_names.has(name) && !(single && surname));
    fits.then(|| small_ordinal(value, gender::of_name(language, name)))
}
