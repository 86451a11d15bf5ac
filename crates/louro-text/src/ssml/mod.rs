//! SSML 1.1, read a character at a time. Nothing is fetched and no entity is defined.

mod element;
mod tag;
mod values;
mod warning;

use std::collections::VecDeque;
use std::ops::Range;

use crate::Style;
use crate::source::{Piece, Setting};
use tag::Tag;
pub use warning::Warning;
use warning::Warnings;

/// What is in force inside an element.
#[derive(Clone, Copy)]
struct Scope {
    setting: Setting,
    style: Style,
}

struct OpenElement {
    name: String,
    offset: usize,
    outer: Scope,
}

pub(crate) struct Markup {
    voice_pitch_hz: f32,
    position: usize,
    scope: Scope,
    open: Vec<OpenElement>,
    /// How many open elements lie past the limit on depth.
    too_deep: usize,
    /// Where the content ends that an element has replaced or hidden.
    muted_until: usize,
    failed_replacements: usize,
    ready: VecDeque<(Piece, Range<usize>)>,
    warnings: Warnings,
    in_cdata: bool,
    in_doctype: bool,
    /// False once the rest of the text is known to close no comment.
    comments_close: bool,
}

impl Markup {
    pub fn new(setting: Setting, voice_pitch_hz: f32) -> Self {
        Self {
            voice_pitch_hz,
            position: 0,
            scope: Scope {
                setting,
                style: Style::default(),
            },
            open: Vec::new(),
            too_deep: 0,
            muted_until: 0,
            failed_replacements: 0,
            ready: VecDeque::new(),
            warnings: Warnings::default(),
            in_cdata: false,
            in_doctype: false,
            comments_close: true,
        }
    }

    pub fn take_warnings(&mut self, source: &str) -> Vec<Warning> {
        self.warnings.take(source)
    }

    pub fn next(&mut self, source: &str) -> Option<(Piece, Range<usize>)> {
        loop {
            if let Some(piece) = self.ready.pop_front() {
                return Some(piece);
            }
            let start = self.position;
            let rest = &source[start..];
            let Some(first) = rest.chars().next() else {
                self.report_unclosed(0);
                self.open.clear();
                return None;
            };
            if let Some(len) = self.markup(first, rest) {
                self.position += len;
                continue;
            }
            let (c, len) = self.character(first, rest);
            self.position += len;
            if start >= self.muted_until {
                return Some((Piece::Char(c), start..self.position));
            }
        }
    }

    fn is_muted(&self) -> bool {
        self.position < self.muted_until
    }

    fn warn(&mut self, message: std::fmt::Arguments) {
        self.warnings.add(self.position, message);
    }

    fn character(&mut self, first: char, rest: &str) -> (char, usize) {
        match first {
            _ if self.in_cdata => {}
            '<' => self.warn(format_args!(
                "this < starts no tag and is read as text; write &lt;"
            )),
            '&' => match tag::reference(rest) {
                Some(found) => return found,
                None => self.warn(format_args!(
                    "this & starts no known reference and is read as text; write &amp;"
                )),
            },
            _ => {}
        }
        (first, first.len_utf8())
    }

    /// Acts on the markup that `rest` starts with, and gives its length.
    fn markup(&mut self, first: char, rest: &str) -> Option<usize> {
        match first {
            ']' if self.in_cdata && rest.starts_with("]]>") => {
                self.in_cdata = false;
                Some("]]>".len())
            }
            ']' if self.in_doctype => {
                self.in_doctype = false;
                let after = rest[1..].trim_start();
                Some(rest.len() - after.strip_prefix('>').unwrap_or(after).len())
            }
            '<' if self.in_cdata => None,
            '<' if rest[1..].starts_with(['!', '?']) => self.declaration(rest),
            '<' => {
                let tag = Tag::parse(rest)?;
                self.element(&tag, &rest[tag.len..]);
                Some(tag.len)
            }
            _ => None,
        }
    }

    /// Skips a comment, a declaration or a processing instruction, or opens a CDATA section.
    fn declaration(&mut self, rest: &str) -> Option<usize> {
        if rest.starts_with("<![CDATA[") {
            self.in_cdata = true;
            return Some("<![CDATA[".len());
        }
        if let Some(comment) = rest.strip_prefix("<!--") {
            let end = self.comments_close.then(|| comment.find("-->")).flatten();
            self.comments_close = end.is_some();
            if end.is_none() {
                self.warn(format_args!(
                    "this comment is never closed and is read as text"
                ));
            }
            return Some("<!--".len() + end.map_or(0, |end| end + "-->".len()));
        }
        if rest.starts_with("<!ENTITY") {
            self.warn(format_args!("entities cannot be defined"));
        }
        let doctype = rest.starts_with("<!DOCTYPE");
        let end = 1 + rest[1..].find(|c| c == '<' || c == '>' || (doctype && c == '['))?;
        self.in_doctype |= rest[end..].starts_with('[');
        (!rest[end..].starts_with('<')).then_some(end + 1)
    }

    /// Warns about the innermost element that is open past `depth`.
    fn report_unclosed(&mut self, depth: usize) {
        if let Some(OpenElement { name, offset, .. }) = self.open[depth..].last() {
            self.warnings
                .add(*offset, format_args!("<{name}> is never closed"));
        }
    }
}
