//! A plain interpreter of the rule language, which the compiled transducers are held against.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::compile::expr::{Expr, ExprId, Exprs};
use crate::compile::resolve::Resolver;
use crate::{Grammar, Scratch, Source, Symbol, Symbols};

/// An arrow, named by its path in the rule, with where it starts and ends and what it writes.
type Use = (Vec<usize>, usize, usize, Vec<Symbol>);

/// Every way to match `expr` from `start`: where the match ends, and one arrow on it or none.
fn matches(
    exprs: &Exprs,
    expr: ExprId,
    path: &[usize],
    tape: &[Symbol],
    start: usize,
) -> BTreeSet<(usize, Option<Use>)> {
    let extend = |found: &BTreeSet<(usize, Option<Use>)>, item: ExprId, index: usize| {
        let mut longer = BTreeSet::new();
        for (middle, earlier) in found {
            for (end, later) in matches(exprs, item, &[path, &[index]].concat(), tape, *middle) {
                longer.extend([(end, earlier.clone()), (end, later)]);
            }
        }
        longer
    };
    let here = BTreeSet::from([(start, None)]);
    match exprs.get(expr) {
        Expr::Set(set) => tape
            .get(start)
            .filter(|&&symbol| set.contains(symbol))
            .map(|_| (start + 1, None))
            .into_iter()
            .collect(),
        Expr::Sequence(items) => items
            .iter()
            .enumerate()
            .fold(here, |found, (index, &item)| extend(&found, item, index)),
        Expr::Choice(items) => items
            .iter()
            .enumerate()
            .flat_map(|(index, &item)| extend(&here, item, index))
            .collect(),
        Expr::Arrow(input, output) => {
            let ends = extend(&here, *input, 0).into_iter();
            ends.map(|(end, _)| (end, Some((path.to_vec(), start, end, output.clone()))))
                .collect()
        }
        Expr::Star(inner) => {
            let mut found = here;
            loop {
                let more = extend(&found, *inner, 0);
                if more.is_subset(&found) {
                    return found;
                }
                found.extend(more);
            }
        }
    }
}

fn interpret(grammar: &Grammar, mut tape: Vec<Symbol>) -> Vec<Symbol> {
    let mut resolver = Resolver::new(grammar);
    for pass in &grammar.passes {
        let mut uses: Vec<Use> = Vec::new();
        for (index, rule) in pass.rules.iter().enumerate() {
            let whole = resolver.rule(rule).unwrap();
            for start in 0..=tape.len() {
                uses.extend(
                    matches(&resolver.exprs, whole, &[index], &tape, start)
                        .into_iter()
                        .filter_map(|found| found.1),
                );
            }
        }
        uses.sort_by_key(|(path, start, end, _)| (*start, path.clone(), usize::MAX - end));
        let mut free = 0;
        uses.retain(|&(_, start, end, _)| {
            let fires = start >= free;
            free = if fires { end.max(start + 1) } else { free };
            fires
        });
        if pass.once_between.is_some() {
            let stretch = |at: usize| {
                tape.iter()
                    .take(at + 1)
                    .filter(|&&symbol| symbol == 0)
                    .count()
            };
            let all = uses.clone();
            uses.retain(|one| {
                all.iter()
                    .all(|other| stretch(other.1) != stretch(one.1) || other.0[0] >= one.0[0])
            });
        }
        for (_, start, end, output) in uses.into_iter().rev() {
            tape.splice(start..end, output);
        }
    }
    tape
}

fn read(text: &str) -> Result<Grammar, crate::RuleError> {
    let mut symbols = Symbols::default();
    for name in ["a", "b", "c", "d"] {
        symbols.add(name);
    }
    let mut grammar = Grammar::new(symbols, &["main"]);
    let source = Source {
        name: "test.rules".into(),
        text: format!("PHASE main\n{text}"),
    };
    grammar.read("test", &source, &|_| Err("no such file".into()))?;
    Ok(grammar)
}

fn combinations(leaf: impl Strategy<Value = String> + 'static) -> impl Strategy<Value = String> {
    leaf.prop_recursive(2, 6, 2, |inner| {
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("{a} {b}")),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("({a} | {b})")),
            (inner, prop::sample::select(&["*", "+", "?"]))
                .prop_map(|(a, times)| format!("({a}){times}")),
        ]
    })
}

fn expression() -> impl Strategy<Value = String> {
    let leaves = &["a", "b", "c", "d", "NULL", "[a b]", "[^ c]", "ANY"];
    combinations(prop::sample::select(leaves).prop_map(String::from))
}

fn rule() -> impl Strategy<Value = (&'static str, String)> {
    let arrow = || {
        (
            expression(),
            prop::sample::select(&["NULL", "a", "b", "d c"]),
        )
            .prop_map(|(from, to)| format!("{from} -> {to}"))
    };
    let transduction = (
        combinations(arrow().prop_map(|arrow| format!("({arrow})"))),
        expression(),
    );
    prop_oneof![
        (arrow(), expression(), expression())
            .prop_map(|(arrow, left, right)| ("OB_RULE", format!("{arrow} / {left} ___ {right}"))),
        (transduction, expression(), expression()).prop_map(|((arrows, rest), left, right)| (
            "CD_TRANS",
            format!("{arrows} {rest} => {left} ___ {right}")
        )),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 400, ..Default::default() })]

    #[test]
    fn transducers_agree_with_the_interpreter(
        passes in prop::collection::vec((any::<bool>(), prop::collection::vec(rule(), 1..4)), 1..3),
        tapes in prop::collection::vec(prop::collection::vec(0..4u8, 0..7), 4),
    ) {
        let mut text = String::new();
        for (pass, (once, rules)) in passes.iter().enumerate() {
            text += &format!("PASS p{pass} {}\n", if *once { "ONCE_BETWEEN a" } else { "" });
            for (rule, (command, body)) in rules.iter().enumerate() {
                text += &format!("{command} r{pass}.{rule}, {body}\n");
            }
        }
        let grammar = read(&text).unwrap();
        let cascade = grammar.compile().unwrap();
        for tape in tapes {
            let mut compiled = tape.clone();
            cascade.run(0, &mut compiled, &mut Scratch::default());
            prop_assert_eq!(compiled, interpret(&grammar, tape), "{}", text);
        }
    }

    #[test]
    fn any_text_compiles_or_gets_an_error_with_a_place(
        pieces in prop::collection::vec(prop::sample::select(&[
            "RULE r,", "OB_RULE s,", "$V =", "$V", "PASS p", "REMOVE", "INCLUDE x", "a", "é", " ", "\n", "\n ", "\r\n", "(", ")",
            "[", "]", "\"", "<", ">", "->", "=>", "/", "___", "|", "*", ":", "=", ",", "//", "\\", "{", "}", "'", "!", "^", "-",
        ]), 0..14),
    ) {
        if let Err(error) = read(&pieces.concat()).and_then(|grammar| grammar.compile()) {
            prop_assert!(error.line >= 1 && error.to_string().starts_with("test.rules:"));
        }
    }
}
