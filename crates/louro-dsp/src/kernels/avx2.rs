//! The kernels for processors with AVX2. Each entry point tells whether it could run.
#![expect(
    unsafe_code,
    reason = "vector loads and stores, and calls that need a processor feature"
)]

use std::arch::x86_64::*;

use super::{Ramp, overlap_add_from, scalar_distances, scalar_pcm};
use crate::Lsf;

/// Defines `$name`, which runs `$kernel` if the processor can.
macro_rules! detected {
    ($name:ident, $kernel:ident, $($argument:ident: $type:ty),+) => {
        pub(super) fn $name($($argument: $type),+) -> bool {
            let present = is_x86_feature_detected!("avx2");
            if present {
                // SAFETY: the processor has the one feature that the kernel needs.
                unsafe { $kernel($($argument),+) }
            }
            present
        }
    };
}

detected!(overlap_add, add, out: &mut [f32], source: &[i8], ramp: Ramp);
detected!(lsf_distances, distances, from: &Lsf, to: &[Lsf], out: &mut [f32]);
detected!(to_pcm, pcm, samples: &[f32], out: &mut [i16]);

#[target_feature(enable = "avx2")]
fn add(out: &mut [f32], source: &[i8], ramp: Ramp) {
    let (start, step) = (_mm256_set1_ps(ramp.start), _mm256_set1_ps(ramp.step));
    let mut index = _mm256_setr_ps(0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0);
    for (out, source) in out
        .as_chunks_mut::<8>()
        .0
        .iter_mut()
        .zip(source.as_chunks::<8>().0)
    {
        // SAFETY: both chunks hold eight values, and neither load needs alignment.
        let (sum, bytes) = unsafe {
            (
                _mm256_loadu_ps(out.as_ptr()),
                _mm_loadl_epi64(source.as_ptr().cast()),
            )
        };
        let t = _mm256_add_ps(start, _mm256_mul_ps(index, step));
        let slope = _mm256_sub_ps(_mm256_set1_ps(3.0), _mm256_add_ps(t, t));
        let window = _mm256_mul_ps(_mm256_mul_ps(t, t), slope);
        let samples = _mm256_cvtepi32_ps(_mm256_cvtepi8_epi32(bytes));
        let samples = _mm256_mul_ps(samples, _mm256_set1_ps(ramp.gain));
        // SAFETY: as for the load.
        unsafe {
            _mm256_storeu_ps(
                out.as_mut_ptr(),
                _mm256_add_ps(sum, _mm256_mul_ps(window, samples)),
            )
        };
        index = _mm256_add_ps(index, _mm256_set1_ps(8.0));
    }
    overlap_add_from(out.len().min(source.len()) / 8 * 8, out, source, ramp);
}

#[target_feature(enable = "avx2")]
fn widened(lsf: &Lsf) -> __m256i {
    // SAFETY: an `Lsf` is sixteen bytes, and the load needs no alignment.
    _mm256_cvtepu8_epi16(unsafe { _mm_loadu_si128(lsf.as_ptr().cast()) })
}

#[target_feature(enable = "avx2")]
fn distances(from: &Lsf, to: &[Lsf], out: &mut [f32]) {
    let origin = widened(from);
    let squares = |lsf: &Lsf| {
        let difference = _mm256_sub_epi16(origin, widened(lsf));
        _mm256_madd_epi16(difference, difference)
    };
    for (out, to) in out
        .as_chunks_mut::<4>()
        .0
        .iter_mut()
        .zip(to.as_chunks::<4>().0)
    {
        let first = _mm256_hadd_epi32(squares(&to[0]), squares(&to[1]));
        let second = _mm256_hadd_epi32(squares(&to[2]), squares(&to[3]));
        let halves = _mm256_hadd_epi32(first, second);
        let sums = _mm_add_epi32(
            _mm256_castsi256_si128(halves),
            _mm256_extracti128_si256::<1>(halves),
        );
        // SAFETY: the chunk holds four values, and the store needs no alignment.
        unsafe { _mm_storeu_ps(out.as_mut_ptr(), _mm_sqrt_ps(_mm_cvtepi32_ps(sums))) };
    }
    let done = out.len().min(to.len()) / 4 * 4;
    scalar_distances(from, &to[done..], &mut out[done..]);
}

/// The compiler vectorises the scalar loop once it may use the wide registers.
#[target_feature(enable = "avx2")]
fn pcm(samples: &[f32], out: &mut [i16]) {
    scalar_pcm(samples, out);
}
