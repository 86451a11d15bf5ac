//! Logarithms and powers that give the same bits on every system.
//!
//! Those of the C libraries differ in their last bit, which is enough to choose another unit or to
//! round a period the other way. These use only arithmetic that IEEE 754 defines exactly. They are
//! right to a few parts in ten million, exact at the powers of two, and never infinite.

use std::f32::consts::{FRAC_1_SQRT_2, LN_2};

const FRACTION_BITS: u32 = f32::MANTISSA_DIGITS - 1;
/// Adding 1.5 × 2²³ leaves the nearest integer in a float's low bits.
pub(crate) const ROUNDER: f32 = 12_582_912.0;

/// `value` within two bounds. Unlike `clamp`, it takes a NaN for the lower.
#[inline(always)]
pub(crate) fn within(value: f32, low: f32, high: f32) -> f32 {
    let value = if value > low { value } else { low };
    if value < high { value } else { high }
}

/// The logarithm to base 2. What is not positive gives -126.
#[inline]
pub fn log2(value: f32) -> f32 {
    let bits = within(value, f32::MIN_POSITIVE, f32::MAX).to_bits() as i32;
    let exponent = (bits - FRAC_1_SQRT_2.to_bits() as i32) >> FRACTION_BITS;
    let near_one = f32::from_bits((bits - (exponent << FRACTION_BITS)) as u32);
    // The series of 2 artanh s, which is the natural logarithm of (1 + s) / (1 - s).
    let s = (near_one - 1.0) / (near_one + 1.0);
    let (s2, scale) = (s * s, 2.0 / LN_2);
    let series = (scale + scale / 3.0 * s2) + (s2 * s2) * (scale / 5.0 + scale / 7.0 * s2);
    exponent as f32 + s * series
}

/// Two to the power of `exponent`, which is taken to lie within ±125.
#[inline]
pub fn exp2(exponent: f32) -> f32 {
    let exponent = within(exponent, -125.0, 125.0);
    let rounded = exponent + ROUNDER;
    // The series of the exponential.
    let x = (exponent - (rounded - ROUNDER)) * LN_2;
    let x2 = x * x;
    let high = (1.0 / 24.0 + 1.0 / 120.0 * x) + 1.0 / 720.0 * x2;
    let near_one = 1.0 + (x + x2 * ((0.5 + 1.0 / 6.0 * x) + x2 * high));
    f32::from_bits((near_one.to_bits()).wrapping_add(rounded.to_bits() << FRACTION_BITS))
}

/// A positive `base` to any power.
#[inline]
pub fn power(base: f32, exponent: f32) -> f32 {
    exp2(log2(base) * exponent)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn they_agree_with_the_system_s_in_double_precision() {
        for step in -40_000..40_000 {
            let exponent = step as f32 / 1999.0;
            let value = exp2(exponent);
            assert!((f64::from(value) / f64::from(exponent).exp2() - 1.0).abs() < 3e-7);
            let error = f64::from(log2(value)) - f64::from(value).log2();
            assert!(error.abs() < 2e-7 * f64::from(exponent.abs().max(1.0)));
        }
    }

    #[test]
    fn powers_of_two_are_exact_and_nothing_is_infinite() {
        assert_eq!([1.0, 0.25, 1024.0].map(log2), [0.0, -2.0, 10.0]);
        assert_eq!([0.0, -2.0, 10.0].map(exp2), [1.0, 0.25, 1024.0]);
        assert_eq!(power(1.0, 1.4), 1.0);
        for odd in [0.0, -1.0, f32::NAN, f32::INFINITY, f32::NEG_INFINITY] {
            assert!(log2(odd).is_finite() && exp2(odd).is_normal());
        }
    }
}
