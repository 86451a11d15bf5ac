//! Line breaks. Most are only wrapping, but a heading or a list item ends with its line.

use super::{Place, Speech};
use crate::Ending;
use crate::chars::{digits, is_gap, is_letter, split_first, take};

/// A line is short on purpose if the next word would have fitted with this much to spare.
const SPARE_COLUMNS: usize = 16;
/// Wider lines were not wrapped, so they tell nothing of the margin.
const WIDEST_MARGIN: usize = 80;

pub(super) fn gap<'a>(place: &Place<'a>, speech: &mut Speech) -> &'a str {
    let rest = &place.rest[1..];
    if place.rest.starts_with('\n') && ends_with_line(place, rest) {
        speech.pause(Ending::Statement, "");
    }
    rest
}

fn ends_with_line(place: &Place, next: &str) -> bool {
    let memory = place.memory;
    // A wrapped line can start with a dash or a number, but then the line before it is full.
    let line = take(next, |c| c != '\n').0.chars().count();
    let margin = line.max(memory.last_line).min(WIDEST_MARGIN);
    let first_word = take(next, |c| !is_gap(c)).0.chars().count();
    let short = memory.column + first_word + SPARE_COLUMNS <= margin;
    let unfinished = memory.previous.is_empty()
        || place.language.function_words.has(&memory.previous)
        || place.before.ends_with('.');
    memory.heading
        || (opens_item(next) && !unfinished)
        || (short && !unfinished && next.starts_with(char::is_uppercase))
}

/// Whether `line` starts with a bullet, or with a label such as `2.` or `b)`.
fn opens_item(line: &str) -> bool {
    let bullet = line
        .strip_prefix(['-', '*', '+', '•', '◦', '▪', '‣', '·'])
        .or_else(|| {
            line.strip_prefix('#')
                .map(|text| text.trim_start_matches('#'))
        });
    let number = digits(line, 1..=2).and_then(|(_, rest)| rest.strip_prefix(['.', ')']));
    let letter = split_first(line)
        .filter(|&(c, _)| is_letter(c))
        .and_then(|(_, rest)| rest.strip_prefix(')'));
    bullet
        .or(number)
        .or(letter)
        .is_some_and(|rest| rest.starts_with([' ', '\t']))
}

/// Whether nothing but a bullet or the marks of a heading has been read on this line.
pub(super) fn at_line_start(place: &Place) -> bool {
    place.memory.column == 0 || (place.memory.heading && place.before.ends_with('#'))
}
