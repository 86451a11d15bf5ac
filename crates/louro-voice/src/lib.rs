//! The voice file and diphone synthesiser of the Louro speech engine.

mod phones;

pub use phones::{PhoneClass, PhoneId, PhoneInfo};
