//! Laying out one phone: the frames of its two halves, each with a gain and a share of the time.

use std::ops::Range;

use crate::Octaves;
use crate::format::{Half, Tables, level_code};
use crate::join::{Join, fading_gain};

/// The periods on each side of a join over which the two recordings are mixed.
const BLEND_PERIODS: f32 = 2.0;
/// The frames of the silence next to a phone that are kept, since sounds start and die away
/// outside their labels.
pub const SILENCE_FRAMES: usize = 6;
/// Frames below this amplitude are not heard beside speech, and would only delay it.
const AUDIBLE_AMPLITUDE: f32 = 110.0;
/// The steadiest frames shrink to no less than this before the others have to follow.
const MIN_STEADY_SHARE: f32 = 0.15;

/// A frame, and the factor on it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Ingredient {
    pub frame: usize,
    pub gain: f32,
}

/// One frame's part in a phone.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Piece {
    /// The frame, and near a join the other recording's frame that is mixed in.
    pub sources: [Ingredient; 2],
    /// The frame's own length, in samples.
    pub period: f32,
    /// The time that it stands for in the output, in samples.
    pub span: f32,
    /// From 0 to 1.
    pub steadiness: f32,
    pub voiced: bool,
    /// The change of pitch that lets it meet its neighbours.
    pub bend: Octaves,
}

impl Piece {
    fn new(tables: &Tables, frame: usize, gain: f32, bend: Octaves) -> Self {
        let record = tables.frame(frame);
        let period = tables.frame_samples(frame).len() as f32;
        Self {
            sources: [Ingredient { frame, gain }, Ingredient::default()],
            period,
            span: period,
            steadiness: f32::from(record.steadiness) / 255.0,
            voiced: record.voiced != 0,
            bend,
        }
    }
}

/// How one side of a join is changed to meet the other.
#[derive(Clone, Copy)]
pub(crate) struct Side {
    pub gain: f32,
    pub bend_at_join: Octaves,
    pub bend_at_boundary: Octaves,
}

impl Side {
    fn piece(&self, tables: &Tables, frame: usize, from_boundary: usize, frames: usize) -> Piece {
        let nearness = (from_boundary as f32 + 0.5) / frames as f32;
        let bend = self.bend_at_boundary + (self.bend_at_join - self.bend_at_boundary) * nearness;
        Piece::new(
            tables,
            frame,
            fading_gain(self.gain, from_boundary, frames),
            bend,
        )
    }
}

/// The phone's frames before the join and after it.
pub(crate) fn frames(halves: [&Half; 2], join: &Join) -> [Range<usize>; 2] {
    let [before, after] = halves;
    let head =
        before.frame(0).saturating_sub(before.edge_frames.into())..before.frame(join.before + 1);
    let end = usize::from(after.window_frames) + usize::from(after.edge_frames);
    let tail = after.frame(join.after + 1)..after.frame(end);
    [head, tail]
}

/// Replaces `pieces` with the phone's frames, and tells how many come before the join.
pub(crate) fn lay_out(
    tables: &Tables,
    halves: [&Half; 2],
    join: &Join,
    sides: [Side; 2],
    pieces: &mut Vec<Piece>,
) -> usize {
    let [head, tail] = frames(halves, join);
    pieces.clear();
    pieces.extend(
        head.clone()
            .map(|frame| sides[0].piece(tables, frame, frame - head.start, head.len())),
    );
    pieces.extend(
        tail.clone()
            .map(|frame| sides[1].piece(tables, frame, tail.end - 1 - frame, tail.len())),
    );
    head.len()
}

/// Mixes each voiced period near the join with its counterpart in the other recording's window.
/// Their marks stand at the same phase, so the waveform turns smoothly from one to the other.
pub(crate) fn blend(
    tables: &Tables,
    halves: [&Half; 2],
    join: &Join,
    head: usize,
    pieces: &mut [Piece],
) {
    let reach = BLEND_PERIODS as isize;
    for step in 1 - reach..=reach {
        let (half, at, level) = if step <= 0 {
            (halves[1], join.after, join.level_scaled)
        } else {
            (halves[0], join.before, -join.level_scaled)
        };
        let offset = at
            .checked_add_signed(step)
            .filter(|&offset| offset < half.window_frames.into());
        let piece = head
            .checked_add_signed(step - 1)
            .and_then(|at| pieces.get_mut(at));
        let (Some(offset), Some(piece)) = (offset, piece) else {
            continue;
        };
        if piece.voiced && tables.frame(half.frame(offset)).voiced != 0 {
            let share = 0.5 - (step as f32 - 0.5).abs() / (2.0 * BLEND_PERIODS + 1.0);
            let gain = piece.sources[0].gain;
            piece.sources[0].gain = gain * (1.0 - share);
            piece.sources[1] = Ingredient {
                frame: half.frame(offset),
                gain: gain * share * level.factor(),
            };
        }
    }
}

fn is_audible(tables: &Tables, frame: usize) -> bool {
    f32::from(tables.frame(frame).level) >= level_code(AUDIBLE_AMPLITUDE)
}

/// Starts a phone that follows a silence at its first audible frame, in the phone or just before.
pub(crate) fn start_at_sound(tables: &Tables, silence: &Half, pieces: &mut Vec<Piece>) {
    let first = pieces
        .iter()
        .position(|piece| is_audible(tables, piece.sources[0].frame));
    let quiet = first.unwrap_or(pieces.len().saturating_sub(1));
    pieces.drain(..quiet);
    if first == Some(0) {
        let frames = (0..silence.window_frames.into())
            .rev()
            .map(|offset| silence.frame(offset));
        let level = |frame: usize| tables.frame(frame).level;
        for frame in frames.take_while(|&frame| is_audible(tables, frame)) {
            // What is louder than the sound after it is not that sound's onset.
            if level(frame) > level(pieces[0].sources[0].frame) {
                break;
            }
            pieces.insert(0, Piece::new(tables, frame, 1.0, Octaves(0.0)));
        }
    }
}

/// Lets a phone that comes before a silence die away into it. A voiced one starts to fade before
/// its end, where the mouth is already going back to rest. A vowel fades more steeply, since the
/// breath that ends it would be heard as an s.
pub(crate) fn die_away(tables: &Tables, silence: &Half, is_vowel: bool, pieces: &mut Vec<Piece>) {
    let early = pieces
        .iter()
        .rev()
        .take(pieces.len() / 3)
        .take_while(|piece| is_vowel || piece.voiced);
    let fading = early.count() + usize::from(silence.window_frames);
    let frames = (0..silence.window_frames.into()).map(|offset| silence.frame(offset));
    pieces.extend(frames.map(|frame| Piece::new(tables, frame, 1.0, Octaves(0.0))));
    for (from_end, piece) in pieces.iter_mut().rev().take(fading).enumerate() {
        let left = (from_end + 1) as f32 / fading as f32;
        let gain = if is_vowel { left * left } else { left };
        piece
            .sources
            .iter_mut()
            .for_each(|source| source.gain *= gain);
    }
}

/// Makes the spans `factor` times as long in all. Steady frames give or take the time first, so
/// that transitions and bursts keep their own pace for as long as they can.
pub(crate) fn fit(pieces: &mut [Piece], factor: f32) {
    let (mut natural, mut elastic) = (0.0f32, 0.0f32);
    for piece in pieces.iter() {
        natural += piece.period;
        elastic += piece.period * piece.steadiness;
    }
    let give = (natural * (factor - 1.0) / elastic.max(natural / 4.0).max(1.0))
        .max(MIN_STEADY_SHARE - 1.0);
    let rest = natural * factor / (natural + give * elastic).max(1.0);
    for piece in pieces {
        piece.span = piece.period * (1.0 + give * piece.steadiness) * rest;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steady_frames_give_way_first_and_the_total_is_as_asked() {
        for factor in [0.1, 0.5, 0.8, 1.0, 2.5] {
            let mut pieces = [0.0, 1.0, 1.0, 0.1].map(|steadiness| Piece {
                period: 100.0,
                steadiness,
                ..Piece::default()
            });
            fit(&mut pieces, factor);
            let total: f32 = pieces.iter().map(|piece| piece.span).sum();
            assert!((total - 400.0 * factor).abs() < 0.1);
            assert!((pieces[0].span - 100.0).abs() <= (pieces[1].span - 100.0).abs());
        }
    }
}
