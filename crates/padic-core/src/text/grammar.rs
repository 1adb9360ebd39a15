//! From tokens to a tree, by recursive descent.
//!
//! ```text
//! input   = [name ["(" name ")"] "="] (list | sum) {";"}
//! sum     = product {("+" | "-") product}
//! product = signed {["*" | "/"] signed}
//! signed  = {"+" | "-"} atom ["^" signed | superscript]
//! ```

use finite_rings::internals::check_limit;
use finite_rings::{Error, ErrorKind, Limits, Result};
use malachite::Natural;

use super::evaluate::Evaluator;
use super::lexer::{Kind, Lexer, Source, Token, superscript_digit};
use super::size::TERM_BITS;
use super::tree::{Node, Shape};
use crate::exact::{GlobalRing, Uniformizer};

/// Reads the whole text, and tells the name of its variable.
pub(super) fn read<'a>(
    source: Source<'a>,
    global: &GlobalRing,
    limits: &Limits,
) -> Result<(Node<'a>, Option<String>)> {
    let generators = match (&global.uniformizer, global.unramified.is_empty()) {
        (Uniformizer::Prime, true) => "",
        (Uniformizer::Prime, false) => "a",
        (Uniformizer::Eisenstein(_), true) => "b",
        (Uniformizer::Eisenstein(_), false) => "ab",
        (_, true) => "t",
        (_, false) => "at",
    };
    let mut lexer = Lexer::new(source, generators);
    check_tokens(source, &lexer, limits)?;
    skip_assignment(&mut lexer);
    let token = lexer.next_token()?;
    let mut parser = Parser {
        source,
        lexer,
        token,
        generators,
        limits,
        variable: None,
        variable_uses: 0,
        name_uses: 0,
        depth: 0,
    };
    let tree = parser.input()?;
    Ok((tree, parser.variable.map(|name| name.replace(['{', '}'], ""))))
}

/// The tree is held whole, so its nodes count towards the size of the expression. They are counted
/// before any is built.
fn check_tokens(source: Source, lexer: &Lexer, limits: &Limits) -> Result<()> {
    let most = usize::try_from(limits.max_expression_bits / TERM_BITS).unwrap_or(usize::MAX);
    if source.0.len() <= most {
        return Ok(());
    }
    let mut ahead = lexer.clone();
    let tokens = std::iter::from_fn(|| ahead.next_token().ok().filter(|t| t.kind != Kind::End));
    let bits = tokens.take(most + 1).count() as u64 * TERM_BITS;
    check_limit(
        "the size of the text in bits",
        bits,
        limits.max_expression_bits,
        "max_expression_bits",
    )
}

/// Passes over a leading `f =`, `f :=` or `f(x) =`, unless that is the equation `x = 3`.
fn skip_assignment(lexer: &mut Lexer) {
    let mut ahead = lexer.clone();
    let mut next = || ahead.next_token().map_or(Kind::End, |token| token.kind);
    let Kind::Name(assigned) = next() else { return };
    let assigns = match next() {
        Kind::Symbol('=') => true,
        Kind::Symbol('(') => matches!(
            [next(), next(), next()],
            [Kind::Name(_), Kind::Symbol(')'), Kind::Symbol('=')]
        ),
        _ => false,
    };
    if assigns {
        let mut rest = ahead.clone();
        let mut kinds = std::iter::from_fn(|| rest.next_token().ok().map(|token| token.kind));
        let telling =
            kinds.find(|kind| matches!(kind, Kind::Name(_) | Kind::Symbol('[') | Kind::End));
        if telling.is_none_or(|kind| kind != Kind::End && kind != Kind::Name(assigned)) {
            *lexer = ahead;
        }
    }
}

struct Parser<'a, 'b> {
    source: Source<'a>,
    lexer: Lexer<'a>,
    token: Token<'a>,
    generators: &'static str,
    limits: &'b Limits,
    variable: Option<&'a str>,
    variable_uses: usize,
    name_uses: usize,
    depth: usize,
}

impl<'a> Parser<'a, '_> {
    fn advance(&mut self) -> Result<Token<'a>> {
        Ok(std::mem::replace(&mut self.token, self.lexer.next_token()?))
    }

    fn accept(&mut self, symbol: char) -> Result<bool> {
        let found = self.token.kind == Kind::Symbol(symbol);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    fn error(&self, cause: impl std::fmt::Display) -> Error {
        self.source.error(self.token.offset, cause)
    }

    fn input(&mut self) -> Result<Node<'a>> {
        let tree = match self.token.kind {
            Kind::End => return Err(self.error("the polynomial is empty")),
            Kind::Symbol('[') if self.is_list() => self.list()?,
            _ => self.sum()?,
        };
        while self.accept(';')? {}
        match self.token.kind {
            Kind::End => Ok(tree),
            Kind::Symbol(',') => {
                Err(self
                    .error("write one polynomial, or coefficients in brackets such as [1, 0, 1]"))
            }
            Kind::Symbol('=') => {
                Err(self.error("write a polynomial, not an equation: move everything to one side"))
            }
            Kind::Symbol(')' | ']' | '}') => Err(self.error("this bracket was never opened")),
            _ => Err(self.error("expected an operator or the end of the polynomial")),
        }
    }

    /// Whether the bracket that opens the text also closes it.
    fn is_list(&self) -> bool {
        let (mut ahead, mut open) = (self.lexer.clone(), 1usize);
        let mut next = || ahead.next_token().map_or(Kind::End, |token| token.kind);
        while open > 0 {
            match next() {
                Kind::Symbol('[') => open += 1,
                Kind::Symbol(']') => open -= 1,
                Kind::End => return true,
                _ => {}
            }
        }
        matches!(next(), Kind::End | Kind::Symbol(';'))
    }

    fn list(&mut self) -> Result<Node<'a>> {
        let offset = self.advance()?.offset;
        let mut entries = Vec::new();
        while !self.accept(']')? {
            let entry = self.sum()?;
            if self.variable_uses > 0 {
                return Err(self.source.error(
                    entry.offset,
                    "a list holds coefficients, which cannot contain a variable",
                ));
            }
            entries.push(entry);
            if !self.accept(',')? && self.token.kind != Kind::Symbol(']') {
                return Err(self.error("expected a comma or ] in the list of coefficients"));
            }
        }
        Ok(Node { shape: Shape::List(entries), offset })
    }

    fn sum(&mut self) -> Result<Node<'a>> {
        let first = self.product()?;
        if !matches!(self.token.kind, Kind::Symbol('+' | '-')) {
            return Ok(first);
        }
        let (offset, mut terms) = (first.offset, vec![first]);
        while let Kind::Symbol(sign @ ('+' | '-')) = self.token.kind {
            self.advance()?;
            terms.push(self.product()?.negated_if(sign == '-'));
        }
        Ok(Node { shape: Shape::Sum(terms), offset })
    }

    fn product(&mut self) -> Result<Node<'a>> {
        let first = self.signed()?;
        let (offset, mut factors, mut divided) = (first.offset, vec![first], false);
        loop {
            let factor = match self.token.kind {
                Kind::Symbol(operator @ ('*' | '/')) => {
                    self.advance()?;
                    divided = operator == '/';
                    let factor = self.signed()?;
                    if divided { factor.power(-1) } else { factor }
                }
                Kind::Name(_) | Kind::Fraction | Kind::Symbol('(' | '[' | '{') => {
                    // 1/2x can only be (1/2)·x, but x/2t has two readings.
                    let (uses, factor) = (self.variable_uses, self.signed()?);
                    if std::mem::take(&mut divided) && uses == self.variable_uses {
                        let cause = "this could multiply or divide; write * or put the divisor in parentheses";
                        return Err(self.source.error(factor.offset, cause));
                    }
                    factor
                }
                Kind::Number(_) => {
                    return Err(
                        self.error("an operator is missing before this number; write * or ^")
                    );
                }
                _ if factors.len() == 1 => return Ok(factors.remove(0)),
                _ => return Ok(Node { shape: Shape::Product(factors), offset }),
            };
            factors.push(factor);
        }
    }

    fn signed(&mut self) -> Result<Node<'a>> {
        check_limit(
            "the depth of nesting",
            self.depth as u64,
            self.limits.max_nesting as u64,
            "max_nesting",
        )?;
        self.depth += 1;
        let mut negative = false;
        while let Kind::Symbol(sign @ ('+' | '-')) = self.token.kind {
            negative ^= sign == '-';
            self.advance()?;
        }
        let mut node = self.atom()?;
        if self.accept('^')? {
            node = node.power(self.exponent()?);
        } else if let Kind::Superscript(text) = self.token.kind {
            node = node.power(self.superscript(text)?);
            self.advance()?;
        }
        self.depth -= 1;
        Ok(node.negated_if(negative))
    }

    fn superscript(&self, text: &str) -> Result<i64> {
        let digits: String =
            text.chars().filter_map(|c| char::from_digit(superscript_digit(c)?, 10)).collect();
        if digits.is_empty() {
            return Err(self.error("the exponent has no digits"));
        }
        let exponent: i64 = digits.parse().map_err(|_| exponent_too_large())?;
        Ok(if text.starts_with('⁻') { -exponent } else { exponent })
    }

    fn exponent(&mut self) -> Result<i64> {
        let (names, node) = (self.name_uses, self.signed()?);
        if let Shape::Number(digits) = node.shape
            && let Ok(exponent) = digits.parse()
        {
            return Ok(exponent);
        }
        let not_an_integer = || self.source.error(node.offset, "an exponent must be an integer");
        if names != self.name_uses {
            return Err(not_an_integer());
        }
        let limits = &mut { *self.limits };
        limits.max_expression_bits = 1 << 14;
        let evaluator = Evaluator {
            source: self.source,
            global: &GlobalRing::integers(Natural::from(2u32)),
            local: None,
            limits,
        };
        let too_large = |error: Error| {
            if error.kind() == ErrorKind::Limit { exponent_too_large() } else { error }
        };
        let (mut numerator, denominator, _) = evaluator.expand(&node).map_err(too_large)?;
        let exponent =
            numerator.pop().unwrap_or_default().to_integer().filter(|_| denominator.is_one());
        i64::try_from(&exponent.ok_or_else(not_an_integer)?).map_err(|_| exponent_too_large())
    }

    fn atom(&mut self) -> Result<Node<'a>> {
        let Token { kind, offset } = self.token;
        let shape = match kind {
            Kind::Symbol('(' | '[' | '{') => return self.group(),
            Kind::Symbol(_) | Kind::Superscript(_) | Kind::End => {
                return Err(self.error("expected a number, a variable or an opening parenthesis"));
            }
            Kind::Number(digits) => self.advance().map(|_| Shape::Number(digits))?,
            Kind::Fraction => {
                self.advance()?;
                Shape::Product(vec![self.group()?, self.group()?.power(-1)])
            }
            Kind::Name(name) => {
                self.advance()?;
                self.named(name, offset)?
            }
        };
        Ok(Node { shape, offset })
    }

    fn named(&mut self, name: &'a str, offset: usize) -> Result<Shape<'a>> {
        self.name_uses += 1;
        let called = self.token.kind == Kind::Symbol('(');
        if name == "O" && called {
            return Ok(Shape::BigO(Box::new(self.group()?)));
        }
        if name.len() == 1 && self.generators.contains(name) {
            return Ok(if name == "a" { Shape::Unramified } else { Shape::Outer });
        }
        if called
            && self.variable != Some(name)
            && name.chars().filter(char::is_ascii_alphabetic).count() > 2
        {
            return Err(self.source.error(offset, "functions are not understood; write the polynomial out, or put * before the parenthesis"));
        }
        let first = *self.variable.get_or_insert(name);
        if first != name {
            let hint = match (first, name) {
                ("a", _) | (_, "a") => "to use a as a constant, give the unramified polynomial",
                ("b", _) | (_, "b") => "to use b as a constant, give the Eisenstein polynomial",
                ("t", _) | (_, "t") => "to use t as a constant, give a place",
                _ => "write the polynomial in one variable, with ^ for powers and * for products",
            };
            return Err(self
                .source
                .error(offset, format_args!("two variables, {first:.40} and {name:.40}; {hint}")));
        }
        self.variable_uses += 1;
        Ok(Shape::Variable)
    }

    fn group(&mut self) -> Result<Node<'a>> {
        let closer = match self.token.kind {
            Kind::Symbol('(') => ')',
            Kind::Symbol('[') => ']',
            Kind::Symbol('{') => '}',
            _ => return Err(self.error("expected an opening brace")),
        };
        let offset = self.advance()?.offset;
        let inner = self.sum()?;
        if !self.accept(closer)? {
            let opened = self.source.0[..offset].chars().count() + 1;
            return Err(self.error(format_args!(
                "expected {closer} to close the bracket at position {opened}"
            )));
        }
        Ok(Node { offset, ..inner })
    }
}

fn exponent_too_large() -> Error {
    Error::new(ErrorKind::Limit, "an exponent is past the limit of 2^63")
}
