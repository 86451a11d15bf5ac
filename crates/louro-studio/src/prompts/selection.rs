//! Chooses the pairs to record, and their order.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::phonotactics::Phonotactics;
use super::sound::{Pair, Sound};

/// A diphone is recorded again, with another stress or place, when that makes up at least one in
/// this many of the pairs in running speech, and was met more often than chance would have it.
const COMMON_SHARE: usize = 2000;
const COMMON_COUNT: usize = 4;

/// Every diphone in its usual form, and the common ones in their other forms, most used first.
pub(super) fn wanted_pairs(language: &Phonotactics) -> Vec<Pair> {
    let total: usize = language.pairs.values().map(|usage| usage.count).sum();
    let common = (total / COMMON_SHARE).max(COMMON_COUNT);
    let mut forms: BTreeMap<_, Vec<(usize, Pair)>> = BTreeMap::new();
    for (&pair, usage) in &language.pairs {
        (forms.entry(pair.diphone()).or_default()).push((usage.count, pair));
    }
    let mut wanted = Vec::new();
    for mut forms in forms.into_values() {
        forms.sort_by_key(|&(count, pair)| Reverse((count, clarity(language, pair))));
        // The first form stands in for the others, so it is as useful as all of them.
        wanted.push((forms.iter().map(|form| form.0).sum(), forms[0].1));
        wanted.extend(forms[1..].iter().filter(|form| form.0 >= common));
    }
    wanted.sort_by_key(|&(count, pair)| Reverse((count, likelihood(language, pair))));
    wanted.into_iter().map(|(_, pair)| pair).collect()
}

/// Among forms that are met equally often: one stress, in one word, on a vowel that usually has it.
fn clarity(language: &Phonotactics, pair: Pair) -> (bool, bool, usize) {
    let stresses = pair.sounds().into_iter().flatten().filter(|s| s.stressed);
    let inside = matches!(pair, Pair::Inside(..));
    (stresses.count() == 1, inside, likelihood(language, pair))
}

/// How often the two sounds would meet by chance, on an arbitrary scale.
fn likelihood(language: &Phonotactics, pair: Pair) -> usize {
    let count = |sound: Sound| language.sounds.get(&sound).map_or(1, |count| count + 1);
    pair.sounds().into_iter().flatten().map(count).product()
}
