//! The blocks of x86-64 processors with AVX-512.
//!
//! SAFETY, for every block here: only `on_best_block!` names this type, after it has found that the
//! processor has these instructions. Each load or store takes a slice of just its size, and needs no
//! alignment.
#![expect(unsafe_code, reason = "vector instructions")]

use std::arch::x86_64::*;

use super::block::{Shorts, on_fields};

#[derive(Clone, Copy)]
pub(super) struct Avx512(__m512i);

impl Shorts for Avx512 {
    const COUNT: usize = 32;

    #[inline(always)]
    fn splat(value: i16) -> Self {
        Self(unsafe { _mm512_set1_epi16(value) })
    }

    #[inline(always)]
    fn load(values: &[i16]) -> Self {
        Self(unsafe { _mm512_loadu_si512(values[..Self::COUNT].as_ptr().cast()) })
    }

    #[inline(always)]
    fn from_bytes(bytes: &[i8]) -> Self {
        Self(unsafe {
            let bytes = _mm256_loadu_si256(bytes[..Self::COUNT].as_ptr().cast());
            _mm512_slli_epi16::<8>(_mm512_cvtepi8_epi16(bytes))
        })
    }

    #[inline(always)]
    fn store(self, out: &mut [i16]) {
        unsafe { _mm512_storeu_si512(out[..Self::COUNT].as_mut_ptr().cast(), self.0) }
    }

    on_fields!(|a, b|
        plus unsafe { _mm512_adds_epi16(a, b) },
        beyond unsafe { _mm512_subs_epu16(a, b) },
        times unsafe { _mm512_mullo_epi16(a, b) },
        scaled unsafe { _mm512_mulhrs_epi16(a, b) },
        peak unsafe { _mm512_max_epu16(a, _mm512_abs_epi16(b)) },
    );

    #[inline(always)]
    fn earlier(self, before: Self, places: usize) -> Self {
        Self(unsafe {
            match places {
                2 => _mm512_alignr_epi32::<15>(self.0, before.0),
                4 => _mm512_alignr_epi32::<14>(self.0, before.0),
                8 => _mm512_alignr_epi32::<12>(self.0, before.0),
                _ => _mm512_alignr_epi32::<8>(self.0, before.0),
            }
        })
    }
}
