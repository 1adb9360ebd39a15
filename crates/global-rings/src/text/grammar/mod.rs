//! From tokens to a tree, by recursive descent.
//!
//! ```text
//! input   = [prompt] [(name ["(" name ")"] | "%" digits) "="] (list | sum ["=" sum])
//!           ["mod" sum] ["∈" ring] {";" | ":"}
//! sum     = product {("+" | "-") product}
//! product = signed {["*" | "/" | "//"] signed}
//! signed  = {"+" | "-"} atom ["^" signed | superscript]
//! ```

mod functions;
mod listing;
mod meaning;
mod statement;

use finite_rings::internals::check_limit;
use finite_rings::{Error, ErrorKind, Limits, Result};
pub use listing::{Entry, Form, Listing};
use malachite::Natural;
use malachite::base::num::conversion::traits::FromStringBase;

use super::bounds::{TERM_BITS, check_bits};
use super::census::Census;
use super::evaluate::Evaluator;
use super::lexer::{Kind, Lexer, Source, Token, exponent_digits};
use super::modulus::WrittenModulus;
use super::tree::{Node, Shape};
use super::value::Value;
use super::{Parsed, layout};
use crate::exact::GlobalRing;

/// A text as a tree, with what is needed to expand it.
pub(super) struct Reading<'a> {
    pub(super) tree: Node<'a>,
    pub(super) variable: Option<String>,
    /// The least precision of a `Mod(n, p^k)` in the text.
    pub(super) residue_precision: Option<i64>,
    /// The k of a final `mod π^k`.
    pub(super) modulus_precision: Option<i64>,
    /// Those that [`read_congruence`] has set aside.
    pub(super) moduli: Vec<WrittenModulus>,
}

/// What becomes of a divisor that holds the variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Divisors {
    /// It must divide the rest of its product.
    Cancel,
    /// It stays in the tree, as a negative power.
    Stay,
}

/// Reads the evaluator's whole text. `prime` is the value of the letter p.
pub(super) fn read<'a>(
    evaluator: Evaluator<'a>,
    generators: &'a [&'a str],
    prime: Option<&'a Natural>,
    divisors: Divisors,
) -> Result<Reading<'a>> {
    read_statement(evaluator, generators, prime, divisors, None)
}

/// Reads a text over Q whose moduli may be any integers. The tree is exact, and leaves them out.
pub(super) fn read_congruence(evaluator: Evaluator) -> Result<Reading> {
    read_statement(evaluator, &[], None, Divisors::Cancel, Some(Vec::new()))
}

fn read_statement<'a>(
    evaluator: Evaluator<'a>,
    generators: &'a [&'a str],
    prime: Option<&'a Natural>,
    divisors: Divisors,
    moduli: Option<Vec<WrittenModulus>>,
) -> Result<Reading<'a>> {
    let whole = Lexer::new(evaluator.source, generators);
    check_tokens(evaluator.source, &whole, evaluator.limits)?;
    layout::check_raised_exponents(evaluator.source, &whole)?;
    let parser = Parser::new(evaluator, generators, prime, whole.past_preamble())?;
    let mut parser = Parser { is_list: parser.start.is_list(), divisors, moduli, ..parser };
    layout::check_row_of_numbers(evaluator.source, parser.start.clone(), false)?;
    Ok(Reading {
        tree: parser.statement()?,
        variable: parser.variable_name(),
        residue_precision: parser.residue_precision,
        modulus_precision: parser.modulus_precision,
        moduli: parser.moduli.unwrap_or_default(),
    })
}

/// Reads the evaluator's whole text as several polynomials.
pub(super) fn read_listing<'a>(
    evaluator: Evaluator<'a>,
    generators: &'a [&'a str],
    prime: Option<&'a Natural>,
) -> Result<Listing<Parsed>> {
    let whole = Lexer::of_listing(evaluator.source, generators);
    check_tokens(evaluator.source, &whole, evaluator.limits)?;
    let parser = Parser::new(evaluator, generators, prime, whole.past_assignment())?;
    if parser.token.kind == Kind::Symbol('[') {
        layout::check_row_of_numbers(evaluator.source, parser.start.clone(), true)?;
    }
    Parser { is_listing: true, ..parser }.listing()
}

/// The generators of an ideal, or `None` if the evaluator's text is no tuple.
pub(super) fn read_ideal<'a>(
    evaluator: Evaluator<'a>,
    generators: &'a [&'a str],
    prime: Option<&'a Natural>,
) -> Result<Option<Vec<Parsed>>> {
    let whole = Lexer::of_listing(evaluator.source, generators);
    check_tokens(evaluator.source, &whole, evaluator.limits)?;
    Parser::new(evaluator, generators, prime, whole.past_assignment())?.ideal()
}

/// The tree is held whole, so its nodes count towards the size of the expression. They are counted
/// before any is built.
fn check_tokens(source: Source, lexer: &Lexer, limits: &Limits) -> Result<()> {
    let most = usize::try_from(limits.max_expression_bits / TERM_BITS).unwrap_or(usize::MAX);
    if source.0.len() <= most {
        return Ok(());
    }
    let bits = lexer.clone().kinds().take(most + 1).count() as u64 * TERM_BITS;
    check_limit(
        "the size of the text in bits",
        bits,
        limits.max_expression_bits,
        "max_expression_bits",
    )
}

struct Parser<'a> {
    source: Source<'a>,
    evaluator: Evaluator<'a>,
    generators: &'a [&'a str],
    prime: Option<&'a Natural>,
    /// At the first token of the polynomial.
    start: Lexer<'a>,
    lexer: Lexer<'a>,
    token: Token<'a>,
    /// Where the token before that ends.
    previous_end: usize,
    /// Whether the polynomial is a list of coefficients.
    is_list: bool,
    /// Whether the text holds several polynomials, so that a number may follow one.
    is_listing: bool,
    /// Whether those stand one to a line.
    lines_part: bool,
    divisors: Divisors,
    /// Taken only when a name needs it.
    census: Option<Census<'a>>,
    variable: Option<&'a str>,
    variable_uses: usize,
    /// The uses of whatever makes a node no plain rational number.
    name_uses: usize,
    depth: usize,
    /// Whether numbers are now integers even in characteristic p, as in an exponent.
    is_counting: bool,
    /// The size of all the parts that were expanded while reading.
    expanded_bits: u64,
    residue_precision: Option<i64>,
    modulus_precision: Option<i64>,
    /// The moduli so far, if they are set aside and not taken as precisions.
    moduli: Option<Vec<WrittenModulus>>,
}

/// The factors of a product, with the divisors that hold the variable kept apart.
#[derive(Default)]
struct Factors<'a> {
    above: Vec<Node<'a>>,
    below: Vec<Node<'a>>,
}

impl<'a> Factors<'a> {
    fn push(&mut self, mut factor: Node<'a>, has_variable: bool) {
        match &mut factor.shape {
            Shape::Power(_, exponent @ ..0) if has_variable => {
                *exponent = exponent.saturating_neg();
                self.below.push(factor);
            }
            _ => self.above.push(factor),
        }
    }
}

impl<'a> Parser<'a> {
    fn new(
        evaluator: Evaluator<'a>,
        generators: &'a [&'a str],
        prime: Option<&'a Natural>,
        start: Lexer<'a>,
    ) -> Result<Self> {
        let mut lexer = start.clone();
        Ok(Self {
            source: evaluator.source,
            evaluator,
            generators,
            prime,
            previous_end: start.offset(),
            start,
            token: lexer.next_token()?,
            lexer,
            is_list: false,
            is_listing: false,
            lines_part: false,
            divisors: Divisors::Cancel,
            census: None,
            variable: None,
            variable_uses: 0,
            name_uses: 0,
            depth: 0,
            is_counting: false,
            expanded_bits: 0,
            residue_precision: None,
            modulus_precision: None,
            moduli: None,
        })
    }

    fn variable_name(&self) -> Option<String> {
        self.variable.map(|name| name.replace(['{', '}'], ""))
    }

    fn expand(&self, node: &Node) -> Result<Parsed> {
        Parsed::expanded(self.evaluator, node, self.variable_name(), self.residue_precision)
    }

    fn advance(&mut self) -> Result<Token<'a>> {
        self.previous_end = self.lexer.offset();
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

    /// The coefficients between square brackets, of which the current token is the first.
    fn list(&mut self) -> Result<Vec<Node<'a>>> {
        self.advance()?;
        let (mut entries, uses) = (Vec::new(), self.variable_uses);
        while !self.accept(']')? {
            let entry = self.sum()?;
            if self.variable_uses > uses {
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
        Ok(entries)
    }

    fn sum(&mut self) -> Result<Node<'a>> {
        let first = self.product()?;
        if !matches!(self.token.kind, Kind::Symbol('+' | '-')) {
            return Ok(first);
        }
        let (offset, mut terms) = (first.offset, vec![first]);
        while let Kind::Symbol(sign @ ('+' | '-')) = self.token.kind
            && !self.starts_entry()
        {
            self.advance()?;
            terms.push(self.product()?.negated_if(sign == '-'));
        }
        Ok(Node { shape: Shape::Sum(terms), offset })
    }

    fn product(&mut self) -> Result<Node<'a>> {
        let (offset, mut factors) = (self.token.offset, Factors::default());
        // The operator before the next factor, and the last factor's if that was a divisor.
        let (mut operator, mut division) = (Some(Kind::Symbol('*')), None);
        loop {
            let (uses, factor) = (self.variable_uses, self.signed()?);
            let has_variable = uses != self.variable_uses;
            let is_ambiguous = match (division, operator) {
                // 1/2x can only be (1/2)·x, but x/2t and x^3/(x)(x) have two readings.
                (Some((_, by_variable)), None) => by_variable || !has_variable,
                // In Julia // binds more tightly than /.
                (Some((Kind::Symbol('/'), _)), Some(Kind::DoubleSlash)) => true,
                _ => false,
            };
            if is_ambiguous {
                let cause =
                    "this could multiply or divide; write * or put the divisor in parentheses";
                return Err(self.source.error(factor.offset, cause));
            }
            division =
                operator.filter(|kind| *kind != Kind::Symbol('*')).map(|kind| (kind, has_variable));
            let factor = if division.is_some() { factor.power(-1) } else { factor };
            factors.push(factor, has_variable && self.divisors == Divisors::Cancel);
            operator = match self.token.kind {
                Kind::Symbol('*' | '/') | Kind::DoubleSlash => Some(self.advance()?.kind),
                _ if self.starts_entry() || self.at_modulus() => {
                    return self.multiply(factors, offset);
                }
                Kind::Name(_)
                | Kind::Unnamed(_)
                | Kind::Fraction
                | Kind::Symbol('(' | '[' | '{') => None,
                Kind::Number(_) | Kind::Hexadecimal(_) if !self.is_listing || self.depth > 0 => {
                    return Err(
                        self.error("an operator is missing before this number; write * or ^")
                    );
                }
                _ => return self.multiply(factors, offset),
            };
        }
    }

    fn multiply(
        &mut self,
        Factors { above, below }: Factors<'a>,
        offset: usize,
    ) -> Result<Node<'a>> {
        let product = |mut factors: Vec<Node<'a>>, offset| match factors.len() {
            0 => Node { shape: Shape::Number("1"), offset },
            1 => factors.remove(0),
            _ => Node { shape: Shape::Product(factors), offset },
        };
        let dividend = product(above, offset);
        let Some(first) = below.first().map(|divisor| divisor.offset) else { return Ok(dividend) };
        let quotient = self.evaluator.quotient(&dividend, &product(below, first))?;
        Ok(Node { shape: self.expanded(quotient)?, offset })
    }

    fn expanded(&mut self, value: Value) -> Result<Shape<'a>> {
        let terms = value.numerator.len().max(value.precisions.len()) as u64;
        self.hold(value.numerator.bits() + terms * TERM_BITS)?;
        Ok(Shape::Expanded(Box::new(value)))
    }

    /// Counts what the tree holds beyond its text.
    fn hold(&mut self, bits: u64) -> Result<()> {
        self.expanded_bits += bits;
        check_bits(self.expanded_bits, self.evaluator.limits)
    }

    /// Reads with `read` a part in which p is a count, and so not 0.
    fn counting(&mut self, read: fn(&mut Self) -> Result<Node<'a>>) -> Result<Node<'a>> {
        let outside = std::mem::replace(&mut self.is_counting, true);
        let node = read(self);
        self.is_counting = outside;
        node
    }

    fn signed(&mut self) -> Result<Node<'a>> {
        check_limit(
            "the depth of nesting",
            self.depth as u64,
            self.evaluator.limits.max_nesting as u64,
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
            node = node.power(self.count(Self::signed, "an exponent")?);
        } else if let Kind::Superscript(text) = self.token.kind {
            node = node.power(self.superscript(text)?);
            self.advance()?;
        }
        self.depth -= 1;
        Ok(node.negated_if(negative))
    }

    fn superscript(&self, text: &str) -> Result<i64> {
        let digits = exponent_digits(text);
        if digits.is_empty() {
            return Err(self.error("the exponent has no digits"));
        }
        let exponent: i64 = digits.parse().map_err(|_| too_large("an exponent"))?;
        Ok(if text.starts_with('⁻') { -exponent } else { exponent })
    }

    /// Reads with `read` an integer expression, which the errors call `what`.
    fn count(&mut self, read: fn(&mut Self) -> Result<Node<'a>>, what: &str) -> Result<i64> {
        let (names, node) = (self.name_uses, self.counting(read)?);
        if let Shape::Number(digits) = node.shape
            && let Ok(count) = digits.parse()
        {
            return Ok(count);
        }
        let not_an_integer =
            || self.source.error(node.offset, format_args!("{what} must be an integer"));
        if names != self.name_uses {
            return Err(not_an_integer());
        }
        let limits = &mut { *self.evaluator.limits };
        limits.max_expression_bits = 1 << 14;
        let evaluator = Evaluator {
            source: self.source,
            global: &GlobalRing::integers(),
            prime: None,
            local: None,
            limits,
        };
        let (mut numerator, denominator, _) = evaluator.expand(&node).map_err(|error| {
            if error.kind() == ErrorKind::Limit { too_large(what) } else { error }
        })?;
        let count =
            numerator.pop().unwrap_or_default().to_integer().filter(|_| denominator.is_one());
        i64::try_from(&count.ok_or_else(not_an_integer)?).map_err(|_| too_large(what))
    }

    fn atom(&mut self) -> Result<Node<'a>> {
        // GP's quote, as in 'x, keeps a variable from taking a value.
        self.accept('\'')?;
        let Token { kind, offset } = self.token;
        let shape = match kind {
            Kind::Symbol('(' | '[' | '{') => return self.group(),
            Kind::Fraction => return self.fraction(),
            Kind::Number(digits) => self.advance().map(|_| Shape::Number(digits))?,
            Kind::Hexadecimal(digits) => {
                self.advance()?;
                check_bits(4 * digits.len() as u64, self.evaluator.limits)?;
                let value = Natural::from_string_base(16, digits);
                Shape::Integer(value.expect("the lexer passes only digits").into())
            }
            Kind::Name(name) => self.advance().and_then(|_| self.named(name, offset))?,
            Kind::Unnamed(text) => self.advance().and_then(|_| self.unnamed(text, offset))?,
            Kind::History => {
                return Err(self.error("this names an earlier result in GP; write that out"));
            }
            _ => return Err(self.error("expected a number, a variable or an opening parenthesis")),
        };
        Ok(Node { shape, offset })
    }

    fn fraction(&mut self) -> Result<Node<'a>> {
        let (offset, mut factors) = (self.advance()?.offset, Factors::default());
        factors.push(self.group()?, false);
        let (uses, divisor) = (self.variable_uses, self.group()?);
        factors.push(
            divisor.power(-1),
            uses != self.variable_uses && self.divisors == Divisors::Cancel,
        );
        self.multiply(factors, offset)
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
        self.close(closer, offset)?;
        Ok(Node { offset, ..inner })
    }

    /// Takes the bracket that closes the one at `offset`.
    fn close(&mut self, closer: char, offset: usize) -> Result<()> {
        if self.accept(closer)? {
            return Ok(());
        }
        let opened = self.source.0[..offset].chars().count() + 1;
        Err(self.error(format_args!("expected {closer} to close the bracket at position {opened}")))
    }
}

fn too_large(what: &str) -> Error {
    Error::new(ErrorKind::Limit, format!("{what} is past the limit of 2^63"))
}
