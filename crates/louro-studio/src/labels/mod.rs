//! Label files: where each phone of a take starts and ends.

use std::fmt::Write;

/// One named stretch of a recording.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    /// The start, in seconds.
    pub start_s: f64,
    /// The end, in seconds.
    pub end_s: f64,
    /// The phone's name.
    pub text: String,
}

/// The labels of one take.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TakeLabels {
    /// The prompt's id.
    pub id: String,
    /// One label for each phone of the prompt. A pause that the speaker added is a gap.
    pub labels: Vec<Label>,
}

impl TakeLabels {
    /// The labels in Audacity's format: start, end and phone, separated by tabs.
    pub fn to_audacity(&self) -> String {
        let mut text = String::new();
        for label in &self.labels {
            let _ = writeln!(
                text,
                "{:.6}\t{:.6}\t{}",
                label.start_s, label.end_s, label.text
            );
        }
        text
    }
}
