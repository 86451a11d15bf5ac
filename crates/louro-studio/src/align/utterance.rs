//! A take while it is being aligned.

use std::ops::Range;

use louro_voice::{PhoneClass, PhoneId, PhoneInfo};

use super::features::Frame;
use super::model::{PARTS, SILENCE, sounds};
use crate::folder::PromptPhone;

/// A phone of the prompt, or a place where the speaker may have paused.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    pub marks: PromptPhone,
    /// Whether this is a pause that the prompt does not ask for.
    pub optional: bool,
    /// The frame at which each part starts, then the frame after the last.
    pub edges: [usize; PARTS + 1],
    /// The model's sound for each part.
    pub sounds: [usize; PARTS],
}

impl Slot {
    pub fn new(marks: PromptPhone) -> Self {
        Self {
            marks,
            optional: false,
            edges: [0; PARTS + 1],
            sounds: [SILENCE; PARTS],
        }
    }

    pub fn phone(&self) -> PhoneId {
        self.marks.phone
    }

    pub fn is_silence(&self) -> bool {
        self.phone() == PhoneId::SILENCE
    }

    pub fn frames(&self) -> Range<usize> {
        self.edges[0]..self.edges[PARTS]
    }

    /// Whether it has any frames.
    pub fn is_made(&self) -> bool {
        !self.frames().is_empty()
    }

    /// Moves the slot, and makes its parts equally long.
    pub fn spread_over(&mut self, frames: Range<usize>) {
        self.edges = std::array::from_fn(|i| frames.start + (frames.len() * i + 1) / PARTS);
    }

    /// Each part's sound and frames.
    pub fn sounds(&self) -> impl Iterator<Item = (usize, Range<usize>)> {
        (0..PARTS).map(|i| (self.sounds[i], self.edges[i]..self.edges[i + 1]))
    }
}

pub(super) struct Utterance {
    pub frames: Vec<Frame>,
    /// End to end over all the frames, once aligned. A pause that was not made is empty.
    pub slots: Vec<Slot>,
    /// The mean cost of a frame of speech in the last alignment.
    pub cost: f32,
    /// Whether a person placed the boundaries, so that they must not move.
    pub labelled: bool,
}

impl Utterance {
    /// Whether there is a frame for each part of each phone, and of a silence at both ends.
    pub fn can_hold(frames: &[Frame], phones: &[PromptPhone]) -> bool {
        frames.len() >= (phones.len() + 2) * PARTS
    }

    /// Allows a pause at each end and between words.
    pub fn new(frames: Vec<Frame>, phones: &[PromptPhone]) -> Self {
        let pause = Slot {
            optional: true,
            ..Slot::new(PromptPhone::default())
        };
        let mut slots: Vec<Slot> = Vec::new();
        for slot in phones.iter().copied().map(Slot::new) {
            let after_silence = slots.last().is_some_and(Slot::is_silence);
            if slot.marks.starts_word && !slot.is_silence() && !after_silence {
                slots.push(pause);
            }
            slots.push(slot);
        }
        if !slots.last().is_some_and(Slot::is_silence) {
            slots.push(pause);
        }
        Self {
            frames,
            slots,
            cost: 0.0,
            labelled: false,
        }
    }

    /// A take whose slots a person has placed.
    pub fn labelled(slots: Vec<Slot>, frames: Vec<Frame>) -> Self {
        Self {
            frames,
            slots,
            cost: 0.0,
            labelled: true,
        }
    }

    pub fn sounds(&self) -> impl Iterator<Item = (usize, Range<usize>)> {
        self.slots.iter().flat_map(Slot::sounds)
    }

    /// Gives each phone the sounds that suit its neighbours, counting the pauses found so far.
    pub fn choose_sounds(&mut self, phones: &[PhoneInfo]) {
        let is_made = |slot: &&mut Slot| !slot.optional || slot.is_made();
        let mut slots = self.slots.iter_mut().filter(is_made).peekable();
        let class = |slot: &Slot| phones[slot.phone().index()].class;
        let mut before = PhoneClass::Silence;
        while let Some(slot) = slots.next() {
            let after = slots.peek().map_or(PhoneClass::Silence, |next| class(next));
            slot.sounds = sounds(before, slot.phone(), after);
            before = class(slot);
        }
    }

    /// Shares out each added pause that has shrunk to a mere gap between its two neighbours.
    pub fn close_gaps(&mut self) {
        const LONGEST_GAP: usize = 7;
        for index in 1..self.slots.len() - 1 {
            let gap = self.slots[index].frames();
            if self.slots[index].optional && gap.len() <= LONGEST_GAP {
                let middle = gap.start.midpoint(gap.end);
                self.slots[index - 1].edges[PARTS] = middle;
                self.slots[index].spread_over(middle..middle);
                self.slots[index + 1].edges[0] = middle;
            }
        }
    }

    pub fn made(&self) -> impl Iterator<Item = &Slot> {
        self.slots.iter().filter(|slot| slot.is_made())
    }

    pub fn speech(&self) -> impl Iterator<Item = &Slot> {
        self.slots.iter().filter(|slot| !slot.is_silence())
    }
}
