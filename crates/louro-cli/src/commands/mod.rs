//! One module for each subcommand, with its `Args` and its `run`.

pub mod normalize;
pub mod say;
pub mod voice;
