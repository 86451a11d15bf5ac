//! Rewrite rules compiled to finite-state transducers.

mod sequential;

pub use sequential::{Bigram, Composition, Sequential};
