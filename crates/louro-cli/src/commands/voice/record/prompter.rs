//! What a recording session plays: the prompts, and the takes.

use louro::{Engine, Language, Settings};
use louro_studio::{Audio, Prompt, Recordings};

use crate::audio;

/// Slower than reading aloud, since logatomes are unfamiliar.
const PHONE_MS: u32 = 130;

pub struct Prompter {
    /// None for a language that the engine cannot speak.
    engine: Option<Engine>,
    device: Option<String>,
}

impl Prompter {
    pub fn new(recordings: &Recordings, device: Option<String>) -> Self {
        let language = Language::all().find(|known| known.tag() == recordings.info().language);
        let engine = language.and_then(|known| Engine::builder().language(known).build().ok());
        Self { engine, device }
    }

    /// Speaks a prompt's text, or else its phones.
    pub fn speak(&self, recordings: &Recordings, prompt: &Prompt) -> anyhow::Result<()> {
        let Some(engine) = &self.engine else {
            anyhow::bail!("no voice speaks {}", recordings.info().language);
        };
        let settings = Settings::default();
        let utterance = if prompt.text.is_empty() {
            let name = |index: usize| &recordings.phones()[index].name;
            let names = prompt.phones.iter().map(|marks| name(marks.phone.index()));
            let pho: String = names.map(|name| format!("{name} {PHONE_MS}\n")).collect();
            engine.speak_pho(&pho, &settings)?
        } else {
            engine.speak(prompt.text.as_str(), &settings)
        };
        let samples = utterance.into_samples();
        audio::play(self.device.clone(), &samples, engine.sample_rate())
    }

    pub fn play(&self, take: &Audio) -> anyhow::Result<()> {
        let samples: Vec<i16> = (take.samples.iter())
            .map(|x| (x * 32768.0) as i16)
            .collect();
        audio::play(self.device.clone(), &samples, take.sample_rate)
    }
}
