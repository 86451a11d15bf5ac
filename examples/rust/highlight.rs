//! Pulls speech a buffer at a time, and prints each word and mark when its first sample comes.

use louro::{Engine, EventKind, Settings};

const TEXT: &str = r#"<speak>O Sr. Reis tem <mark name="quantas"/>2 casas.</speak>"#;

fn main() -> Result<(), louro::Error> {
    let engine = Engine::new()?;
    let mut settings = Settings::default();
    settings.ssml = true;
    settings.words_per_minute = 220.0;

    let mut utterance = engine.speak(TEXT, &settings);
    let mut buffer = [0; 512];
    while let Some(chunk) = utterance.read(&mut buffer) {
        // A real program hands `chunk.samples` to its audio device here.
        for event in chunk.events {
            let seconds = event.sample as f64 / f64::from(engine.sample_rate());
            match &event.kind {
                EventKind::Word => println!("{seconds:.2} word {}", &TEXT[event.span.clone()]),
                EventKind::Mark(name) => println!("{seconds:.2} mark {name}"),
                _ => {}
            }
        }
    }
    Ok(())
}
