//! Compiles a language's folder. The build script runs this for the built-in languages, and the
//! library runs it for a user's own rules.

pub(crate) mod exceptions;
pub(crate) mod inventory;
pub(crate) mod symbols;

use louro_fst::{Grammar, Loader, Symbol};

/// The non-terminal that lists a language's phones.
const PHONE_SET: &str = "Phones";

/// Reads `tag/main.rules` with all that it names, and then the `overrides`.
pub(crate) fn read_grammar(
    tag: &str,
    overrides: &[String],
    load: &Loader,
) -> Result<Grammar, String> {
    let mut grammar = Grammar::new(symbols::symbols(), &symbols::PHASES);
    for path in [format!("{tag}/main.rules")].iter().chain(overrides) {
        let source = load(path)?;
        if grammar
            .sources()
            .iter()
            .all(|read| read.name != source.name)
        {
            grammar
                .read(tag, &source, load)
                .map_err(|error| error.to_string())?;
        }
    }
    Ok(grammar)
}

pub(crate) fn phones(grammar: &Grammar) -> Result<Vec<Symbol>, String> {
    let phones = grammar
        .set(PHONE_SET)
        .filter(|set| !set.is_empty() && set.iter().all(|&phone| phone < symbols::WORD));
    phones.ok_or_else(|| {
        format!("the rules must define `${PHONE_SET}` as the set of the language's phones")
    })
}

/// Joins the lexicons that the grammar names and the language's `own`, which win over those.
pub(crate) fn lexicon(grammar: &Grammar, own: &[String], load: &Loader) -> Result<String, String> {
    let sources: Result<Vec<_>, _> = grammar
        .lexicons()
        .iter()
        .chain(own)
        .map(|path| load(path))
        .collect();
    exceptions::compile(&sources?)
}
