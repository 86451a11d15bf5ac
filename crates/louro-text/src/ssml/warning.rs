//! Faults in markup, which never stop the speech.

use std::fmt;

/// The most warnings that one text gives.
const MAX_WARNINGS: usize = 20;

/// A fault in SSML, or a request that cannot be met. The text is spoken all the same.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// The position in the source, in bytes.
    pub offset: usize,
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
    /// What is wrong.
    pub message: String,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "line {}, column {}: {}",
            self.line, self.column, self.message
        )
    }
}

#[derive(Default)]
pub(super) struct Warnings {
    waiting: Vec<(usize, String)>,
    count: usize,
}

impl Warnings {
    pub fn add(&mut self, offset: usize, message: fmt::Arguments) {
        self.count += 1;
        if self.count <= MAX_WARNINGS {
            // The message quotes the source, which must not reach a terminal as control codes.
            let message = message.to_string().replace(char::is_control, " ");
            self.waiting
                .push((offset, message.chars().take(200).collect()));
        } else if self.count == MAX_WARNINGS + 1 {
            self.waiting
                .push((offset, "further faults are not reported".to_owned()));
        }
    }

    pub fn take(&mut self, source: &str) -> Vec<Warning> {
        let locate = |(offset, message): (usize, String)| {
            let before = &source[..offset];
            Warning {
                offset,
                line: before.matches('\n').count() + 1,
                column: before.chars().rev().take_while(|&c| c != '\n').count() + 1,
                message,
            }
        };
        self.waiting.drain(..).map(locate).collect()
    }
}
