//! One engine on many threads, and one text on many threads.

mod common;

use common::{Heard, SENTENCE, engine, settings};
use louro::{Control, Engine, Settings, Utterance};

fn long_text() -> String {
    let sentence =
        |n| format!("<mark name='{n}'/>Faltam {n} dias, não é? <break time='{n}ms'/>{SENTENCE} ");
    format!(
        "<speak>{}</speak>",
        (1..40).map(sentence).collect::<String>()
    )
}

fn on_threads(threads: usize) -> Settings {
    settings(|settings| (settings.ssml, settings.threads) = (true, threads))
}

#[test]
fn any_number_of_threads_gives_the_same_samples_and_events() {
    let alone = Heard::text(&long_text(), &on_threads(1));
    for threads in [0, 3, 1000] {
        assert!(
            Heard::text(&long_text(), &on_threads(threads)) == alone,
            "{threads} threads"
        );
    }
}

#[test]
fn a_shared_text_can_be_cancelled() {
    let mut utterance = engine().speak(long_text(), &on_threads(3));
    utterance.read(&mut vec![0; 2_000_000]);
    utterance.control().cancel();
    assert!(utterance.into_samples().len() < 500);
}

#[test]
fn threads_share_an_engine_and_leave_nothing_in_it() {
    fn is_shared<T: Send + Sync + Clone>() {}
    fn is_sent<T: Send + 'static>() {}
    is_shared::<Engine>();
    is_shared::<Control>();
    is_sent::<Utterance<'static>>();

    let expected = engine()
        .speak(SENTENCE, &Settings::default())
        .into_samples();
    let engine = engine();
    std::thread::scope(|scope| {
        for language in louro::Language::all().cycle().take(8) {
            let (engine, expected) = (&engine, &expected);
            scope.spawn(move || {
                let other = settings(|settings| settings.language = Some(language));
                engine
                    .speak("Uma frase que fica a meio.", &other)
                    .read(&mut [0; 3000]);
                assert!(engine.speak(SENTENCE, &Settings::default()).into_samples() == *expected);
            });
        }
    });
}
