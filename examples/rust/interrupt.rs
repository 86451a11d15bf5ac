//! As in a screen reader: one thread plays a long text, and another speeds it up and stops it.

use std::thread::{sleep, spawn};
use std::time::Duration;

fn main() -> Result<(), louro::Error> {
    let engine = louro::Engine::new()?;
    let text = "Esta página é muito comprida. ".repeat(10_000);
    let mut utterance = engine.speak(text, &louro::Settings::default());
    let control = utterance.control();

    let player = spawn(move || {
        let (mut buffer, mut played) = ([0; 256], Duration::ZERO);
        while let Some(chunk) = utterance.read(&mut buffer) {
            // Sleeping stands in for a device, which takes samples at its own pace.
            let length = Duration::from_secs(chunk.samples.len() as u64) / engine.sample_rate();
            sleep(length);
            played += length;
        }
        played
    });

    sleep(Duration::from_millis(200));
    control.set_words_per_minute(450.0);
    sleep(Duration::from_millis(200));
    control.cancel();
    let played = player.join().expect("the player does not panic");
    println!("stopped after {:.2} s", played.as_secs_f32());
    Ok(())
}
