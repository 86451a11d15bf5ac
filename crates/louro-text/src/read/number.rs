//! Numbers as they are written, and the words for their digits.

use super::gender::Gender;
use super::speech::Kind;
use super::{Place, Speech, quantity};
use crate::chars::{continued, continues, digits, is_digit, is_hyphen, is_letter, take};
use crate::language::form;

/// Longer runs of digits are codes, unless they are grouped or round.
const MAX_PLAIN_DIGITS: usize = 15;
/// The most digits of a cardinal, which is as far as the short scale's names go.
const MAX_DIGITS: usize = 27;
/// Longer fields of a code or a version are read digit by digit.
const MAX_FIELD_DIGITS: usize = 4;
const MAX_DECIMALS_AS_CARDINAL: usize = 3;

pub(super) struct Number<'a> {
    /// The digits before the decimal mark, without separators.
    pub whole: String,
    pub grouped: bool,
    /// The decimal mark and the digits after it.
    pub decimals: Option<(char, &'a str)>,
    /// The text after the number.
    pub rest: &'a str,
}

impl<'a> Number<'a> {
    /// Reads the number that `text` starts with, in any of the usual groupings.
    pub fn parse(text: &'a str) -> Option<Self> {
        let (lead, after) = digits(text, 1..)?;
        let groupable = lead.len() <= 3 && !lead.starts_with('0');
        let mut groupings = ['.', ' ', '\'', ','].into_iter().filter(|_| groupable);
        let (groups, rest) = groupings
            .find_map(|mark| groups(after, mark))
            .unwrap_or(("", after));
        let whole = lead
            .chars()
            .chain(groups.chars().filter(|&c| is_digit(c)))
            .collect();
        // speech-dispatcher puts a space before the comma.
        let marked = rest
            .strip_prefix(' ')
            .filter(|text| text.starts_with(','))
            .unwrap_or(rest);
        let decimals = [',', '.'].into_iter().find_map(|mark| {
            let (decimals, rest) = digits(marked.strip_prefix(mark)?, 1..)?;
            (!continues(rest, &[mark])).then_some(((mark, decimals), rest))
        });
        Some(Self {
            whole,
            grouped: !groups.is_empty(),
            decimals: decimals.map(|(decimals, _)| decimals),
            rest: decimals.map_or(rest, |(_, rest)| rest),
        })
    }

    /// The whole part, unless it is to be read digit by digit.
    pub fn value(&self) -> Option<u128> {
        let round = self.whole.trim_end_matches('0').len() <= 6;
        let limit = if self.grouped || round {
            MAX_DIGITS
        } else {
            MAX_PLAIN_DIGITS
        };
        let padded = self.whole.len() > 1 && self.whole.starts_with('0');
        self.whole
            .parse()
            .ok()
            .filter(|_| self.whole.len() <= limit && !padded)
    }

    pub fn integer(&self) -> Option<u128> {
        self.value().filter(|_| self.decimals.is_none())
    }

    pub fn say(&self, gender: Gender, speech: &mut Speech) {
        match self.value() {
            Some(value) => speech.cardinal(value, gender),
            None => speech.digits(&self.whole),
        }
        if let Some((mark, decimals)) = self.decimals {
            let terms = &speech.language.terms;
            speech.say(if mark == ',' {
                terms.decimal_comma
            } else {
                terms.decimal_point
            });
            let (zeros, figures) = take(decimals, |c| c == '0');
            speech.digits(zeros);
            match figures.parse() {
                Ok(value) if decimals.len() <= MAX_DECIMALS_AS_CARDINAL => {
                    speech.cardinal(value, Gender::Masculine)
                }
                _ => speech.digits(figures),
            }
        }
    }
}

/// Whether two dotted fields follow, as in an address or a version. One could be decimals.
fn is_dotted_code(rest: &str) -> bool {
    continues(rest, &['.']) && continues(take(&rest[1..], |c| c.is_ascii_digit()).1, &['.'])
}

/// Splits `text` after its groups of three digits, each of which follows `mark`.
fn groups(text: &str, mark: char) -> Option<(&str, &str)> {
    let mut rest = text;
    while let Some((_, after)) = rest.strip_prefix(mark).and_then(|text| digits(text, 3..=3)) {
        rest = after;
    }
    let groups = &text[..text.len() - rest.len()];
    let fits = match mark {
        _ if groups.is_empty() => false,
        ' ' => !continues(rest, &['/', ':']) && !is_dotted_code(rest),
        // One comma alone is a decimal mark.
        ',' => !continues(rest, &[',']) && (groups.len() > 4 || continues(rest, &['.'])),
        _ => !continues(rest, &[mark]),
    };
    fits.then_some((groups, rest))
}

impl Speech {
    pub(super) fn digits(&mut self, digits: &str) {
        for digit in digits.chars() {
            self.say(form(
                self.language.cardinals.get_char(digit).unwrap_or_default(),
                false,
            ));
        }
    }

    /// Says a field of a code: as a cardinal if it is short, else digit by digit.
    pub(super) fn field(&mut self, digits: &str) {
        match digits.parse() {
            Ok(value) if digits.len() <= MAX_FIELD_DIGITS && !digits.starts_with('0') => {
                self.cardinal(value, Gender::Masculine);
            }
            _ => self.digits(digits),
        }
    }

    pub(super) fn cardinal(&mut self, value: u128, gender: Gender) {
        let language = self.language;
        let word = |key: &str| {
            form(
                language.cardinals.get(key).unwrap_or_default(),
                gender.is_feminine(),
            )
        };
        let (joint, rest) = match value {
            _ if value < 1000 && language.cardinals.get_number(value).is_some() => {
                return self.say(word(&value.to_string()));
            }
            ..100 => {
                self.say(word(&(value / 10 * 10).to_string()));
                (language.terms.after_tens, value % 10)
            }
            100..1000 => {
                self.say(word(&if value < 200 {
                    "100+".to_owned()
                } else {
                    (value / 100 * 100).to_string()
                }));
                (language.terms.after_hundreds, value % 100)
            }
            _ => {
                let rest = self.largest_scale(value, gender);
                (
                    if is_one_round_group(rest) {
                        language.terms.after_thousands
                    } else {
                        ""
                    },
                    rest,
                )
            }
        };
        if rest > 0 {
            self.say(joint);
            self.cardinal(rest, gender);
        }
    }

    /// Says the thousands, millions or more of `value`, and gives what is left.
    fn largest_scale(&mut self, value: u128, gender: Gender) -> u128 {
        let named = |zeros| Some((10u128.pow(zeros), self.language.scales.get_number(zeros)?));
        let Some((scale, name)) = (3..=value.ilog10()).rev().find_map(named) else {
            self.digits(&value.to_string());
            return 0;
        };
        // `mil` takes no `um` and lets the gender through; the larger scales are masculine nouns.
        match (value / scale, scale) {
            (1, 1000) => {}
            (count, 1000) => self.cardinal(count, gender),
            (count, _) => self.cardinal(count, Gender::Masculine),
        }
        self.say(form(name, value / scale > 1));
        value % scale
    }
}

/// Whether `value` is one group of three digits that is under a hundred or a round hundred.
fn is_one_round_group(mut value: u128) -> bool {
    while value >= 1000 && value.is_multiple_of(1000) {
        value /= 1000;
    }
    value < 100 || (value < 1000 && value.is_multiple_of(100))
}

pub(super) fn field<'a>(place: &Place<'a>, speech: &mut Speech) -> Option<&'a str> {
    let (field, rest) = digits(place.rest, 1..)?;
    // A run that is longer than the look-ahead goes on as it started.
    if place.before.ends_with(is_digit) {
        speech.digits(field);
    } else {
        speech.field(field);
    }
    speech.kind = Kind::Number;
    Some(rest)
}

/// Digits that follow letters or other fields: `x64`, the later fields of `1.2.3` and `1,2,3`.
pub(super) fn inside_code<'a>(place: &Place<'a>, speech: &mut Speech) -> Option<&'a str> {
    let before = place.before;
    let after_letter = before.ends_with(is_letter) && place.memory.kind == Kind::Other;
    // The `T` of a timestamp and the `x` of a size are no part of a code.
    let glued = after_letter && !continued(before, &['T', 'x']);
    let listed = continued(before, &[',']) && !continues(take(place.rest, is_digit).1, &['-']);
    let hyphenated = before
        .strip_suffix(is_hyphen)
        .is_some_and(|text| text.ends_with(is_letter));
    let suffix = hyphenated && place.memory.previous != place.language.terms.to;
    (glued || listed || suffix || before.ends_with(is_digit) || continued(before, &['.']))
        .then(|| field(place, speech))?
}

/// An IPv4 address that could pass for a number in groups, such as `192.168.100.200`.
pub(super) fn internet_address<'a>(place: &Place<'a>, speech: &mut Speech) -> Option<&'a str> {
    let address = take(place.rest, |c| is_digit(c) || c == '.')
        .0
        .trim_end_matches('.');
    address.parse::<std::net::Ipv4Addr>().ok()?;
    quantity::measure(place, &place.rest[address.len()..])
        .is_none()
        .then(|| field(place, speech))?
}

/// A cardinal with no grouping, no unit and no agreement.
pub(super) fn literal<'a>(place: &Place<'a>, speech: &mut Speech) -> Option<&'a str> {
    let (whole, rest) = digits(place.rest, 1..)?;
    if place.before.ends_with(is_digit) {
        return field(place, speech);
    }
    Number {
        whole: whole.to_owned(),
        grouped: false,
        decimals: None,
        rest,
    }
    .say(Gender::Masculine, speech);
    Some(rest)
}
