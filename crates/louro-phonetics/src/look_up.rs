//! One word's way to the tape: which source gives its reading, and what the word phases make of it.

use std::mem::take;

use louro_fst::{Scratch, Symbol};
use louro_languages::Inventory;
use louro_languages::tape::{HYPHEN, NAME, Phase, WORD};
use louro_pack::Entry;

use crate::foreign::writing_of;
use crate::phonemizer::{WORD_PHASES, lower_case};
use crate::{Alphabet, GraphoneModel, Phonemizer, Step, Token, Workspace, tape};

/// What gave a word's reading, where the rules alone did not.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Origin {
    UserLexicon,
    GivenPhones,
    Homographs,
    Exception(Entry<'static>),
    Pieces,
    Model,
    /// The rules of the language with this tag.
    Language(&'static str),
}

impl std::fmt::Display for Origin {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::UserLexicon => formatter.write_str("the user lexicon"),
            Self::GivenPhones => formatter.write_str("the given phones"),
            Self::Homographs => formatter.write_str("the homographs"),
            Self::Exception(entry) => formatter.write_str(&entry.origin()),
            Self::Pieces => formatter.write_str("its pieces"),
            Self::Model => formatter.write_str("the graphone model"),
            Self::Language(tag) => write!(formatter, "the language {tag}"),
        }
    }
}

/// What the look-up of one token goes by, besides its letters.
pub(crate) struct Search {
    /// How and where the token is written, as the `origins` phase sees it.
    pub writing: Symbol,
    /// What the phases did, if that is to be explained.
    scratch: Scratch,
    steps: Option<Vec<Step>>,
}

impl Search {
    fn of(token: &Token) -> Self {
        Self {
            writing: writing_of(token),
            scratch: Scratch::default(),
            steps: None,
        }
    }

    pub fn traced(token: &Token) -> Self {
        Self {
            steps: Some(Vec::new()),
            ..Self::of(token)
        }
    }

    pub fn run(&mut self, phonemizer: &Phonemizer, phase: Phase, tape: &mut Vec<Symbol>) {
        match &mut self.steps {
            Some(steps) => steps.push(phonemizer.trace(phase, tape)),
            None => phonemizer.run(&[phase], tape, &mut self.scratch),
        }
    }

    /// The phases in which a rule fired.
    pub fn into_steps(self) -> Vec<Step> {
        let steps = self.steps.into_iter().flatten();
        steps.filter(|step| !step.rules.is_empty()).collect()
    }
}

impl Phonemizer {
    /// Leaves in `workspace.word` the token's tape after the word phases.
    pub(crate) fn pronounce(&self, tokens: &[Token], index: usize, workspace: &mut Workspace) {
        let (mut word, mut key) = (take(&mut workspace.word), take(&mut workspace.key));
        let mut search = Search::of(&tokens[index]);
        word.clear();
        word.push(WORD);
        self.look_up_in_context(tokens, index, &mut search, workspace, &mut word);
        // The key is the tape that the context gave, or else the word and how it is written.
        let is_by_itself = word.len() == 1;
        match is_by_itself {
            true => write_key(&tokens[index], &mut key),
            false => key.clone_from(&word),
        }
        if let Some(known) = workspace.caches.of(&self.rules).get(&key) {
            word.clear();
            word.extend_from_slice(known);
        } else {
            if is_by_itself {
                self.look_up_alone(&tokens[index], &mut workspace.scratch, &mut word);
            }
            word.push(WORD);
            self.finish_word(&mut word, workspace);
            workspace.caches.of(&self.rules).insert(&key, &word);
        }
        (workspace.word, workspace.key) = (word, key);
    }

    /// Leaves in the workspace's cache the readings that tokens have by themselves. That changes no
    /// result, and is faster for some hundreds at once than for each in its phrase.
    pub fn prepare<'a>(&self, tokens: impl Iterator<Item = Token<'a>>, workspace: &mut Workspace) {
        let (cache, key) = (workspace.caches.of(&self.rules), &mut workspace.key);
        let mut unknown = Vec::new();
        for token in tokens.filter(|token| !token.letter && token.phones.is_none()) {
            write_key(&token, key);
            if cache.get(key).is_none() {
                unknown.push((key.clone(), token));
            }
        }
        // Among words of one length, the processor foresees where each loop ends.
        unknown.sort_unstable_by(|(a, _), (b, _)| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
        unknown.dedup_by(|(a, _), (b, _)| a == b);
        let look_up = |(key, token): &(Vec<u8>, Token)| {
            let mut word = Vec::with_capacity(4 * key.len());
            word.push(WORD);
            self.look_up_alone(token, &mut workspace.scratch, &mut word);
            word.push(WORD);
            word
        };
        let mut words: Vec<_> = unknown.iter().map(look_up).collect();
        for phase in WORD_PHASES {
            (self.rules.cascade).run_all(phase as usize, &mut words, &mut workspace.scratch);
        }
        for ((key, _), word) in unknown.iter().zip(words) {
            if !is_mute(&word) {
                cache.insert(key, &word);
            }
        }
    }

    fn look_up_alone(&self, token: &Token, scratch: &mut Scratch, tape: &mut Vec<Symbol>) {
        let mut search = Search::of(token);
        search.scratch = take(scratch);
        self.look_up_spelling(&lower_case(token.text), &mut search, tape);
        *scratch = search.scratch;
    }

    /// Runs the word phases. A word in which they find nothing to say gets the language's filler.
    fn finish_word(&self, word: &mut Vec<Symbol>, workspace: &mut Workspace) {
        self.run(&WORD_PHASES, word, &mut workspace.scratch);
        if is_mute(word) {
            let filler = self.rules.language.tables().terms.filler;
            *word = self.read_spelling(filler, &WORD_PHASES, &mut workspace.scratch);
        }
        if is_mute(word) {
            *word = vec![WORD, self.phones()[0].symbol(), WORD];
        }
    }

    /// Writes a token on `tape` for the rules to read: as phones, as a respelling, or as it is
    /// spelled.
    pub(crate) fn look_up(
        &self,
        tokens: &[Token],
        index: usize,
        search: &mut Search,
        tape: &mut Vec<Symbol>,
    ) -> Option<Origin> {
        let start = tape.len();
        let origin =
            self.look_up_in_context(tokens, index, search, &mut Workspace::default(), tape);
        match tape.len() == start {
            true => self.look_up_spelling(&lower_case(tokens[index].text), search, tape),
            false => origin,
        }
    }

    /// The sources that see more than the spelling, from the one that wins. If none has the token,
    /// the tape stays as it is.
    fn look_up_in_context(
        &self,
        tokens: &[Token],
        index: usize,
        search: &mut Search,
        workspace: &mut Workspace,
        tape: &mut Vec<Symbol>,
    ) -> Option<Origin> {
        let (token, inventory) = (&tokens[index], self.inventory());
        if let Some(lexicon) = self.lexicon()
            && lexicon.push_reading(self, tokens, index, tape)
        {
            return Some(Origin::UserLexicon);
        }
        if let Some((alphabet, phones)) = token.phones
            && tape::push_transcription(inventory, alphabet, phones, tape)
        {
            return Some(Origin::GivenPhones);
        }
        if let Some(tag) = self.push_tagged(token, search, workspace, tape) {
            return Some(Origin::Language(tag));
        }
        if token.letter {
            tape.push(NAME);
            inventory.push_spelling(&lower_case(token.text), tape);
            return None;
        }
        let homographs = self
            .rules
            .uses_exceptions
            .then_some(self.rules.homographs)?;
        self.push_reading(&homographs.respell(tokens, index)?, tape);
        Some(Origin::Homographs)
    }

    /// Appends the reading that a lower-case word has by itself.
    pub(crate) fn look_up_word(&self, word: &str, tape: &mut Vec<Symbol>) {
        self.look_up_spelling(word, &mut Search::of(&Token::word(word)), tape);
    }

    /// The sources that need no context. A compound that none knows whole is tried part by part.
    fn look_up_spelling(
        &self,
        word: &str,
        search: &mut Search,
        tape: &mut Vec<Symbol>,
    ) -> Option<Origin> {
        let rules = &self.rules;
        if rules.uses_exceptions
            && let Some(entry) = rules.exceptions.get(word)
        {
            self.push_reading(entry.reading, tape);
            return Some(Origin::Exception(entry));
        }
        if word.contains(Inventory::is_separator) {
            let parts = word.split(Inventory::is_separator);
            let mut origin = None;
            for (index, part) in parts.filter(|part| !part.is_empty()).enumerate() {
                tape.extend((index > 0).then_some(HYPHEN));
                origin = origin.or(self.look_up_spelling(part, search, tape));
            }
            return origin;
        }
        if rules.uses_exceptions
            && let Some(respelling) = rules.homographs.usual_respelling(word)
        {
            self.push_reading(respelling, tape);
            return Some(Origin::Homographs);
        }
        if rules.uses_exceptions && self.push_compound(word, tape) {
            return Some(Origin::Pieces);
        }
        if let Some(model) = self.model()
            && model.push_reading(self, word, tape)
        {
            return Some(Origin::Model);
        }
        self.push_by_origin(word, search, tape)
    }

    fn model(&self) -> Option<&GraphoneModel> {
        let language = self.rules.language;
        let own = || GraphoneModel::from_static(language.model()?, language).ok();
        self.rules.model.get_or_init(own).as_ref()
    }

    /// Appends a lexicon's reading: `/phones/` in IPA, or a respelling.
    fn push_reading(&self, reading: &str, tape: &mut Vec<Symbol>) {
        if reading.starts_with('/') {
            tape::push_transcription(self.inventory(), Alphabet::Ipa, reading, tape);
        } else {
            self.inventory().push_spelling(&lower_case(reading), tape);
        }
    }
}

/// Replaces `key` by that under which the cache holds the reading that a token has by itself.
fn write_key(token: &Token, key: &mut Vec<u8>) {
    key.clear();
    key.push(writing_of(token));
    match token.text.is_ascii() {
        true => key.extend(token.text.bytes().map(|byte| byte.to_ascii_lowercase())),
        false => key.extend_from_slice(lower_case(token.text).as_bytes()),
    }
}

fn is_mute(word: &[Symbol]) -> bool {
    word.iter().all(|&symbol| symbol >= WORD)
}
