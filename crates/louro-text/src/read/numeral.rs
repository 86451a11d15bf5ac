//! Ordinals, fractions and ranges.

use unicode_normalization::UnicodeNormalization;

use super::gender::{self, Gender};
use super::number::Number;
use super::speech::Kind;
use super::{Place, Speech, cue, operator, quantity};
use crate::chars::{
    continued, continues, digits, is_alphanumeric, is_digit, is_hyphen, next_word, split_first,
    take,
};
use crate::language::form;

impl Speech {
    /// Says an ordinal. Zero and numbers of a million and more are said as cardinals.
    pub(super) fn ordinal(&mut self, value: u128, gender: Gender, plural: bool) {
        if !(1..1_000_000).contains(&value) {
            return self.cardinal(value, gender);
        }
        if value >= 2000 {
            self.cardinal(value / 1000, Gender::Masculine);
        }
        let language = self.language;
        let last_two = match language.ordinals.get_number(value % 100) {
            Some(_) => [value % 100, 0],
            None => [value % 100 / 10 * 10, value % 10],
        };
        let parts = [value.min(1000) / 1000 * 1000, value % 1000 / 100 * 100]
            .into_iter()
            .chain(last_two);
        for forms in parts.filter_map(|part| language.ordinals.get_number(part)) {
            let ending = if plural {
                language.terms.plural_ending
            } else {
                ""
            };
            self.word(format!("{}{ending}", form(forms, gender.is_feminine())));
        }
    }

    fn fraction(&mut self, above: u128, below: u128) {
        let language = self.language;
        self.cardinal(above, Gender::Masculine);
        match language.fractions.get_number(below) {
            Some(name) => self.say(form(name, above != 1)),
            None if language.ordinals.get_number(below).is_some()
                && (below <= 10 || below >= 100) =>
            {
                self.ordinal(below, Gender::Masculine, above != 1);
            }
            None => {
                self.cardinal(below, Gender::Masculine);
                self.say(language.terms.fraction_suffix);
            }
        }
    }
}

/// `1.º`, `3ª`, `2.os`, and what NFKC leaves of them: `3.a`, `2o`.
pub(super) fn ordinal<'a>(place: &Place<'a>, speech: &mut Speech) -> Option<&'a str> {
    let number = Number::parse(place.rest)?;
    let value = number
        .whole
        .parse()
        .ok()
        .filter(|_| number.decimals.is_none() && number.whole.len() <= 6)?;
    let undotted = number.rest.strip_prefix('.');
    let (sign, after) = split_first(undotted.unwrap_or(number.rest))?;
    let rest = after.strip_prefix('s').unwrap_or(after);
    let noun = next_word(rest).map(|(word, _)| word);
    let guessing = !place.options.literal && value > 0 && !rest.starts_with(is_alphanumeric);
    let fits = match sign {
        'ª' => true,
        'º' => {
            let cued = guessing && cue::unit(place, number.rest).is_some();
            undotted.is_some() || !(cued || quantity::is_temperature(place, value, after))
        }
        '°' => {
            guessing
                && (undotted.is_some()
                    || noun.is_some_and(|word| place.language.ranked_nouns.has(word)))
        }
        'o' => guessing && value < 1000 && !quantity::is_temperature(place, value, after),
        'a' => {
            guessing
                && value < 1000
                && (undotted.is_some()
                    || rest.starts_with("-f")
                    || noun.is_some_and(|word| gender::is_feminine_noun(place.language, word)))
        }
        _ => false,
    };
    fits.then_some(())?;
    let gender = if matches!(sign, 'ª' | 'a') {
        Gender::Feminine
    } else {
        Gender::Masculine
    };
    let rest = if rest.starts_with(is_alphanumeric) {
        after
    } else {
        rest
    };
    speech.ordinal(value, gender, rest.len() < after.len());
    speech.kind = Kind::Number;
    Some(rest)
}

/// The two terms of the fraction that `text` starts with, and the text after it.
fn parse_fraction(text: &str) -> Option<(u128, u128, &str)> {
    if let Some((c @ ('¼'..='¾' | '⅐'..='⅞'), rest)) = split_first(text) {
        let (above, below, _) = parse_fraction(&c.nfkc().collect::<String>())?;
        return Some((above, below, rest));
    }
    let (above, after) = digits(text, 1..=3)?;
    let (slash, after) = split_first(after).filter(|&(c, _)| c == '/' || c == '⁄')?;
    let (below, rest) = digits(after, 1..=4)?;
    let padded = above.starts_with('0') || below.starts_with('0');
    let (above, below) = (above.parse().ok()?, below.parse().ok()?);
    // Others are as likely to be dates, pages or the numbers of laws.
    let usual = above < below
        && (below <= 10 || (above < 10 && matches!(below, 16 | 32 | 64 | 100 | 1000)));
    let alone = !continues(rest, &['/', ',', '.']);
    (!padded && below > 1 && (slash == '⁄' || (usual && alone))).then_some((above, below, rest))
}

/// `3/4`, `½ litro` and `2 ½`.
pub(super) fn fraction<'a>(place: &Place<'a>, speech: &mut Speech) -> Option<&'a str> {
    let (whole, after) = take(place.rest, is_digit);
    let mixed = parse_fraction(after.strip_prefix(' ').unwrap_or(after))
        .filter(|_| (1..=2).contains(&whole.len()));
    let (above, below, rest) = mixed.or_else(|| parse_fraction(place.rest))?;
    let slashed = place.rest[..place.rest.len() - rest.len()].contains('/');
    if slashed && (place.before.ends_with('/') || place.language.labels.has(&place.memory.previous))
    {
        return None;
    }
    let terms = &place.language.terms;
    let unit = quantity::measure(place, rest);
    let noun = unit.as_ref().map(|unit| unit.gender(place.language));
    let noun = noun.or_else(|| gender::counted(place.language, rest, mixed.is_none()));
    let gender = noun.unwrap_or(Gender::Masculine);
    if mixed.is_some() {
        let whole = whole.parse().ok()?;
        speech.cardinal(whole, gender);
        if let Some(unit) = &unit {
            unit.say(whole != 1, speech);
        }
        speech.say(terms.and);
    }
    let half = (above, below) == (1, 2) && (mixed.is_some() || noun.is_some());
    match half {
        true => speech.say(form(terms.half, gender.is_feminine())),
        false => speech.fraction(above, below),
    }
    speech.kind = Kind::Number;
    let Some(unit) = unit else { return Some(rest) };
    if mixed.is_none() {
        speech.say(if half { "" } else { terms.of });
        unit.say(false, speech);
    }
    Some(unit.rest)
}

/// Says the first number of `10-12` or of a score, and the word that leads to the second.
pub(super) fn range<'a>(place: &Place<'a>, speech: &mut Speech) -> Option<&'a str> {
    let first = Number::parse(place.rest)?;
    let after = first.rest.strip_prefix(|c| is_hyphen(c) || c == '–')?;
    let second = Number::parse(after)?;
    let (from, to) = (first.value()?, second.value()?);
    let years = first.whole.len() == 4 && second.whole.len() == 2 && to > from % 100;
    let rising = from <= to && (second.grouped || second.whole.len() <= 4);
    let goes_on = second
        .rest
        .strip_prefix('-')
        .is_some_and(|text| text.starts_with(is_alphanumeric));
    let chained = continued(place.before, &['-']) || goes_on;
    if chained || operator::in_equation(place) || !(rising || years || from < 200) {
        return None;
    }
    let unit = quantity::measure(place, second.rest).map(|unit| unit.gender(place.language));
    // `2.36-9` is a version and its revision.
    if unit.is_none() && matches!(first.decimals, Some(('.', _))) && second.decimals.is_none() {
        return None;
    }
    first.say(
        unit.unwrap_or_else(|| gender::of_number(place, &second)),
        speech,
    );
    speech.say(place.language.terms.to);
    speech.kind = Kind::Number;
    Some(after)
}
