//! What the synthesiser is asked to say.

use crate::PhoneId;

/// One phone, with the duration and pitch that it should have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Target {
    /// The phone.
    pub phone: PhoneId,
    /// Whether it is the stressed vowel of its word.
    pub stressed: bool,
    /// Whether a word starts with it.
    pub starts_word: bool,
    /// What connected speech does to it.
    pub weakening: Weakening,
    /// Whether it is drawn out, as when it takes a dropped vowel's time.
    pub held: bool,
    /// The duration.
    pub duration_ms: f32,
    /// The pitch at its start, middle and end.
    pub pitch_hz: [f32; 3],
    /// A factor on the amplitude.
    pub gain: f32,
    /// The factor in `duration_ms` that comes from the rate of speech. Units are chosen for the
    /// speaker's own pace, and then stretched by it.
    pub stretch: f32,
    /// The factor in `pitch_hz` that comes from the listener's setting, likewise.
    pub transpose: f32,
    /// From 0, which lets a unit keep much of its own melody, to 1, which imposes `pitch_hz`.
    pub firmness: f32,
}

impl Default for Target {
    fn default() -> Self {
        Self {
            phone: PhoneId::SILENCE,
            stressed: false,
            starts_word: false,
            weakening: Weakening::None,
            held: false,
            duration_ms: 80.0,
            pitch_hz: [120.0; 3],
            gain: 1.0,
            stretch: 1.0,
            transpose: 1.0,
            firmness: 0.0,
        }
    }
}

/// How a phone is made weaker than it was recorded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Weakening {
    /// It is not.
    #[default]
    None,
    /// A vowel loses its voice.
    Whispered,
    /// A voiced stop no longer closes the mouth.
    Softened,
}

/// How closely the targets' durations and pitch are followed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// Units that are near their targets keep some of their own timing and melody, which sounds
    /// cleaner than forcing them.
    #[default]
    Natural,
    /// Durations and pitch are as given, and stress is taken as unknown.
    Exact,
    /// The method of Trancoso et al.: the units are joined and scaled, and have no other prosody
    /// than the one they were recorded with.
    Plain,
}

/// Factors that apply from the next phone on, for a listener who turns a knob in mid-phrase.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Adjust {
    /// Speed.
    pub rate: f32,
    /// Pitch.
    pub pitch: f32,
    /// Amplitude.
    pub volume: f32,
}

impl Default for Adjust {
    fn default() -> Self {
        Self {
            rate: 1.0,
            pitch: 1.0,
            volume: 1.0,
        }
    }
}
