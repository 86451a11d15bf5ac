//! Takes a rule apart into its arrows, each with all that must stand to its left and right.

use super::expr::{Expr, ExprId, Exprs};
use crate::symbols::Symbol;

/// One arrow of a rule.
pub(crate) struct Site {
    pub rule: usize,
    pub left: Vec<ExprId>,
    pub focus: ExprId,
    pub output: Vec<Symbol>,
    pub right: Vec<ExprId>,
}

/// Appends the sites of `expr`, in the order of the source.
pub(crate) fn collect(
    exprs: &Exprs,
    rule: usize,
    expr: ExprId,
    left: &[ExprId],
    right: &[ExprId],
    sites: &mut Vec<Site>,
) {
    if !exprs.facts(expr).has_arrow {
        return;
    }
    match exprs.get(expr) {
        Expr::Set(_) => {}
        Expr::Arrow(focus, output) => sites.push(Site {
            rule,
            left: left.to_vec(),
            focus: *focus,
            output: output.clone(),
            right: right.to_vec(),
        }),
        Expr::Choice(items) => {
            for &item in items {
                collect(exprs, rule, item, left, right, sites);
            }
        }
        Expr::Star(inner) => {
            collect(
                exprs,
                rule,
                *inner,
                &[left, &[expr]].concat(),
                &[&[expr], right].concat(),
                sites,
            );
        }
        Expr::Sequence(items) => {
            for (index, &item) in items.iter().enumerate() {
                if exprs.facts(item).has_arrow {
                    let (left, right) = (
                        [left, &items[..index]].concat(),
                        [&items[index + 1..], right].concat(),
                    );
                    collect(exprs, rule, item, &left, &right, sites);
                }
            }
        }
    }
}
