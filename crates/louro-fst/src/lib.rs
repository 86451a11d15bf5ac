//! Rewrite rules compiled to finite-state transducers.
//!
//! A [`Grammar`] is read from rule files, over the [`Symbols`] and phases that the caller names.
//! It compiles to a [`Cascade`]: flat tables, read in place, with one bimachine for each [`Pass`].
//! A pass rewrites a tape of symbols in two sweeps of one table look-up a symbol. The formalism is
//! that of Trancoso et al., *From Portuguese to Mirandese: Fast Porting of a Letter-to-Sound
//! Module Using FSTs*.
//!
//! ```
//! use louro_fst::{Grammar, Scratch, Source, Symbols};
//!
//! let mut symbols = Symbols::default();
//! let [a, b] = ["a", "b"].map(|name| symbols.add(name).unwrap());
//! let text = "PHASE main\nOB_RULE second, a -> b / a ___ NULL";
//! let source = Source { name: "demo.rules".into(), text: text.into() };
//! let mut grammar = Grammar::new(symbols, &["main"]);
//! grammar.read("demo", &source, &|_| Err("no other files".into()))?;
//!
//! let mut tape = vec![a, a];
//! grammar.compile()?.run(0, &mut tape, &mut Scratch::default());
//! assert_eq!(tape, [a, b]);
//! # Ok::<(), louro_fst::RuleError>(())
//! ```

mod cascade;
mod compile;
mod error;
mod grammar;
#[cfg(test)]
mod interpreter;
mod sequential;
mod symbols;
mod syntax;
mod table;

pub use cascade::{Cascade, Correspondence, Firing, Pass, Rule, Scratch};
pub use error::{RuleError, Source};
pub use grammar::{Example, Grammar, Loader};
pub use sequential::{Bigram, Composition, Sequential};
pub use symbols::{Symbol, Symbols};
