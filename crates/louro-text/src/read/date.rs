//! Dates in figures, and the short names of months and weekdays.

use super::gender::Gender;
use super::speech::Kind;
use super::{Place, Speech};
use crate::chars::{
    continued, continues, digits, is_alphanumeric, is_digit, is_gap, is_letter, last_word,
    next_word, skip_gap, take,
};
use crate::language::Language;

const SEPARATORS: [char; 3] = ['/', '-', '.'];

#[derive(Default)]
pub(super) struct Date<'a> {
    day: Option<u8>,
    month: Option<u8>,
    year: Option<&'a str>,
}

impl<'a> Date<'a> {
    /// Takes `fields` in an order such as `dmy`, if they make a date that exists.
    pub fn new(language: &Language, order: &str, fields: &[&'a str]) -> Option<Self> {
        let mut date = Self::default();
        let short = |field: &str| field.parse().ok().filter(|_| field.len() <= 2);
        for (kind, &field) in order.chars().zip(fields) {
            match kind {
                'd' => date.day = Some(short(field)?),
                'm' => date.month = Some(short(field).or_else(|| month_number(language, field))?),
                _ => date.year = Some(digits(field, 2..=4).filter(|(year, _)| year.len() != 3)?.0),
            }
        }
        let common_year = date
            .year
            .and_then(|year| year.parse::<u32>().ok())
            .is_some_and(|year| year % 4 != 0);
        let days = match date.month {
            Some(2) => 29 - u8::from(common_year),
            Some(4 | 6 | 9 | 11) => 30,
            Some(1..=12) | None => 31,
            Some(_) => return None,
        };
        (order.len() == fields.len() && date.day.is_none_or(|day| (1..=days).contains(&day)))
            .then_some(date)
    }

    pub fn say(&self, speech: &mut Speech) {
        let language = speech.language;
        match self.day {
            Some(1) => speech.say(language.terms.first_day),
            Some(day) => speech.cardinal(day.into(), Gender::Masculine),
            None => {}
        }
        if let Some(month) = self
            .month
            .and_then(|month| language.months.get_number(month))
        {
            speech.say(if self.day.is_some() {
                language.terms.of
            } else {
                ""
            });
            speech.say(month);
        }
        if let Some(year) = self.year {
            speech.say(if self.month.is_some() {
                language.terms.of
            } else {
                ""
            });
            speech.field(year);
        }
        speech.kind = Kind::Measure;
    }
}

fn month_number(language: &Language, name: &str) -> Option<u8> {
    let full = || {
        language
            .months
            .entries()
            .find(|&(_, month)| month == name.to_lowercase())
            .map(|(number, _)| number)
    };
    language
        .short_months
        .get_word(name)
        .or_else(full)?
        .parse()
        .ok()
}

/// Up to three fields with one kind of separator, that separator, and the text after them.
pub(super) fn fields(text: &str) -> Option<(Vec<&str>, char, &str)> {
    let (first, mut rest) = digits(text, 1..)?;
    let separator = rest.chars().next().filter(|c| SEPARATORS.contains(c));
    let mut fields = vec![first];
    while let Some(after) = separator
        .and_then(|separator| rest.strip_prefix(separator))
        .filter(|_| fields.len() < 3)
    {
        let named = fields.len() == 1 && after.starts_with(is_letter);
        let (field, after) = take(after, if named { is_letter } else { is_digit });
        if field.is_empty() {
            break;
        }
        fields.push(field);
        rest = after;
    }
    Some((fields, separator.unwrap_or(' '), rest))
}

pub(super) fn read<'a>(place: &Place<'a>, speech: &mut Speech) -> Option<&'a str> {
    let (fields, separator, rest) = fields(place.rest)?;
    let language = place.language;
    let previous = place.memory.previous.as_str();
    let in_range = place.memory.kind == Kind::Measure;
    let chained =
        continues(rest, &[separator]) || (continued(place.before, &[separator]) && !in_range);
    if chained || language.version_leads.has(previous) {
        return None;
    }
    let padded = fields
        .iter()
        .take(2)
        .any(|field| field.len() == 2 && field.starts_with('0'));
    let announced = language.date_leads.has(previous);
    let named = fields.get(1)?.starts_with(is_letter);
    let order = match (
        &fields.iter().map(|field| field.len()).collect::<Vec<_>>()[..],
        separator,
    ) {
        ([4, 2, 2], _) => "ymd",
        ([_, _, 4], _) | ([_, _, 2], '/') => "dmy",
        // With dots or hyphens these may be versions or scores.
        ([_, _, 2], _)
            if named || announced || fields[2] > "31" || (padded && fields[1].len() == 2) =>
        {
            "dmy"
        }
        ([2, 4], '/') if (padded || announced) && matches!(&fields[1][..2], "19" | "20") => "my",
        ([_, _], '/' | '-') if named => "dm",
        ([day, 2], '/') if padded || announced || (*day == 2 && fields[0] > "12") => "dm",
        ([_, 1], '/') if language.date_leads.get(previous) == Some("certain") => "dm",
        _ => return None,
    };
    Date::new(language, order, &fields)?.say(speech);
    Some(rest)
}

/// Whether `text` starts with a day and its month, in figures or in words.
fn starts_with_day(language: &Language, text: &str) -> bool {
    digits(text, 1..=2).is_some_and(|(_, rest)| {
        let month = |(word, _): (&str, &str)| {
            word == language.terms.of || month_number(language, word).is_some()
        };
        continues(rest, &SEPARATORS) || next_word(rest).is_some_and(month)
    })
}

/// `abr.` and `sex.` beside a date. Elsewhere `mar`, `dez` and `ter` are words.
pub(super) fn short_name<'a>(place: &Place<'a>, speech: &mut Speech) -> Option<&'a str> {
    let (word, after) = take(place.rest, is_letter);
    if place.before.ends_with(is_alphanumeric) || after.starts_with(is_digit) {
        return None;
    }
    short_weekday(place, word, after, speech).or_else(|| short_month(place, word, after, speech))
}

fn short_weekday<'a>(
    place: &Place,
    word: &str,
    after: &'a str,
    speech: &mut Speech,
) -> Option<&'a str> {
    let language = place.language;
    let name = language.short_weekdays.get_word(word)?;
    let (dotted, capital) = (after.starts_with('.'), word.starts_with(char::is_uppercase));
    let rest = after.strip_prefix('.').unwrap_or(after);
    let ahead = skip_gap(rest.strip_prefix(',').unwrap_or(rest));
    let opens_list = rest.starts_with([',', ';', '-'])
        || next_word(rest).is_some_and(|(next, _)| language.connectors.get(next).is_some());
    let closes_list = language
        .short_weekdays
        .entries()
        .any(|(_, name)| name == place.memory.head);
    let before_month = capital && language.short_months.has(take(ahead, is_letter).0);
    // As `date` prints it: "sex 25 dez 2026".
    let stamped = digits(ahead, 1..=2)
        .and_then(|(_, rest)| next_word(rest))
        .is_some_and(|(month, _)| language.short_months.has(month));
    let before_day =
        (dotted || capital || stamped || rest.starts_with(',')) && starts_with_day(language, ahead);
    ((dotted && (opens_list || closes_list)) || before_month || before_day)
        .then(|| speech.say(name))?;
    Some(rest)
}

fn ends_with_day(text: &str) -> bool {
    let figures = &text[text.trim_end_matches(is_digit).len()..];
    figures.len() <= 2 && matches!(figures.parse(), Ok(1..=31))
}

/// Whether a day and then a time or a year follow, as after the month in `ls -l`. The number
/// before such a month is a size.
fn is_listing_date(text: &str) -> bool {
    let after_day = digits(skip_gap(text), 1..=2).and_then(|(_, rest)| rest.strip_prefix(is_gap));
    after_day
        .and_then(|text| digits(text, 2..=4))
        .is_some_and(|(figures, rest)| figures.len() == 4 || continues(rest, &[':']))
}

fn short_month<'a>(
    place: &Place,
    word: &str,
    after: &'a str,
    speech: &mut Speech,
) -> Option<&'a str> {
    let language = place.language;
    let name = language.months.get(language.short_months.get_word(word)?)?;
    let of = language.terms.of;
    let rest = after.strip_prefix('.').unwrap_or(after);
    let linked = last_word(place.before).filter(|&(word, _)| word == of);
    let earlier = linked.map_or(place.before, |(_, earlier)| earlier);
    if linked.is_none() && is_listing_date(rest) {
        speech.say(name);
        return Some(rest);
    }
    // The "out" of "2 out of 3" is a word like the one after it.
    let among_words = linked.is_none()
        && next_word(after).is_some_and(|(next, _)| {
            next.starts_with(char::is_lowercase) && !language.function_words.has(next)
        });
    let after_day = !among_words && earlier.strip_suffix(is_gap).is_some_and(ends_with_day);
    let figures = rest
        .strip_prefix(|c| is_gap(c) || c == '/')
        .map_or(0, |text| take(text, is_digit).0.len());
    let before_day = figures > 0 && word.starts_with(char::is_uppercase) && !after.starts_with('.');
    (after_day || before_day || figures == 4).then_some(())?;
    speech.say(if after_day && linked.is_none() {
        of
    } else {
        ""
    });
    speech.say(name);
    speech.say(if figures == 4 { of } else { "" });
    let ends_sentence =
        next_word(rest).is_some_and(|(next, _)| next.starts_with(char::is_uppercase));
    Some(if ends_sentence {
        after
    } else {
        rest.strip_prefix('/')
            .filter(|_| figures == 4)
            .unwrap_or(rest)
    })
}
