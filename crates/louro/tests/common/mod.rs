//! Reads utterances to their end.

#![allow(dead_code, reason = "each test file uses its own part")]

use louro::{Engine, Event, EventKind, Settings, Utterance};

pub const SENTENCE: &str = "A menina levou o gato amarelo para a janela da sala.";

pub fn engine() -> Engine {
    Engine::new().expect("the embedded voice")
}

pub fn settings(change: impl FnOnce(&mut Settings)) -> Settings {
    let mut settings = Settings::default();
    change(&mut settings);
    settings
}

/// A voice file that was changed, with its checksum put right.
pub fn with_checksum(mut bytes: Vec<u8>) -> Vec<u8> {
    // The checksum of the rest ends the first 16 bytes.
    let (header, checked) = bytes.split_at_mut(16);
    *header.last_chunk_mut().unwrap() = crc32fast::hash(checked).to_le_bytes();
    bytes
}

#[derive(Debug, Default, PartialEq)]
pub struct Heard {
    pub samples: Vec<i16>,
    pub events: Vec<Event>,
}

impl Heard {
    /// Reads with a buffer of `size`, and checks that each chunk is in its place.
    pub fn of(mut utterance: Utterance<'_>, size: usize) -> Self {
        let (mut heard, mut buffer) = (Self::default(), vec![0; size]);
        while let Some(chunk) = utterance.read(&mut buffer) {
            assert_eq!(chunk.start, heard.samples.len() as u64);
            let within = chunk.start..=chunk.start + chunk.samples.len() as u64;
            assert!(
                chunk
                    .events
                    .iter()
                    .all(|event| within.contains(&event.sample))
            );
            heard.samples.extend(chunk.samples);
            heard.events.extend_from_slice(chunk.events);
        }
        assert!(heard.events.is_sorted_by_key(|event| event.sample));
        heard
    }

    pub fn text(text: &str, settings: &Settings) -> Self {
        Self::of(engine().speak(text, settings), 4096)
    }

    pub fn of_kind(&self, kind: &EventKind) -> impl Iterator<Item = &Event> {
        self.events.iter().filter(move |event| event.kind == *kind)
    }

    pub fn sources<'a>(&self, kind: &EventKind, text: &'a str) -> Vec<&'a str> {
        self.of_kind(kind)
            .map(|event| &text[event.span.clone()])
            .collect()
    }

    pub fn marks(&self) -> Vec<(&str, u64)> {
        (self.events.iter())
            .filter_map(|event| match &event.kind {
                EventKind::Mark(name) => Some((name.as_str(), event.sample)),
                _ => None,
            })
            .collect()
    }
}

pub fn level(samples: &[i16]) -> f64 {
    (dot(samples, samples) / samples.len() as f64).sqrt()
}

fn dot(a: &[i16], b: &[i16]) -> f64 {
    a.iter()
        .zip(b)
        .map(|(&a, &b)| i64::from(a) * i64::from(b))
        .sum::<i64>() as f64
}

/// The median pitch of the clearly periodic frames, by autocorrelation.
pub fn pitch_hz(samples: &[i16], rate_hz: u32) -> f64 {
    let (shortest, longest) = (rate_hz as usize / 450, rate_hz as usize / 55);
    let frame_pitch = |frame: &[i16]| {
        let head = &frame[..longest];
        let likeness = |lag: usize| {
            let later = &frame[lag..lag + longest];
            // The slope favours the first of a period's multiples.
            let slope = 0.15 * lag as f64 / longest as f64;
            dot(head, later) / (dot(head, head) * dot(later, later) + 1.0).sqrt() - slope
        };
        let lags = (shortest..longest).map(|lag| (likeness(lag), lag));
        let best = lags.max_by(|a, b| a.0.total_cmp(&b.0))?;
        (best.0 > 0.7).then(|| f64::from(rate_hz) / best.1 as f64)
    };
    let mut pitches: Vec<_> = samples
        .chunks_exact(2 * longest)
        .filter_map(frame_pitch)
        .collect();
    pitches.sort_by(f64::total_cmp);
    pitches[pitches.len() / 2]
}
