//! What the long jobs say while they work. It all goes to standard error.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

use indicatif::{ProgressBar, ProgressStyle};
use louro_studio::{Fault, LeftOut, Progress, Step};

/// Early in a recording hundreds are missing, which a screen reader would read out.
const MAX_MISSING_NAMED: usize = 30;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub struct ProgressFlag {
    /// How to show progress
    #[arg(long, value_name = "STYLE", default_value = "bar")]
    progress: Style,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Style {
    /// A bar on a terminal, and plain lines elsewhere
    Bar,
    /// A few plain lines, which suit a screen reader
    Lines,
    /// Nothing
    None,
}

impl ProgressFlag {
    /// Names a step whose progress is not known.
    pub fn announce(&self, step: &str) {
        if !matches!(self.progress, Style::None) {
            note(format_args!("{step}."));
        }
    }

    /// Runs a job, and shows what it reports.
    pub fn show<T>(&self, job: impl FnOnce(&(dyn Fn(Progress) + Sync)) -> T) -> T {
        let redraws = io::stderr().is_terminal()
            && std::env::var_os("TERM").is_none_or(|name| name != "dumb");
        match self.progress {
            Style::None => job(&|_| {}),
            Style::Bar if redraws => {
                let style = ProgressStyle::with_template("{msg:20} {wide_bar} {percent:>3}%");
                let bar = ProgressBar::new(1).with_style(style.expect("the template is valid"));
                let result = job(&|progress| {
                    bar.set_message(progress.step.to_string());
                    bar.set_length(progress.total as u64);
                    bar.set_position(progress.done as u64);
                });
                bar.finish_and_clear();
                result
            }
            Style::Bar | Style::Lines => job(&plain_line),
        }
    }
}

/// Names each step, and says when the longest is half done.
fn plain_line(progress: Progress) {
    if progress.done == 0 {
        note(format_args!("{}.", progress.step));
    } else if progress.step == Step::Aligning && progress.done == progress.total / 2 {
        note(format_args!("{}: 50%.", progress.step));
    }
}

/// Prints a line. Unlike `eprintln!`, it survives a closed stream.
pub fn note(line: impl Display) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

/// Names every take that is left out, the missing ones together.
pub fn note_left_out(left_out: &[LeftOut]) {
    let (missing, faulty): (Vec<_>, Vec<_>) =
        (left_out.iter()).partition(|take| take.fault == Fault::Missing);
    for take in faulty {
        note(format_args!("{}: {}", take.id, take.fault));
    }
    if !missing.is_empty() {
        let ids = missing
            .iter()
            .take(MAX_MISSING_NAMED)
            .map(|take| take.id.as_str());
        let ids = ids.collect::<Vec<_>>().join(" ");
        let more = if missing.len() > MAX_MISSING_NAMED {
            " and more"
        } else {
            ""
        };
        note(format_args!("Missing ({}): {ids}{more}", missing.len()));
    }
}
