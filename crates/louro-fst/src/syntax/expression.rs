//! Regular expressions over the tape's symbols, in the notation of Trancoso et al.

use super::Ast;
use super::cursor::Cursor;
use crate::error::Fault;

impl Cursor<'_> {
    /// Alternatives, each of which may hold an arrow.
    pub fn transduction(&mut self) -> Result<Ast, Fault> {
        self.alternatives(|cursor| {
            let input = cursor.sequence()?;
            cursor.skip_space();
            let place = cursor.place();
            if !cursor.eat("->") {
                return Ok(input);
            }
            Ok(Ast::Arrow(input.into(), cursor.sequence()?.into(), place))
        })
    }

    /// Alternatives that stop before an arrow.
    pub fn expression(&mut self) -> Result<Ast, Fault> {
        self.alternatives(Self::sequence)
    }

    fn alternatives(&mut self, one: fn(&mut Self) -> Result<Ast, Fault>) -> Result<Ast, Fault> {
        let mut choices = vec![one(self)?];
        while self.eat("|") {
            choices.push(one(self)?);
        }
        Ok(Ast::Choice(choices))
    }

    fn sequence(&mut self) -> Result<Ast, Fault> {
        let mut items = Vec::new();
        while let Some(atom) = self.atom()? {
            items.push(self.repeated(atom));
        }
        Ok(Ast::Sequence(items))
    }

    /// Applies a following `*`, `+` or `?`.
    pub fn repeated(&mut self, atom: Ast) -> Ast {
        let ast = match self.peek() {
            Some('*') => Ast::Star(atom.into()),
            Some('+') => Ast::Plus(atom.into()),
            Some('?') => Ast::Choice(vec![atom, Ast::NULL]),
            _ => return atom,
        };
        self.bump();
        ast
    }

    fn atom(&mut self) -> Result<Option<Ast>, Fault> {
        self.skip_space();
        let place = self.place();
        let ast = if self.take("(") {
            let inner = self.nested(Self::transduction)?;
            self.expect(")", "to close the bracket")?;
            inner
        } else if self.take("[") {
            self.nested(Self::set)?
        } else if self.take("\"") {
            self.patterns(place)?
        } else if self.take("$") {
            Ast::NonTerminal(self.non_terminal()?, place)
        } else if self.take("#") {
            Ast::Terminal("#".into(), place)
        } else if self.rest().starts_with("__") {
            return Ok(None);
        } else if self.peek() == Some('_') {
            Ast::Terminal(self.phone().into(), place)
        } else {
            match self.take_while(char::is_alphanumeric) {
                "" => return Ok(None),
                "NULL" => Ast::NULL,
                "ANY" => Ast::Any,
                name => Ast::Terminal(name.into(), place),
            }
        };
        Ok(Some(ast))
    }

    pub fn phone(&mut self) -> &str {
        self.take_while(|c| !c.is_whitespace() && !"()[]<>|*+?,:/\"-".contains(c))
    }

    /// `[a b $C]`, `[$C - l r]` or `[^ a b]`, after the opening bracket.
    fn set(&mut self) -> Result<Ast, Fault> {
        let place = self.place();
        let negated = self.eat("^");
        let members = if negated { Ast::Any } else { self.sequence()? };
        let others = if negated || self.eat("-") {
            self.sequence()?
        } else {
            Ast::NULL
        };
        self.expect("]", "to close the set")?;
        let items = |ast| match ast {
            Ast::Sequence(items) => items,
            other => vec![other],
        };
        Ok(Ast::Set(items(members), items(others), place))
    }
}
