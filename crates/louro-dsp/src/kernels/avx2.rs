//! The lanes of x86 processors with AVX2.
//!
//! SAFETY, for every block here: only `on_best_lanes!` names this type, after it has found that the
//! processor has AVX2. Each load or store takes an array or a slice of just its size, and needs no
//! alignment; each `transmute` is between plain numbers of one size.
#![expect(unsafe_code, reason = "vector instructions")]

#[cfg(target_arch = "x86")]
use std::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;
use std::mem::transmute;

use super::LANES;
use super::block::{Pair, Shorts, on_fields};
use super::lanes::{Lanes, operators};
use crate::Lsf;

#[derive(Clone, Copy)]
pub(super) struct Avx2(__m256);

operators!(Avx2, |a, b|
    Add add unsafe { _mm256_add_ps(a, b) },
    Sub sub unsafe { _mm256_sub_ps(a, b) },
    Mul mul unsafe { _mm256_mul_ps(a, b) },
);

/// Four sums of squared differences for each of two sets of LSFs, one in each half.
#[inline(always)]
fn squares(from: &Lsf, first: &Lsf, second: &Lsf) -> __m256i {
    unsafe {
        let from = _mm256_broadcastsi128_si256(_mm_loadu_si128(from.as_ptr().cast()));
        let to = _mm256_loadu2_m128i(second.as_ptr().cast(), first.as_ptr().cast());
        let apart = _mm256_sub_epi8(_mm256_max_epu8(from, to), _mm256_min_epu8(from, to));
        let even = _mm256_and_si256(apart, _mm256_set1_epi16(0xff));
        let odd = _mm256_srli_epi16::<8>(apart);
        _mm256_add_epi32(_mm256_madd_epi16(even, even), _mm256_madd_epi16(odd, odd))
    }
}

/// In each half, two sums of the four values of `a` and two of those of `b`, in turns.
#[inline(always)]
fn folded(a: __m256i, b: __m256i) -> __m256i {
    unsafe { _mm256_add_epi32(_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b)) }
}

impl Lanes for Avx2 {
    type Block = Pair<Avx2Shorts>;

    #[inline(always)]
    fn splat(value: f32) -> Self {
        Self(unsafe { _mm256_set1_ps(value) })
    }

    #[inline(always)]
    fn load(values: &[f32; LANES]) -> Self {
        Self(unsafe { _mm256_loadu_ps(values.as_ptr()) })
    }

    #[inline(always)]
    fn distances(from: &Lsf, to: &[Lsf; LANES]) -> Self {
        let a = folded(squares(from, &to[0], &to[4]), squares(from, &to[1], &to[5]));
        let b = folded(squares(from, &to[2], &to[6]), squares(from, &to[3], &to[7]));
        Self(unsafe {
            let sums = _mm256_add_epi32(_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b));
            _mm256_sqrt_ps(_mm256_cvtepi32_ps(sums))
        })
    }

    #[inline(always)]
    fn to_array(self) -> [f32; LANES] {
        unsafe { transmute(self.0) }
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(unsafe { _mm256_min_ps(self.0, other.0) })
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self(unsafe { _mm256_max_ps(self.0, other.0) })
    }

    #[inline(always)]
    fn abs(self) -> Self {
        Self(unsafe { _mm256_andnot_ps(_mm256_set1_ps(-0.0), self.0) })
    }

    #[inline(always)]
    fn zero_where(self, keys: &[u32; LANES], key: u32) -> Self {
        Self(unsafe {
            let keys = _mm256_loadu_si256(keys.as_ptr().cast());
            let same = _mm256_cmpeq_epi32(keys, _mm256_set1_epi32(key as i32));
            _mm256_andnot_ps(_mm256_castsi256_ps(same), self.0)
        })
    }

    #[inline(always)]
    fn tagged(self, mask: u32, tags: Self) -> Self {
        Self(unsafe {
            let mask = _mm256_castsi256_ps(_mm256_set1_epi32(mask as i32));
            _mm256_or_ps(_mm256_and_ps(self.0, mask), tags.0)
        })
    }

    #[inline(always)]
    fn least(self) -> Self {
        Self(unsafe {
            let four = _mm256_min_ps(self.0, _mm256_permute2f128_ps::<1>(self.0, self.0));
            let two = _mm256_min_ps(four, _mm256_permute_ps::<0b01_00_11_10>(four));
            _mm256_min_ps(two, _mm256_permute_ps::<0b10_11_00_01>(two))
        })
    }

    #[inline(always)]
    fn shifted(self) -> Self {
        Self(unsafe {
            let all = _mm256_castps_si256(self.0);
            let before = _mm256_permute2x128_si256::<0x08>(all, all);
            _mm256_castsi256_ps(_mm256_alignr_epi8::<12>(all, before))
        })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Avx2Shorts(__m256i);

impl Shorts for Avx2Shorts {
    const COUNT: usize = 16;

    #[inline(always)]
    fn splat(value: i16) -> Self {
        Self(unsafe { _mm256_set1_epi16(value) })
    }

    #[inline(always)]
    fn load(values: &[i16]) -> Self {
        Self(unsafe { _mm256_loadu_si256(values[..Self::COUNT].as_ptr().cast()) })
    }

    #[inline(always)]
    fn from_bytes(bytes: &[i8]) -> Self {
        Self(unsafe {
            let bytes = _mm_loadu_si128(bytes[..Self::COUNT].as_ptr().cast());
            _mm256_slli_epi16::<8>(_mm256_cvtepi8_epi16(bytes))
        })
    }

    #[inline(always)]
    fn store(self, out: &mut [i16]) {
        unsafe { _mm256_storeu_si256(out[..Self::COUNT].as_mut_ptr().cast(), self.0) }
    }

    on_fields!(|a, b|
        plus unsafe { _mm256_adds_epi16(a, b) },
        beyond unsafe { _mm256_subs_epu16(a, b) },
        times unsafe { _mm256_mullo_epi16(a, b) },
        scaled unsafe { _mm256_mulhrs_epi16(a, b) },
        peak unsafe { _mm256_max_epu16(a, _mm256_abs_epi16(b)) },
    );

    #[inline(always)]
    fn earlier(self, before: Self, places: usize) -> Self {
        Self(unsafe {
            let eight = _mm256_permute2x128_si256::<0x21>(before.0, self.0);
            match places {
                2 => _mm256_alignr_epi8::<12>(self.0, eight),
                4 => _mm256_alignr_epi8::<8>(self.0, eight),
                8 => eight,
                _ => before.0,
            }
        })
    }
}
