//! What can go wrong before any word is pronounced. Pronouncing itself never fails.

/// A failure to load a language, or to read phones.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No rules are built in for the language.
    #[error("there are no rules for the language `{tag}`; the languages are {known}")]
    UnknownLanguage {
        /// The tag that was asked for.
        tag: String,
        /// The tags that would do.
        known: String,
    },
    /// A rule file or lexicon is unreadable or wrong. The message names the file and line.
    #[error("{0}")]
    Rules(String),
    /// A transcription holds something that is not a phone.
    #[error("`{0}` is not a phone")]
    UnknownPhone(String),
}
