//! The rules of context: classes of words, and patterns that give points to readings.

use std::collections::HashMap;

use super::pattern::{Classes, Neighbour, Pattern, Test};
use super::words::Reading;
use super::{BadLine, content};

#[derive(Debug)]
struct Rule {
    points: i16,
    pattern: Pattern,
}

#[derive(Debug, Default)]
pub(super) struct Context {
    class_names: Vec<String>,
    /// The classes that list a whole word.
    listed: HashMap<String, Classes>,
    /// The other members of classes, such as endings.
    tested: Vec<(Test, Classes)>,
    rules: Vec<Rule>,
    /// The rules that speak of a tag or a respelling.
    pub by_target: HashMap<String, Vec<usize>>,
    pub bad_lines: Vec<BadLine>,
}

impl Context {
    pub fn parse(source: &str) -> Self {
        let mut context = Self::default();
        for (line, number) in source.lines().map(content).zip(1..) {
            let fields: Vec<&str> = line.split_whitespace().collect();
            let result = match fields[..] {
                [] => Ok(()),
                ["class", name, "=", ref members @ ..] => context.add_class(name, members),
                ["class", ..] => Err("write a class as `class NAME = words`".into()),
                [targets, points, ref pattern @ ..] => context.add_rule(targets, points, pattern),
                [_] => Err("write a rule as `TARGETS POINTS PATTERN`".into()),
            };
            if let Err(message) = result {
                context.bad_lines.push((number, message));
            }
        }
        context
    }

    /// Finds the classes of a word in lower case.
    pub fn classify(&self, text: String, capital: bool) -> Neighbour {
        let classes = self.listed.get(&text).copied().unwrap_or_default();
        let mut neighbour = Neighbour {
            text,
            capital,
            classes,
        };
        for (test, class) in &self.tested {
            if test.passes(Some(&neighbour)) {
                neighbour.classes |= class;
            }
        }
        neighbour
    }

    pub fn is_in(&self, neighbour: &Neighbour, class: &str) -> bool {
        self.class(class)
            .is_some_and(|class| neighbour.classes & class != 0)
    }

    /// The points, in halves, of a reading of the homograph `phrase[at]`.
    pub fn points(&self, reading: &Reading, phrase: &[Neighbour], at: usize) -> i64 {
        let targets = reading.column.tags.iter().chain(&reading.respelling);
        let rules = targets
            .filter_map(|target| self.by_target.get(target))
            .flatten();
        let earned = rules.map(|&index| {
            let Rule { points, pattern } = &self.rules[index];
            i64::from(*points) * i64::from(pattern.halves(phrase, at))
        });
        2 * i64::from(reading.column.points) + earned.sum::<i64>()
    }

    fn class(&self, name: &str) -> Option<Classes> {
        let index = self.class_names.iter().position(|known| known == name)?;
        Some(1 << index)
    }

    fn add_class(&mut self, name: &str, members: &[&str]) -> Result<(), String> {
        let class = match self.class(name) {
            Some(class) => class,
            None if self.class_names.len() == Classes::BITS as usize => {
                return Err(format!("there can be at most {} classes", Classes::BITS));
            }
            None => {
                self.class_names.push(name.to_owned());
                1 << (self.class_names.len() - 1)
            }
        };
        for member in members {
            match Test::parse(member, &|name| self.class(name))? {
                Test::Word(word) => *self.listed.entry(word).or_default() |= class,
                test => self.tested.push((test, class)),
            }
        }
        Ok(())
    }

    fn add_rule(&mut self, targets: &str, points: &str, pattern: &[&str]) -> Result<(), String> {
        let not_a_number = |_| format!("`{points}` is not a whole number of points");
        let rule = Rule {
            points: points.parse().map_err(not_a_number)?,
            pattern: Pattern::parse(pattern, &|name| self.class(name))?,
        };
        for target in targets.split(',') {
            let rules = self.by_target.entry(target.to_owned()).or_default();
            rules.push(self.rules.len());
        }
        self.rules.push(rule);
        Ok(())
    }
}
