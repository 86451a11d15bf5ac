//! Times of day and durations: `14h30`, `09:05`, `1:02:03`, `23m45s`.

use super::gender::{self, Gender};
use super::speech::Kind;
use super::{Place, Speech};
use crate::chars::{continued, continues, digits, is_alphanumeric, is_letter, skip_gap, take};
use crate::language::{Language, form};

/// Hours, minutes and seconds, each if it is written.
type Time = [Option<u128>; 3];

/// The keys of the three in the table of units.
const UNITS: [&str; 3] = ["h", "min", "s"];

fn sixtieths(text: &str) -> Option<(u128, &str)> {
    let (figures, rest) = digits(text, 2..=2)?;
    Some((figures.parse().ok().filter(|&value| value < 60)?, rest))
}

/// Skips an `h` or the word for hours, which the reading says anyway.
fn skip_hours<'a>(language: &Language, text: &'a str) -> Option<&'a str> {
    let (word, rest) = take(skip_gap(text), is_letter);
    let hours = language.units.get(UNITS[0])?;
    let fits =
        matches!(word, "h" | "H" | "hs" | "hrs") || hours.split(" | ").any(|name| name == word);
    (fits && !rest.starts_with(is_alphanumeric)).then_some(rest)
}

fn with_colons<'a>(language: &Language, text: &'a str) -> Option<(Time, &'a str)> {
    let (hours, after) = digits(text, 1..=2)?;
    let hours = hours.parse().ok()?;
    let (minutes, rest) = sixtieths(after.strip_prefix([':', '.'])?)?;
    if after.starts_with('.') {
        return Some((
            [Some(hours), Some(minutes), None],
            skip_hours(language, rest).filter(|_| hours <= 24)?,
        ));
    }
    let seconds = rest.strip_prefix(':').and_then(sixtieths);
    let rest = seconds.map_or(rest, |(_, rest)| rest);
    // A map's scale: `1:25 000`.
    let scale = rest.starts_with(" 000") || rest.starts_with(".000") && seconds.is_none();
    let fits = (hours <= 24 || seconds.is_some()) && !continues(rest, &[':']) && !scale;
    let time = [
        Some(hours),
        Some(minutes),
        seconds.map(|(seconds, _)| seconds),
    ];
    fits.then(|| (time, skip_hours(language, rest).unwrap_or(rest)))
}

/// The time, the text after it, and whether the minutes have their unit.
fn with_letters(text: &str) -> Option<(Time, &str, bool)> {
    let mut time = Time::default();
    let (mut rest, mut next, mut named) = (text, 0, false);
    while let Some((figures, after)) = digits(rest, 1..=2).filter(|_| next < 3) {
        let (letters, after) = take(after, is_letter);
        let index = match letters {
            "h" | "H" => 0,
            "m" | "min" => 1,
            "s" | "seg" => 2,
            "" if next > 0 && figures.len() == 2 && time[0].is_some() => next,
            _ => return None,
        };
        let value = figures
            .parse()
            .ok()
            .filter(|&value| index >= next && (next == 0 || value < 60))?;
        time[index] = Some(value);
        (rest, next) = (after, index + 1);
        named |= index == 1 && !letters.is_empty();
    }
    let whole = time.iter().flatten().count() > 1 || time[0].is_some();
    (whole && !rest.starts_with(is_alphanumeric) && !rest.starts_with('/'))
        .then_some((time, rest, named))
}

pub(super) fn read<'a>(place: &Place<'a>, speech: &mut Speech) -> Option<&'a str> {
    let language = place.language;
    let colons = with_colons(language, place.rest).map(|(time, rest)| (time, rest, false));
    let (time, rest, named) = colons
        .or_else(|| with_letters(place.rest))
        .filter(|_| !continued(place.before, &[':']))?;
    let parts: Vec<(usize, u128)> = (0..3)
        .filter_map(|index| {
            Some((
                index,
                time[index].filter(|&value| index == 0 || value > 0 || time[0].is_none())?,
            ))
        })
        .collect();
    let minutes_follow =
        take(skip_gap(rest), is_letter).0 == form(language.units.get(UNITS[1])?, true);
    for (position, &(index, value)) in parts.iter().enumerate() {
        let last = position + 1 == parts.len();
        let unit = form(language.units.get(UNITS[index])?, value != 1);
        speech.say(if last && position > 0 {
            language.terms.and
        } else {
            ""
        });
        speech.cardinal(
            value,
            if index == 0 {
                gender::of_noun(language, unit)
            } else {
                Gender::Masculine
            },
        );
        speech.say(if index == 1 && last && (!named || minutes_follow) {
            ""
        } else {
            unit
        });
    }
    speech.kind = Kind::Measure;
    Some(rest)
}
