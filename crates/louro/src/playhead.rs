//! Hands out the samples that are ready, counts them, and fades them at a stop or a start.

use crate::event::{Audio, Event};

/// Long enough to leave no click, and too short to be heard as a delay.
const FADE_MS: u32 = 5;

#[derive(Debug)]
pub(crate) struct Playhead {
    ready: Audio,
    /// How many of the ready samples are handed out.
    taken: usize,
    position: u64,
    /// The gain, from 0 to `fade_len`. It moves by one with each sample.
    level: i32,
    fade_len: i32,
}

impl Playhead {
    pub fn new(sample_rate: u32) -> Self {
        let fade_len = (sample_rate / 1000 * FADE_MS).clamp(1, 1 << 15) as i32;
        Self {
            ready: Audio::default(),
            taken: 0,
            position: 0,
            level: fade_len,
            fade_len,
        }
    }

    /// How many samples are handed out in all.
    pub fn position(&self) -> u64 {
        self.position
    }

    /// Whether speech can stop here with no click.
    pub fn is_silent(&self) -> bool {
        self.level == 0 || self.position == 0
    }

    /// The empty buffer for the next samples, once all before them are handed out.
    pub fn refill(&mut self) -> Option<&mut Audio> {
        (self.taken == self.ready.samples.len() && self.ready.events.is_empty()).then(|| {
            self.taken = 0;
            self.ready.samples.clear();
            &mut self.ready
        })
    }

    /// Moves ready samples to `out` and their events to `events`, and gives the count.
    /// Unless `audible`, it fades them and stops at silence.
    pub fn take(&mut self, out: &mut [i16], events: &mut Vec<Event>, audible: bool) -> usize {
        let rest = &self.ready.samples[self.taken..];
        let mut count = rest.len().min(out.len());
        if !audible {
            count = count.min(self.level as usize);
        }
        out[..count].copy_from_slice(&rest[..count]);
        self.fade(&mut out[..count], audible);

        let origin = self.position - self.taken as u64;
        self.taken += count;
        self.position += count as u64;
        let due = if self.taken == self.ready.samples.len() {
            self.ready.events.len()
        } else {
            (self.ready.events).partition_point(|event| event.sample < self.taken as u64)
        };
        events.extend(self.ready.events.drain(..due).map(|event| Event {
            sample: origin + event.sample,
            ..event
        }));
        count
    }

    fn fade(&mut self, samples: &mut [i16], audible: bool) {
        let (step, goal) = if audible { (1, self.fade_len) } else { (-1, 0) };
        for sample in samples {
            if self.level == goal {
                break;
            }
            self.level += step;
            *sample = (i32::from(*sample) * self.level / self.fade_len) as i16;
        }
    }
}
