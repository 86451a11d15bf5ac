//! A voice and the rules of each language, ready to speak.

use std::borrow::Cow;
use std::fmt;
use std::sync::{Arc, OnceLock};

use louro_phonetics::{Phonemizer, UserLexicon, Workspace};
use louro_text::{Options, Reader};
use louro_voice::Voice;

use crate::phone_map::PhoneMap;
use crate::pipeline::Pipeline;
use crate::pool::Pool;
use crate::script::{Pieces, Script};
use crate::voices::VoiceInfo;
use crate::{EngineBuilder, Error, Language, Settings, Utterance, pho};

/// A voice and the rules of each language.
///
/// Clones share everything, and any number of threads may speak with one engine at once. Making
/// one costs well under a millisecond, since the voice and the rules are read in place.
#[derive(Clone)]
pub struct Engine {
    shared: Arc<Shared>,
    /// Each clone has its own, so that a reload changes no utterance that is under way.
    lexicon: UserLexicon,
}

struct Shared {
    voice: Voice,
    info: VoiceInfo,
    phones: PhoneMap,
    language: Language,
    /// One for each language. Those that the builder did not change are made when first needed.
    phonemizers: Vec<OnceLock<Phonemizer>>,
    warnings: Vec<String>,
    pipelines: Pool<Pipeline, 4>,
    /// A word cache is large and is needed only briefly, so many threads share a few.
    workspaces: Pool<Workspace, 2>,
}

impl Engine {
    /// An engine with the default voice, for European Portuguese. It reads none of the user's files.
    ///
    /// It fails only without the `embedded-voice` feature, if that voice is not installed.
    pub fn new() -> Result<Self, Error> {
        Self::builder().build()
    }

    /// Sets up an engine with another voice, language, lexicon, rules or model.
    pub fn builder() -> EngineBuilder {
        EngineBuilder::default()
    }

    pub(crate) fn assemble(
        (voice, info): (Voice, VoiceInfo),
        language: Language,
        phonemizers: Vec<OnceLock<Phonemizer>>,
        lexicon: UserLexicon,
        warnings: Vec<String>,
    ) -> Self {
        Self {
            shared: Arc::new(Shared {
                phones: PhoneMap::new(&voice),
                voice,
                info,
                language,
                phonemizers,
                warnings,
                pipelines: Pool::default(),
                workspaces: Pool::default(),
            }),
            lexicon,
        }
    }

    /// Starts to speak `text`, which the utterance borrows or owns. Any text can be spoken.
    pub fn speak<'a>(&self, text: impl Into<Cow<'a, str>>, settings: &Settings) -> Utterance<'a> {
        let options = self.text_options(settings);
        self.speak_reader(Reader::new(text, &options), settings)
    }

    /// Speaks a text that comes in pieces, such as the paragraphs of a long file, with flat memory.
    ///
    /// A piece ends its last sentence. Spans index the pieces laid end to end.
    ///
    /// ```
    /// # let engine = louro::Engine::new()?;
    /// let countdown = (1..=3).rev().map(|number| format!("{number}\n"));
    /// let samples = engine.speak_pieces(countdown, &Default::default()).into_samples();
    /// # assert!(!samples.is_empty());
    /// # Ok::<(), louro::Error>(())
    /// ```
    pub fn speak_pieces<'a>(
        &self,
        pieces: impl Iterator<Item = String> + Send + 'a,
        settings: &Settings,
    ) -> Utterance<'a> {
        let pieces = Pieces {
            rest: Box::new(pieces),
            options: self.text_options(settings),
        };
        Utterance::new(
            self,
            Script::of_pieces(pieces, settings.final_pause),
            settings,
        )
    }

    /// Says the name of a character, as a screen reader does when the cursor passes it.
    ///
    /// ```
    /// # let engine = louro::Engine::new()?;
    /// let cedilla = engine.speak_character('ç', &Default::default()).into_samples();
    /// # assert!(!cedilla.is_empty());
    /// # Ok::<(), louro::Error>(())
    /// ```
    pub fn speak_character(&self, character: char, settings: &Settings) -> Utterance<'static> {
        let options = self.text_options(settings);
        self.speak_reader(Reader::character(character, &options), settings)
    }

    /// Says a key, given as speech-dispatcher names it: `enter`, `control_a`, `shift_kp-enter`.
    pub fn speak_key(&self, key: &str, settings: &Settings) -> Utterance<'static> {
        let options = self.text_options(settings);
        self.speak_reader(Reader::key(key, &options), settings)
    }

    /// Speaks phones with given durations and pitch, in MBROLA's `.pho` format.
    ///
    /// The settings' speed and pitch scale those of the text. Each phone's event has its line as
    /// its span. It fails on the first line that is wrong.
    ///
    /// ```
    /// # let engine = louro::Engine::new()?;
    /// let pho = "s 100\nO 150 0 125 100 95\nl 80\n_ 120\n";
    /// let samples = engine.speak_pho(pho, &Default::default())?.into_samples();
    /// let seconds = samples.len() as f32 / engine.sample_rate() as f32;
    /// assert!((seconds - 0.45).abs() < 0.03);
    /// # Ok::<(), louro::Error>(())
    /// ```
    pub fn speak_pho(&self, pho: &str, settings: &Settings) -> Result<Utterance<'static>, Error> {
        let steps = pho::read(self, pho)?;
        Ok(Utterance::new(self, Script::of_steps(steps), settings))
    }

    fn speak_reader<'a>(&self, reader: Reader<'a>, settings: &Settings) -> Utterance<'a> {
        Utterance::new(
            self,
            Script::of_reader(reader, settings.final_pause),
            settings,
        )
    }

    /// The rate of all the engine's samples, in hertz.
    pub fn sample_rate(&self) -> u32 {
        self.shared.voice.sample_rate()
    }

    /// The language that is read unless the settings or the markup name another.
    pub fn language(&self) -> Language {
        self.shared.language
    }

    /// The voice that speaks.
    pub fn voice(&self) -> &VoiceInfo {
        &self.shared.info
    }

    /// The faults that did not stop the engine from being built, such as a lexicon's bad lines.
    pub fn warnings(&self) -> &[String] {
        &self.shared.warnings
    }

    /// Reads the lexicon file again if it has changed, and gives any new warnings. Otherwise it
    /// costs one `stat`, so it can run before each utterance. Clones keep the entries they had.
    pub fn reload_lexicon(&mut self) -> Vec<String> {
        self.lexicon.refresh_and_warn()
    }

    fn text_options(&self, settings: &Settings) -> Options {
        let mut options = settings.text_options(self.language());
        options.voice_pitch_hz = self.diphones().pitch_hz();
        if !self.lexicon.entries().is_empty() {
            options.known_words = Some(Arc::new(self.lexicon.clone()));
        }
        options
    }

    pub(crate) fn diphones(&self) -> &Voice {
        &self.shared.voice
    }

    pub(crate) fn phones(&self) -> &PhoneMap {
        &self.shared.phones
    }

    pub(crate) fn phonemizer(&self, language: Language) -> Phonemizer {
        self.shared.phonemizers[language.index()]
            .get_or_init(|| Phonemizer::new(language.tag()).expect("every language has rules"))
            .clone()
            .with_lexicon(self.lexicon.clone())
    }

    pub(crate) fn with_workspace(&self, work: impl FnOnce(&mut Workspace)) {
        let mut workspace = self.shared.workspaces.take();
        work(&mut workspace);
        self.shared.workspaces.give(workspace);
    }

    pub(crate) fn borrow_pipeline(&self) -> Pipeline {
        self.shared.pipelines.take()
    }

    pub(crate) fn return_pipeline(&self, mut pipeline: Pipeline) {
        pipeline.stop();
        self.shared.pipelines.give(pipeline);
    }
}

impl fmt::Debug for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Engine")
            .field("voice", &self.shared.info.name)
            .field("language", &self.shared.language)
            .finish_non_exhaustive()
    }
}
