//! Stopping and changing an utterance from any thread.

use std::ops::RangeInclusive;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

use crate::Settings;
use crate::prosody::Delivery;

/// An octave either way is as far as overlap-add stays clear.
const PITCH: RangeInclusive<f32> = 0.5..=2.0;
const FACTOR: RangeInclusive<f32> = 0.0..=2.0;

/// A handle on an [`Utterance`](crate::Utterance), to keep on any thread.
///
/// It is cheap to clone, and harmless once the utterance is gone. A change acts on the samples
/// that have not been read yet.
///
/// ```
/// # let engine = louro::Engine::new()?;
/// let mut utterance = engine.speak("Uma frase que ninguém ouvirá até ao fim.", &Default::default());
/// let control = utterance.control();
/// utterance.read(&mut [0; 4096]);
/// std::thread::spawn(move || control.cancel()).join().unwrap();
/// assert!(utterance.into_samples().len() < 500); // only the fade is left
/// # Ok::<(), louro::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Control(Arc<Shared>);

#[derive(Debug)]
struct Shared {
    knobs: Mutex<Knobs>,
    unpaused: Condvar,
}

/// Everything that a [`Control`] sets, always within range.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Knobs {
    pub paused: bool,
    pub cancelled: bool,
    pub words_per_minute: f32,
    pub pitch: f32,
    pub pitch_range: f32,
    pub volume: f32,
}

impl Knobs {
    /// What prosody plans for. The volume is left to the synthesiser, so that it can rise from 0.
    pub fn delivery(&self) -> Delivery {
        Delivery {
            words_per_minute: self.words_per_minute,
            pitch: self.pitch,
            range: self.pitch_range,
            volume: 1.0,
        }
    }
}

impl Control {
    pub(crate) fn new(settings: &Settings) -> Self {
        let control = Self(Arc::new(Shared {
            knobs: Mutex::new(Knobs {
                paused: false,
                cancelled: false,
                words_per_minute: Settings::NORMAL_WORDS_PER_MINUTE,
                pitch: 1.0,
                pitch_range: 1.0,
                volume: 1.0,
            }),
            unpaused: Condvar::new(),
        }));
        control.set_words_per_minute(settings.words_per_minute);
        control.set_pitch(settings.pitch);
        control.set_pitch_range(settings.pitch_range);
        control.set_volume(settings.volume);
        control
    }

    /// Ends the utterance: it fades out over its next 5 ms, and gives nothing after them.
    pub fn cancel(&self) {
        self.lock().cancelled = true;
        self.0.unpaused.notify_all();
    }

    /// Holds the utterance: it fades out over its next 5 ms, and then gives empty chunks.
    pub fn pause(&self) {
        self.lock().paused = true;
    }

    /// Lets a paused utterance fade in and go on from where it was.
    pub fn resume(&self) {
        self.lock().paused = false;
        self.0.unpaused.notify_all();
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.lock().cancelled
    }

    /// Whether the utterance is paused and not cancelled.
    pub fn is_paused(&self) -> bool {
        let knobs = self.lock();
        knobs.paused && !knobs.cancelled
    }

    /// Blocks until the utterance is resumed or cancelled. Returns at once if it is not paused.
    pub fn wait_while_paused(&self) {
        let held = |knobs: &mut Knobs| knobs.paused && !knobs.cancelled;
        drop(self.0.unpaused.wait_while(self.lock(), held));
    }

    /// Changes [`Settings::words_per_minute`], from the next phone on.
    pub fn set_words_per_minute(&self, words_per_minute: f32) {
        let range = Settings::WORDS_PER_MINUTE;
        set(&mut self.lock().words_per_minute, words_per_minute, range);
    }

    /// Changes [`Settings::pitch`], from the next phone on.
    pub fn set_pitch(&self, factor: f32) {
        set(&mut self.lock().pitch, factor, PITCH);
    }

    /// Changes [`Settings::pitch_range`], from the next phrase on.
    pub fn set_pitch_range(&self, factor: f32) {
        set(&mut self.lock().pitch_range, factor, FACTOR);
    }

    /// Changes [`Settings::volume`], from the next phone on.
    pub fn set_volume(&self, factor: f32) {
        set(&mut self.lock().volume, factor, FACTOR);
    }

    pub(crate) fn knobs(&self) -> Knobs {
        *self.lock()
    }

    fn lock(&self) -> MutexGuard<'_, Knobs> {
        self.0.knobs.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn set(knob: &mut f32, value: f32, range: RangeInclusive<f32>) {
    if !value.is_nan() {
        *knob = value.clamp(*range.start(), *range.end());
    }
}
