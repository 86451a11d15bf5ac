//! What the kernels that go through every sample ask of a processor's vectors, and its meaning in
//! plain numbers.

use std::array::from_fn;

use super::BLOCK;

/// 16-bit numbers in a row. The kernels take [`BLOCK`] of them, and a [`Pair`] makes up for a
/// narrower vector.
pub(super) trait Shorts: Copy {
    const COUNT: usize;

    fn splat(value: i16) -> Self;
    /// The first `COUNT` values.
    fn load(values: &[i16]) -> Self;
    /// The first `COUNT` bytes, each times 256.
    fn from_bytes(bytes: &[i8]) -> Self;
    fn store(self, out: &mut [i16]);

    /// The sum, which stops at the ends of the range.
    fn plus(self, other: Self) -> Self;
    /// The difference of two numbers that are not negative, which stops at zero.
    fn beyond(self, other: Self) -> Self;
    /// The low bits of the product.
    fn times(self, other: Self) -> Self;
    /// The product over 32,768, rounded half up. One of the two must be above the least number.
    fn scaled(self, other: Self) -> Self;
    /// Its own value or the size of `other`, whichever is greater. Both are taken as unsigned.
    fn peak(self, other: Self) -> Self;

    /// The numbers 2, 4, 8 or 16 places earlier, up to `COUNT`. The first are the last of `before`.
    fn earlier(self, before: Self, places: usize) -> Self;
}

/// Implements the operations of [`Shorts`] on two values, each by an expression of their fields.
macro_rules! on_fields {
    (|$a:ident, $b:ident| $($method:ident $body:expr),+ $(,)?) => {$(
        #[inline(always)]
        fn $method(self, Self($b): Self) -> Self {
            let Self($a) = self;
            Self($body)
        }
    )+};
}
#[allow(unused_imports, reason = "some targets have no other vectors")]
pub(super) use on_fields;

/// Two vectors as one.
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "some targets have no vectors")]
pub(super) struct Pair<V>([V; 2]);

impl<V: Shorts> Shorts for Pair<V> {
    const COUNT: usize = 2 * V::COUNT;

    #[inline(always)]
    fn splat(value: i16) -> Self {
        Self([V::splat(value); 2])
    }

    #[inline(always)]
    fn load(values: &[i16]) -> Self {
        Self([V::load(values), V::load(&values[V::COUNT..])])
    }

    #[inline(always)]
    fn from_bytes(bytes: &[i8]) -> Self {
        Self([V::from_bytes(bytes), V::from_bytes(&bytes[V::COUNT..])])
    }

    #[inline(always)]
    fn store(self, out: &mut [i16]) {
        self.0[0].store(out);
        self.0[1].store(&mut out[V::COUNT..]);
    }

    on_fields!(|a, b|
        plus [a[0].plus(b[0]), a[1].plus(b[1])],
        beyond [a[0].beyond(b[0]), a[1].beyond(b[1])],
        times [a[0].times(b[0]), a[1].times(b[1])],
        scaled [a[0].scaled(b[0]), a[1].scaled(b[1])],
        peak [a[0].peak(b[0]), a[1].peak(b[1])],
    );

    #[inline(always)]
    fn earlier(self, before: Self, places: usize) -> Self {
        if places == Self::COUNT {
            return before;
        }
        let [low, high] = self.0;
        Self([low.earlier(before.0[1], places), high.earlier(low, places)])
    }
}

/// The block of any processor, against which the others are tested.
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "some targets always have a better one")]
pub(super) struct Plain([i16; BLOCK]);

impl Shorts for Plain {
    const COUNT: usize = BLOCK;

    #[inline(always)]
    fn splat(value: i16) -> Self {
        Self([value; BLOCK])
    }

    #[inline(always)]
    fn load(values: &[i16]) -> Self {
        Self(from_fn(|i| values[i]))
    }

    #[inline(always)]
    fn from_bytes(bytes: &[i8]) -> Self {
        Self(from_fn(|i| i16::from(bytes[i]) << 8))
    }

    #[inline(always)]
    fn store(self, out: &mut [i16]) {
        out[..BLOCK].copy_from_slice(&self.0);
    }

    on_fields!(|a, b|
        plus from_fn(|i| a[i].saturating_add(b[i])),
        beyond from_fn(|i| a[i].cast_unsigned().saturating_sub(b[i].cast_unsigned()).cast_signed()),
        times from_fn(|i| a[i].wrapping_mul(b[i])),
        scaled from_fn(|i| ((i32::from(a[i]) * i32::from(b[i]) + (1 << 14)) >> 15) as i16),
        peak from_fn(|i| a[i].cast_unsigned().max(b[i].unsigned_abs()).cast_signed()),
    );

    #[inline(always)]
    fn earlier(self, before: Self, places: usize) -> Self {
        let both = [before.0, self.0];
        Self::load(&both.as_flattened()[BLOCK - places..])
    }
}
