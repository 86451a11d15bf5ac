//! The flat tables of a cascade: little-endian numbers that refer to each other by byte offset.
//!
//! A *record* is a row of 32-bit fields. A *block* is a 32-bit length in bytes, then those bytes.
//! A *directory* is a block of the offsets of other things.

/// The fields of the record that ends the table.
pub(crate) mod root {
    pub const PASSES: usize = 0;
    pub const RULES: usize = 1;
    pub const SYMBOLS: usize = 2;
    pub const CORRESPONDENCES: usize = 3;
    pub const VERSION: usize = 4;
    pub const FIELDS: usize = 5;
}

/// The fields of a pass's record.
pub(crate) mod pass {
    pub const NAME: usize = 0;
    pub const PHASE: usize = 1;
    /// A block of the symbols between which only one rule fires, or 0.
    pub const ONCE_BETWEEN: usize = 2;
    pub const CLASSES: usize = 3;
    pub const LEFT: usize = 4;
    pub const RIGHT: usize = 5;
    /// For each right context, its (left context, site) pairs, sorted.
    pub const PAIRS: usize = 6;
    pub const SITES: usize = 7;
}

/// The fields of a site's record.
pub(crate) mod site {
    pub const RULE: usize = 0;
    pub const OUTPUT: usize = 1;
    pub const LENGTH: usize = 2;
    /// The automaton of a focus whose length varies, or 0.
    pub const FOCUS: usize = 3;
    /// The right context that must hold after such a focus.
    pub const AFTER: usize = 4;
    pub const FIELDS: usize = 5;
}

pub(crate) const VERSION: usize = 1;

pub(crate) struct Writer(pub Vec<u8>);

impl Writer {
    /// Offset 0 stays unused, so that it can mean "none".
    pub fn new() -> Self {
        Self(vec![0; 4])
    }

    pub fn record(&mut self, fields: &[usize]) -> usize {
        let offset = self.0.len();
        for &field in fields {
            self.0.extend_from_slice(&(field as u32).to_le_bytes());
        }
        offset
    }

    pub fn block(&mut self, bytes: &[u8]) -> usize {
        let offset = self.record(&[bytes.len()]);
        self.0.extend_from_slice(bytes);
        offset
    }

    pub fn shorts(&mut self, numbers: &[u16]) -> usize {
        let offset = self.record(&[2 * numbers.len()]);
        for &number in numbers {
            self.0.push(number as u8);
            self.0.push((number >> 8) as u8);
        }
        offset
    }

    pub fn directory(&mut self, offsets: &[usize]) -> usize {
        let offset = self.record(&[4 * offsets.len()]);
        self.record(offsets);
        offset
    }

    pub fn lists(&mut self, lists: &[Vec<u16>]) -> usize {
        let offsets: Vec<usize> = lists.iter().map(|list| self.shorts(list)).collect();
        self.directory(&offsets)
    }
}

/// A place in a table.
#[derive(Clone, Copy, Debug)]
pub(crate) struct At<'a> {
    pub bytes: &'a [u8],
    pub offset: usize,
}

impl<'a> At<'a> {
    pub fn number(self, field: usize) -> usize {
        let at = self.offset + 4 * field;
        u32::from_le_bytes(self.bytes[at..at + 4].try_into().unwrap_or_default()) as usize
    }

    pub fn follow(self, field: usize) -> Self {
        Self {
            offset: self.number(field),
            ..self
        }
    }

    pub fn optional(self, field: usize) -> Option<Self> {
        Some(self.follow(field)).filter(|at| at.offset != 0)
    }

    pub fn skip(self, fields: usize) -> Self {
        Self {
            offset: self.offset + 4 * fields,
            ..self
        }
    }

    pub fn block(self) -> &'a [u8] {
        &self.bytes[self.offset + 4..][..self.number(0)]
    }

    pub fn text(self) -> &'a str {
        str::from_utf8(self.block()).unwrap_or_default()
    }

    pub fn shorts(self) -> &'a [[u8; 2]] {
        self.block().as_chunks().0
    }

    pub fn entry(self, index: usize) -> Self {
        self.follow(1 + index)
    }

    /// An entry that may not be there.
    pub fn get(self, index: usize) -> Option<Self> {
        (index < self.number(0) / 4).then(|| self.entry(index))
    }

    /// The index of the first entry that fails a test, which all that pass it come before.
    pub fn partition_point(self, passes: impl Fn(Self) -> bool) -> usize {
        self.block().as_chunks().0.partition_point(|&offset| {
            let offset = u32::from_le_bytes(offset) as usize;
            passes(Self { offset, ..self })
        })
    }

    pub fn entries(self) -> impl ExactSizeIterator<Item = Self> {
        (0..self.number(0) / 4).map(move |index| self.entry(index))
    }
}

pub(crate) fn short(bytes: [u8; 2]) -> usize {
    usize::from(u16::from_le_bytes(bytes))
}
