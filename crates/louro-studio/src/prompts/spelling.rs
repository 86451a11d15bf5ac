//! Spells logatomes for a person to read, by running the rules backwards.

use louro_phonetics::{Alphabet, Phonemizer, Segment, write_phones};

use super::logatome::Logatome;
use super::sound::{Sound, Transcriber, Word};

/// How many spellings of each word are tried beside the other word.
const CHOICES: usize = 4;

/// The plainest spelling that the rules read as the logatome, else its IPA between slashes.
pub(super) fn spell(logatome: &Logatome, phonemizer: &Phonemizer) -> String {
    let mut transcriber = Transcriber::new(phonemizer);
    let words = &logatome.words;
    let mut phrases: Vec<Vec<String>> = vec![Vec::new()];
    for word in words {
        let spellings = spellings(word, words.len() > 1, phonemizer);
        let extended = |phrase: &Vec<String>| -> Vec<Vec<String>> {
            let with = |spelling| [phrase, std::slice::from_ref(spelling)].concat();
            spellings.iter().map(with).collect()
        };
        phrases = phrases.iter().flat_map(extended).collect();
    }
    let right = phrases.into_iter().find(|phrase| {
        let phrase: Vec<&str> = phrase.iter().map(String::as_str).collect();
        transcriber.phrase(&phrase) == *words
    });
    right.map_or_else(|| in_ipa(words), |phrase| phrase.join(" "))
}

/// The spellings of a word alone. Sandhi may have changed the ends of one that has a neighbour, so
/// for that they are followed by the spellings with other consonants there.
fn spellings(word: &Word, has_neighbour: bool, phonemizer: &Phonemizer) -> Vec<String> {
    let spell = |word: &[Sound]| {
        let segments: Vec<Segment> = word.iter().map(|sound| sound.segment()).collect();
        phonemizer.spellings(&segments, CHOICES)
    };
    let mut found = spell(word);
    let letters = || ('a'..='z').map(String::from);
    match &word[..] {
        [rest @ .., last] if has_neighbour && !last.is_vowel() => {
            let stems = spell(rest);
            found.extend(
                (stems.iter()).flat_map(|stem| letters().map(move |end| format!("{stem}{end}"))),
            );
        }
        [first, rest @ ..] if has_neighbour && !first.is_vowel() && found.is_empty() => {
            let stems = spell(rest);
            found.extend((stems.iter()).flat_map(|stem| letters().map(move |start| start + stem)));
        }
        _ => {}
    }
    found
}

fn in_ipa(words: &[Word]) -> String {
    let write = |sound: &Sound| write_phones(&[sound.segment()], Alphabet::Ipa);
    let words: Vec<String> = (words.iter())
        .map(|word| word.iter().map(write).collect())
        .collect();
    format!("/{}/", words.join(" "))
}
