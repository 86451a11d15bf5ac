//! The syntax of tags and character references.
//!
//! An XML library stops at the first fault, but broken markup must still be spoken. No scan here
//! passes a `<`, which keeps the time linear whatever the text.

use crate::chars::{head, take};

pub(super) struct Tag<'a> {
    pub name: &'a str,
    attributes: &'a str,
    pub opens: bool,
    pub closes: bool,
    /// Whether the tag lacks a quote or its `>`.
    pub broken: bool,
    /// The length in bytes.
    pub len: usize,
}

impl<'a> Tag<'a> {
    /// Reads the tag that `text` starts with.
    pub fn parse(text: &'a str) -> Option<Self> {
        let body = text.strip_prefix('<')?;
        let (opens, body) = body
            .strip_prefix('/')
            .map_or((true, body), |body| (false, body));
        let (name, rest) = take(body, |c| {
            c.is_alphanumeric() || matches!(c, ':' | '-' | '_' | '.')
        });
        let delimited = rest.starts_with(|c: char| c.is_whitespace() || c == '/' || c == '>');
        if !name.starts_with(char::is_alphabetic) || !delimited {
            return None;
        }
        let (inside, broken) = match unquoted_end(rest) {
            Some(end) => (&rest[..end], false),
            None => (rest.split('<').next()?.split_once('>')?.0, true),
        };
        Some(Self {
            name: name.strip_prefix("ssml:").unwrap_or(name),
            attributes: inside.trim_end_matches('/'),
            opens,
            closes: !opens || inside.ends_with('/'),
            broken,
            len: text.len() - rest.len() + inside.len() + 1,
        })
    }

    /// An attribute's value, with its references resolved.
    pub fn attribute(&self, wanted: &str) -> Option<String> {
        let mut rest = self.attributes;
        loop {
            let (names, after) = rest.split_once('=')?;
            let after = after.trim_start();
            let (value, after) = match after.chars().next()? {
                quote @ ('"' | '\'') => after[1..].split_once(quote).unwrap_or((&after[1..], "")),
                _ => take(after, |c| !c.is_whitespace()),
            };
            if names.split_whitespace().next_back() == Some(wanted) {
                return Some(unescape(value));
            }
            rest = after;
        }
    }
}

/// The position of the first `>` outside quotes, unless a `<` comes first.
fn unquoted_end(text: &str) -> Option<usize> {
    let mut quote = None;
    for (position, byte) in text.bytes().enumerate() {
        match (byte, quote) {
            (b'<', _) => return None,
            (b'>', None) => return Some(position),
            (b'"' | b'\'', None) => quote = Some(byte),
            _ if quote == Some(byte) => quote = None,
            _ => {}
        }
    }
    None
}

/// The character that `text` starts by referring to, and the length of the reference.
pub(super) fn reference(text: &str) -> Option<(char, usize)> {
    let (name, _) = head(text, 16).strip_prefix('&')?.split_once(';')?;
    let c = match name {
        "amp" => '&',
        "lt" => '<',
        "gt" => '>',
        "quot" => '"',
        "apos" => '\'',
        "nbsp" => '\u{A0}',
        _ => {
            let number = name.strip_prefix('#')?;
            let code = match number.strip_prefix(['x', 'X']) {
                Some(hex) => u32::from_str_radix(hex, 16),
                None => number.parse(),
            };
            char::from_u32(code.ok()?)?
        }
    };
    Some((c, name.len() + 2))
}

fn unescape(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some(first) = text.chars().next() {
        let (c, len) = reference(text).unwrap_or((first, first.len_utf8()));
        plain.push(c);
        text = &text[len..];
    }
    plain
}

/// The text of an element's content, without its tags.
pub(super) fn text_of(content: &str) -> String {
    let mut parts = content.split('<');
    let first = parts.next().unwrap_or_default();
    let others = parts.map(|part| part.split_once('>').map_or(part, |(_, text)| text));
    std::iter::once(first).chain(others).map(unescape).collect()
}
