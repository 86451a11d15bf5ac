//! What the kernels ask of a processor's vectors, and its meaning in plain numbers.

use std::array::from_fn;
use std::ops::{Add, Mul, Sub};

use super::block::{Plain, Shorts};
use super::{LANES, lsf_distance};
use crate::Lsf;

/// Eight floats, in two halves of four. A NaN in any gives what the processor likes.
pub(super) trait Lanes:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    /// A block of samples on the same processors.
    type Block: Shorts;

    fn splat(value: f32) -> Self;
    fn load(values: &[f32; LANES]) -> Self;
    /// The distance from one set of LSFs to each of eight.
    fn distances(from: &Lsf, to: &[Lsf; LANES]) -> Self;
    fn to_array(self) -> [f32; LANES];

    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    fn abs(self) -> Self;
    /// Zero in each lane whose key is `key`.
    fn zero_where(self, keys: &[u32; LANES], key: u32) -> Self;
    /// The bits that `mask` keeps, together with those of `tags`.
    fn tagged(self, mask: u32, tags: Self) -> Self;

    /// The least value in every lane.
    fn least(self) -> Self;
    /// Each value one lane on, and zero in the first.
    fn shifted(self) -> Self;
}

/// Implements the operators of a kind of lanes, each by an expression of its two operands' fields.
macro_rules! operators {
    ($lanes:ident, |$a:ident, $b:ident| $($operator:ident $method:ident $body:expr),+ $(,)?) => {$(
        impl std::ops::$operator for $lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, Self($b): Self) -> Self {
                let Self($a) = self;
                Self($body)
            }
        }
    )+};
}
#[allow(unused_imports, reason = "some targets have no other lanes")]
pub(super) use operators;

/// The lanes of any processor, against which the others are tested.
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "some targets always have better ones")]
pub(super) struct Scalar([f32; LANES]);

operators!(Scalar, |a, b|
    Add add from_fn(|i| a[i] + b[i]),
    Sub sub from_fn(|i| a[i] - b[i]),
    Mul mul from_fn(|i| a[i] * b[i]),
);

/// One instruction on x86, which `f32::min` is not.
#[inline(always)]
pub(super) fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

impl Lanes for Scalar {
    type Block = Plain;

    #[inline(always)]
    fn splat(value: f32) -> Self {
        Self([value; LANES])
    }

    #[inline(always)]
    fn load(values: &[f32; LANES]) -> Self {
        Self(*values)
    }

    #[inline(always)]
    fn distances(from: &Lsf, to: &[Lsf; LANES]) -> Self {
        Self(from_fn(|i| lsf_distance(from, &to[i])))
    }

    #[inline(always)]
    fn to_array(self) -> [f32; LANES] {
        self.0
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(from_fn(|i| lesser(self.0[i], other.0[i])))
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        let greater = |a: f32, b: f32| if a > b { a } else { b };
        Self(from_fn(|i| greater(self.0[i], other.0[i])))
    }

    #[inline(always)]
    fn abs(self) -> Self {
        Self(self.0.map(f32::abs))
    }

    #[inline(always)]
    fn zero_where(self, keys: &[u32; LANES], key: u32) -> Self {
        Self(from_fn(|i| if keys[i] == key { 0.0 } else { self.0[i] }))
    }

    #[inline(always)]
    fn tagged(self, mask: u32, tags: Self) -> Self {
        let bits = |i: usize| self.0[i].to_bits() & mask | tags.0[i].to_bits();
        Self(from_fn(|i| f32::from_bits(bits(i))))
    }

    #[inline(always)]
    fn least(self) -> Self {
        Self::splat(self.0.into_iter().fold(self.0[0], lesser))
    }

    #[inline(always)]
    fn shifted(self) -> Self {
        Self(from_fn(|i| if i < 1 { 0.0 } else { self.0[i - 1] }))
    }
}
