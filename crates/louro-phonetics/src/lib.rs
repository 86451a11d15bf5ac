//! Words to phones, for the Louro speech engine.

mod segment;

pub use segment::{Alphabet, Phone, Segment, Stress, Token};
