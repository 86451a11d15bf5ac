//! The pitch that a phone's periods are given.

use crate::Octaves;
use crate::splice::Piece;

/// PSOLA sounds rough past this, so a wrong pitch mark is not followed further.
const MAX_PITCH_CHANGE: Octaves = Octaves(1.6);
/// With this many at a time and no branch, the logarithms and powers take vector instructions.
const GROUP: usize = 8;

/// What is asked of a phone's pitch.
pub(crate) struct Melody {
    /// The target's period at the start, middle and end, in samples.
    pub periods: [f32; 3],
    /// How far the recorded periods are drawn to those, on a log scale.
    pub pulls: [f32; 3],
    /// A factor on the pitch that results.
    pub transpose: f32,
}

impl Melody {
    /// Replaces `periods` with the distance between the grains of each piece. `total` is the sum of
    /// the pieces' spans.
    pub fn space(&self, pieces: &[Piece], total: f32, periods: &mut Vec<f32>) {
        let mut elapsed = 0.0;
        periods.clear();
        for pieces in pieces.chunks(GROUP) {
            let mut is_voiced = false;
            let (mut own, mut middles) = ([1.0; GROUP], [0.0; GROUP]);
            let mut bends = [Octaves(0.0); GROUP];
            for (k, piece) in pieces.iter().enumerate() {
                (own[k], bends[k]) = (piece.period, piece.bend);
                middles[k] = elapsed + piece.span / 2.0;
                elapsed += piece.span;
                is_voiced |= piece.voiced;
            }
            if !is_voiced {
                periods.extend_from_slice(&own[..pieces.len()]);
                continue;
            }
            for k in 0..GROUP {
                let position = middles[k] / total;
                let to_target = Octaves::between(own[k], along(self.periods, position));
                let change = bends[k] + (to_target - bends[k]) * along(self.pulls, position);
                own[k] /= change.within(MAX_PITCH_CHANGE).factor() * self.transpose;
            }
            let period = |(piece, voiced): (&Piece, f32)| match piece.voiced {
                true => voiced,
                false => piece.period,
            };
            periods.extend(pieces.iter().zip(own).map(period));
        }
    }
}

/// The value at `position`, from 0 to 1, on the line through a start, a middle and an end.
fn along([start, middle, end]: [f32; 3], position: f32) -> f32 {
    let edge = if position < 0.5 { start } else { end };
    middle + (edge - middle) * (2.0 * position - 1.0).abs()
}
