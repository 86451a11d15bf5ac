//! From text to words and phones, with no voice.

use std::borrow::Cow;
use std::fmt;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use louro_phonetics::{Phonemizer, Segment, Tempo, Token, UserLexicon, Workspace};
use louro_text::{Options, Reader};

use crate::pool::Pool;
use crate::{Error, Language, Settings, Transcription};

/// The rules of each language and the user's lexicon: an [`Engine`](crate::Engine) without its
/// voices. It comes from [`EngineBuilder::transcriber`](crate::EngineBuilder::transcriber).
///
/// ```
/// use louro::{Alphabet, Engine, Settings};
///
/// let transcriber = Engine::builder().transcriber()?;
/// assert_eq!(transcriber.normalize("2 casas", &Settings::default()), "duas casas");
/// let phrase = transcriber.transcribe("2 casas", &Settings::default()).next().unwrap();
/// assert_eq!(phrase.write(Alphabet::Ipa), "ˈdu.ɐʃ ˈka.zɐʃ");
/// # Ok::<(), louro::Error>(())
/// ```
#[derive(Clone)]
pub struct Transcriber {
    shared: Arc<Shared>,
    pub(crate) language: Language,
    /// Each clone has its own, so that a change reaches no utterance that is under way.
    lexicon: UserLexicon,
}

struct Shared {
    /// The builder's, and then one for each other language that was needed.
    phonemizers: Mutex<Vec<Phonemizer>>,
    /// A word cache is large and is needed only briefly, so many threads share a few.
    workspaces: Pool<Workspace, 2>,
    lexicon_path: Option<Box<Path>>,
    warnings: Vec<String>,
}

impl Transcriber {
    pub(crate) fn new(
        language: Language,
        phonemizer: Phonemizer,
        lexicon: UserLexicon,
        lexicon_path: Option<Box<Path>>,
        warnings: Vec<String>,
    ) -> Self {
        let shared = Arc::new(Shared {
            phonemizers: Mutex::new(vec![phonemizer]),
            workspaces: Pool::default(),
            lexicon_path,
            warnings,
        });
        Self {
            shared,
            language,
            lexicon,
        }
    }

    /// The phrases that would be spoken for `text`, each with its words and their phones. Those are
    /// the language's own, whichever of them a voice has, and those of careful speech unless
    /// [`Transcription::connected`] is called.
    pub fn transcribe<'a>(
        &self,
        text: impl Into<Cow<'a, str>>,
        settings: &Settings,
    ) -> Transcription<'a> {
        let reader = Reader::new(text, &self.options(settings));
        Transcription::new(self.clone(), reader, settings)
    }

    /// The words that would be spoken for `text`, written out with the punctuation that is heard.
    pub fn normalize(&self, text: &str, settings: &Settings) -> String {
        self.transcribe(text, settings).write_out()
    }

    /// The language that each word of `text`, between white space, is spoken in. A loan counts as
    /// the language around it, and a silent mark as that of the word before it.
    pub fn languages(&self, text: &str, settings: &Settings) -> Vec<Language> {
        let tags = louro_text::spoken_languages(text, &self.options(settings));
        tags.into_iter().map(Language::of_tag).collect()
    }

    /// The language that is read unless the settings or the markup name another.
    pub fn language(&self) -> Language {
        self.language
    }

    /// The faults that did not stop it from being built, such as a lexicon's bad lines.
    pub fn warnings(&self) -> &[String] {
        &self.shared.warnings
    }

    pub(crate) fn lexicon_path(&self) -> Option<&Path> {
        self.shared.lexicon_path.as_deref()
    }

    pub(crate) fn reload_lexicon(&mut self) -> Vec<String> {
        self.lexicon.refresh_and_warn()
    }

    /// As [`Engine::add_pronunciation`](crate::Engine::add_pronunciation).
    pub fn add_pronunciation(&mut self, word: &str, said: &str) -> Result<(), Error> {
        self.lexicon
            .insert(word, said)
            .map_err(Error::pronunciation)
    }

    pub(crate) fn options(&self, settings: &Settings) -> Options {
        let mut options = settings.text_options(self.language);
        if !self.lexicon.entries().is_empty() {
            options.known_words = Some(Arc::new(self.lexicon.clone()));
        }
        options
    }

    /// The rules of the language with this canonical tag.
    pub(crate) fn phonemizer(&self, tag: &str) -> Phonemizer {
        let mut known = (self.shared.phonemizers.lock()).unwrap_or_else(PoisonError::into_inner);
        let index = known.iter().position(|known| known.language() == tag);
        let index = index.unwrap_or_else(|| {
            known.push(Phonemizer::of(Language::of_tag(tag).0));
            known.len() - 1
        });
        known[index].clone().with_lexicon(self.lexicon.clone())
    }

    /// Works out the new words of many phrases together, which makes each quicker to pronounce.
    pub(crate) fn prepare(&self, mut phrases: Vec<&louro_text::Phrase>) {
        let mut workspace = self.shared.workspaces.take();
        phrases.sort_by_key(|phrase| phrase.language);
        for run in phrases.chunk_by(|a, b| a.language == b.language) {
            let tokens = run.iter().flat_map(|phrase| &phrase.words).map(Token::from);
            self.phonemizer(run[0].language)
                .prepare(tokens, &mut workspace);
        }
        self.shared.workspaces.give(workspace);
    }

    /// Replaces `segments` by the phones of a phrase, which are careful unless it has a tempo.
    /// The `careful` ones may be known already. Gives the rules that read it.
    pub(crate) fn pronounce(
        &self,
        phrase: &louro_text::Phrase,
        careful: Option<&[Segment]>,
        tempo: Option<Tempo>,
        segments: &mut Vec<Segment>,
    ) -> Phonemizer {
        let phonemizer = self.phonemizer(phrase.language);
        let tokens: Vec<_> = phrase.words.iter().map(Token::from).collect();
        let mut workspace = self.shared.workspaces.take();
        match careful {
            Some(careful) => careful.clone_into(segments),
            None => phonemizer.transcribe(&tokens, &mut workspace, segments),
        }
        if let Some(tempo) = tempo {
            phonemizer.connect(&tokens, tempo, &mut workspace, segments);
        }
        self.shared.workspaces.give(workspace);
        phonemizer
    }
}

impl fmt::Debug for Transcriber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Transcriber")
            .field("language", &self.language)
            .finish_non_exhaustive()
    }
}
