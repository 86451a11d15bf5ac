//! Each kernel on this processor's lanes, against the scalar lanes and against its definition.
//! `tools/test-kernels` runs these on ARM and in WebAssembly.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::block::Pair;
use super::lanes::Scalar;
use super::pcm::KNEE;
use super::*;
use crate::Lsf;

const WEIGHTS: JoinWeights = JoinWeights {
    base: 0.3,
    lsf: 0.03,
    pitch: 0.04,
    pitch_limit: 32.0,
    level: 0.015,
};

fn bits(values: &[f32]) -> Vec<u32> {
    // The sign of a zero reaches no sample.
    values.iter().map(|value| (value + 0.0).to_bits()).collect()
}

/// Some have two slopes over the whole of one period.
fn crossfade() -> impl Strategy<Value = Crossfade> {
    let slope = || {
        let (first, width) = (
            prop_oneof![Just(9), 0..100u32],
            prop_oneof![Just(200), 0..200u16],
        );
        (any::<bool>(), first, -100.0..100.0f32, width).prop_map(
            |(is_spare, first, gain, width)| Slope {
                is_spare,
                first,
                gain,
                width,
            },
        )
    };
    (1..=200u16, any::<bool>(), slope(), slope()).prop_map(
        |(length, is_mixed_in, falling, rising)| Crossfade {
            length,
            is_mixed_in,
            falling,
            rising,
        },
    )
}

fn edge() -> impl Strategy<Value = Edge> {
    (any::<(Lsf, u8, u8)>(), 0..20u32, 0.0..9.0f32).prop_map(
        |((lsf, pitch, level), recording, cost)| Edge {
            lsf,
            pitch: pitch.into(),
            level: level.into(),
            recording,
            cost,
        },
    )
}

fn cost_through(path: &Edge, next: &Edge) -> f32 {
    let distance = lsf_distance(&path.lsf, &next.lsf);
    let join = WEIGHTS.cost(distance, path.pitch - next.pitch, path.level - next.level);
    path.cost
        + next.cost
        + if path.recording == next.recording {
            0.0
        } else {
            join
        }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn each_crossfade_is_two_cubic_windows(
        tables in [vec(any::<i8>(), 308), vec(any::<i8>(), 308)],
        mut crossfades in vec(crossfade(), 1..6),
    ) {
        let mut expected: Vec<f32> = Vec::new();
        for at in 0..crossfades.len() {
            let mixes = at > 0 && crossfades[at].is_mixed_in;
            let length = crossfades[at - usize::from(mixes)].length;
            let crossfade = &mut crossfades[at];
            (crossfade.is_mixed_in, crossfade.length) = (mixes, length);
            expected.resize(expected.len() + usize::from(!mixes) * usize::from(length), 0.0);
            for (slope, rises) in [(&mut crossfade.falling, false), (&mut crossfade.rising, true)] {
                slope.width = slope.width.min(length);
                let source = &tables[usize::from(slope.is_spare)][slope.first as usize..];
                for (i, sum) in expected.iter_mut().rev().take(length.into()).rev().enumerate() {
                    let from_mark = if rises { f32::from(length) - i as f32 } else { i as f32 };
                    let t = (1.0 - from_mark / f32::from(slope.width)).max(0.0);
                    *sum += t * t * (3.0 - 2.0 * t) * slope.gain * f32::from(source[i]);
                }
            }
        }
        let (mut fast, mut plain, count) = ([7.0; 1016], [9.0; 1016], expected.len());
        overlap::overlap::<Pair<Scalar>>(&crossfades, [&tables[0], &tables[1]], &mut plain);
        for kernel in [overlap_add, overlap::on_pairs] {
            fast.fill(7.0);
            kernel(&crossfades, [&tables[0], &tables[1]], &mut fast[..count + BLOCK]);
            prop_assert_eq!(bits(&fast[..count]), bits(&plain[..count]));
        }
        prop_assert!(fast.iter().zip(expected).all(|(a, b)| (a - b).abs() < 0.5));
    }

    #[test]
    fn a_period_that_is_unchanged_comes_out_as_it_was(source in vec(any::<i8>(), 208), length in 1..=200u16) {
        let slope = Slope { is_spare: false, first: 0, gain: 3.0, width: length };
        let mut out = [0.0; 208];
        overlap_add(&[Crossfade { length, is_mixed_in: false, falling: slope, rising: slope }], [&source, &[]], &mut out);
        prop_assert!(out.iter().zip(source).take(length.into()).all(|(&y, x)| y == 3.0 * f32::from(x)));
    }

    #[test]
    fn pcm_is_exact_below_the_knee_and_never_clips(
        samples in vec(-1.0..1.0f32, 0..100),
        size in prop_oneof![Just(9.0), Just(3e3), Just(3e4), Just(1e6f32)],
        cut in 0..100usize,
        kernel in proptest::sample::select(&[to_pcm, pcm::on_pairs][..]),
    ) {
        let samples: Vec<f32> = samples.iter().map(|sample| sample * size).collect();
        let (mut fast, mut plain) = (vec![0; samples.len()], vec![0; samples.len()]);
        let (cut, mut lasts) = (cut.min(samples.len()), [0.0; 3]);
        for part in [0..cut, cut..samples.len()] {
            kernel(&samples[part.clone()], 0.85, &mut lasts[0], &mut fast[part.clone()]);
            pcm::pcm::<Pair<Scalar>>(&samples[part.clone()], 0.85, &mut lasts[1], &mut plain[part]);
        }
        prop_assert_eq!((&fast, lasts[0]), (&plain, lasts[1]));
        let mut filtered = samples;
        de_emphasise(&mut filtered, 0.85, &mut lasts[2]);
        for (x, y) in filtered.into_iter().zip(fast.into_iter().map(f32::from)) {
            let is_right = match x.abs() < KNEE {
                true => (x - y).abs() <= 0.51 + 1e-6 * size,
                false => y * x.signum() >= KNEE - 1.0 && y.abs() < 32_767.0,
            };
            prop_assert!(is_right, "{x} gave {y}");
        }
    }

    #[test]
    fn de_emphasis_undoes_pre_emphasis(signal in vec(-1e3..1e3f32, 1..100)) {
        let before = std::iter::once(&0.0).chain(&signal);
        let mut samples: Vec<f32> = signal.iter().zip(before).map(|(x, p)| x - 0.9 * p).collect();
        de_emphasise(&mut samples, 0.9, &mut 0.0);
        prop_assert!(samples.iter().zip(&signal).all(|(y, x)| (y - x).abs() < 0.01));
    }

    #[test]
    fn no_pair_is_closer_than_the_closest(before in vec(any::<Lsf>(), 1..20), after in vec(any::<Lsf>(), 1..20)) {
        let (distance, i, j) = closest_pair(&before, &after);
        prop_assert_eq!((distance, i, j), joins::closest::<Scalar>(&before, &after));
        prop_assert_eq!(distance, lsf_distance(&before[i], &after[j]));
        prop_assert!(before.iter().all(|a| after.iter().all(|b| lsf_distance(a, b) >= distance)));
    }

    #[test]
    fn a_step_keeps_the_cheapest_arrivals(paths in vec(edge(), 1..=LANES), candidates in vec(edge(), 1..=256)) {
        let beam = Beam::of(paths.iter().copied());
        let arrivals = advance(&beam, &WEIGHTS, &candidates);
        prop_assert_eq!(arrivals, joins::step::<Scalar>(&beam, &WEIGHTS, &candidates));
        let cheapest = |next| paths.iter().map(|path| cost_through(path, next)).fold(f32::MAX, f32::min);
        let mut costs: Vec<f32> = candidates.iter().map(cheapest).collect();
        costs.sort_by(f32::total_cmp);
        for (arrival, cost) in arrivals.into_iter().zip(costs) {
            let taken = cost_through(&paths[arrival.path()], &candidates[arrival.candidate()]);
            prop_assert!((arrival.cost() - cost).abs() <= cost / 4000.0);
            prop_assert!((taken - cost).abs() <= cost / 4000.0);
        }
    }
}
