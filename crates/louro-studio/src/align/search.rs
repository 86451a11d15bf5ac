//! The Viterbi search: the cheapest way to lay a take's phones over its frames.

use louro_voice::{PhoneClass, PhoneInfo};

use super::features::{Frame, LEVELS};
use super::lengths::usual_length;
use super::model::{Model, PARTS, SILENCE, has_closure};
use super::utterance::Utterance;

/// Paths that cost this much more than the best are dropped. It covers a word that is not there.
const BEAM: f32 = 700.0;
/// No phone is shorter than this share of its usual length, so a rough model squeezes none out.
const LEAST_SHARE: f32 = 0.5;
/// A gap of fewer frames is a closure or a catch in the voice, not a pause.
const SHORTEST_PAUSE: usize = 12;
/// Before a stop, the gap must hold a closure as well.
const SHORTEST_PAUSE_AND_CLOSURE: usize = 24;
/// Keeps a long closure from being taken for a pause.
const PAUSE_COST: f32 = 25.0;
/// What each frame of speech pays, so that where a closure and a pause sound alike the pause
/// takes the excess.
const SPEECH_COST: f32 = 0.1;

/// One state of the chain. It takes one frame or more, so a run of them sets a least length.
struct State {
    slot: usize,
    part: usize,
    sound: usize,
    entry_cost: f32,
    /// How many states back a path may come from by skipping a pause, or zero.
    jump: usize,
    /// The fewest frames that must follow one spent here.
    frames_needed: usize,
}

/// Aligns a take, which must have [`PARTS`] frames for each phone and for each end.
pub(super) fn align(utterance: &mut Utterance, model: &Model, phones: &[PhoneInfo]) {
    let mut states = chain(utterance, phones, LEAST_SHARE * mean_length(utterance));
    if states[0].frames_needed >= utterance.frames.len() {
        states = chain(utterance, phones, 0.0);
    }
    let path = best_path(&states, &utterance.frames, model);
    let mut lengths = vec![[0; PARTS]; utterance.slots.len()];
    let (mut cost, mut count) = (0.0, 0);
    for (&state, frame) in path.iter().zip(&utterance.frames) {
        let state = &states[state];
        lengths[state.slot][state.part] += 1;
        if state.sound != SILENCE {
            cost += model.cost(state.sound, frame);
            count += 1;
        }
    }
    utterance.cost = cost / count.max(1) as f32;
    let mut now = 0;
    for (slot, lengths) in utterance.slots.iter_mut().zip(lengths) {
        slot.edges[0] = now;
        for (edge, length) in slot.edges[1..].iter_mut().zip(lengths) {
            now += length;
            *edge = now;
        }
    }
}

/// The mean length of a phone, in frames, judged by how much of the take is loud.
fn mean_length(utterance: &Utterance) -> f32 {
    loud_frames(&utterance.frames) as f32 / utterance.speech().count() as f32
}

pub(super) fn loud_frames(frames: &[Frame]) -> usize {
    let is_loud = |frame: &&Frame| frame[LEVELS].iter().any(|&level| level > 0.5);
    frames.iter().filter(is_loud).count()
}

fn chain(utterance: &Utterance, phones: &[PhoneInfo], least_length: f32) -> Vec<State> {
    let mut states: Vec<State> = Vec::new();
    let mut jump = 0;
    for (index, slot) in utterance.slots.iter().enumerate() {
        let inside = index > 0 && index + 1 < utterance.slots.len();
        let length = match phones[slot.phone().index()].class {
            PhoneClass::Silence if slot.optional && inside => {
                let next = phones[utterance.slots[index + 1].phone().index()].class;
                if has_closure(next) {
                    SHORTEST_PAUSE_AND_CLOSURE
                } else {
                    SHORTEST_PAUSE
                }
            }
            PhoneClass::Silence => 1,
            class => ((least_length * usual_length(class)) as usize).max(PARTS),
        };
        // The first and last parts may be brief: a burst is.
        let edge = (length / 4).max(1);
        states.extend((0..length).map(|i| {
            let part = usize::from(i >= edge) + usize::from(i >= edge && i + edge >= length);
            let starts_pause = i == 0 && slot.optional && inside;
            State {
                slot: index,
                part,
                sound: slot.sounds[part],
                entry_cost: if starts_pause { PAUSE_COST } else { 0.0 },
                jump: if i == 0 { jump } else { 0 },
                frames_needed: 0,
            }
        }));
        jump = if slot.optional && inside {
            length + 1
        } else {
            0
        };
    }
    for index in (1..states.len()).rev() {
        let (needed, jump) = (states[index].frames_needed + 1, states[index].jump);
        if states[index - 1].frames_needed == 0 {
            states[index - 1].frames_needed = needed;
        }
        if jump > 0 {
            states[index - jump].frames_needed = needed;
        }
    }
    states
}

/// The state of each frame.
fn best_path(states: &[State], frames: &[Frame], model: &Model) -> Vec<usize> {
    let mut totals = vec![f32::INFINITY; states.len()];
    totals[0] = 0.0;
    let (mut low, mut high) = (0, 0);
    // For each frame, how far back each live state's best path came from, highest state first.
    let mut steps: Vec<u8> = Vec::new();
    let mut rows = Vec::with_capacity(frames.len());
    let mut costs = vec![(0, 0.0); model.sound_count()];
    for (now, frame) in frames.iter().enumerate().skip(1) {
        high = (high + SHORTEST_PAUSE_AND_CLOSURE + 1).min(states.len() - 1);
        rows.push((steps.len(), high));
        let mut best = f32::INFINITY;
        for index in (low..high + 1).rev() {
            let state = &states[index];
            let (mut total, step) = best_entry(state, index, &totals);
            if state.frames_needed >= frames.len() - now {
                total = f32::INFINITY;
            } else if total < f32::INFINITY {
                let known = &mut costs[state.sound];
                if known.0 != now {
                    let toll = if state.sound == SILENCE {
                        0.0
                    } else {
                        SPEECH_COST
                    };
                    *known = (now, model.cost(state.sound, frame) + toll);
                }
                total += known.1;
                best = if total < best { total } else { best };
            }
            totals[index] = total;
            steps.push(step);
        }
        while totals[low] > best + BEAM {
            totals[low] = f32::INFINITY;
            low += 1;
        }
        while totals[high] > best + BEAM {
            totals[high] = f32::INFINITY;
            high -= 1;
        }
    }
    let mut path = vec![states.len() - 1; frames.len()];
    for (now, &(start, high)) in rows.iter().enumerate().rev() {
        path[now] = path[now + 1] - usize::from(steps[start + high - path[now + 1]]);
    }
    path
}

/// The cheapest way into a state, and how many states back it starts.
#[inline(always)]
fn best_entry(state: &State, index: usize, totals: &[f32]) -> (f32, u8) {
    let mut best = (totals[index], 0);
    if index > 0 && totals[index - 1] + state.entry_cost < best.0 {
        best = (totals[index - 1] + state.entry_cost, 1);
    }
    if state.jump > 0 && totals[index - state.jump] < best.0 {
        best = (totals[index - state.jump], state.jump as u8);
    }
    best
}
