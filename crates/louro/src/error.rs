//! What can go wrong. Speaking text cannot: errors come from setting up, and from `.pho` input.

use std::path::PathBuf;

/// Why an engine could not be set up, or a `.pho` text not be read. The message names the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No language has this name.
    #[error("unknown language {0:?}; the languages are {tags}", tags = louro_text::LANGUAGES.join(", "))]
    UnknownLanguage(String),
    /// No voice has this name or path.
    #[error(
        "no voice {name:?}: it is not a file, nor installed in {}",
        list(searched)
    )]
    #[non_exhaustive]
    VoiceNotFound {
        /// The name that was asked for.
        name: PathBuf,
        /// The folders in which it was looked for.
        searched: Vec<PathBuf>,
    },
    /// A voice file cannot be read, or is damaged.
    #[error("{0}")]
    Voice(String),
    /// A lexicon, a rule file or a model cannot be used.
    #[error("{0}")]
    Pronunciation(String),
    /// A line of a `.pho` text is wrong.
    #[error("line {line}: {problem}")]
    #[non_exhaustive]
    Pho {
        /// The line's number, from 1.
        line: usize,
        /// What is wrong with it.
        problem: String,
    },
}

fn list(folders: &[PathBuf]) -> String {
    let names: Vec<_> = folders.iter().map(|path| path.to_string_lossy()).collect();
    names.join(" or ")
}
