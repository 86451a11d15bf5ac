//! What the entries of some sections must look like, so that a slip is told at its line.

use std::ops::RangeInclusive;

use super::sections::{ALPHABET, LANGUAGE, PHONES};
use crate::grammar;
use crate::tape::{MAX_LETTERS, MAX_PHONES};

/// Each class of phone, with the set of `common/tape.rules` that its members join.
pub(super) const CLASSES: [(&str, &str); 10] = [
    ("vowel", "Vowel"),
    ("glide", "Glide"),
    ("stop", "Voiceless"),
    ("fricative", "Voiceless"),
    ("affricate", "Voiceless"),
    ("voiced-stop", "Voiced"),
    ("voiced-fricative", "Voiced"),
    ("voiced-affricate", "Voiced"),
    ("nasal", "Voiced"),
    ("liquid", "Voiced"),
];

const SEMITONES: RangeInclusive<f32> = -24.0..=24.0;
const FIRMNESS: RangeInclusive<f32> = 0.0..=1.0;
const SHARE: RangeInclusive<f32> = 0.0..=1.0;
const RHYTHM_FACTORS: [&str; 21] = [
    "stressed_vowel",
    "stressed_onset",
    "stressed_coda",
    "after_stress",
    "diphthong",
    "cluster",
    "word_start",
    "phrase_start",
    "lone_vowel",
    "hiatus",
    "before_link",
    "first_vowel",
    "last_weak_vowel",
    "last_stress",
    "last_syllable",
    "run_up",
    "unfinished",
    "held",
    "whispered",
    "softened",
    "weak_level",
];

/// Why `key = value` cannot stand in `section`.
pub(super) fn entry(section: &str, key: &str, value: &str) -> Result<(), String> {
    match section {
        LANGUAGE if !matches!(key, "name" | "parent") || value.is_empty() => {
            Err("expected `name = ...` or `parent = TAG`".into())
        }
        PHONES => phone(key, value),
        ALPHABET if key.chars().count() != 1 || !key.chars().all(is_small_letter) => {
            Err(format!("{key} is not one letter in lower case"))
        }
        "tunes" => numbers(value, &[SEMITONES, SEMITONES, SEMITONES, FIRMNESS]),
        "registers" => numbers(value, &[SEMITONES, FIRMNESS]),
        "pauses" => numbers(value, &[0.0..=5000.0]),
        "pace" => numbers(value, &[20.0..=300.0]),
        "tempo" => numbers(value, &[0.0..=10_000.0]),
        "lengths" => numbers(value, &[5.0..=500.0]),
        "rhythm" if key == "share" => numbers(value, &[SHARE]),
        "rhythm" if RHYTHM_FACTORS.contains(&key) => numbers(value, &[0.1..=4.0]),
        "rhythm" => Err(format!("expected share, {}", RHYTHM_FACTORS.join(", "))),
        "melody" if key == "heights" => numbers(value, &[SEMITONES; 5]),
        "melody" if key == "strength" => numbers(value, &[SHARE, FIRMNESS]),
        "melody" => Err("expected heights or strength".into()),
        "spelling_costs" => numbers(value, &[0.0..=1000.0]),
        _ => grammar::check_entry(section, key, value).map_err(|fault| fault.to_string()),
    }
}

/// Why `section` cannot have `count` keys.
pub(super) fn count(section: &str, count: usize) -> Result<(), String> {
    let most = match section {
        PHONES => MAX_PHONES,
        ALPHABET => MAX_LETTERS,
        _ if grammar::sections().any(|name| name == section) => grammar::MAX_RULES,
        _ => usize::MAX,
    };
    match count <= most {
        true => Ok(()),
        false => Err(format!(
            "[{section}] may have {most} members, with those that it inherits"
        )),
    }
}

fn is_small_letter(character: char) -> bool {
    character.is_alphabetic() && !character.is_uppercase()
}

fn phone(ipa: &str, value: &str) -> Result<(), String> {
    let is_name = |name: &str| !name.is_empty() && !name.contains(char::is_whitespace);
    let is_class = |name: &str| CLASSES.iter().any(|(class, _)| *class == name);
    match value.split('|').map(str::trim).collect::<Vec<_>>()[..] {
        [sampa, class] | [sampa, class, _] if is_name(ipa) && is_name(sampa) && is_class(class) => {
            Ok(())
        }
        _ => Err(format!(
            "expected `IPA = SAMPA | class | neighbours`, where the class is one of {}",
            CLASSES.map(|(class, _)| class).join(", ")
        )),
    }
}

fn numbers(value: &str, ranges: &[RangeInclusive<f32>]) -> Result<(), String> {
    let fits = |(field, range): (&str, &RangeInclusive<f32>)| {
        (field.trim().parse()).is_ok_and(|number: f32| range.contains(&number))
    };
    if value.split('|').count() == ranges.len() && value.split('|').zip(ranges).all(fits) {
        return Ok(());
    }
    let describe = |range: &RangeInclusive<f32>| format!("{} to {}", range.start(), range.end());
    let expected: Vec<String> = ranges.iter().map(describe).collect();
    Err(format!("expected numbers: {}", expected.join(" | ")))
}
