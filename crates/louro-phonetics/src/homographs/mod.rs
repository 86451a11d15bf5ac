//! Words that are spelt alike and said differently, told apart by their neighbours.
//!
//! [`words`] reads a language's homographs with their readings, [`context`] reads the rules that
//! give points to readings, and [`Homographs`] picks the reading with the most points.

mod context;
mod pattern;
#[cfg(test)]
mod tests;
mod words;

use std::borrow::Cow;
use std::sync::OnceLock;

use louro_text::MAX_PHRASE_WORDS;

use crate::Token;
use context::Context;
use pattern::Neighbour;
use words::Words;

/// The file of a language's folder that lists the homographs.
pub(crate) const WORDS_FILE: &str = "homographs.words";
/// The file of a language's folder that holds the rules of context.
pub(crate) const CONTEXT_FILE: &str = "homographs.context";

/// The class of the context file whose words leave a verb a verb when they follow its hyphen.
const ENCLITIC_CLASS: &str = "enclitic";

/// A line of a homograph file that cannot be used: its number and what is wrong with it.
pub(crate) type BadLine = (usize, String);

/// A language's homographs. Each file is parsed when it is first needed.
#[derive(Debug, Default)]
pub(crate) struct Homographs {
    words_source: Cow<'static, str>,
    context_source: Cow<'static, str>,
    words: OnceLock<Words>,
    context: OnceLock<Context>,
}

impl Homographs {
    /// The homographs of a language, whose files `load` finds by their paths. A variety that lacks
    /// a file takes that of its language's first variety.
    pub(crate) fn of(tag: &str, load: impl Fn(&str) -> Option<Cow<'static, str>>) -> Self {
        let first = tag.split('-').next().and_then(louro_text::language_tag);
        let text = |name| {
            let mut folders = [tag].into_iter().chain(first);
            folders
                .find_map(|folder| load(&format!("{folder}/{name}")))
                .unwrap_or_default()
        };
        Self::new(text(WORDS_FILE), text(CONTEXT_FILE))
    }

    fn new(words: Cow<'static, str>, context: Cow<'static, str>) -> Self {
        Self {
            words_source: words,
            context_source: context,
            ..Self::default()
        }
    }

    /// The lines that cannot be used, each with the name of its file.
    pub(crate) fn bad_lines(&self) -> impl Iterator<Item = (&'static str, &BadLine)> {
        let words = self.words().bad_lines.iter().map(|bad| (WORDS_FILE, bad));
        let context = self.context().bad_lines.iter();
        words.chain(context.map(|bad| (CONTEXT_FILE, bad)))
    }

    /// The respelling of `tokens[index]`, unless it is no homograph or keeps its ordinary reading.
    pub(crate) fn respell(&self, tokens: &[Token], index: usize) -> Option<String> {
        let text = tokens[index].text;
        let (head, tail) = text.split_at(text.find('-').unwrap_or(text.len()));
        let readings = self.words().readings(head)?;
        let reading = if tokens.len() == 1 && tail.is_empty() {
            readings.first()?
        } else {
            let context = self.context();
            let (phrase, at) = neighbours(tokens, index, context);
            if phrase[at].text.contains('-') {
                return None;
            }
            // Of equal readings `max_by_key` takes the last, and the first is to win.
            readings
                .iter()
                .rev()
                .max_by_key(|reading| context.points(reading, &phrase, at))?
        };
        Some(format!("{}{tail}", reading.respelling.as_deref()?))
    }

    /// The respelling of a homograph's commoner reading, which it has as part of a compound.
    pub(crate) fn usual_respelling(&self, word: &str) -> Option<&str> {
        self.words().readings(word)?.first()?.respelling.as_deref()
    }

    fn words(&self) -> &Words {
        self.words.get_or_init(|| Words::parse(&self.words_source))
    }

    fn context(&self) -> &Context {
        self.context
            .get_or_init(|| Context::parse(&self.context_source))
    }
}

/// The words around `tokens[index]`, with enclitics apart from their verbs, and its place in them.
fn neighbours(tokens: &[Token], index: usize, context: &Context) -> (Vec<Neighbour>, usize) {
    let (mut phrase, mut at) = (Vec::new(), 0);
    let around = tokens.iter().enumerate().take(index + 1 + MAX_PHRASE_WORDS);
    for (position, token) in around.skip(index.saturating_sub(MAX_PHRASE_WORDS)) {
        if position == index {
            at = phrase.len();
        }
        let mut letters = token.text.chars();
        let capital = position > 0
            && letters.next().is_some_and(char::is_uppercase)
            && letters.any(char::is_lowercase);
        let mut word = token.text.to_lowercase();
        let parts = word.split('-').skip(1);
        let mut enclitics: Vec<Neighbour> = parts
            .map(|part| context.classify(format!("-{part}"), false))
            .collect();
        if enclitics
            .iter()
            .all(|part| context.is_in(part, ENCLITIC_CLASS))
        {
            word.truncate(word.find('-').unwrap_or(word.len()));
        } else {
            enclitics.clear();
        }
        phrase.push(context.classify(word, capital));
        phrase.append(&mut enclitics);
    }
    (phrase, at)
}

/// A line without its comment and outer blanks.
fn content(line: &str) -> &str {
    line.split('#').next().unwrap_or_default().trim()
}
