//! The statements of a rule file.

use super::cursor::Cursor;
use super::{Ast, Name, RuleSyntax, Statement};
use crate::error::Fault;

/// Reads the statements of `text`, which is the grammar's source number `file`.
pub(crate) fn parse(text: &str, file: usize) -> Result<Vec<Statement>, Fault> {
    let mut cursor = Cursor::new(text, file);
    let mut statements = Vec::new();
    cursor.take("\u{feff}");
    loop {
        cursor.skip_lines();
        if cursor.peek().is_none() {
            return Ok(statements);
        }
        statements.push(cursor.statement()?);
        if !cursor.at_statement_end() {
            let found = cursor.peek().unwrap_or_default();
            return Err(cursor.place().fault(format!("unexpected `{found}`")));
        }
    }
}

impl Cursor<'_> {
    fn statement(&mut self) -> Result<Statement, Fault> {
        let place = self.place();
        if self.take("$") {
            let name = Name {
                text: self.non_terminal()?,
                place,
            };
            let extends = self.eat("|=");
            if !extends {
                self.expect("=", "after the non-terminal's name")?;
            }
            return Ok(Statement::Define {
                name,
                extends,
                value: self.transduction()?,
            });
        }
        Ok(match self.take_while(|c| c.is_alphanumeric() || c == '_') {
            "INHERIT" => Statement::Inherit(self.name("a language")?),
            "INCLUDE" => Statement::Include(self.name("a file")?),
            "LEXICON" => Statement::Lexicon(self.name("a file")?),
            "SYMBOLS" => Statement::Symbols(self.names("a symbol")?),
            "REMOVE" => Statement::Remove(self.names("a rule or pass")?),
            "PHASE" => Statement::Phase(self.name("a phase")?),
            "PASS" => self.pass()?,
            "OB_RULE" => self.rule(true)?,
            "CD_TRANS" | "RULE" => self.rule(false)?,
            _ => {
                return Err(place.fault(
                    "expected RULE, OB_RULE, CD_TRANS, PASS, PHASE, INCLUDE, INHERIT, LEXICON, \
                     REMOVE, SYMBOLS or `$Name =`; indent a line that continues a statement",
                ));
            }
        })
    }

    fn names(&mut self, what: &str) -> Result<Vec<Name>, Fault> {
        let mut names = vec![self.name(what)?];
        while !self.at_statement_end() {
            names.push(self.name(what)?);
        }
        Ok(names)
    }

    fn before(&mut self, what: &str) -> Result<Option<Name>, Fault> {
        self.eat("BEFORE").then(|| self.name(what)).transpose()
    }

    fn pass(&mut self) -> Result<Statement, Fault> {
        let name = self.name("a pass")?;
        let before = self.before("a pass")?;
        let once_between = self
            .eat("ONCE_BETWEEN")
            .then(|| self.expression())
            .transpose()?;
        Ok(Statement::Pass {
            name,
            before,
            once_between,
        })
    }

    fn rule(&mut self, obligatory: bool) -> Result<Statement, Fault> {
        let name = self.name("a rule")?;
        let before = self.before("a rule")?;
        self.expect(",", "after the rule's name")?;
        let transduction = if obligatory {
            let focus = self.expression()?;
            let place = self.place();
            self.expect("->", "after the focus")?;
            Ast::Arrow(focus.into(), self.expression()?.into(), place)
        } else {
            self.transduction()?
        };
        let (mut left, mut right) = (Ast::NULL, Ast::NULL);
        if self.eat(if obligatory { "/" } else { "=>" }) {
            left = self.expression()?;
            self.expect("__", "between the left and right contexts")?;
            self.take_while(|c| c == '_');
            right = self.expression()?;
        }
        let examples = if self.eat(":") {
            self.examples()?
        } else {
            Vec::new()
        };
        let rule = RuleSyntax {
            name,
            before,
            transduction,
            left,
            right,
            examples,
        };
        Ok(Statement::Rule(rule.into()))
    }

    /// `text = result, text, ...`
    fn examples(&mut self) -> Result<Vec<(Name, Option<String>)>, Fault> {
        let mut examples = Vec::new();
        loop {
            let text = self.example_text()?;
            let result = self.eat("=").then(|| self.example_text()).transpose()?;
            examples.push((text, result.map(|result| result.text)));
            if !self.eat(",") {
                return Ok(examples);
            }
        }
    }

    fn example_text(&mut self) -> Result<Name, Fault> {
        self.skip_space();
        let place = self.place();
        match self.take_while(|c| !",=/\n".contains(c)).trim_end() {
            "" => Err(place.fault("expected an example")),
            text => Ok(Name {
                text: text.to_owned(),
                place,
            }),
        }
    }
}
