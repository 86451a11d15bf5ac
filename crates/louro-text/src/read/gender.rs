//! The gender that a number takes from its noun: `duas casas`, `dois dias`.

use super::Place;
use super::number::Number;
use crate::chars::{is_capitals, is_gap, is_letter, lowercase, next_word, take};
use crate::language::Language;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Gender {
    Masculine,
    Feminine,
}

impl Gender {
    pub fn is_feminine(self) -> bool {
        self == Self::Feminine
    }

    fn from_table(value: &str) -> Self {
        if value == "f" {
            Self::Feminine
        } else {
            Self::Masculine
        }
    }
}

/// The gender of a noun, singular or plural: from the lists, else by its ending.
pub(super) fn of_noun(language: &Language, noun: &str) -> Gender {
    let noun = lowercase(noun);
    let singulars = language
        .plural_endings
        .suffixes(&noun)
        .map(|(ending, stem)| format!("{stem}{ending}"));
    let singulars: Vec<String> = singulars.collect();
    let forms = || singulars.iter().map(String::as_str).chain([&*noun]);
    if forms().any(|form| language.feminine_nouns.get(form).is_some()) {
        return Gender::Feminine;
    }
    if forms().any(|form| language.masculine_nouns.get(form).is_some()) {
        return Gender::Masculine;
    }
    let ending = forms().find_map(|form| language.gender_endings.suffixes(form).next());
    ending.map_or(Gender::Masculine, |(value, _)| Gender::from_table(value))
}

fn can_be_noun(language: &Language, word: &str) -> bool {
    word.chars().nth(1).is_some()
        && !language.function_words.has(word)
        && !language.not_nouns.has(word)
}

pub(super) fn is_feminine_noun(language: &Language, word: &str) -> bool {
    can_be_noun(language, word) && of_noun(language, word).is_feminine()
}

pub(super) fn of_name(language: &Language, name: &str) -> Gender {
    match language.name_genders.get_word(name) {
        Some(value) => Gender::from_table(value),
        None if name.ends_with(['a', 'A']) => Gender::Feminine,
        None => Gender::Masculine,
    }
}

/// The gender of the noun that `text` leads to, if it has the number that a count asks for.
pub(super) fn counted(language: &Language, text: &str, singular: bool) -> Option<Gender> {
    let (mut word, mut rest) = next_word(text)?;
    if language.neutral_adjectives.has(word)
        && let Some(next) = next_word(rest).filter(|(next, _)| can_be_noun(language, next))
    {
        (word, rest) = next;
    }
    if is_capitals(word) && language.feminine_nouns.has(word) {
        return Some(Gender::Feminine);
    }
    let plural = language
        .plural_endings
        .suffixes(&lowercase(word))
        .next()
        .is_some();
    // A verb and a noun make a masculine compound: `guarda-chuva`, `porta-voz`.
    let second = rest.strip_prefix('-').map(|text| take(text, is_letter).0);
    if second.is_some() && language.compound_verbs.has(word) {
        return Some(Gender::Masculine);
    }
    if let Some(second) =
        second.filter(|_| language.compound_prefixes.get_word(word) == Some("prefix"))
    {
        return Some(of_noun(language, second));
    }
    (can_be_noun(language, word) && plural != singular).then(|| of_noun(language, word))
}

/// The gender of a number that has no unit.
pub(super) fn of_number(place: &Place, number: &Number) -> Gender {
    let language = place.language;
    let previous = place.memory.previous.as_str();
    let is_year = !number.grouped
        && matches!(number.integer(), Some(1000..2100))
        && language.year_leads.has(previous);
    if is_year || language.labels.has(previous) {
        return Gender::Masculine;
    }
    let next = next_word(number.rest);
    let small = number.integer().is_some_and(|value| value < 1000);
    let noun = match next {
        Some((word, rest)) if language.scales.get("3") == Some(word) => {
            counted(language, rest, false)
        }
        Some((word, _)) if small && language.feminine_followers.has(word) => Some(Gender::Feminine),
        // The noun of "2 ou 3 casas" and of "1 em cada 5 casas" comes after the second number.
        Some((word, rest))
            if small && (language.connectors.has(word) || language.share_links.has(word)) =>
        {
            let rest = next_word(rest)
                .filter(|(word, _)| language.share_links.has(word))
                .map_or(rest, |(_, rest)| rest);
            let second = rest.strip_prefix(is_gap).and_then(Number::parse);
            second.and_then(|second| counted(language, second.rest, second.integer() == Some(1)))
        }
        _ => counted(language, number.rest, number.integer() == Some(1)),
    };
    // The noun of "às 2" goes without saying.
    let implied = (small && language.feminine_leads.has(previous)).then_some(Gender::Feminine);
    noun.or(implied).unwrap_or(Gender::Masculine)
}
