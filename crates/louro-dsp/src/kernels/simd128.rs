//! The lanes of WebAssembly, as two vectors. They need `-C target-feature=+simd128`.
//!
//! SAFETY, for every block here: each load or store takes a slice of just its size, and needs no
//! alignment; each `transmute` is between plain numbers of one size.
#![expect(unsafe_code, reason = "arrays as vectors")]

use std::arch::wasm32::*;
use std::mem::transmute;

use super::LANES;
use super::block::{Pair, Shorts, on_fields};
use super::lanes::{Lanes, operators};
use crate::Lsf;

#[derive(Clone, Copy)]
pub(super) struct Simd128([v128; 2]);

operators!(Simd128, |a, b|
    Add add [f32x4_add(a[0], b[0]), f32x4_add(a[1], b[1])],
    Sub sub [f32x4_sub(a[0], b[0]), f32x4_sub(a[1], b[1])],
    Mul mul [f32x4_mul(a[0], b[0]), f32x4_mul(a[1], b[1])],
);

/// Four sums of the squared differences between two sets of LSFs.
#[inline(always)]
fn squares(from: &Lsf, to: &Lsf) -> v128 {
    let [from, to] = unsafe { transmute::<[Lsf; 2], [v128; 2]>([*from, *to]) };
    let apart = u8x16_sub(u8x16_max(from, to), u8x16_min(from, to));
    let (even, odd) = (v128_and(apart, u16x8_splat(0xff)), u16x8_shr(apart, 8));
    i32x4_add(i32x4_dot_i16x8(even, even), i32x4_dot_i16x8(odd, odd))
}

/// The sums of neighbouring values: two of `a` and then two of `b`.
#[inline(always)]
fn pairwise(a: v128, b: v128) -> v128 {
    let even = i32x4_shuffle::<0, 2, 4, 6>(a, b);
    i32x4_add(even, i32x4_shuffle::<1, 3, 5, 7>(a, b))
}

impl Lanes for Simd128 {
    type Block = Pair<Pair<Simd128Shorts>>;

    #[inline(always)]
    fn splat(value: f32) -> Self {
        Self([f32x4_splat(value); 2])
    }

    #[inline(always)]
    fn load(values: &[f32; LANES]) -> Self {
        Self(unsafe { transmute::<[f32; LANES], [v128; 2]>(*values) })
    }

    #[inline(always)]
    fn distances(from: &Lsf, to: &[Lsf; LANES]) -> Self {
        let four = |to: &[Lsf]| {
            let first = pairwise(squares(from, &to[0]), squares(from, &to[1]));
            let second = pairwise(squares(from, &to[2]), squares(from, &to[3]));
            f32x4_sqrt(f32x4_convert_i32x4(pairwise(first, second)))
        };
        Self([four(&to[..4]), four(&to[4..])])
    }

    #[inline(always)]
    fn to_array(self) -> [f32; LANES] {
        unsafe { transmute(self.0) }
    }

    #[inline(always)]
    fn min(self, Self(other): Self) -> Self {
        Self([0, 1].map(|half| f32x4_pmin(other[half], self.0[half])))
    }

    #[inline(always)]
    fn max(self, Self(other): Self) -> Self {
        Self([0, 1].map(|half| f32x4_pmax(other[half], self.0[half])))
    }

    #[inline(always)]
    fn abs(self) -> Self {
        Self(self.0.map(|half| f32x4_abs(half)))
    }

    #[inline(always)]
    fn zero_where(self, keys: &[u32; LANES], key: u32) -> Self {
        let keys = unsafe { transmute::<[u32; LANES], [v128; 2]>(*keys) };
        Self([0, 1].map(|half| v128_andnot(self.0[half], u32x4_eq(keys[half], u32x4_splat(key)))))
    }

    #[inline(always)]
    fn tagged(self, mask: u32, Self(tags): Self) -> Self {
        Self([0, 1].map(|half| v128_or(v128_and(self.0[half], u32x4_splat(mask)), tags[half])))
    }

    #[inline(always)]
    fn least(self) -> Self {
        let four = f32x4_pmin(self.0[0], self.0[1]);
        let two = f32x4_pmin(four, i32x4_shuffle::<2, 3, 0, 1>(four, four));
        Self([f32x4_pmin(two, i32x4_shuffle::<1, 0, 3, 2>(two, two)); 2])
    }

    #[inline(always)]
    fn shifted(self) -> Self {
        let [low, high] = self.0;
        let after = |before, half| i32x4_shuffle::<3, 4, 5, 6>(before, half);
        Self([after(f32x4_splat(0.0), low), after(low, high)])
    }
}

#[derive(Clone, Copy)]
pub(super) struct Simd128Shorts(v128);

impl Shorts for Simd128Shorts {
    const COUNT: usize = 8;

    #[inline(always)]
    fn splat(value: i16) -> Self {
        Self(i16x8_splat(value))
    }

    #[inline(always)]
    fn load(values: &[i16]) -> Self {
        Self(unsafe { v128_load(values[..Self::COUNT].as_ptr().cast()) })
    }

    #[inline(always)]
    fn from_bytes(bytes: &[i8]) -> Self {
        let wide = unsafe { i16x8_load_extend_i8x8(bytes[..Self::COUNT].as_ptr()) };
        Self(i16x8_shl(wide, 8))
    }

    #[inline(always)]
    fn store(self, out: &mut [i16]) {
        unsafe { v128_store(out[..Self::COUNT].as_mut_ptr().cast(), self.0) }
    }

    on_fields!(|a, b|
        plus i16x8_add_sat(a, b),
        beyond u16x8_sub_sat(a, b),
        times i16x8_mul(a, b),
        scaled i16x8_q15mulr_sat(a, b),
        peak u16x8_max(a, i16x8_abs(b)),
    );

    #[inline(always)]
    fn earlier(self, before: Self, places: usize) -> Self {
        match places {
            2 => Self(i32x4_shuffle::<3, 4, 5, 6>(before.0, self.0)),
            4 => Self(i64x2_shuffle::<1, 2>(before.0, self.0)),
            _ => before,
        }
    }
}
