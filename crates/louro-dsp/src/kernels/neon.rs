//! The lanes of 64-bit ARM processors, as two NEON registers.
//!
//! SAFETY, for every block here: each of these processors has NEON. Each load reads within an array
//! that it is lent, and each `transmute` is between plain numbers of one size.
#![expect(unsafe_code, reason = "vector instructions")]

use std::arch::aarch64::*;
use std::mem::transmute;

use super::lanes::{Lanes, operators};
use super::{BLOCK, LANES};
use crate::Lsf;

#[derive(Clone, Copy)]
pub(super) struct Neon([float32x4_t; 2]);

operators!(Neon, |a, b|
    Add add unsafe { [vaddq_f32(a[0], b[0]), vaddq_f32(a[1], b[1])] },
    Sub sub unsafe { [vsubq_f32(a[0], b[0]), vsubq_f32(a[1], b[1])] },
    Mul mul unsafe { [vmulq_f32(a[0], b[0]), vmulq_f32(a[1], b[1])] },
);

/// Four sums of the squared differences between two sets of LSFs.
#[inline(always)]
fn squares(from: &Lsf, to: &Lsf) -> uint32x4_t {
    unsafe {
        let apart = vabdq_u8(vld1q_u8(from.as_ptr()), vld1q_u8(to.as_ptr()));
        let low = vmull_u8(vget_low_u8(apart), vget_low_u8(apart));
        vpadalq_u16(vpaddlq_u16(low), vmull_high_u8(apart, apart))
    }
}

impl Lanes for Neon {
    #[inline(always)]
    fn splat(value: f32) -> Self {
        Self([unsafe { vdupq_n_f32(value) }; 2])
    }

    #[inline(always)]
    fn load(values: &[f32; LANES]) -> Self {
        Self(unsafe { transmute::<[f32; LANES], [float32x4_t; 2]>(*values) })
    }

    #[inline(always)]
    fn from_bytes(bytes: &[i8; LANES]) -> Self {
        Self(unsafe {
            let wide = vmovl_s8(vld1_s8(bytes.as_ptr()));
            let (low, high) = (vmovl_s16(vget_low_s16(wide)), vmovl_high_s16(wide));
            [vcvtq_f32_s32(low), vcvtq_f32_s32(high)]
        })
    }

    #[inline(always)]
    fn distances(from: &Lsf, to: &[Lsf; LANES]) -> Self {
        let four = |to: &[Lsf]| unsafe {
            let first = vpaddq_u32(squares(from, &to[0]), squares(from, &to[1]));
            let second = vpaddq_u32(squares(from, &to[2]), squares(from, &to[3]));
            vsqrtq_f32(vcvtq_f32_u32(vpaddq_u32(first, second)))
        };
        Self([four(&to[..4]), four(&to[4..])])
    }

    #[inline(always)]
    fn to_array(self) -> [f32; LANES] {
        unsafe { transmute(self.0) }
    }

    #[inline(always)]
    fn to_i16(self, next: Self) -> [i16; BLOCK] {
        let narrow = |[low, high]: [float32x4_t; 2]| unsafe {
            vqmovn_high_s32(vqmovn_s32(vcvtnq_s32_f32(low)), vcvtnq_s32_f32(high))
        };
        unsafe { transmute([narrow(self.0), narrow(next.0)]) }
    }

    #[inline(always)]
    fn min(self, Self(other): Self) -> Self {
        Self([0, 1].map(|half| unsafe { vminq_f32(self.0[half], other[half]) }))
    }

    #[inline(always)]
    fn max(self, Self(other): Self) -> Self {
        Self([0, 1].map(|half| unsafe { vmaxq_f32(self.0[half], other[half]) }))
    }

    #[inline(always)]
    fn abs(self) -> Self {
        Self(self.0.map(|half| unsafe { vabsq_f32(half) }))
    }

    #[inline(always)]
    fn zero_where(self, keys: &[u32; LANES], key: u32) -> Self {
        Self([0, 1].map(|half| unsafe {
            let same = vceqq_u32(vld1q_u32(keys[4 * half..].as_ptr()), vdupq_n_u32(key));
            vreinterpretq_f32_u32(vbicq_u32(vreinterpretq_u32_f32(self.0[half]), same))
        }))
    }

    #[inline(always)]
    fn tagged(self, mask: u32, Self(tags): Self) -> Self {
        Self([0, 1].map(|half| unsafe {
            let kept = vandq_u32(vreinterpretq_u32_f32(self.0[half]), vdupq_n_u32(mask));
            vreinterpretq_f32_u32(vorrq_u32(kept, vreinterpretq_u32_f32(tags[half])))
        }))
    }

    #[inline(always)]
    fn least(self) -> Self {
        Self::splat(unsafe { vminvq_f32(vminq_f32(self.0[0], self.0[1])) })
    }

    #[inline(always)]
    fn shifted(self) -> Self {
        let [low, high] = self.0;
        Self(unsafe {
            [
                vextq_f32::<3>(vdupq_n_f32(0.0), low),
                vextq_f32::<3>(low, high),
            ]
        })
    }

    #[inline(always)]
    fn half_after(self, before: Self) -> Self {
        Self([before.0[1], self.0[0]])
    }
}
