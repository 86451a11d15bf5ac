//! How much of a long file has been written.

use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

/// A job that ends sooner needs no bar.
const BAR_DELAY: Duration = Duration::from_millis(500);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Style {
    /// A bar, if standard error is a terminal
    #[default]
    Bar,
    /// A line for each tenth, which suits screen readers and logs
    Lines,
    /// Nothing
    None,
}

pub struct Progress {
    style: Style,
    size: u64,
    read: Arc<AtomicU64>,
    started: Instant,
    bar: Option<ProgressBar>,
    tenths_told: u64,
}

impl Progress {
    pub fn new(style: Style, (size, read): (u64, Arc<AtomicU64>)) -> Option<Self> {
        let shown = style == Style::Lines || (style == Style::Bar && io::stderr().is_terminal());
        (shown && size > 0).then(|| Self {
            style,
            size,
            read,
            started: Instant::now(),
            bar: None,
            tenths_told: 0,
        })
    }

    /// Shows that speech has reached byte `spoken` of the decoded text.
    pub fn show(&mut self, spoken: usize) {
        /// The most that the reading of a file is ahead of its speech, outside SSML.
        const READ_AHEAD: u64 = 96 << 10;
        // Decoding changes the length of UTF-16, so there the count of bytes read takes over.
        let read = self.read.load(Ordering::Relaxed);
        let behind = read.saturating_sub(READ_AHEAD).min(2 * spoken as u64);
        let done = (spoken as u64).max(behind).min(self.size - 1);
        if self.style == Style::Lines {
            self.tell_tenths(done * 10 / self.size);
        } else if self.started.elapsed() > BAR_DELAY {
            self.bar
                .get_or_insert_with(|| bar(self.size))
                .set_position(done);
        }
    }

    pub fn complete(&mut self) {
        if self.style == Style::Lines {
            self.tell_tenths(10);
        }
    }

    fn tell_tenths(&mut self, tenths: u64) {
        if tenths > self.tenths_told {
            self.tenths_told = tenths;
            crate::tell(format_args!("{}% written", tenths * 10));
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(bar) = &self.bar {
            bar.finish_and_clear();
        }
    }
}

fn bar(size: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{percent:>3}% {wide_bar} {eta} left");
    ProgressBar::new(size).with_style(style.expect("the template is valid"))
}
