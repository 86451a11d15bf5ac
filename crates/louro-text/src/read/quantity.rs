//! A number with what it counts: a unit, a currency or a noun.

use super::gender::{self, Gender};
use super::number::Number;
use super::speech::Kind;
use super::{Place, Speech, cue, money, operator};
use crate::chars::{
    is_alphanumeric, is_apostrophe, is_digit, is_gap, is_hyphen, is_letter, next_word, only_char,
    skip_gap, skip_gap_back, take,
};
use crate::language::{Language, form};

/// A unit or a currency, perhaps divided by another, as in `km/h`.
pub(super) struct Measure<'a> {
    /// The table's entry: singular and plural, and for a currency those of its hundredth.
    pub forms: &'static str,
    /// The entry of the divisor.
    pub per: Option<&'static str>,
    pub rest: &'a str,
}

impl Measure<'_> {
    pub fn gender(&self, language: &Language) -> Gender {
        gender::of_noun(
            language,
            form(self.forms, false)
                .split(' ')
                .next()
                .unwrap_or_default(),
        )
    }

    pub fn say(&self, plural: bool, speech: &mut Speech) {
        speech.say(form(self.forms, plural));
        self.say_divisor(speech);
    }

    pub fn say_divisor(&self, speech: &mut Speech) {
        if let Some(per) = self.per {
            speech.say(speech.language.terms.per);
            speech.say(form(per, false));
        }
        speech.kind = Kind::Measure;
    }
}

/// The unit or currency that `text` starts with, unless it is only the start of a word.
fn unit<'a>(language: &Language, text: &'a str) -> Option<(&'static str, &'a str)> {
    let whole = |&(_, rest): &(&str, &str)| {
        let joined = rest
            .strip_prefix(|c| is_hyphen(c) || is_apostrophe(c))
            .is_some_and(|r| r.starts_with(is_letter));
        let ends_in_sign = !text[..text.len() - rest.len()].ends_with(is_alphanumeric);
        ends_in_sign || !(rest.starts_with(is_alphanumeric) || joined)
    };
    let found = [language.units, language.currencies].map(|table| table.prefixes(text).find(whole));
    found
        .into_iter()
        .flatten()
        .min_by_key(|(_, rest)| rest.len())
}

/// The divisor that `text` starts with, such as `/h` or `/mês`.
pub(super) fn divisor<'a>(language: &Language, text: &'a str) -> Option<(&'static str, &'a str)> {
    let text = text.strip_prefix('/')?;
    let (word, rest) = take(text, is_letter);
    language
        .divisors
        .get(word)
        .map(|name| (name, rest))
        .or_else(|| unit(language, text))
}

/// The measure that follows a number, where `text` is what comes after the number.
pub(super) fn measure<'a>(place: &Place, text: &'a str) -> Option<Measure<'a>> {
    let language = place.language;
    let start = skip_gap(text);
    // Minutes and seconds of arc, which are quotes anywhere but after degrees.
    let angle = place.memory.kind == Kind::Measure
        && skip_gap_back(place.before).ends_with(['°', 'º', '\'', '′']);
    let arc = [("''", "″"), ("\"", "″"), ("'", "′")]
        .into_iter()
        .filter(|_| angle);
    let mut arc = arc
        .filter_map(|(quote, prime)| Some((language.units.get(prime)?, text.strip_prefix(quote)?)));
    let (forms, rest) = arc
        .next()
        .or_else(|| cue::unit(place, text))
        .or_else(|| repeats(place, text))
        .or_else(|| unit(language, start))?;
    // In "2 $3" the sign belongs to the next number, and in "dia 3 V. Exa." `V` to a title.
    let apart = start.len() < text.len();
    let initial = start.starts_with(char::is_uppercase)
        && start.len() - rest.len() == 1
        && rest.starts_with(". E");
    if apart && (rest.starts_with(is_digit) || initial) {
        return None;
    }
    let per = divisor(language, rest);
    Some(Measure {
        forms,
        per: per.map(|(forms, _)| forms),
        rest: per.map_or(rest, |(_, rest)| rest),
    })
}

/// The `x` of `3x por dia`, but not that of `3x + 1`, `3x4` or `0x`.
fn repeats<'a>(place: &Place, text: &'a str) -> Option<(&'static str, &'a str)> {
    let rest = text.strip_prefix(['x', '×'])?;
    let before_word = next_word(rest).is_some_and(|(word, _)| only_char(word).is_none());
    let fits = (before_word || rest.starts_with('/') && divisor(place.language, rest).is_some())
        && !place.rest.starts_with("0x")
        && !operator::in_equation(place);
    fits.then_some((place.language.terms.repeats, rest))
}

/// Whether the `s` after a number makes it a decade, as in `1990s`, and so no count of seconds.
fn is_decade(place: &Place, number: &Number) -> bool {
    let years = place.memory.previous.strip_suffix('s');
    let announced = years.is_some_and(|word| place.language.year_leads.has(word));
    let round = number.integer().filter(|value| value.is_multiple_of(10));
    take(number.rest, is_alphanumeric).0 == "s"
        && round.is_some_and(|value| announced || matches!(value, 1900..=1990 | 2010..=2090))
}

/// Whether a `º` after `value` is a degree sign: `25ºC` and `25º C`, but not the flat `3º C`.
pub(super) fn is_temperature(place: &Place, value: u128, after: &str) -> bool {
    const HIGHEST_USUAL_FLOOR: u128 = 12;
    let scale = take(skip_gap(after), is_letter).0;
    let certain =
        !after.starts_with(is_gap) || value > HIGHEST_USUAL_FLOOR || place.before.ends_with('-');
    let minutes = after.starts_with(is_digit) && take(after, is_digit).1.starts_with(['\'', '′']);
    !place.options.literal && (value == 0 || minutes || (matches!(scale, "C" | "F") && certain))
}

/// Scale words after a number, as in "2 mil milhões": the words, and the text after them.
pub(super) fn scale_words<'a>(language: &Language, text: &'a str) -> (Vec<&'a str>, &'a str) {
    let is_scale = |word: &str| {
        language
            .scales
            .entries()
            .any(|(_, forms)| forms.split(" | ").any(|f| f == word))
    };
    let (mut words, mut rest) = (Vec::new(), text);
    while let Some((word, after)) = next_word(rest).filter(|&(word, _)| is_scale(word)) {
        words.push(word);
        rest = after;
    }
    (words, rest)
}

fn is_millions(number: &Number) -> bool {
    number
        .integer()
        .is_some_and(|value| value > 0 && value.is_multiple_of(1_000_000))
}

/// Says a number, any scale words, and their measure: "dois milhões de euros".
pub(super) fn say(number: &Number, scales: &[&str], measure: &Measure, speech: &mut Speech) {
    let language = speech.language;
    if scales.is_empty() && money::say_with_cents(number, measure, speech) {
        return;
    }
    let millions = scales.last().map_or(is_millions(number), |&last| {
        language.scales.get("3") != Some(last)
    });
    number.say(
        if millions {
            Gender::Masculine
        } else {
            measure.gender(language)
        },
        speech,
    );
    scales.iter().for_each(|word| speech.say(word));
    if millions && measure.forms.split(' ').next() != Some(language.terms.per) {
        speech.say(language.terms.of);
    }
    measure.say(!scales.is_empty() || number.integer() != Some(1), speech);
}

pub(super) fn read<'a>(place: &Place<'a>, speech: &mut Speech) -> Option<&'a str> {
    let language = place.language;
    let number = Number::parse(place.rest)?;
    if is_decade(place, &number) {
        number.say(Gender::Masculine, speech);
        return number.rest.strip_prefix('s');
    }
    let (scales, after) = scale_words(language, number.rest);
    if let Some(measure) = measure(place, after) {
        say(&number, &scales, &measure, speech);
        return Some(measure.rest);
    }
    number.say(gender::of_number(place, &number), speech);
    if is_millions(&number) && gender::counted(language, number.rest, false).is_some() {
        speech.say(language.terms.of);
    }
    speech.kind = Kind::Number;
    Some(number.rest)
}
