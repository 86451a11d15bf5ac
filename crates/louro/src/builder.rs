//! Sets up an engine.

use std::path::PathBuf;
use std::sync::OnceLock;

use louro_phonetics::{GraphoneModel, Phonemizer, UserLexicon};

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
    lexicon: Option<PathBuf>,
    user_lexicon: bool,
    model: Option<PathBuf>,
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

    /// A lexicon file, plain or PLS, whose pronunciations win in every language. Its bad lines
    /// become [`Engine::warnings`].
    pub fn lexicon(mut self, path: impl Into<PathBuf>) -> Self {
        self.lexicon = Some(path.into());
        self
    }

    /// Uses the lexicon that `louro lexicon add` keeps, unless [`lexicon`](Self::lexicon) names
    /// another. It may be missing, and a fault in it is only a warning.
    pub fn user_lexicon(mut self) -> Self {
        self.user_lexicon = true;
        self
    }

    /// A model from `louro graphones train`, for the words that no lexicon has.
    pub fn model(mut self, path: impl Into<PathBuf>) -> Self {
        self.model = Some(path.into());
        self
    }

    /// Opens the voice and reads the files that were named.
    pub fn build(&self) -> Result<Engine, Error> {
        let (voice, info) = voices::open(self.voice.as_deref())?;
        let language = self.language.or_else(|| info.language.parse().ok());
        let language = language.unwrap_or_default();
        let mut phonemizers: Vec<_> = Language::all().map(|_| OnceLock::new()).collect();
        phonemizers[language.index()] = self.phonemizer(language)?.into();
        let mut lexicon = match &self.lexicon {
            Some(path) => UserLexicon::open(path).map_err(pronunciation)?,
            None => self
                .user_lexicon
                .then(UserLexicon::default_path)
                .flatten()
                .map(UserLexicon::watch)
                .unwrap_or_default(),
        };
        let warnings = [lexicon.warnings(), lexicon.refresh_and_warn()].concat();
        Ok(Engine::assemble(
            (voice, info),
            language,
            phonemizers,
            lexicon,
            warnings,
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
        if let Some(path) = &self.model {
            let model = GraphoneModel::open_for(path, language.tag()).map_err(pronunciation)?;
            phonemizer = phonemizer.with_model(model);
        }
        Ok(phonemizer)
    }
}

fn pronunciation(error: impl ToString) -> Error {
    Error::Pronunciation(error.to_string())
}
