//! The exception lexicon: lines of word, reading and origin, sorted so that they are searched in place.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use louro_fst::Source;

/// Merges `.lex` files. Of two entries for one word, the later wins.
pub(crate) fn compile(sources: &[Source]) -> Result<String, String> {
    let mut entries = BTreeMap::new();
    for source in sources {
        for (index, line) in source.text.lines().enumerate() {
            let line = line.trim();
            if line.is_empty() || line.starts_with('#') || line.starts_with("//") {
                continue;
            }
            let origin = format!("{}:{}", source.name.replace(['\t', '\n'], " "), index + 1);
            let mut fields = line
                .split('\t')
                .map(str::trim)
                .filter(|field| !field.is_empty());
            let (Some(word), Some(reading)) = (fields.next(), fields.next()) else {
                return Err(format!(
                    "{origin}: expected a word, a tab, and a respelling or /phones/"
                ));
            };
            entries.insert(word.to_lowercase(), format!("{reading}\t{origin}"));
        }
    }
    Ok(entries
        .iter()
        .map(|(word, rest)| format!("{word}\t{rest}\n"))
        .collect())
}

/// The reading of a lower-case `word`, and the file and line that give it.
pub(crate) fn find<'a>(mut table: &'a str, word: &str) -> Option<(&'a str, &'a str)> {
    while !table.is_empty() {
        let (before, after) = table.as_bytes().split_at(table.len() / 2);
        let start = before
            .iter()
            .rposition(|&byte| byte == b'\n')
            .map_or(0, |at| at + 1);
        let end = before.len() + after.iter().position(|&byte| byte == b'\n')?;
        let line = &table[start..end];
        let tab = line.bytes().position(|byte| byte == b'\t')?;
        match word.cmp(&line[..tab]) {
            Ordering::Less => table = &table[..start],
            Ordering::Greater => table = &table[end + 1..],
            Ordering::Equal => return line[tab + 1..].split_once('\t'),
        }
    }
    None
}
