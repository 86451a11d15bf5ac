//! What the word phases made of the words that were met lately.

use std::collections::HashMap;
use std::sync::{Arc, Weak};

use louro_fst::Symbol;

use crate::phonemizer::Rules;

/// A generation holds this many words, and none with a longer key.
const GENERATION_WORDS: usize = 4096;
const MAX_KEY_BYTES: usize = 48;
/// The caches of this many languages are kept.
const MAX_CACHES: usize = 6;

type Generation = HashMap<Box<[u8]>, Box<[Symbol]>>;

/// A cache for each set of rules, so that a change of language empties none.
#[derive(Debug, Default)]
pub(crate) struct Caches(Vec<Cache>);

/// Two generations. A word that is met again moves to the young one, so the common words stay when
/// the old one is dropped.
#[derive(Debug)]
pub(crate) struct Cache {
    rules: Weak<Rules>,
    young: Generation,
    old: Generation,
}

impl Caches {
    pub fn of(&mut self, rules: &Arc<Rules>) -> &mut Cache {
        let is_theirs = |cache: &Cache| std::ptr::eq(cache.rules.as_ptr(), Arc::as_ptr(rules));
        let index = self.0.iter().position(is_theirs).unwrap_or_else(|| {
            self.0.retain(|cache| cache.rules.strong_count() > 0);
            self.0.truncate(MAX_CACHES - 1);
            self.0.push(Cache {
                rules: Arc::downgrade(rules),
                young: Generation::new(),
                old: Generation::new(),
            });
            self.0.len() - 1
        });
        &mut self.0[index]
    }
}

impl Cache {
    pub fn get(&mut self, key: &[u8]) -> Option<&[Symbol]> {
        if !self.old.is_empty()
            && !self.young.contains_key(key)
            && let Some((key, tape)) = self.old.remove_entry(key)
        {
            self.keep(key, tape);
        }
        self.young.get(key).map(AsRef::as_ref)
    }

    pub fn insert(&mut self, key: &[u8], tape: &[Symbol]) {
        if key.len() <= MAX_KEY_BYTES {
            self.keep(key.into(), tape.into());
        }
    }

    fn keep(&mut self, key: Box<[u8]>, tape: Box<[Symbol]>) {
        if self.young.len() == GENERATION_WORDS {
            self.old.clear();
            std::mem::swap(&mut self.young, &mut self.old);
        }
        self.young.insert(key, tape);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Phonemizer;

    #[test]
    fn a_common_word_outlives_rare_ones_and_another_language() {
        let [first, second] = ["pt-PT", "gl"].map(|tag| Phonemizer::new(tag).unwrap().rules);
        let mut caches = Caches::default();
        caches.of(&first).insert(b"common", &[1]);
        for number in 0..5 * GENERATION_WORDS {
            caches.of(&first).insert(&number.to_le_bytes(), &[2]);
            if number % 100 == 0 {
                assert_eq!(caches.of(&second).get(b"common"), None);
                assert_eq!(caches.of(&first).get(b"common"), Some(&[1][..]));
            }
        }
        assert_eq!(caches.of(&first).get(&0_usize.to_le_bytes()), None);
    }
}
