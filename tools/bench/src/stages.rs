//! The engine's pipeline with a clock between its stages.

use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use louro_phonetics::{Phone, Phonemizer, Token, Workspace};
use louro_text::{Options, Reader};
use louro_voice::{Adjust, Joining, Method, PhoneClass, Synthesizer, Target, Voice};

use crate::prosody::{self, Delivery};

pub const STAGES: [&str; 5] = [
    "Text to words",
    "Words to phones",
    "Prosody",
    "Triphones, units and joins",
    "Overlap-add",
];
const DELIVERY: Delivery = Delivery {
    words_per_minute: 175.0,
    pitch: 1.0,
    range: 1.0,
    volume: 1.0,
};

pub struct Pipeline {
    pub voice: Voice,
    phonemizer: Phonemizer,
    options: Options,
}

/// One phrase as it was spoken, with the pause after it.
pub struct Spoken<'a> {
    pub targets: &'a [Target],
    pub synthesizer: &'a Synthesizer,
    pub samples: &'a [i16],
}

impl Pipeline {
    pub fn new(language: &str) -> Result<Self> {
        let mut options = Options::default();
        options.language = louro_text::language_tag(language).context("unknown language")?;
        let voice = Voice::from_static(louro_diphone_db::voice_bytes())?;
        Ok(Self {
            voice,
            phonemizer: Phonemizer::new(options.language)?,
            options,
        })
    }

    /// Speaks a text, and gives the time that each of [`STAGES`] took.
    pub fn run(
        &self,
        text: &str,
        joining: Joining,
        method: Method,
        mut heard: impl FnMut(Spoken),
    ) -> [Duration; 5] {
        let voice = &self.voice;
        let nearest = |phone: Phone| {
            voice.nearest_phone(
                phone.ipa(),
                PhoneClass::from_name(phone.class()).unwrap_or(PhoneClass::Vowel),
            )
        };
        let ids: Vec<_> = Phone::all().map(nearest).collect();
        let (mut workspace, mut synthesizer) =
            (Workspace::default(), Synthesizer::with_joining(joining));
        let (mut segments, mut targets, mut samples) = (Vec::new(), Vec::new(), Vec::new());
        let (mut times, mut last) = ([Duration::ZERO; 5], Instant::now());
        let mut lap = |stage: Option<usize>| {
            let elapsed = std::mem::replace(&mut last, Instant::now()).elapsed();
            stage.into_iter().for_each(|stage| times[stage] += elapsed);
        };
        for phrase in Reader::new(text, &self.options) {
            lap(Some(0));
            let tokens: Vec<_> = phrase.words.iter().map(Token::from).collect();
            self.phonemizer
                .transcribe(&tokens, &mut workspace, &mut segments);
            self.phonemizer.adapt(&mut segments, |phone| {
                voice.phones()[ids[phone.index()].index()].name == phone.ipa()
            });
            lap(Some(1));
            let phones: Vec<_> = segments
                .iter()
                .map(|segment| ids[segment.phone.index()])
                .collect();
            prosody::plan(voice, &phrase, &segments, &phones, &DELIVERY, &mut targets);
            lap(Some(2));
            synthesizer.start(voice, &targets, method);
            lap(Some(3));
            samples.clear();
            while synthesizer
                .next_phone(voice, Adjust::default(), &mut samples)
                .is_some()
            {}
            let pause =
                prosody::pause_ms(phrase.ending, &DELIVERY) * voice.sample_rate() as f32 / 1000.0;
            samples.resize(samples.len() + pause as usize, 0);
            lap(Some(4));
            heard(Spoken {
                targets: &targets,
                synthesizer: &synthesizer,
                samples: &samples,
            });
            lap(None);
        }
        times
    }
}
