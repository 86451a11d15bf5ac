//! Settles each boundary on three kinds of evidence: the models, the phones' usual lengths, and
//! where the spectrum changes.
//!
//! The search takes the one best path, which jumps about where two phones sound alike. Here every
//! placing near that path is weighed, and each boundary goes to the median of its probability.

use std::ops::Range;

use super::features::{CEPSTRUM, Frame};
use super::lengths::{Length, Lengths};
use super::model::{Model, PARTS};
use super::utterance::{Slot, Utterance};

/// How many frames a boundary may move either way.
const REACH: usize = 12;
/// The models take frames and coefficients to be independent, which they are far from being: a
/// sound lasts for tens of frames. So a frame counts for this much of one observation.
const FRAME_WEIGHT: f32 = 0.04;
/// The spectra over this many frames on each side of a place tell how much changes there. That
/// is two or more pitch periods, so a single pulse is not taken for a change.
const CHANGE_FRAMES: usize = 5;
/// The odds of a boundary grow with this power of the change.
const CHANGE_POWER: f32 = 3.0;

pub(super) fn refine(utterance: &mut Utterance, model: &Model, lengths: &Lengths) {
    let slots: Vec<Slot> = utterance.made().copied().collect();
    let frames = &utterance.frames;
    let last = frames.len();
    let around = |at: usize| at.saturating_sub(REACH).max(1)..(at + REACH + 1).min(last);
    let mut places: Vec<_> = slots.iter().map(|slot| around(slot.edges[0])).collect();
    places[0] = 0..1;
    places.push(last..last + 1);
    let lengths = lengths.expected(&slots);
    let segment = |i: usize| {
        let (starts, ends) = (&places[i], &places[i + 1]);
        let sums = running_costs(&slots[i], &frames[starts.start..ends.end - 1], model);
        let mut segment = Segment::new(&sums, starts, ends, lengths[i]);
        segment.reward_change(frames, ends);
        segment
    };
    let segments: Vec<Segment> = (0..slots.len()).map(segment).collect();
    let mut ends = medians(&segments, &places).into_iter().skip(1);
    let mut now = 0;
    for slot in &mut utterance.slots {
        let end = slot.is_made().then(|| ends.next()).flatten();
        let end = end.map_or(now, |end| end.max(now + 1).min(last));
        slot.spread_over(now..end);
        now = end;
    }
    utterance.close_gaps();
    place_parts(utterance, model);
}

/// Divides each phone into its parts, and moves no boundary between phones.
pub(super) fn place_parts(utterance: &mut Utterance, model: &Model) {
    for slot in utterance.slots.iter_mut().filter(|slot| !slot.is_silence()) {
        let span = slot.frames();
        let sums = running_costs(slot, &utterance.frames[span.clone()], model);
        let (mut first, mut best) = ((f32::INFINITY, 0), f32::INFINITY);
        for second in 2..span.len() {
            let cost = sums[second - 1][0] - sums[second - 1][1];
            if cost < first.0 {
                first = (cost, second - 1);
            }
            let cost = first.0 + sums[second][1] - sums[second][2];
            if cost < best {
                best = cost;
                (slot.edges[1], slot.edges[2]) = (span.start + first.1, span.start + second);
            }
        }
    }
}

/// At index `n`, what the first `n` frames cost as each of a slot's parts.
fn running_costs(slot: &Slot, frames: &[Frame], model: &Model) -> Vec<[f32; PARTS]> {
    let mut sum = [0.0; PARTS];
    let mut sums = vec![sum];
    for frame in frames {
        for (sum, sound) in sum.iter_mut().zip(slot.sounds) {
            *sum += model.cost(sound, frame);
        }
        sums.push(sum);
    }
    sums
}

/// The cost of one phone, with a row for each start and a column for each end that it may have.
struct Segment {
    columns: usize,
    costs: Vec<f32>,
}

impl Segment {
    /// A pause has no `length`, and no parts.
    fn new(
        sums: &[[f32; PARTS]],
        starts: &Range<usize>,
        ends: &Range<usize>,
        length: Option<Length>,
    ) -> Self {
        let length_cost = |frames| length.map_or(0.0, |length| length.cost(frames));
        let length_costs: Vec<f32> = (0..sums.len()).map(length_cost).collect();
        let columns = ends.len();
        let mut costs = vec![f32::INFINITY; starts.len() * columns];
        for (start, row) in costs.chunks_mut(columns).enumerate() {
            // The best change so far from the first part to the second, and on to the third.
            let (mut first, mut second) = (f32::INFINITY, f32::INFINITY);
            for (end, sum) in sums.iter().enumerate().skip(start + 1) {
                let cost = if length.is_some() {
                    second + sum[2]
                } else {
                    sum[0]
                };
                if let Some(column) = (starts.start + end).checked_sub(ends.start) {
                    row[column] =
                        FRAME_WEIGHT * (cost - sums[start][0]) + length_costs[end - start];
                }
                second = second.min(first + sum[1] - sum[2]);
                first = first.min(sum[0] - sum[1]);
            }
        }
        Self { columns, costs }
    }

    fn reward_change(&mut self, frames: &[Frame], ends: &Range<usize>) {
        /// About as much as a steady sound changes. Less than this means nothing.
        const STEADY: f32 = 0.5;
        for (column, end) in ends.clone().enumerate() {
            let reward = CHANGE_POWER * (STEADY + change(frames, end)).ln();
            for cost in self.costs[column..].iter_mut().step_by(self.columns) {
                *cost -= reward;
            }
        }
    }
}

/// The distance between the mean cepstra just before and just after a place.
fn change(frames: &[Frame], at: usize) -> f32 {
    let mut difference = [0.0; CEPSTRUM.end];
    for offset in 0..CHANGE_FRAMES {
        let before = &frames[at.saturating_sub(offset + 1)];
        let after = &frames[(at + offset).min(frames.len() - 1)];
        for i in CEPSTRUM {
            difference[i] += after[i] - before[i];
        }
    }
    difference.iter().map(|x| x * x).sum::<f32>().sqrt() / CHANGE_FRAMES as f32
}

/// The cost of taking any one of several alternatives: their probabilities add.
fn either(costs: impl Iterator<Item = f32> + Clone) -> f32 {
    /// An alternative that costs this much more than the best adds under a millionth.
    const NEGLIGIBLE: f32 = 14.0;
    let least = costs.clone().fold(f32::INFINITY, f32::min);
    if least == f32::INFINITY {
        return least;
    }
    let near = costs.filter(|cost| cost - least < NEGLIGIBLE);
    least - near.map(|cost| (least - cost).exp()).sum::<f32>().ln()
}

/// Each boundary's median place, by the forward-backward algorithm.
fn medians(segments: &[Segment], places: &[Range<usize>]) -> Vec<usize> {
    let mut forward = vec![vec![0.0]];
    for (i, segment) in segments.iter().enumerate() {
        let reach = |end: usize| {
            let column = segment.costs[end..].iter().step_by(segment.columns);
            either(column.zip(&forward[i]).map(|(cost, before)| cost + before))
        };
        forward.push((0..segment.columns).map(reach).collect());
    }
    let mut boundaries: Vec<usize> = places.iter().map(|place| place.start).collect();
    let mut backward = vec![0.0];
    for (i, segment) in segments.iter().enumerate().rev() {
        let leave = |row: &[f32]| either(row.iter().zip(&backward).map(|(a, b)| a + b));
        backward = segment.costs.chunks(segment.columns).map(leave).collect();
        let costs = forward[i].iter().zip(&backward).map(|(a, b)| a + b);
        let total = either(costs.clone());
        let mut probability = 0.0;
        let below_median = costs.take_while(|cost| {
            probability += (total - cost).exp();
            probability < 0.5
        });
        boundaries[i] += below_median.count();
    }
    boundaries
}
