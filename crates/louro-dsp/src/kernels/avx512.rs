//! The blocks of x86-64 processors with AVX-512.
//!
//! SAFETY, for every block here: only `on_best_block!` names this type, after it has found that the
//! processor has these instructions. Each load reads one whole array that it is lent, and needs no
//! alignment; each `transmute` is between plain numbers of one size.
#![expect(unsafe_code, reason = "vector instructions")]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::BLOCK;
use super::block::Block;
use super::lanes::operators;

#[derive(Clone, Copy)]
pub(super) struct Avx512(__m512);

operators!(Avx512, |a, b|
    Add add unsafe { _mm512_add_ps(a, b) },
    Sub sub unsafe { _mm512_sub_ps(a, b) },
    Mul mul unsafe { _mm512_mul_ps(a, b) },
);

impl Avx512 {
    /// The samples of `before` from `FIRST` on, and then its own.
    #[inline(always)]
    fn after<const FIRST: i32>(self, before: Self) -> Self {
        Self(unsafe {
            let (own, before) = (_mm512_castps_si512(self.0), _mm512_castps_si512(before.0));
            _mm512_castsi512_ps(_mm512_alignr_epi32::<FIRST>(own, before))
        })
    }
}

impl Block for Avx512 {
    #[inline(always)]
    fn splat(value: f32) -> Self {
        Self(unsafe { _mm512_set1_ps(value) })
    }

    #[inline(always)]
    fn load(values: &[f32; BLOCK]) -> Self {
        Self(unsafe { _mm512_loadu_ps(values.as_ptr()) })
    }

    #[inline(always)]
    fn from_bytes(bytes: &[i8; BLOCK]) -> Self {
        Self(unsafe {
            _mm512_cvtepi32_ps(_mm512_cvtepi8_epi32(_mm_loadu_si128(bytes.as_ptr().cast())))
        })
    }

    #[inline(always)]
    fn to_array(self) -> [f32; BLOCK] {
        unsafe { transmute(self.0) }
    }

    #[inline(always)]
    fn to_i16(self) -> [i16; BLOCK] {
        unsafe { transmute(_mm512_cvtsepi32_epi16(_mm512_cvtps_epi32(self.0))) }
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self(unsafe { _mm512_max_ps(self.0, other.0) })
    }

    #[inline(always)]
    fn four_earlier(self, before: Self) -> Self {
        self.after::<12>(before)
    }

    #[inline(always)]
    fn eight_earlier(self, before: Self) -> Self {
        self.after::<8>(before)
    }
}
