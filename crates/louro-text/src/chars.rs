//! Classes of characters, and small steps through cleaned text.

use std::borrow::Cow;

use unicode_normalization::char::decompose_canonical;

/// Stands in the cleaned text for an event, such as a break. It is a noncharacter.
pub(crate) const EVENT: char = '\u{FFFF}';

/// Plain letters for the Latin letters that have no decomposition.
pub(crate) fn plain_letters(c: char) -> Option<&'static str> {
    Some(match c {
        'ß' => "ss",
        'æ' | 'Æ' => "ae",
        'œ' | 'Œ' => "oe",
        'ø' | 'Ø' => "o",
        'ð' | 'Ð' | 'đ' | 'Đ' => "d",
        'þ' | 'Þ' => "th",
        'ł' | 'Ł' => "l",
        'ħ' | 'Ħ' => "h",
        'ı' => "i",
        _ => return None,
    })
}

/// A character without its accents.
#[inline(never)]
pub(crate) fn base(c: char) -> char {
    let mut first = None;
    decompose_canonical(c, |part| first = first.or(Some(part)));
    first.unwrap_or(c)
}

/// Whether `c` is a Latin letter that words can hold.
#[inline(always)]
pub(crate) fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || c >= 'À' && is_letter_past_ascii(c)
}

fn is_letter_past_ascii(c: char) -> bool {
    match c {
        'À'..='ÿ' => !matches!(c, '×' | '÷'),
        'Ā'..='ɏ' | 'Ḁ'..='ỿ' => base(c).is_ascii_alphabetic() || plain_letters(c).is_some(),
        _ => false,
    }
}

pub(crate) fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

pub(crate) fn is_alphanumeric(c: char) -> bool {
    is_digit(c) || is_letter(c)
}

pub(crate) fn is_vowel(c: char) -> bool {
    let plain = plain_letters(c).and_then(|letters| letters.chars().next());
    matches!(
        plain.unwrap_or(base(c)).to_ascii_lowercase(),
        'a' | 'e' | 'i' | 'o' | 'u' | 'y'
    )
}

/// Cleaning leaves one of these for each run of white space: a single space, a wider gap or a
/// line break.
pub(crate) fn is_gap(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n')
}

pub(crate) fn is_hyphen(c: char) -> bool {
    matches!(c, '-' | '‐' | '‑')
}

pub(crate) fn is_apostrophe(c: char) -> bool {
    matches!(c, '\'' | '’' | 'ʼ' | '´')
}

fn is_boundary(c: char) -> bool {
    is_gap(c) || c == EVENT
}

/// Whether `text` is empty or starts with a gap or an event.
pub(crate) fn starts_apart(text: &str) -> bool {
    text.chars().next().is_none_or(is_boundary)
}

/// Whether `text` is empty or ends with a gap or an event.
pub(crate) fn ends_apart(text: &str) -> bool {
    text.chars().next_back().is_none_or(is_boundary)
}

/// Splits `text` after its first run of characters of a class.
pub(crate) fn take(text: &str, class: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !class(c)).unwrap_or(text.len()))
}

/// Splits `text` after its leading digits, if their count is in `count`.
pub(crate) fn digits(text: &str, count: impl std::ops::RangeBounds<usize>) -> Option<(&str, &str)> {
    Some(take(text, is_digit)).filter(|(digits, _)| count.contains(&digits.len()))
}

pub(crate) fn skip_gap(text: &str) -> &str {
    text.strip_prefix(is_gap).unwrap_or(text)
}

pub(crate) fn skip_gap_back(text: &str) -> &str {
    text.strip_suffix(is_gap).unwrap_or(text)
}

/// The letters after the gap that `text` starts with, and what follows them.
pub(crate) fn next_word(text: &str) -> Option<(&str, &str)> {
    Some(take(text.strip_prefix(is_gap)?, is_letter)).filter(|(word, _)| !word.is_empty())
}

/// The letters before the gap that `text` ends with, and what comes before them.
pub(crate) fn last_word(text: &str) -> Option<(&str, &str)> {
    let text = text.strip_suffix(is_gap)?;
    let earlier = text.trim_end_matches(is_letter);
    Some((&text[earlier.len()..], earlier)).filter(|(word, _)| !word.is_empty())
}

/// Whether `text` starts with one of `separators` and then a digit.
pub(crate) fn continues(text: &str, separators: &[char]) -> bool {
    text.strip_prefix(separators)
        .is_some_and(|rest| rest.starts_with(is_digit))
}

/// Whether `text` ends with a digit and then one of `separators`.
pub(crate) fn continued(text: &str, separators: &[char]) -> bool {
    text.strip_suffix(separators)
        .is_some_and(|rest| rest.ends_with(is_digit))
}

pub(crate) fn split_first(text: &str) -> Option<(char, &str)> {
    let mut chars = text.chars();
    Some((chars.next()?, chars.as_str()))
}

/// The only character of `text`.
pub(crate) fn only_char(text: &str) -> Option<char> {
    split_first(text)
        .filter(|(_, rest)| rest.is_empty())
        .map(|(c, _)| c)
}

/// Whether `word` is two or more capitals.
pub(crate) fn is_capitals(word: &str) -> bool {
    word.chars().all(char::is_uppercase) && word.chars().nth(1).is_some()
}

pub(crate) fn lowercase(word: &str) -> Cow<'_, str> {
    match word.contains(char::is_uppercase) {
        true => word.to_lowercase().into(),
        false => word.into(),
    }
}

/// The whole characters in the first `bytes` of `text`.
pub(crate) fn head(text: &str, bytes: usize) -> &str {
    let end = (0..=bytes.min(text.len())).rfind(|&i| text.is_char_boundary(i));
    &text[..end.unwrap_or(0)]
}

/// The whole characters in the last `bytes` of `text`.
pub(crate) fn tail(text: &str, bytes: usize) -> &str {
    let start = (text.len().saturating_sub(bytes)..text.len()).find(|&i| text.is_char_boundary(i));
    &text[start.unwrap_or(text.len())..]
}
