//! Label files with a line for each label: Audacity's, HTK's and xlabel's.

use super::{Label, number};
use crate::error::Flaw;

/// HTK counts in hundreds of nanoseconds.
const HTK_UNITS_PER_SECOND: f64 = 1e7;
/// A whole number from here up is 10 ms to HTK, and more than a day in seconds.
const LEAST_HTK_END: f64 = 1e5;

pub(super) fn parse(text: &str) -> Result<Vec<Label>, Flaw> {
    let lines: Vec<(&str, usize)> = (text.lines().map(str::trim).zip(1..))
        .filter(|(line, _)| !line.is_empty())
        .collect();
    match lines.iter().position(|(line, _)| *line == "#") {
        Some(header_end) => xlabel(&lines[header_end + 1..]),
        None => spans(&lines),
    }
}

/// Splits off two fields, and leaves the rest whole.
fn fields(line: &str) -> [&str; 3] {
    fn split(text: &str) -> (&str, &str) {
        let (field, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        (field, rest.trim_start())
    }
    let (first, rest) = split(line);
    let (second, rest) = split(rest);
    [first, second, rest]
}

/// End, colour and name; each label starts where the last one ended.
fn xlabel(lines: &[(&str, usize)]) -> Result<Vec<Label>, Flaw> {
    let mut start_s = 0.0;
    let label = |&(line, at): &(&str, usize)| {
        let [end, colour, rest] = fields(line);
        let end_s = (number(end).filter(|_| number(colour).is_some()))
            .ok_or_else(|| Flaw::at(at, "expected an end time, a colour number and a label"))?;
        let name = rest.split([';', ' ', '\t']).next().unwrap_or("");
        Ok(Label {
            start_s: std::mem::replace(&mut start_s, end_s),
            end_s,
            text: name.to_owned(),
        })
    };
    lines.iter().map(label).collect()
}

/// Start, end and name.
fn spans(lines: &[(&str, usize)]) -> Result<Vec<Label>, Flaw> {
    let label = |&(line, at): &(&str, usize)| {
        let [start, end, text] = fields(line);
        let (start_s, end_s) = (number(start).zip(number(end)))
            .ok_or_else(|| Flaw::at(at, "expected a start time, an end time and a label"))?;
        Ok(Label {
            start_s,
            end_s,
            text: text.to_owned(),
        })
    };
    // Audacity puts a label's frequency range on a line of its own, after a backslash.
    let lines = lines.iter().filter(|line| !line.0.starts_with(['\\', '#']));
    let mut labels: Vec<Label> = lines.map(label).collect::<Result<_, Flaw>>()?;
    let is_whole = |label: &Label| label.start_s.fract() == 0.0 && label.end_s.fract() == 0.0;
    if labels.iter().all(is_whole) && labels.iter().any(|label| label.end_s >= LEAST_HTK_END) {
        for label in &mut labels {
            label.start_s /= HTK_UNITS_PER_SECOND;
            label.end_s /= HTK_UNITS_PER_SECOND;
            // A score and a word may follow the phone.
            label.text = fields(&label.text)[0].to_owned();
        }
    }
    Ok(labels)
}
