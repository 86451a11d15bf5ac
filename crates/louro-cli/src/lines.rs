//! Subcommands that print exactly one line for each line that they read.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, BufWriter, Write};

use anyhow::Context;

/// Text as arguments or on standard input.
#[derive(Debug, clap::Args)]
pub struct Lines {
    /// The text; without it, standard input is read a line at a time
    #[arg(value_name = "TEXT")]
    text: Vec<OsString>,
}

impl Lines {
    /// Prints what `answer` makes of each line. Line breaks in an answer become spaces.
    pub fn answer(
        &self,
        mut answer: impl FnMut(&str) -> anyhow::Result<String>,
    ) -> anyhow::Result<()> {
        self.for_each(|line, out| {
            let answer = answer(line)?.replace(['\n', '\r'], " ");
            Ok(writeln!(out, "{answer}")?)
        })
    }

    /// Hands each line to `handle`, with standard output, which is flushed before any wait for input.
    pub fn for_each(
        &self,
        mut handle: impl FnMut(&str, &mut dyn Write) -> anyhow::Result<()>,
    ) -> anyhow::Result<()> {
        let mut out = BufWriter::new(io::stdout().lock());
        if self.text.is_empty() {
            let mut input = BufReader::new(io::stdin().lock());
            let mut line = Vec::new();
            while input
                .read_until(b'\n', &mut line)
                .context("cannot read standard input")?
                > 0
            {
                handle(
                    String::from_utf8_lossy(&line).trim_end_matches(['\n', '\r']),
                    &mut out,
                )?;
                line.clear();
                if input.buffer().is_empty() {
                    out.flush()?;
                }
            }
        } else {
            for line in self.text.join(" ".as_ref()).to_string_lossy().split('\n') {
                handle(line, &mut out)?;
            }
        }
        Ok(out.flush()?)
    }
}
