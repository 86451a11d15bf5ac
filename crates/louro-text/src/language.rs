//! The tables of `languages/`, which the build script sorts so that they are read in place.

use std::cmp::Ordering;

use crate::chars::{head, lowercase};
use crate::{LANGUAGES, language_tag};

include!(concat!(env!("OUT_DIR"), "/languages.rs"));

impl Language {
    /// The language with this tag, or else the default one.
    pub fn get(tag: &str) -> &'static Self {
        let tag = language_tag(tag).unwrap_or(LANGUAGES[0]);
        ALL.iter()
            .find(|language| language.tag == tag)
            .unwrap_or(&ALL[0])
    }
}

/// A sorted map from keys to values. In a plain list the values are empty.
pub(crate) struct Table {
    /// Each key, followed by its value.
    text: &'static str,
    /// Where each key and each value starts, and where the last ends.
    bounds: &'static [u32],
    longest_key: usize,
}

impl Table {
    fn range(&self, index: usize) -> std::ops::Range<usize> {
        self.bounds[index] as usize..self.bounds[index + 1] as usize
    }

    pub fn get(&self, key: &str) -> Option<&'static str> {
        if key.len() > self.longest_key {
            return None;
        }
        let (mut low, mut high) = (0, self.bounds.len() / 2);
        while low < high {
            let middle = low.midpoint(high);
            match self.text.as_bytes()[self.range(2 * middle)].cmp(key.as_bytes()) {
                Ordering::Less => low = middle + 1,
                Ordering::Greater => high = middle,
                Ordering::Equal => return Some(&self.text[self.range(2 * middle + 1)]),
            }
        }
        None
    }

    pub fn get_char(&self, key: char) -> Option<&'static str> {
        self.get(key.encode_utf8(&mut [0; 4]))
    }

    pub fn get_number(&self, key: impl ToString) -> Option<&'static str> {
        self.get(&key.to_string())
    }

    /// Looks up a word of any case in a table of lower-case keys.
    pub fn get_word(&self, word: &str) -> Option<&'static str> {
        self.get(&lowercase(word))
    }

    pub fn has(&self, word: &str) -> bool {
        self.get_word(word).is_some()
    }

    /// For each key that `text` starts with, longest first: its value and the text after it.
    pub fn prefixes<'a>(&self, text: &'a str) -> impl Iterator<Item = (&'static str, &'a str)> {
        let ends = head(text, self.longest_key).char_indices().rev();
        ends.map(|(start, c)| text.split_at(start + c.len_utf8()))
            .filter_map(|(key, rest)| Some((self.get(key)?, rest)))
    }

    /// For each key that `text` ends with, longest first: its value and the text before it.
    pub fn suffixes<'a>(&self, text: &'a str) -> impl Iterator<Item = (&'static str, &'a str)> {
        text.char_indices()
            .filter_map(|(start, _)| Some((self.get(&text[start..])?, &text[..start])))
    }

    pub fn entries(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let part = |index| &self.text[self.range(index)];
        (0..self.bounds.len() / 2).map(move |i| (part(2 * i), part(2 * i + 1)))
    }
}

/// One of the fields that `|` separates in a value.
pub(crate) fn field(value: &str, index: usize) -> Option<&str> {
    value.split('|').nth(index).map(str::trim)
}

/// A value's second form (its plural or feminine) if that is wanted and given, else its first.
pub(crate) fn form(value: &str, second: bool) -> &str {
    field(value, usize::from(second)).unwrap_or(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_folder_is_a_listed_language() {
        let mut listed = LANGUAGES.to_vec();
        listed.sort_unstable();
        assert_eq!(ALL.iter().map(|l| l.tag).collect::<Vec<_>>(), listed);
    }

    #[test]
    fn every_key_is_found() {
        for table in ALL.iter().flat_map(|l| [l.emoji, l.characters, l.units]) {
            assert!(
                table
                    .entries()
                    .all(|(key, value)| table.get(key) == Some(value))
            );
        }
    }
}
