//! The lines of a `.pho` text.

use std::ops::{Range, RangeInclusive};

use louro_voice::PhoneId;

use crate::Error;

/// A phone is made in one piece, so this bounds the memory. It is longer than any sung note.
const MAX_PHONE_MS: f32 = 20_000.0;
const MAX_SILENCE_MS: f32 = 3_600_000.0;
/// From below a creak to above a soprano.
const PITCH_HZ: RangeInclusive<f32> = 20.0..=2000.0;
const RATIO: RangeInclusive<f32> = 0.01..=100.0;

/// One phone, with the ratios of time and frequency applied.
#[derive(Debug, PartialEq)]
pub(super) struct Line {
    pub phone: PhoneId,
    pub duration_ms: f32,
    /// Percentages of the duration, in order, with their frequencies.
    pub pitch: Vec<(f32, f32)>,
    pub span: Range<usize>,
}

/// What the `;;` commands set.
struct State<'a> {
    time_ratio: f32,
    pitch_ratio: f32,
    flush: &'a str,
}

/// Reads every phone of `text`. A flush stands as a silence of no length.
pub(super) fn parse(
    text: &str,
    find: impl Fn(&str) -> Result<PhoneId, String>,
) -> Result<Vec<Line>, Error> {
    let mut state = State {
        time_ratio: 1.0,
        pitch_ratio: 1.0,
        flush: "#",
    };
    let (mut lines, mut start) = (Vec::new(), 0);
    for (index, raw) in text.split_inclusive('\n').enumerate() {
        let span = start..start + raw.trim_end().len();
        start += raw.len();
        let content = raw.trim_start_matches('\u{feff}').trim();
        let line = match content.strip_prefix(";;") {
            Some(command) => state.obey(command.trim()).map(|()| None),
            None => state.phone(content, span, &find),
        };
        lines.extend(line.map_err(|problem| Error::Pho {
            line: index + 1,
            problem,
        })?);
    }
    Ok(lines)
}

impl<'a> State<'a> {
    /// Follows a command. Others than these three are comments.
    fn obey(&mut self, command: &'a str) -> Result<(), String> {
        let command = command.split(';').next().unwrap_or_default();
        match command
            .split_once('=')
            .map(|(name, value)| (name.trim(), value.trim()))
        {
            Some(("T", value)) => self.time_ratio = number(value, "the time ratio", RATIO)?,
            Some(("F", value)) => self.pitch_ratio = number(value, "the pitch ratio", RATIO)?,
            _ => {
                let mut words = command.split_whitespace();
                if let (Some("FLUSH"), Some(name)) = (words.next(), words.next()) {
                    self.flush = name;
                }
            }
        }
        Ok(())
    }

    fn phone(
        &self,
        content: &str,
        span: Range<usize>,
        find: impl Fn(&str) -> Result<PhoneId, String>,
    ) -> Result<Option<Line>, String> {
        let content = content.split(';').next().unwrap_or_default().trim();
        let (name, numbers) = content
            .split_once(char::is_whitespace)
            .unwrap_or((content, ""));
        let mut line = Line {
            phone: PhoneId::SILENCE,
            duration_ms: 0.0,
            pitch: Vec::new(),
            span,
        };
        if name.is_empty() || name == self.flush {
            return Ok((name == self.flush).then_some(line));
        }
        let mut longest = MAX_SILENCE_MS;
        if name != "_" {
            (line.phone, longest) = (find(name)?, MAX_PHONE_MS);
        }
        let mut fields = fields(numbers);
        let duration =
            (fields.next()).ok_or_else(|| format!("the phone {name:?} has no duration"))?;
        let allowed = 0.0..=longest / self.time_ratio;
        line.duration_ms = self.time_ratio * number(duration, "the duration in ms", allowed)?;
        while let Some(position) = fields.next() {
            let percent = number(position, "a pitch point's position in percent", 0.0..=100.0)?;
            let hz = (fields.next())
                .ok_or_else(|| format!("the pitch point at {position}% has no frequency"))?;
            // Some programs write 0 for the pitch of an unvoiced phone.
            if hz.parse() != Ok(0.0) {
                let hz = self.pitch_ratio * number(hz, "a pitch in hertz", PITCH_HZ)?;
                line.pitch
                    .push((percent, hz.clamp(*PITCH_HZ.start(), *PITCH_HZ.end())));
            }
        }
        line.pitch.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(Some(line))
    }
}

/// The numbers of a line. A comma parts them only inside brackets, as in `(50,120)`, so that a
/// decimal comma is an error and not two numbers.
fn fields(numbers: &str) -> impl Iterator<Item = &str> {
    let mut in_brackets = false;
    let parts = numbers.split(move |c: char| {
        in_brackets = c == '(' || (in_brackets && c != ')');
        c.is_whitespace() || matches!(c, '(' | ')') || (c == ',' && in_brackets)
    });
    parts.filter(|field| !field.is_empty())
}

fn number(field: &str, what: &str, range: RangeInclusive<f32>) -> Result<f32, String> {
    let value = field.parse().ok().filter(|value| range.contains(value));
    value.ok_or_else(|| {
        let (low, high) = range.into_inner();
        let hint = if field.contains(',') {
            " with a decimal point"
        } else {
            ""
        };
        format!("{what} must be a number from {low} to {high}{hint}, not {field:?}")
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    type Phone = (u8, f32, Vec<(f32, f32)>);

    fn phones(text: &str) -> Result<Vec<Phone>, Error> {
        let find = |name: &str| match name {
            "a" => Ok(PhoneId(1)),
            "s" => Ok(PhoneId(2)),
            _ => Err(format!("unknown phone {name}")),
        };
        let lines = parse(text, find)?.into_iter();
        Ok(lines
            .map(|line| (line.phone.0, line.duration_ms, line.pitch))
            .collect())
    }

    #[test]
    fn ratios_comments_brackets_and_flushes_are_read() {
        let text = "; sa\n;; a note\ns\t80.5 50 0 ; unvoiced\n;; T=2\n;;F = 0.5\n\
                    a 100 (100, 240) (0,200)\n#\n;; FLUSH x\nx\n\n_ 40\r\n";
        let a = (1, 200.0, vec![(0.0, 100.0), (100.0, 120.0)]);
        let flush = (0, 0.0, vec![]);
        let expected = [
            (2, 80.5, vec![]),
            a,
            flush.clone(),
            flush,
            (0, 80.0, vec![]),
        ];
        assert_eq!(phones(text).unwrap(), expected);
    }

    #[test]
    fn a_fault_is_named_with_its_line() {
        for (line, cause) in [
            ("q 10", "unknown phone q"),
            ("a", "no duration"),
            ("a -5", "duration"),
            ("a NaN", "duration"),
            ("a 1e9", "20000"),
            ("a 80,5", "decimal point"),
            ("a 80 50", "no frequency"),
            ("a 80 150 100", "position"),
            ("a 80 50 9000", "hertz"),
            (";; T=0", "time ratio"),
        ] {
            let message = phones(&format!("_ 10\n\n{line}\n"))
                .unwrap_err()
                .to_string();
            assert!(
                message.starts_with("line 3: ") && message.contains(cause),
                "{message}"
            );
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn what_is_accepted_is_within_the_limits(
            text in "((a|s|_|#|;; ?[TF]=|;; FLUSH|\\PC)( ?[ (),;]?-?[0-9]{1,3}(\\.5|e9)?){0,4}\n){0,4}",
        ) {
            for (_, duration_ms, pitch) in phones(&text).unwrap_or_default() {
                prop_assert!((0.0..=MAX_SILENCE_MS * 1.001).contains(&duration_ms));
                prop_assert!(pitch.is_sorted_by_key(|point| point.0));
                prop_assert!(pitch.iter().all(|point| PITCH_HZ.contains(&point.1)));
            }
        }

        #[test]
        fn written_numbers_are_read_back(
            duration_ms in 0.0..MAX_PHONE_MS, percent in 0.0f32..100.0, hz in PITCH_HZ, brackets: bool,
        ) {
            let point = if brackets { format!("({percent},{hz})") } else { format!("{percent} {hz}") };
            let read = phones(&format!("a {duration_ms} {point}")).unwrap();
            prop_assert_eq!(read, [(1, duration_ms, vec![(percent, hz)])]);
        }
    }
}
