//! The inner loops of synthesis.
//!
//! Each is written once, for eight [`Lanes`](lanes::Lanes) of any kind: AVX2 where the processor
//! has it, NEON, WebAssembly's SIMD, or plain numbers. Those that go through every sample work in
//! 16 bits, on a block of [`Shorts`](block::Shorts), which AVX-512 holds in one vector. All do the
//! same operations in the same order, with no fused multiplication and addition, and so give the same
//! bits.

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod block;
mod lanes;
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod neon;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;

/// How many paths or candidates a kernel takes at a time.
pub const LANES: usize = 8;
/// How many samples.
const BLOCK: usize = 32;

/// The lanes that every processor of the target has.
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
type Baseline = neon::Neon;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
type Baseline = simd128::Simd128;
#[cfg(not(any(
    all(target_arch = "aarch64", target_endian = "little"),
    all(target_arch = "wasm32", target_feature = "simd128")
)))]
type Baseline = lanes::Scalar;

/// Defines a function that runs `$kernel` on the best lanes that the processor has.
macro_rules! on_best_lanes {
    ($(#[$doc:meta])* pub fn $name:ident($($argument:ident: $type:ty),+ $(,)?) $(-> $result:ty)? = $kernel:ident) => {
        $(#[$doc])*
        pub fn $name($($argument: $type),+) $(-> $result)? {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            #[expect(unsafe_code, reason = "a call that needs a processor feature")]
            if is_x86_feature_detected!("avx2") {
                #[target_feature(enable = "avx2")]
                fn wide($($argument: $type),+) $(-> $result)? {
                    $kernel::<super::avx2::Avx2>($($argument),+)
                }
                // SAFETY: the processor has the one feature that these lanes need.
                return unsafe { wide($($argument),+) };
            }
            $kernel::<super::Baseline>($($argument),+)
        }
    };
}

/// Defines a function that runs `$kernel` on the best blocks that the processor has, and one that
/// runs it without AVX-512.
macro_rules! on_best_block {
    ($(#[$doc:meta])* pub fn $name:ident($($argument:ident: $type:ty),+ $(,)?) $(-> $result:ty)? = $kernel:ident) => {
        $(#[$doc])*
        pub(super) fn $name($($argument: $type),+) $(-> $result)? {
            // The processors from before VBMI slow their clock for the wide instructions.
            #[cfg(target_arch = "x86_64")]
            #[expect(unsafe_code, reason = "a call that needs a processor feature")]
            if is_x86_feature_detected!("avx512vbmi") {
                #[target_feature(enable = "avx512vbmi")]
                fn widest($($argument: $type),+) $(-> $result)? {
                    $kernel::<super::avx512::Avx512>($($argument),+)
                }
                // SAFETY: the processor has the feature that these blocks need.
                return unsafe { widest($($argument),+) };
            }
            on_narrower($($argument),+)
        }

        #[inline(always)]
        fn narrower<V: super::lanes::Lanes>($($argument: $type),+) $(-> $result)? {
            $kernel::<V::Block>($($argument),+)
        }
        on_best_lanes! {
            pub fn on_narrower($($argument: $type),+) $(-> $result)? = narrower
        }
    };
}

mod joins;
mod mixer;
mod overlap;
mod pcm;
#[cfg(test)]
mod tests;

pub use joins::{Arrival, Beam, Edge, JoinWeights, advance, closest_pair, lsf_distance};
pub use mixer::Mixer;
pub use overlap::{Crossfade, Slope, padded};
pub use pcm::{de_emphasise, round_to_pcm};

/// Has the processor fetch the start of what will soon be read, where it takes such hints. A voice
/// is larger than the nearer caches, and its units are read in no order.
#[inline(always)]
pub fn prefetch<const BYTES: usize, T>(values: &[T]) {
    const CACHE_LINE_BYTES: usize = 64;
    for offset in (0..=BYTES).step_by(CACHE_LINE_BYTES) {
        let _line = values.as_ptr().cast::<i8>().wrapping_add(offset);
        #[cfg(target_arch = "x86_64")]
        #[expect(unsafe_code, reason = "a hint to the processor")]
        // SAFETY: every x86-64 processor has the instruction, which reads nothing and cannot fault.
        unsafe {
            std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(_line);
        }
    }
}
