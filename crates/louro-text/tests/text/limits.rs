//! Texts that are huge or deeply nested.

use louro_text::{MAX_PHRASE_WORDS, Options, Reader};

use crate::{markup, said, spoken};

#[test]
fn the_first_phrase_leaves_the_rest_unread() {
    for unit in [
        "a", "ba", "x", "a.", "7", "1.", "1 ", "ré ", ".", "👍", "A", "A.", "aB", "a-", "/a",
    ] {
        // Reading as far as the stray `<` would give a warning.
        let text = unit.repeat(100_000) + " < ";
        let mut reader = Reader::new(text, &markup());
        let phrase = reader.next().unwrap();
        assert!(
            (1..=MAX_PHRASE_WORDS).contains(&phrase.words.len()),
            "{unit}"
        );
        assert!(
            phrase.words.iter().all(|word| word.text.len() <= 56),
            "{unit}"
        );
        assert_eq!(reader.take_warnings(), [], "{unit}");
    }
}

#[test]
fn a_huge_number_loses_and_gains_no_digit() {
    let names = ["um", "zero", "zero", "zero", "zero", "zero", "sete"];
    for count in [37, 257, 258, 10_000] {
        let digits: String = "1000007".chars().cycle().take(count).collect();
        assert!(
            said(&digits, &Options::default())
                .split(' ')
                .eq(names.into_iter().cycle().take(count)),
            "{count}"
        );
    }
}

#[test]
fn a_huge_word_loses_no_letter() {
    let word = "paralelepípedo".repeat(300);
    assert_eq!(said(&word, &Options::default()).replace(' ', ""), word);
}

#[test]
fn deep_nesting_is_spoken_with_one_warning() {
    let text = format!(
        "{}olá{} fim",
        "<emphasis>".repeat(100_000),
        "</emphasis>".repeat(100_000)
    );
    let mut reader = Reader::new(text, &markup());
    let read: Vec<_> = reader.by_ref().collect();
    assert_eq!(read[0].words[1].style.emphasis, 0.0);
    assert_eq!(spoken(read), "olá fim");
    assert_eq!(reader.take_warnings().len(), 1);
}

#[test]
fn a_reader_can_move_to_another_thread() {
    let reader = Reader::new(String::from("2 casas"), &Options::default());
    assert_eq!(
        std::thread::spawn(|| spoken(reader)).join().unwrap(),
        "duas casas"
    );
}
