//! A hash that stays fast in an unoptimised build script, where a library's would not be inlined.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

pub(crate) type FastMap<K, V> = HashMap<K, V, BuildHasherDefault<Multiplier>>;

#[derive(Default)]
pub(crate) struct Multiplier(u64);

const ODD: u64 = 0x9e37_79b9_7f4a_7c15;

impl Hasher for Multiplier {
    fn write(&mut self, mut bytes: &[u8]) {
        while let [a, b, c, d, rest @ ..] = bytes {
            let word = *a as u64 | (*b as u64) << 8 | (*c as u64) << 16 | (*d as u64) << 24;
            self.0 = (self.0 ^ self.0 >> 32 ^ word).wrapping_mul(ODD);
            bytes = rest;
        }
        while let [a, rest @ ..] = bytes {
            self.0 = (self.0 ^ *a as u64).wrapping_mul(ODD);
            bytes = rest;
        }
    }

    fn write_usize(&mut self, word: usize) {
        self.0 = (self.0 ^ self.0 >> 32 ^ word as u64).wrapping_mul(ODD);
    }

    fn finish(&self) -> u64 {
        self.0 ^ self.0 >> 32
    }
}
