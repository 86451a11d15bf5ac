//! Each kernel on this processor's lanes, against the scalar lanes and against its definition.
//! `tools/test-kernels` runs these on ARM and in WebAssembly.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::block::Plain;
use super::lanes::Scalar;
use super::overlap::Scale;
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

const TABLE_BYTES: usize = 324;

/// A recorded period as it is.
fn period(first: usize, length: u16, gain: f32) -> Crossfade {
    let slope = Slope {
        is_spare: false,
        first: first as u32,
        gain,
        width: length,
    };
    Crossfade {
        length,
        is_mixed_in: false,
        falling: slope,
        rising: slope,
    }
}

/// Whether `found` is `exact` to within an error, or else a peak that is bent and not clipped.
fn is_pcm_of(exact: f32, found: i16, error: f32) -> bool {
    let found = f32::from(found);
    match exact.abs() < KNEE {
        true => (exact - found).abs() <= error,
        false => found * exact.signum() >= KNEE - error && found.abs() < 32_767.0,
    }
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
        tables in [vec(any::<i8>(), TABLE_BYTES), vec(any::<i8>(), TABLE_BYTES)],
        mut crossfades in vec(crossfade(), 1..6),
    ) {
        let mut expected: Vec<f32> = Vec::new();
        for at in 0..crossfades.len() {
            let mixes = at > 0 && crossfades[at].is_mixed_in && !crossfades[at - 1].is_mixed_in;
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
        let ((scale, count), tables) = (Scale::and_length_of(&crossfades, 0), [&tables[0][..], &tables[1]]);
        prop_assert_eq!(count, expected.len());
        let mut plain = vec![9; count + BLOCK];
        overlap::overlap::<Plain>(&crossfades, tables, scale, &mut plain);
        for kernel in [overlap::overlap_add, overlap::on_narrower] {
            let mut fast = vec![7; count + BLOCK];
            kernel(&crossfades, tables, scale, &mut fast);
            prop_assert_eq!(&fast[..count], &plain[..count]);
        }
        // A window of 200 samples may be 0.6% too wide, and the tallest has 4,096 steps.
        let step = f32::from(scale.step());
        prop_assert!(plain.iter().zip(expected).all(|(&a, b)| (f32::from(a) - b / step).abs() < 32.0));
    }

    #[test]
    fn a_period_that_is_unchanged_comes_out_as_it_was(source in vec(any::<i8>(), TABLE_BYTES), length in 1..=200u16) {
        let mut out = Vec::new();
        Mixer::default().append(&[period(0, length, 3.0)], [&source, &[]], 0.0, 0, &mut out);
        prop_assert!(out.into_iter().eq(source[..length.into()].iter().map(|&x| 3 * i16::from(x))));
    }

    #[test]
    fn every_processor_filters_alike(
        samples in vec(any::<i16>(), 1 + 6 * BLOCK),
        quieter in 0..12,
        gain in 0.0..999.0f32,
        count in 0..=4 * BLOCK,
    ) {
        let samples: Vec<i16> = samples.iter().map(|sample| sample >> quieter).collect();
        let (scale, _) = Scale::and_length_of(&[period(0, 1, gain)], 0);
        let [plain, fast @ ..] = [pcm::pcm::<Plain>, pcm::to_pcm, pcm::on_narrower].map(|kernel| {
            let mut out = vec![0; count.next_multiple_of(BLOCK)];
            (kernel(&samples, scale, 0.85, count, &mut out), out)
        });
        prop_assert!(fast.iter().all(|fast| *fast == plain));
    }

    #[test]
    fn runs_are_de_emphasised_as_one_and_never_clip(
        source in vec(any::<i8>(), 800),
        runs in vec((0..=150u16, proptest::sample::select(&[0.5, 9.0, 60.0, 9e3f32][..])), 1..5),
    ) {
        let (mut mixer, mut out, mut exact, mut loudest) = (Mixer::default(), Vec::new(), Vec::new(), 0.0f32);
        for (length, gain) in runs {
            mixer.append(&[period(out.len(), length, gain)], [&source, &[]], 0.85, 0, &mut out);
            exact.extend(source[exact.len()..out.len()].iter().map(|&byte| gain * f32::from(byte)));
            loudest = loudest.max(gain);
        }
        mixer.append(&[], [&source, &[]], 0.85, 300, &mut out);
        exact.resize(exact.len() + 300, 0.0);
        de_emphasise(&mut exact, 0.85, &mut 0.0);
        prop_assert_eq!((out.len(), out.last()), (exact.len(), Some(&0)));
        for (exact, found) in exact.into_iter().zip(out) {
            prop_assert!(is_pcm_of(exact, found, 6.0 + loudest / 2.0), "{exact} gave {found}");
        }
    }

    #[test]
    fn rounding_is_exact_below_the_knee_and_never_clips(samples in vec(-1.0..1.0f32, 0..100), size in 9.0..5e4f32) {
        let samples: Vec<f32> = samples.iter().map(|sample| sample * size).collect();
        let mut out = vec![0; samples.len()];
        round_to_pcm(&samples, &mut out);
        prop_assert!(samples.into_iter().zip(out).all(|(exact, found)| is_pcm_of(exact, found, 0.5)));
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
