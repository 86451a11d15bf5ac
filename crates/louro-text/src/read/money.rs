//! Sums of money.

use super::gender;
use super::number::Number;
use super::quantity::{self, Measure};
use super::{Place, Speech};
use crate::chars::{digits, is_alphanumeric, is_letter, skip_gap, take};
use crate::language::{field, form};

/// Says "doze euros e cinquenta cêntimos", if the measure is a currency and the number has cents.
pub(super) fn say_with_cents(number: &Number, measure: &Measure, speech: &mut Speech) -> bool {
    let language = speech.language;
    let decimals = number
        .decimals
        .map(|(_, decimals)| decimals)
        .filter(|decimals| decimals.len() <= 2);
    let cents = decimals.and_then(|decimals| format!("{decimals:0<2}").parse::<u128>().ok());
    let name = cents.and_then(|cents| field(measure.forms, if cents == 1 { 2 } else { 3 }));
    let (Some(whole), Some(cents), Some(name)) = (number.value(), cents, name) else {
        return false;
    };
    if whole > 0 || cents == 0 {
        speech.cardinal(whole, measure.gender(language));
        speech.say(if whole > 0 && whole.is_multiple_of(1_000_000) {
            language.terms.of
        } else {
            ""
        });
        speech.say(form(measure.forms, whole != 1));
    }
    if cents > 0 {
        speech.say(if whole > 0 { language.terms.and } else { "" });
        speech.cardinal(cents, gender::of_noun(language, name));
        speech.say(name);
    }
    measure.say_divisor(speech);
    true
}

/// A sum that follows its sign: `€5`, `R$ 2,50`, `USD 3 milhões`.
pub(super) fn sign_first<'a>(place: &Place<'a>, speech: &mut Speech) -> Option<&'a str> {
    let language = place.language;
    if place.rest.starts_with(char::is_lowercase) || place.before.ends_with(is_alphanumeric) {
        return None;
    }
    let (forms, after) = language.currencies.prefixes(place.rest).next()?;
    let after = skip_gap(after);
    let unsigned = after.strip_prefix(['-', '−']);
    let number = Number::parse(unsigned.unwrap_or(after))?;
    let (mut scales, mut rest) = quantity::scale_words(language, number.rest);
    let (short, after) = take(rest.strip_prefix(' ').unwrap_or(rest), is_letter);
    if let Some(forms) = language
        .short_scales
        .get(short)
        .filter(|_| scales.is_empty())
    {
        scales.push(form(forms, number.value() != Some(1)));
        rest = after;
    }
    let per = quantity::divisor(language, rest);
    let measure = Measure {
        forms,
        per: per.map(|(forms, _)| forms),
        rest: per.map_or(rest, |(_, rest)| rest),
    };
    speech.say(if unsigned.is_some() {
        language.terms.minus
    } else {
        ""
    });
    quantity::say(&number, &scales, &measure, speech);
    Some(measure.rest)
}

/// `12$50`, where the sign stands for the decimal mark.
pub(super) fn escudos<'a>(place: &Place<'a>, speech: &mut Speech) -> Option<&'a str> {
    let mut number = Number::parse(place.rest).filter(|number| number.decimals.is_none())?;
    let (cents, rest) = digits(number.rest.strip_prefix('$')?, 2..=2)?;
    number.decimals = Some((',', cents));
    let measure = Measure {
        forms: place.language.currencies.get("PTE")?,
        per: None,
        rest,
    };
    say_with_cents(&number, &measure, speech).then_some(rest)
}
