//! The way from a phrase's words to its phones.

use std::collections::HashMap;
use std::path::Path;
use std::sync::{Arc, Weak};

use louro_fst::{Scratch, Symbol};
use unicode_normalization::UnicodeNormalization;

use crate::compile::exceptions;
use crate::compile::symbols::{DOT, HYPHEN, MISSING, NAME, PAUSE, Phase, WORD};
use crate::language::Language;
use crate::{Alphabet, Error, GraphoneModel, Phone, Segment, Token, UserLexicon, letters, tape};

/// The phases that see one word at a time, and those that then see the whole phrase.
pub(crate) const WORD_PHASES: [Phase; 5] = [
    Phase::IntroducePhones,
    Phase::Exceptions,
    Phase::Stress,
    Phase::Prefixes,
    Phase::Gr2ph,
];
pub(crate) const PHRASE_PHASES: [Phase; 2] = [Phase::Sandhi, Phase::RemoveGraphemes];

/// The cache is emptied when it holds this many words, and takes none longer than this many symbols.
const CACHED_WORDS: usize = 4096;
const CACHED_LENGTH: usize = 40;

/// A phone may be mapped to one that the voice also lacks, and so on, this many times.
const MAPPING_ROUNDS: usize = 4;

/// What is read for a word in which the rules find nothing to say.
const FILLER: &str = "â";

/// One language's rules and lexicons.
#[derive(Clone, Debug)]
pub struct Phonemizer {
    pub(crate) language: Arc<Language>,
    uses_exceptions: bool,
    lexicon: Option<UserLexicon>,
    model: Option<GraphoneModel>,
}

/// Buffers and a bounded cache of words. One may serve several phonemizers.
#[derive(Debug, Default)]
pub struct Workspace {
    pub(crate) scratch: Scratch,
    pub(crate) word: Vec<Symbol>,
    phrase: Vec<Symbol>,
    /// What the word phases made of each input, under the rules of `cached_for`.
    cache: HashMap<Box<[Symbol]>, Box<[Symbol]>>,
    cached_for: Weak<Language>,
}

impl Phonemizer {
    /// The built-in rules of a language, such as `pt-PT`. This compiles and parses nothing.
    pub fn new(tag: &str) -> Result<Self, Error> {
        Ok(Self::bare(Language::built_in(tag)?.into()))
    }

    /// The language with nothing of the user's added.
    pub(crate) fn bare(language: Arc<Language>) -> Self {
        Self {
            language,
            uses_exceptions: true,
            lexicon: None,
            model: None,
        }
    }

    /// Compiles the `.rules` and `.lex` files of `folder`. A file replaces the built-in one of the
    /// same name, and any other overrides the built-in rules by their names.
    pub fn with_rules(mut self, folder: impl AsRef<Path>) -> Result<Self, Error> {
        self.language = Language::from_folder(self.language.tag, folder.as_ref())?.into();
        Ok(self)
    }

    /// Lets the user's own pronunciations win over everything else.
    #[must_use]
    pub fn with_lexicon(mut self, lexicon: UserLexicon) -> Self {
        self.lexicon = Some(lexicon);
        self
    }

    /// Reads the words that no lexicon has by `model`, unless it is of another language.
    #[must_use]
    pub fn with_model(mut self, model: GraphoneModel) -> Self {
        self.model = Some(model).filter(|model| model.language() == self.language.tag);
        self
    }

    /// Turns the language's exception lexicons and homographs off.
    #[must_use]
    pub fn without_exceptions(mut self) -> Self {
        self.uses_exceptions = false;
        self
    }

    /// The language's canonical tag.
    pub fn language(&self) -> &'static str {
        self.language.tag
    }

    /// The user's lexicon. Give it to the text stage too, as `Options::known_words`, so that an
    /// entry such as `C++` is not rewritten first.
    pub fn lexicon(&self) -> Option<&UserLexicon> {
        self.lexicon.as_ref()
    }

    /// The language's phones.
    pub fn phones(&self) -> &[Phone] {
        &self.language.phones
    }

    /// Replaces `segments` by the phones of one phrase. Every token gets at least one.
    pub fn transcribe(
        &self,
        tokens: &[Token],
        workspace: &mut Workspace,
        segments: &mut Vec<Segment>,
    ) {
        workspace.phrase.clear();
        workspace.phrase.extend([PAUSE, WORD]);
        for index in 0..tokens.len() {
            self.pronounce(tokens, index, workspace);
            workspace
                .phrase
                .extend(workspace.word.iter().filter(|&&symbol| symbol != WORD));
            workspace.phrase.push(WORD);
        }
        workspace.phrase.push(PAUSE);
        self.run(
            &PHRASE_PHASES,
            &mut workspace.phrase,
            &mut workspace.scratch,
        );
        segments.clear();
        tape::read_segments(&workspace.phrase, tokens.len(), segments);
    }

    /// Replaces each phone that a voice lacks by what the language's phone map gives for it.
    pub fn adapt(&self, segments: &mut Vec<Segment>, has: impl Fn(Phone) -> bool) {
        for _ in 0..MAPPING_ROUNDS {
            if segments.iter().all(|segment| has(segment.phone)) {
                return;
            }
            let (mut symbols, mut words) = (vec![PAUSE], 0);
            for segment in segments.drain(..) {
                if segment.word >= words {
                    symbols.resize(symbols.len() + segment.word + 1 - words, WORD);
                    words = segment.word + 1;
                } else if segment.starts_syllable {
                    symbols.push(DOT);
                }
                symbols.extend(tape::stress_mark(segment.stress));
                symbols.extend((!has(segment.phone)).then_some(MISSING));
                symbols.push(segment.phone.0);
            }
            symbols.extend([WORD, PAUSE]);
            self.run(&[Phase::PhoneMap], &mut symbols, &mut Scratch::default());
            tape::read_segments(&symbols, words, segments);
        }
    }

    /// Writes a token on `tape` for the rules to read: as phones, as a respelling, or as it is
    /// spelled. Gives the name of what decided, unless that is left to the rules.
    pub(crate) fn look_up(
        &self,
        tokens: &[Token],
        index: usize,
        tape: &mut Vec<Symbol>,
    ) -> Option<&str> {
        let token = &tokens[index];
        let word = lower_case(token.text);
        // The sources, from the one that wins: the user's lexicon, given phones, homographs, the
        // exception lexicon, the model, the rules.
        if let Some(lexicon) = &self.lexicon
            && lexicon.push_reading(self, tokens, index, tape)
        {
            return Some("the user lexicon");
        }
        if let Some((alphabet, phones)) = token.phones
            && tape::push_transcription(alphabet, phones, tape)
        {
            return Some("the given phones");
        }
        if token.letter {
            tape.push(NAME);
            letters::push_spelling(&word, tape);
            return None;
        }
        if self.uses_exceptions
            && let Some(respelling) = self.language.homographs.respell(tokens, index)
        {
            push_reading(&respelling, tape);
            return Some("the homographs");
        }
        self.look_up_word(&word, tape)
    }

    /// The sources that need no context. A compound that none knows whole is tried part by part.
    pub(crate) fn look_up_word(&self, word: &str, tape: &mut Vec<Symbol>) -> Option<&str> {
        if self.uses_exceptions
            && let Some((reading, origin)) = exceptions::find(&self.language.exceptions, word)
        {
            push_reading(reading, tape);
            return Some(origin);
        }
        if word.contains(letters::is_separator) {
            let mut origin = None;
            for (index, part) in word
                .split(letters::is_separator)
                .filter(|part| !part.is_empty())
                .enumerate()
            {
                tape.extend((index > 0).then_some(HYPHEN));
                origin = origin.or(self.look_up_word(part, tape));
            }
            return origin;
        }
        if self.uses_exceptions
            && let Some(respelling) = self.language.homographs.usual_respelling(word)
        {
            push_reading(respelling, tape);
            return Some("the homographs");
        }
        if let Some(model) = &self.model
            && model.push_reading(self, word, tape)
        {
            return Some("the graphone model");
        }
        letters::push_spelling(word, tape);
        None
    }

    /// Leaves in `workspace.word` the token's tape after the word phases.
    pub(crate) fn pronounce(&self, tokens: &[Token], index: usize, workspace: &mut Workspace) {
        let Workspace {
            scratch,
            word,
            cache,
            cached_for,
            ..
        } = workspace;
        word.clear();
        word.push(WORD);
        self.look_up(tokens, index, word);
        word.push(WORD);
        if !std::ptr::eq(cached_for.as_ptr(), Arc::as_ptr(&self.language))
            || cache.len() == CACHED_WORDS
        {
            cache.clear();
            *cached_for = Arc::downgrade(&self.language);
        }
        if let Some(known) = cache.get(word.as_slice()) {
            word.clear();
            word.extend_from_slice(known);
            return;
        }
        let key = (word.len() <= CACHED_LENGTH).then(|| Box::from(word.as_slice()));
        self.run(&WORD_PHASES, word, scratch);
        if word.iter().all(|&symbol| tape::phone(symbol).is_none()) {
            *word = self.read_spelling(FILLER, &WORD_PHASES, scratch);
        }
        cache.extend(key.map(|key| (key, Box::from(word.as_slice()))));
    }

    /// The tape of a lower-case spelling after some phases, with no lexicon consulted.
    pub(crate) fn read_spelling(
        &self,
        spelling: &str,
        phases: &[Phase],
        scratch: &mut Scratch,
    ) -> Vec<Symbol> {
        let mut symbols = vec![WORD];
        letters::push_spelling(spelling, &mut symbols);
        symbols.push(WORD);
        self.run(phases, &mut symbols, scratch);
        symbols
    }

    pub(crate) fn run(&self, phases: &[Phase], tape: &mut Vec<Symbol>, scratch: &mut Scratch) {
        for pass in self.language.cascade.passes() {
            if phases.iter().any(|&phase| phase as usize == pass.phase()) {
                pass.apply(tape, scratch);
            }
        }
    }
}

/// Appends a lexicon's reading: `/phones/` in IPA, or a respelling.
pub(crate) fn push_reading(reading: &str, tape: &mut Vec<Symbol>) {
    if reading.starts_with('/') {
        tape::push_transcription(Alphabet::Ipa, reading, tape);
    } else {
        letters::push_spelling(&lower_case(reading), tape);
    }
}

/// The form in which lexicons hold a word.
pub(crate) fn lower_case(text: &str) -> String {
    if text.chars().all(|c| c < '\u{300}') {
        return text.to_lowercase();
    }
    text.to_lowercase()
        .nfc()
        .map(|c| if c == '’' { '\'' } else { c })
        .collect()
}
