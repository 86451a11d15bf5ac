//! The way from a phrase's words to its phones.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use louro_fst::{Cascade, Scratch, Symbol};
use louro_languages::tape::{DOT, HELD, MISSING, PAUSE, Phase, WHISPERED, WORD};
use louro_languages::{Inventory, Language};
use louro_pack::{Homographs, Lexicon};
use unicode_normalization::UnicodeNormalization;

use crate::cache::Caches;
use crate::{Alphabet, Error, GraphoneModel, Phone, Segment, Token, UserLexicon, tape};

/// The phases that see one word at a time, and those that then see the whole phrase.
pub(crate) const WORD_PHASES: [Phase; 5] = [
    Phase::IntroducePhones,
    Phase::Exceptions,
    Phase::Stress,
    Phase::Prefixes,
    Phase::Gr2ph,
];
pub(crate) const PHRASE_PHASES: [Phase; 2] = [Phase::Sandhi, Phase::RemoveGraphemes];

/// A phone may be mapped to one that the voice also lacks, and so on, this many times.
const MAPPING_ROUNDS: usize = 4;

/// One language's rules and lexicons.
#[derive(Clone, Debug)]
pub struct Phonemizer {
    pub(crate) rules: Arc<Rules>,
    lexicon: Option<UserLexicon>,
}

/// All that decides the reading of a word by itself, so that a cache of words can belong to it.
#[derive(Clone, Debug)]
pub(crate) struct Rules {
    pub language: Language,
    pub inventory: &'static Inventory,
    pub cascade: Cascade,
    pub exceptions: Lexicon<'static>,
    pub homographs: Homographs<'static>,
    pub uses_exceptions: bool,
    /// The user's, or else the language's own, which is opened for the first word that needs it.
    pub model: OnceLock<Option<GraphoneModel>>,
    /// The language whose readings its loans take, which is opened for the first of them.
    pub lender: OnceLock<Option<Phonemizer>>,
}

/// Buffers and bounded caches of words. One may serve several phonemizers.
#[derive(Debug, Default)]
pub struct Workspace {
    pub(crate) scratch: Scratch,
    pub(crate) word: Vec<Symbol>,
    pub(crate) key: Vec<u8>,
    pub(crate) phrase: Vec<Symbol>,
    pub(crate) connected: Vec<Segment>,
    pub(crate) caches: Caches,
    /// The languages of the foreign words that were met.
    pub(crate) guests: Vec<Phonemizer>,
}

impl Phonemizer {
    /// The rules of a language, such as `pt-PT`. For a built-in one this compiles and parses nothing.
    pub fn new(tag: &str) -> Result<Self, Error> {
        Ok(Self::of(louro_languages::find(tag)?))
    }

    /// The language with nothing of the user's added.
    pub fn of(language: Language) -> Self {
        let cascade = Cascade::from_static(language.pack().cascade());
        Self {
            rules: Arc::new(Rules {
                language,
                inventory: language.inventory(),
                cascade: cascade.expect("a pack comes from this build's compiler"),
                exceptions: language.pack().lexicon(),
                homographs: language.pack().homographs(),
                uses_exceptions: true,
                model: OnceLock::new(),
                lender: OnceLock::new(),
            }),
            lexicon: None,
        }
    }

    /// Compiles the `.rules` and `.lex` files of `folder`. A file replaces the built-in one of the
    /// same name, and any other overrides the built-in rules by their names.
    pub fn with_rules(mut self, folder: impl AsRef<Path>) -> Result<Self, Error> {
        let mut changed = Self::of(self.rules.language.with_rules(folder.as_ref())?).rules;
        let rules = Arc::make_mut(&mut changed);
        rules.uses_exceptions = self.rules.uses_exceptions;
        rules.model = self.rules.model.clone();
        self.rules = changed;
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
        if model.language() == self.language() {
            Arc::make_mut(&mut self.rules).model = Some(model).into();
        }
        self
    }

    /// Turns the language's exception lexicons and homographs off.
    #[must_use]
    pub fn without_exceptions(mut self) -> Self {
        Arc::make_mut(&mut self.rules).uses_exceptions = false;
        self
    }

    /// The language's canonical tag.
    pub fn language(&self) -> &'static str {
        self.rules.language.tag()
    }

    /// All that is known of the language.
    pub fn pack_language(&self) -> Language {
        self.rules.language
    }

    /// The phones and letters that the language's rules and lexicons may name.
    pub fn inventory(&self) -> &'static Inventory {
        self.rules.inventory
    }

    /// The user's lexicon. Give it to the text stage too, as `Options::known_words`, so that an
    /// entry such as `C++` is not rewritten first.
    pub fn lexicon(&self) -> Option<&UserLexicon> {
        self.lexicon.as_ref()
    }

    /// The language's phones.
    pub fn phones(&self) -> &'static [Phone] {
        self.inventory().spoken()
    }

    /// Reads a transcription, in the language's phones, as one word.
    pub fn parse_phones(&self, alphabet: Alphabet, text: &str) -> Result<Vec<Segment>, Error> {
        tape::parse_in(self.inventory(), alphabet, text)
    }

    /// Replaces `segments` by the phones of one phrase. Every token gets at least one.
    pub fn transcribe(
        &self,
        tokens: &[Token],
        workspace: &mut Workspace,
        segments: &mut Vec<Segment>,
    ) {
        let mut phrase = std::mem::take(&mut workspace.phrase);
        phrase.clear();
        phrase.extend([PAUSE, WORD]);
        for index in 0..tokens.len() {
            self.pronounce(tokens, index, workspace);
            phrase.extend(workspace.word.iter().filter(|&&symbol| symbol != WORD));
            phrase.push(WORD);
        }
        phrase.push(PAUSE);
        self.run(&PHRASE_PHASES, &mut phrase, &mut workspace.scratch);
        segments.clear();
        tape::read_segments(self.inventory(), &phrase, tokens.len(), segments);
        workspace.phrase = phrase;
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
                symbols.extend(segment.whispered.then_some(WHISPERED));
                symbols.extend(tape::stress_mark(segment.stress));
                symbols.extend((!has(segment.phone)).then_some(MISSING));
                symbols.push(segment.phone.symbol());
                symbols.extend(segment.held.then_some(HELD));
            }
            symbols.extend([WORD, PAUSE]);
            self.run(&[Phase::PhoneMap], &mut symbols, &mut Scratch::default());
            let symbols = self.with_neighbours(&symbols);
            tape::read_segments(self.inventory(), &symbols, words, segments);
        }
    }

    /// The tape with its neighbours in place of each lacking phone that no rule has replaced.
    fn with_neighbours(&self, symbols: &[Symbol]) -> Vec<Symbol> {
        let inventory = self.inventory();
        let mut replaced = Vec::with_capacity(symbols.len());
        for &symbol in symbols {
            let lacking =
                (inventory.phone_of(symbol)).filter(|_| replaced.last() == Some(&MISSING));
            let names = lacking.into_iter().flat_map(Phone::neighbours);
            let before = replaced.len();
            replaced.extend(names.filter_map(|name| Some(inventory.named(name)?.symbol())));
            if replaced.len() == before {
                replaced.push(symbol);
            }
        }
        replaced
    }

    /// The tape of a lower-case spelling after some phases, with no lexicon consulted.
    pub(crate) fn read_spelling(
        &self,
        spelling: &str,
        phases: &[Phase],
        scratch: &mut Scratch,
    ) -> Vec<Symbol> {
        let mut symbols = vec![WORD];
        self.inventory().push_spelling(spelling, &mut symbols);
        symbols.push(WORD);
        self.run(phases, &mut symbols, scratch);
        symbols
    }

    pub(crate) fn run(&self, phases: &[Phase], tape: &mut Vec<Symbol>, scratch: &mut Scratch) {
        for &phase in phases {
            self.rules.cascade.run(phase as usize, tape, scratch);
        }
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
