//! The terminal symbols of a grammar, and sets of them.

use std::collections::HashMap;

/// One symbol on a tape.
pub type Symbol = u8;

/// The names of the terminal symbols, numbered in the order in which they are added.
#[derive(Clone, Debug, Default)]
pub struct Symbols {
    names: Vec<String>,
    numbers: HashMap<String, Symbol>,
}

impl Symbols {
    /// Gives `name` the next number, unless it has one. `None` when all 256 are taken.
    pub fn add(&mut self, name: &str) -> Option<Symbol> {
        if let Some(symbol) = self.get(name) {
            return Some(symbol);
        }
        let symbol = Symbol::try_from(self.names.len()).ok()?;
        self.names.push(name.to_owned());
        self.numbers.insert(name.to_owned(), symbol);
        Some(symbol)
    }

    /// Gives `symbol` a second name, unless that name is taken.
    pub fn alias(&mut self, name: &str, symbol: Symbol) {
        self.numbers.entry(name.to_owned()).or_insert(symbol);
    }

    pub(crate) fn get(&self, name: &str) -> Option<Symbol> {
        self.numbers.get(name).copied()
    }

    pub(crate) fn names(&self) -> &[String] {
        &self.names
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct SymbolSet([u128; 2]);

impl SymbolSet {
    pub const ALL: Self = Self([u128::MAX; 2]);

    pub fn of(symbol: Symbol) -> Self {
        let mut set = Self::default();
        set.0[usize::from(symbol >> 7)] = 1 << (symbol & 127);
        set
    }

    pub fn contains(self, symbol: Symbol) -> bool {
        self.0[usize::from(symbol >> 7)] >> (symbol & 127) & 1 == 1
    }

    pub fn union(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    pub fn without(self, other: Self) -> Self {
        Self([self.0[0] & !other.0[0], self.0[1] & !other.0[1]])
    }

    pub fn is_within(self, other: Self) -> bool {
        self.without(other) == Self::default()
    }

    /// The set's member, if it has exactly one.
    pub fn single(self) -> Option<Symbol> {
        match self.0.map(u128::count_ones) {
            [1, 0] => Some(self.0[0].trailing_zeros() as Symbol),
            [0, 1] => Some(self.0[1].trailing_zeros() as Symbol + 128),
            _ => None,
        }
    }

    pub fn iter(self) -> impl Iterator<Item = Symbol> {
        let mut left = self.0;
        std::iter::from_fn(move || {
            let half = usize::from(left[0] == 0);
            let bit = (left[half] != 0).then(|| left[half].trailing_zeros())?;
            left[half] &= left[half] - 1;
            Some((128 * half as u32 + bit) as Symbol)
        })
    }
}
