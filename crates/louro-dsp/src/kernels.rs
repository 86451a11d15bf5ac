//! The inner loops of synthesis. Each has a scalar form, and an AVX2 form that is chosen at run
//! time and gives the same bits.

use crate::Lsf;

#[cfg(target_arch = "x86_64")]
mod avx2;

/// Samples up to this size pass [`to_pcm`] unchanged; larger ones are bent to stay in range.
const KNEE: f32 = 26_000.0;
const HEADROOM: f32 = 32_700.0 - KNEE;

/// One half of a PSOLA window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fade {
    /// From 0 to 1.
    In,
    /// From 1 to 0. It and [`Fade::In`] of the same length sum to 1.
    Out,
}

/// Adds `source`, scaled by `gain` and faded over its whole length, to the start of `out`.
pub fn overlap_add(out: &mut [f32], source: &[i8], gain: f32, fade: Fade) {
    let step = 1.0 / source.len() as f32;
    let ramp = match fade {
        Fade::In => Ramp {
            start: 0.0,
            step,
            gain,
        },
        Fade::Out => Ramp {
            start: 1.0,
            step: -step,
            gain,
        },
    };
    #[cfg(target_arch = "x86_64")]
    if avx2::overlap_add(out, source, ramp) {
        return;
    }
    overlap_add_from(0, out, source, ramp);
}

/// The Euclidean distance between two sets of LSFs, in steps of π/256.
pub fn lsf_distance(a: &Lsf, b: &Lsf) -> f32 {
    let squares = a
        .iter()
        .zip(b)
        .map(|(&a, &b)| (i32::from(a) - i32::from(b)).pow(2));
    (squares.sum::<i32>() as f32).sqrt()
}

/// The distance from `from` to each of `to`.
pub fn lsf_distances(from: &Lsf, to: &[Lsf], distances: &mut [f32]) {
    #[cfg(target_arch = "x86_64")]
    if avx2::lsf_distances(from, to, distances) {
        return;
    }
    scalar_distances(from, to, distances);
}

/// Rounds samples to 16 bits and appends them to `out`. Peaks are bent, never clipped.
pub fn to_pcm(samples: &[f32], out: &mut Vec<i16>) {
    let start = out.len();
    out.resize(start + samples.len(), 0);
    #[cfg(target_arch = "x86_64")]
    if avx2::to_pcm(samples, &mut out[start..]) {
        return;
    }
    scalar_pcm(samples, &mut out[start..]);
}

/// Filters in place by `y[n] = x[n] + coefficient · y[n-1]`. `last` carries `y` between calls.
pub fn de_emphasise(samples: &mut [f32], coefficient: f32, last: &mut f32) {
    // Four samples at a time wait for only one multiplication and addition between them.
    let (c1, c2) = (coefficient, coefficient * coefficient);
    let (c3, c4) = (c2 * c1, c2 * c2);
    // The offset keeps a decay into digital silence from reaching the slow subnormal numbers.
    const OFFSET: f32 = 1e-12;
    let mut y = *last;
    let (blocks, rest) = samples.as_chunks_mut::<4>();
    for block in blocks {
        let x0 = block[0] + OFFSET;
        let x1 = block[1] + c1 * x0;
        let x2 = block[2] + c1 * x1;
        let x3 = block[3] + c1 * x2;
        *block = [x0 + c1 * y, x1 + c2 * y, x2 + c3 * y, x3 + c4 * y];
        y = block[3];
    }
    for sample in rest {
        y = *sample + c1 * y;
        *sample = y;
    }
    *last = y;
}

#[derive(Clone, Copy)]
struct Ramp {
    start: f32,
    step: f32,
    gain: f32,
}

/// The window is the cubic `t²(3 - 2t)`, which is within 1% of a raised cosine and needs no table.
fn overlap_add_from(first: usize, out: &mut [f32], source: &[i8], ramp: Ramp) {
    for (i, (out, &sample)) in out.iter_mut().zip(source).enumerate().skip(first) {
        let t = ramp.start + i as i32 as f32 * ramp.step;
        *out += (t * t) * (3.0 - (t + t)) * (f32::from(sample) * ramp.gain);
    }
}

fn scalar_distances(from: &Lsf, to: &[Lsf], distances: &mut [f32]) {
    for (distance, to) in distances.iter_mut().zip(to) {
        *distance = lsf_distance(from, to);
    }
}

#[inline(always)]
fn scalar_pcm(samples: &[f32], out: &mut [i16]) {
    /// Adding 1.5 × 2²³ leaves the nearest integer in a float's low bits.
    const ROUNDER: f32 = 12_582_912.0;
    for (out, &sample) in out.iter_mut().zip(samples) {
        let size = sample.abs();
        let below = if size < KNEE { size } else { KNEE };
        let above = size - below;
        let bent = below + above * HEADROOM / (above + HEADROOM);
        *out = (bent.copysign(sample) + ROUNDER).to_bits() as i16;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn vector_overlap_add_equals_scalar(source: Vec<i8>, room in 0..120usize, gain in 0.0..300.0f32) {
            let (mut fast, mut plain) = (vec![1.0; room], vec![1.0; room]);
            overlap_add(&mut fast, &source, gain, Fade::In);
            let ramp = Ramp { start: 0.0, step: 1.0 / source.len() as f32, gain };
            overlap_add_from(0, &mut plain, &source, ramp);
            prop_assert_eq!(fast, plain);
        }

        #[test]
        fn vector_distances_equal_scalar(from: Lsf, to: Vec<Lsf>) {
            let (mut fast, mut plain) = (vec![0.0; to.len()], vec![0.0; to.len()]);
            lsf_distances(&from, &to, &mut fast);
            scalar_distances(&from, &to, &mut plain);
            prop_assert_eq!(fast, plain);
        }

        #[test]
        fn the_two_fades_give_back_the_source(source: Vec<i8>) {
            let mut out = vec![0.0; source.len()];
            overlap_add(&mut out, &source, 1.0, Fade::In);
            overlap_add(&mut out, &source, 1.0, Fade::Out);
            prop_assert!(out.iter().zip(&source).all(|(&y, &x)| (y - f32::from(x)).abs() < 0.01));
        }

        #[test]
        fn pcm_is_exact_below_the_knee_and_never_clips(samples in vec(-1e5..1e5f32, 0..100)) {
            let (mut fast, mut plain) = (Vec::new(), vec![0; samples.len()]);
            to_pcm(&samples, &mut fast);
            scalar_pcm(&samples, &mut plain);
            prop_assert_eq!(&fast, &plain);
            for (&x, &y) in samples.iter().zip(&fast) {
                let y = f32::from(y);
                prop_assert!(y.abs() < 32_767.0 && x * y >= 0.0);
                prop_assert!(if x.abs() < KNEE { (x - y).abs() <= 0.51 } else { y.abs() >= KNEE }, "{x} gave {y}");
            }
        }

        #[test]
        fn de_emphasis_undoes_pre_emphasis(signal in vec(-1e3..1e3f32, 1..100), cut in 0..100usize) {
            let before = std::iter::once(&0.0).chain(&signal);
            let mut samples: Vec<f32> = signal.iter().zip(before).map(|(x, p)| x - 0.9 * p).collect();
            let (head, tail) = samples.split_at_mut(cut % signal.len());
            let mut last = 0.0;
            de_emphasise(head, 0.9, &mut last);
            de_emphasise(tail, 0.9, &mut last);
            prop_assert!(samples.iter().zip(&signal).all(|(y, x)| (y - x).abs() < 0.01));
        }
    }
}
