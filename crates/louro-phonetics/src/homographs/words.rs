//! The list of homographs: rows of respellings under headings that tag the columns.

use std::collections::HashMap;
use std::sync::Arc;

use super::{BadLine, content};

/// No homograph has more bytes, so a longer word is not looked up.
const MAX_WORD_BYTES: usize = 48;

/// What a heading says of one column.
#[derive(Debug, Default)]
pub(super) struct Column {
    pub tags: Vec<String>,
    /// The points that the column's readings start with.
    pub points: i32,
}

/// One way to say a homograph.
#[derive(Debug)]
pub(super) struct Reading {
    pub column: Arc<Column>,
    /// `None` leaves the word to the lexicons and rules.
    pub respelling: Option<String>,
}

#[derive(Debug, Default)]
pub(super) struct Words {
    pub by_word: HashMap<String, Vec<Reading>>,
    pub bad_lines: Vec<BadLine>,
}

impl Words {
    pub fn parse(source: &str) -> Self {
        let mut words = Self::default();
        let mut columns = Vec::new();
        for (line, number) in source.lines().map(content).zip(1..) {
            let result = if let Some(heading) = line.strip_prefix('[') {
                columns.clear();
                parse_heading(heading).map(|heading| columns = heading)
            } else {
                words.add_row(line, &columns)
            };
            if let Err(message) = result {
                words.bad_lines.push((number, message));
            }
        }
        words
    }

    /// The readings of a word in any case, the commonest first.
    pub fn readings(&self, word: &str) -> Option<&[Reading]> {
        let readings = if word.len() > MAX_WORD_BYTES {
            None
        } else if word.chars().any(char::is_uppercase) {
            self.by_word.get(&word.to_lowercase())
        } else {
            self.by_word.get(word)
        };
        readings.map(Vec::as_slice)
    }

    fn add_row(&mut self, line: &str, columns: &[Arc<Column>]) -> Result<(), String> {
        let mut fields = line.split_whitespace();
        let Some(word) = fields.next() else {
            return Ok(());
        };
        if columns.is_empty() {
            return Err("a heading such as `[noun m +1 | verb first]` must come first".into());
        }
        if fields.clone().count() != columns.len() {
            let count = columns.len();
            return Err(format!(
                "the heading asks for {count} respellings of `{word}`"
            ));
        }
        let readings = fields.zip(columns).map(|(field, column)| Reading {
            column: Arc::clone(column),
            respelling: (field != "-").then(|| field.to_owned()),
        });
        match self.by_word.insert(word.to_lowercase(), readings.collect()) {
            Some(_) => Err(format!("`{word}` is listed twice")),
            None => Ok(()),
        }
    }
}

fn parse_heading(heading: &str) -> Result<Vec<Arc<Column>>, String> {
    let heading = heading
        .strip_suffix(']')
        .ok_or("the heading lacks its `]`")?;
    let column = |text: &str| {
        let mut column = Column::default();
        for field in text.split_whitespace() {
            match field.parse::<i16>() {
                Ok(points) => column.points = points.into(),
                Err(_) => column.tags.push(field.to_owned()),
            }
        }
        Arc::new(column)
    };
    Ok(heading.split('|').map(column).collect())
}
