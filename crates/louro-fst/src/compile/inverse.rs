//! The inverse of the rules that fill placeholders: for each string of phones, the strings of
//! letters that some rule reads as it. Contexts are dropped, so this relation holds the true
//! inverse, and running the cascade forwards tells which of its spellings belong to that.

use std::collections::BTreeMap;

use super::expr::{Expr, ExprId, Exprs};
use super::resolve::Resolver;
use super::sites::Site;
use crate::error::Place;
use crate::grammar::Grammar;
use crate::symbols::{Symbol, SymbolSet};
use crate::table::Writer;

/// For each (phones, letters), the number of arrows that relate them.
pub(super) type Pairs = BTreeMap<(Vec<Symbol>, Vec<Symbol>), usize>;

struct Reader<'a> {
    exprs: &'a Exprs,
    letters: SymbolSet,
    silent: Symbol,
}

pub(super) fn collect(
    grammar: &Grammar,
    resolver: &mut Resolver,
    sites: &[Site],
    pairs: &mut Pairs,
) {
    let letters = resolver
        .non_terminal("Letter", Place::default())
        .ok()
        .and_then(|id| resolver.exprs.as_set(id));
    let (Some(letters), Some(empty), Some(silent)) = (
        letters,
        grammar.symbols.get("EMPTY"),
        grammar.symbols.get("SILENT"),
    ) else {
        return;
    };
    let reader = Reader {
        exprs: &resolver.exprs,
        letters,
        silent,
    };
    for site in sites.iter().filter(|site| site.output != [silent]) {
        let focus = reader.exprs.parts(site.focus);
        if focus.last().and_then(|&last| reader.exprs.as_set(last)) != Some(SymbolSet::of(empty)) {
            continue;
        }
        let phones: Vec<Symbol> = site
            .output
            .iter()
            .copied()
            .filter(|&symbol| !letters.contains(symbol))
            .collect();
        for spelling in reader.spellings(&[&site.left[..], &focus].concat(), &site.right) {
            *pairs.entry((phones.clone(), spelling)).or_default() += 1;
        }
    }
}

impl Reader<'_> {
    fn letter(&self, item: ExprId) -> Option<SymbolSet> {
        self.exprs
            .as_set(item)
            .filter(|set| set.is_within(self.letters))
    }

    fn silences(&self, items: &[ExprId]) -> bool {
        let mut slot = items
            .iter()
            .take_while(|&&item| self.letter(item).is_none());
        slot.any(|&item| matches!(self.exprs.get(item), Expr::Arrow(_, output) if *output == [self.silent]))
    }

    /// The letter that ends `before`, with a neighbour that the same rule silences.
    fn spellings(&self, before: &[ExprId], after: &[ExprId]) -> Vec<Vec<Symbol>> {
        let letters_in = |items: &[ExprId]| -> Vec<(usize, SymbolSet)> {
            items
                .iter()
                .enumerate()
                .filter_map(|(at, &item)| Some((at, self.letter(item)?)))
                .collect()
        };
        let mut earlier = letters_in(before);
        let Some((_, own)) = earlier.pop() else {
            return Vec::new();
        };
        let previous = earlier
            .pop()
            .filter(|(at, _)| self.silences(&before[at + 1..]));
        let next = letters_in(after)
            .into_iter()
            .next()
            .filter(|(at, _)| self.silences(&after[at + 1..]));
        let both = |a: SymbolSet, b: SymbolSet| {
            a.iter()
                .flat_map(|a| b.iter().map(move |b| vec![a, b]))
                .collect()
        };
        match (previous, next) {
            (_, Some((_, next))) => both(own, next),
            (Some((_, previous)), None) => both(previous, own),
            (None, None) => own.iter().map(|letter| vec![letter]).collect(),
        }
    }
}

pub(super) fn write(writer: &mut Writer, pairs: &Pairs) -> Vec<usize> {
    let write_one = |((phones, letters), arrows): (&(Vec<Symbol>, Vec<Symbol>), &usize)| {
        let record = [writer.block(phones), writer.block(letters), *arrows];
        writer.record(&record)
    };
    pairs.iter().map(write_one).collect()
}
