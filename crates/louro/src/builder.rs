//! Sets up an engine.

use std::path::PathBuf;
use std::sync::OnceLock;

use louro_phonetics::Phonemizer;

use crate::{Engine, Error, Language, voices};

/// The choices that are made once for an [`Engine`]. It comes from [`Engine::builder`].
///
/// ```
/// let engine = louro::Engine::builder().language("gl".parse()?).build()?;
/// assert_eq!(engine.language().tag(), "gl");
/// # Ok::<(), louro::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct EngineBuilder {
    voice: Option<PathBuf>,
    language: Option<Language>,
    rules: Option<PathBuf>,
    without_exceptions: bool,
}

impl EngineBuilder {
    /// The voice: the path of a voice file, or the name of an installed one (see [`voices`]).
    pub fn voice(mut self, name_or_path: impl Into<PathBuf>) -> Self {
        self.voice = Some(name_or_path.into());
        self
    }

    /// The language that is read by default. Without this it is the voice's, or else `pt-PT`.
    pub fn language(mut self, language: Language) -> Self {
        self.language = Some(language);
        self
    }

    /// A folder of rule files, which replace the built-in ones of the engine's language.
    pub fn rules(mut self, folder: impl Into<PathBuf>) -> Self {
        self.rules = Some(folder.into());
        self
    }

    /// Turns off the built-in lists of exceptions for the engine's language.
    pub fn without_exceptions(mut self) -> Self {
        self.without_exceptions = true;
        self
    }

    /// Opens the voice and reads the files that were named.
    pub fn build(&self) -> Result<Engine, Error> {
        let (voice, info) = voices::open(self.voice.as_deref())?;
        let language = self.language.or_else(|| info.language.parse().ok());
        let language = language.unwrap_or_default();
        let mut phonemizers: Vec<_> = Language::all().map(|_| OnceLock::new()).collect();
        phonemizers[language.index()] = self.phonemizer(language)?.into();
        Ok(Engine::assemble(
            (voice, info),
            language,
            phonemizers,
            Vec::new(),
        ))
    }

    fn phonemizer(&self, language: Language) -> Result<Phonemizer, Error> {
        let mut phonemizer = Phonemizer::new(language.tag()).map_err(pronunciation)?;
        if let Some(folder) = &self.rules {
            phonemizer = phonemizer.with_rules(folder).map_err(pronunciation)?;
        }
        if self.without_exceptions {
            phonemizer = phonemizer.without_exceptions();
        }
        Ok(phonemizer)
    }
}

fn pronunciation(error: impl ToString) -> Error {
    Error::Pronunciation(error.to_string())
}
