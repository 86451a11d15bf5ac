//! One module for each subcommand, with its `Args` and its `run`.

pub mod completions;
pub mod manual;
pub mod normalize;
pub mod say;
pub mod voice;
