//! What the kernels that go through every sample ask of a processor's vectors.

use std::ops::{Add, Mul, Sub};

use super::lanes::Lanes;
use super::{BLOCK, LANES};

/// Sixteen samples in a row. A NaN in any gives what the processor likes.
pub(super) trait Block:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    fn splat(value: f32) -> Self;
    fn load(values: &[f32; BLOCK]) -> Self;
    fn from_bytes(bytes: &[i8; BLOCK]) -> Self;
    fn to_array(self) -> [f32; BLOCK];
    /// The nearest integers, ties to even. A value that does not fit gives either end of the range.
    fn to_i16(self) -> [i16; BLOCK];

    fn max(self, other: Self) -> Self;

    /// The samples four places earlier, of which the first are the last of `before`.
    fn four_earlier(self, before: Self) -> Self;
    /// The same for eight places.
    fn eight_earlier(self, before: Self) -> Self;
}

/// A block on a processor whose vectors are narrower.
#[derive(Clone, Copy)]
pub(super) struct Pair<V>(V, V);

macro_rules! by_halves {
    ($($operator:ident $method:ident),+) => {$(
        impl<V: Lanes> $operator for Pair<V> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0), self.1.$method(other.1))
            }
        }
    )+};
}
by_halves!(Add add, Sub sub, Mul mul);

#[inline(always)]
fn halves<T>(values: &[T; BLOCK]) -> [&[T; LANES]; 2] {
    let halves = values.as_chunks().0;
    [&halves[0], &halves[1]]
}

#[inline(always)]
fn joined<T: Copy>(first: [T; LANES], second: [T; LANES]) -> [T; BLOCK] {
    let mut all = [first[0]; BLOCK];
    all[..LANES].copy_from_slice(&first);
    all[LANES..].copy_from_slice(&second);
    all
}

impl<V: Lanes> Block for Pair<V> {
    #[inline(always)]
    fn splat(value: f32) -> Self {
        Self(V::splat(value), V::splat(value))
    }

    #[inline(always)]
    fn load(values: &[f32; BLOCK]) -> Self {
        let [first, second] = halves(values);
        Self(V::load(first), V::load(second))
    }

    #[inline(always)]
    fn from_bytes(bytes: &[i8; BLOCK]) -> Self {
        let [first, second] = halves(bytes);
        Self(V::from_bytes(first), V::from_bytes(second))
    }

    #[inline(always)]
    fn to_array(self) -> [f32; BLOCK] {
        joined(self.0.to_array(), self.1.to_array())
    }

    #[inline(always)]
    fn to_i16(self) -> [i16; BLOCK] {
        self.0.to_i16(self.1)
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self(self.0.max(other.0), self.1.max(other.1))
    }

    #[inline(always)]
    fn four_earlier(self, before: Self) -> Self {
        Self(self.0.half_after(before.1), self.1.half_after(self.0))
    }

    #[inline(always)]
    fn eight_earlier(self, before: Self) -> Self {
        Self(before.1, self.0)
    }
}
