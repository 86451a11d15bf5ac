//! The plain format: a word and its pronunciation on each line.

use super::entry::{BadLine, LexiconEntry, Parsed, Pronunciation};

pub(super) fn parse(text: &str) -> Parsed {
    let mut parsed = Parsed::default();
    for (content, line) in text.lines().zip(1..) {
        match parse_line(content) {
            Ok(entry) => parsed.entries.extend(entry),
            Err(message) => parsed.bad_lines.push(BadLine { line, message }),
        }
    }
    parsed
}

/// The entry on a line, or `None` for a blank line or a comment.
pub(super) fn parse_line(line: &str) -> Result<Option<LexiconEntry>, String> {
    let Some((word, pronunciation)) = fields(line) else {
        return Ok(None);
    };
    if pronunciation.is_empty() {
        return Err(format!(
            "`{word}` has no pronunciation: add a tab, then a respelling or /phones/"
        ));
    }
    LexiconEntry::new(word, Pronunciation::parse(pronunciation)?).map(Some)
}

/// A line's word and its pronunciation, which may be empty.
pub(super) fn fields(line: &str) -> Option<(&str, &str)> {
    // A spreadsheet pads short rows, and saves an empty one as its separators.
    let ends_in_separator = line.trim_end_matches(' ').ends_with(['\t', ',', ';']);
    let line = split_comment(line).0.trim().trim_end_matches([',', ';']);
    if line.is_empty() {
        return None;
    }
    let (word, pronunciation) = line
        .split_once('\t')
        .map(|(word, rest)| {
            (
                word,
                rest.trim_start().split('\t').next().unwrap_or_default(),
            )
        })
        .or_else(|| line.split_once(" = "))
        .or_else(|| split_at_mark(line))
        .or_else(|| {
            line.split_once(char::is_whitespace)
                .filter(|_| !ends_in_separator)
        })
        .unwrap_or((line, ""));
    Some((unquoted(word), unquoted(pronunciation)))
}

/// Cuts a line before its comment: a `#` that starts the line, or follows a blank after the word.
pub(super) fn split_comment(line: &str) -> (&str, &str) {
    let starts_comment = |&(at, _): &(usize, &str)| {
        line[..at]
            .chars()
            .next_back()
            .is_none_or(char::is_whitespace)
    };
    let start = line.match_indices('#').find(starts_comment);
    line.split_at(start.map_or(line.len(), |(at, _)| at))
}

/// Cuts at `=`, `;` or `,`, unless the mark is part of a number or comes after phones have begun.
fn split_at_mark(line: &str) -> Option<(&str, &str)> {
    ['=', ';', ','].into_iter().find_map(|mark| {
        let (word, rest) = line.split_once(mark)?;
        let in_number = word.ends_with(|c: char| c.is_ascii_digit())
            && rest.starts_with(|c: char| c.is_ascii_digit());
        let in_phones = [" /", " [", " sampa:"]
            .iter()
            .any(|start| word.contains(start));
        let in_prose = mark == ',' && word.trim_end().contains(' ') && rest.starts_with(' ');
        (!word.is_empty() && !in_number && !in_phones && !in_prose).then_some((word, rest))
    })
}

fn unquoted(field: &str) -> &str {
    let field = field.trim();
    let inner = field.strip_prefix('"').and_then(|f| f.strip_suffix('"'));
    inner.unwrap_or(field).trim()
}
