//! Patterns over the neighbours of a homograph, and their bytes.
//!
//! A *test* is a byte for its kind, then its text or its class. A *place* is a byte that says
//! whether it is negated, then a chunk for each test. A *pattern* is the index of the homograph's
//! own place, or [`CUES`], then a chunk for each place.

use super::chunks;

/// A cue counts in full up to this many words away, and half further off.
const NEAR_WORDS: usize = 4;

/// Stands for the index in a pattern whose one place may be anywhere in the phrase.
const CUES: u32 = u32::MAX;

const WORD: u8 = b'=';
const PREFIX: u8 = b'>';
const SUFFIX: u8 = b'<';
const CLASS: u8 = b'c';
const CAPITAL: u8 = b'C';
/// There is no neighbour: the phrase starts or ends here.
const EDGE: u8 = b'^';

/// A set of the context file's classes, one bit for each.
pub(super) type Classes = u128;

/// Finds the number of a class by its name.
pub(super) type ClassFinder<'a> = dyn Fn(&str) -> Option<u8> + 'a;

/// A word of the phrase, or an enclitic with its hyphen.
#[derive(Debug)]
pub(super) struct Neighbour {
    /// The spelling in lower case.
    pub text: String,
    /// Whether it has a capital that the start of the phrase does not explain.
    pub capital: bool,
    pub classes: Classes,
}

pub(super) fn compile_test(text: &str, class: &ClassFinder) -> Result<Vec<u8>, String> {
    if let Some(name) = text.strip_prefix('<').and_then(|t| t.strip_suffix('>')) {
        let unknown = || format!("no class `{name}` is defined above this line");
        return Ok(vec![CLASS, class(name).ok_or_else(unknown)?]);
    }
    let (kind, letters) = match (text, text.strip_prefix('*'), text.strip_suffix('*')) {
        ("", ..) => return Err("a `|` or `!` lacks its word".into()),
        ("^" | "$", ..) => (EDGE, ""),
        ("Capital", ..) => (CAPITAL, ""),
        (_, Some(suffix), _) => (SUFFIX, suffix),
        (_, _, Some(prefix)) => (PREFIX, prefix),
        _ => (WORD, text),
    };
    Ok([&[kind], letters.to_lowercase().as_bytes()].concat())
}

/// The word that a test asks for, if it asks for nothing else.
pub(super) fn whole_word(test: &[u8]) -> Option<&str> {
    str::from_utf8(test.strip_prefix(&[WORD])?).ok()
}

pub(super) fn passes(test: &[u8], neighbour: Option<&Neighbour>) -> bool {
    let Some(neighbour) = neighbour else {
        return test == [EDGE];
    };
    let text = neighbour.text.as_bytes();
    match test {
        // Each neighbour meets every test, and most fail at one letter.
        [WORD | PREFIX, first, ..] if text.first() != Some(first) => false,
        [SUFFIX, .., last] if text.last() != Some(last) => false,
        [WORD, word @ ..] => text == word,
        [PREFIX, prefix @ ..] => text.starts_with(prefix),
        // An ending needs a stem: a word that is nothing but the ending is another word.
        [SUFFIX, suffix @ ..] => {
            (text.strip_suffix(suffix)).is_some_and(|stem| stem.len() > 1 || suffix.len() < 2)
        }
        [CLASS, class] => neighbour.classes >> class & 1 != 0,
        [CAPITAL] => neighbour.capital,
        _ => false,
    }
}

fn compile_place(text: &str, class: &ClassFinder) -> Result<Vec<u8>, String> {
    let mut place = vec![u8::from(text.starts_with('!'))];
    for test in text.strip_prefix('!').unwrap_or(text).split('|') {
        chunks::push(&mut place, &compile_test(test, class)?);
    }
    Ok(place)
}

fn fits(place: &[u8], neighbour: Option<&Neighbour>) -> bool {
    place.split_first().is_some_and(|(&negated, tests)| {
        chunks::of(tests).any(|test| passes(test, neighbour)) != (negated == 1)
    })
}

pub(super) fn compile(fields: &[&str], class: &ClassFinder) -> Result<Vec<u8>, String> {
    if let ["~", cues @ ..] = fields {
        let mut pattern = CUES.to_le_bytes().to_vec();
        chunks::push(&mut pattern, &compile_place(&cues.join("|"), class)?);
        return Ok(pattern);
    }
    let mut centres = (0..fields.len()).filter(|&index| fields[index].starts_with('_'));
    let (Some(centre), None) = (centres.next(), centres.next()) else {
        return Err("a pattern needs one `_` for the homograph, or `~` before cues".into());
    };
    let mut pattern = (centre as u32).to_le_bytes().to_vec();
    for &field in fields {
        let text = match field {
            "_" => "*",
            _ => field.trim_start_matches('_'),
        };
        chunks::push(&mut pattern, &compile_place(text, class)?);
    }
    Ok(pattern)
}

/// How often a pattern holds for the homograph `phrase[at]`, in halves.
pub(super) fn halves(pattern: &[u8], phrase: &[Neighbour], at: usize) -> i32 {
    let Some((centre, places)) = pattern.split_first_chunk() else {
        return 0;
    };
    let mut places = chunks::of(places);
    match u32::from_le_bytes(*centre) {
        CUES => {
            let cues = places.next().unwrap_or_default();
            (0..phrase.len())
                .filter(|&index| index != at && fits(cues, phrase.get(index)))
                .map(|index| 1 + i32::from(index.abs_diff(at) <= NEAR_WORDS))
                .sum()
        }
        centre => {
            let neighbour = |offset: usize| phrase.get((at + offset).checked_sub(centre as usize)?);
            let holds = |(offset, place)| fits(place, neighbour(offset));
            2 * i32::from(places.enumerate().all(holds))
        }
    }
}
