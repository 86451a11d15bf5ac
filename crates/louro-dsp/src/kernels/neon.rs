//! The lanes of 64-bit ARM processors, as two NEON registers.
//!
//! SAFETY, for every block here: each of these processors has NEON. Each load or store stays within
//! what it is lent, and each `transmute` is between plain numbers of one size.
#![expect(unsafe_code, reason = "vector instructions")]

use std::arch::aarch64::{vreinterpretq_u16_s16 as unsigned, *};
use std::mem::transmute;

use super::LANES;
use super::block::{Pair, Shorts, on_fields};
use super::lanes::{Lanes, operators};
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
    type Block = Pair<Pair<NeonShorts>>;

    #[inline(always)]
    fn splat(value: f32) -> Self {
        Self([unsafe { vdupq_n_f32(value) }; 2])
    }

    #[inline(always)]
    fn load(values: &[f32; LANES]) -> Self {
        Self(unsafe { transmute::<[f32; LANES], [float32x4_t; 2]>(*values) })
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
}

#[derive(Clone, Copy)]
pub(super) struct NeonShorts(int16x8_t);

impl Shorts for NeonShorts {
    const COUNT: usize = 8;

    #[inline(always)]
    fn splat(value: i16) -> Self {
        Self(unsafe { vdupq_n_s16(value) })
    }

    #[inline(always)]
    fn load(values: &[i16]) -> Self {
        Self(unsafe { vld1q_s16(values[..Self::COUNT].as_ptr()) })
    }

    #[inline(always)]
    fn from_bytes(bytes: &[i8]) -> Self {
        Self(unsafe { vshll_n_s8::<8>(vld1_s8(bytes[..Self::COUNT].as_ptr())) })
    }

    #[inline(always)]
    fn store(self, out: &mut [i16]) {
        unsafe { vst1q_s16(out[..Self::COUNT].as_mut_ptr(), self.0) }
    }

    on_fields!(|a, b|
        plus unsafe { vqaddq_s16(a, b) },
        beyond unsafe { vreinterpretq_s16_u16(vqsubq_u16(unsigned(a), unsigned(b))) },
        times unsafe { vmulq_s16(a, b) },
        scaled unsafe { vqrdmulhq_s16(a, b) },
        peak unsafe { vreinterpretq_s16_u16(vmaxq_u16(unsigned(a), unsigned(vabsq_s16(b)))) },
    );

    #[inline(always)]
    fn earlier(self, before: Self, places: usize) -> Self {
        match places {
            2 => Self(unsafe { vextq_s16::<6>(before.0, self.0) }),
            4 => Self(unsafe { vextq_s16::<4>(before.0, self.0) }),
            _ => before,
        }
    }
}
