//! Brazilian Portuguese, Galician and Mirandese: the papers' example words, and the phone map.

use louro_phonetics::{Alphabet, Phone, Phonemizer, Segment, Token, Workspace, write_phones};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn transcribe(phonemizer: &Phonemizer, text: &str) -> Vec<Segment> {
    let tokens: Vec<Token> = text.split_whitespace().map(Token::word).collect();
    let mut segments = Vec::new();
    phonemizer.transcribe(&tokens, &mut Workspace::default(), &mut segments);
    segments
}

/// Each word is written with `ˈ` before the vowel that must be stressed, or with none.
#[track_caller]
fn assert_stress(tag: &str, marked: &str) {
    let phonemizer = Phonemizer::new(tag).unwrap();
    for wanted in marked.split_whitespace() {
        let word = wanted.replace('ˈ', "");
        let got = phonemizer.mark_stress(&[Token::word(&word)], &mut Workspace::default());
        assert_eq!(got[0].replace(['.', 'ˌ'], ""), wanted);
    }
}

/// Trancoso et al., "From Portuguese to Mirandese", table 1. The paper's `R` is the strong r,
/// which is a trill in Mirandese: `rr` here.
#[test]
fn mirandese_words_of_the_paper() {
    let mirandese = Phonemizer::new("mwl").unwrap();
    for (word, sampa, stressed) in [
        ("centelha", "s @~ t e j L 6", "centˈelha"),
        ("benga", "b E~ g 6", "bˈenga"),
        ("chuba", "tS u B 6", "chˈuba"),
        ("roda", "rr O D 6", "rˈoda"),
        ("pega", "p E G 6", "pˈega"),
        ("sol", "s_ O l~", "sˈol"),
        ("rosa", "rr O z_ 6", "rˈosa"),
    ] {
        let segments = transcribe(&mirandese, word);
        let names: Vec<&str> = segments.iter().map(|s| s.phone.sampa()).collect();
        assert_eq!(names.join(" "), sampa, "{word}");
        assert_stress("mwl", stressed);
    }
    assert_stress("mwl", "Mirandˈés");
}

/// Braga and Coelho, "Automatic Word Stress Marker for Portuguese TTS", table 2 and its notes.
#[test]
fn brazilian_words_of_the_stress_paper() {
    assert_stress(
        "pt-BR",
        "por um se ˈórgão ˈórgãos bˈênção bˈênçãos tˈem vˈem bˈem vˈi propˈor juˈiz pudˈim bombˈom
         comˈum pudˈins comˈuns caquˈi aquˈi sagüˈi caquˈis sagüˈis caˈiu grˈau pnˈeu cajˈu javalˈi
         cajˈus javalˈis andˈais paˈuis grˈaus alambˈique Henrˈique obrˈigue alambˈiques Henrˈiques
         obrˈigues açˈougue azˈougue tˈougue açˈougues tˈougues embˈarque mˈarque mˈorgue embˈarques
         mˈarques mˈorgues sˈangue mˈanque exˈangues mˈanques palˈanques mˈeia sˈeio apˈoio ˈaia
         gˈaia papagˈaio mˈeias sˈeios gˈaias papagˈaios cadˈeira quˈeima lˈouco estrangˈeiro
         cadˈeiras quˈeimas lˈoucos estrangˈeiros aˈinda caˈindo incluˈindo oriˈundo oriˈundos
         ˈoutro clˈaustro quˈem inicˈie assobˈio continˈua rˈua academˈias continˈuam inicˈiem
         cˈasa hˈomem guˈerra àquˈele àquˈelas àquelˈoutro pãezˈinhos sotãozˈinho cristãmˈente",
    );
}

/// The words that the same paper reports as its errors on Brazilian text.
#[test]
fn brazilian_errors_of_the_stress_paper_are_mended() {
    assert_stress("pt-BR", "porquˈe Corˈinthians Telˈesp");
    assert_stress("pt-PT", "pˈorque");
}

/// The same paper's table 6, and the words that it reports as its errors on Galician text.
#[test]
fn galician_words_of_the_stress_paper() {
    assert_stress(
        "gl",
        "contrˈario mˈedia princˈipio Emˈilio circunstˈancia contrˈarios mˈedias princˈipios
         circunstˈancias Madrˈid chˈofer mˈili",
    );
}

#[test]
fn a_european_voice_speaks_each_language_through_the_map() {
    let european = Phonemizer::new("pt-PT").unwrap();
    let has = |phone: Phone| {
        european.phones().contains(&phone) || ["θ", "r", "tʃ", "dʒ"].contains(&phone.ipa())
    };
    for (tag, text, wanted) in [
        ("pt-BR", "bom dia", "ˈbõ ˈdʒi.ɐ"),
        ("gl", "unha canción", "ˈũ.a kan.ˈθjõ"),
        ("mwl", "la rosa benga", "lɐ ˈrɔ.zɐ ˈbẽ.ɡɐ"),
    ] {
        let phonemizer = Phonemizer::new(tag).unwrap();
        let mut segments = transcribe(&phonemizer, text);
        phonemizer.adapt(&mut segments, has);
        assert_eq!(write_phones(&segments, Alphabet::Ipa), wanted);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(8), ..ProptestConfig::default() })]

    #[test]
    fn words_that_are_prepared_together_sound_as_they_do_alone(text in "([A-Za-zaeiouaeiouáãéóçħ']{1,9}[ -]){30,60}") {
        let tokens: Vec<Token> = text.split_whitespace().map(Token::word).collect();
        let phonemizer = Phonemizer::new(["pt-PT", "en", "gl"][text.len() % 3]).unwrap();
        let (mut workspace, mut segments) = (Workspace::default(), Vec::new());
        phonemizer.prepare(tokens.iter().copied(), &mut workspace);
        phonemizer.transcribe(&tokens, &mut workspace, &mut segments);
        prop_assert_eq!(segments, transcribe(&phonemizer, &text));
    }

    /// A language says only the phones that it lists, so its own script records all that it needs,
    /// and the map brings them to those of any other language without losing a word.
    #[test]
    fn a_voice_of_any_language_speaks_any_other(text in "([a-zaeiouaeiouáàâãéèêíóòôõúüçñ]{1,9}[ -]){1,3}") {
        for tag in louro_languages::all().iter().map(|language| language.tag()) {
            let phonemizer = Phonemizer::new(tag).unwrap();
            let spoken = transcribe(&phonemizer, &text);
            for segment in &spoken {
                prop_assert!(phonemizer.phones().contains(&segment.phone), "{} in {tag}", segment.phone.ipa());
            }
            for voice in louro_languages::all().iter().map(|language| language.tag()) {
                let voice = Phonemizer::new(voice).unwrap();
                let mut mapped = spoken.clone();
                phonemizer.adapt(&mut mapped, |phone| voice.inventory().spoken_for(phone).is_some());
                for segment in &mapped {
                    prop_assert!(voice.inventory().spoken_for(segment.phone).is_some(), "{} of {tag} in {}", segment.phone.ipa(), voice.language());
                }
                for word in 0..text.split_whitespace().count() {
                    prop_assert!(mapped.iter().any(|segment| segment.word == word));
                }
            }
        }
    }
}
