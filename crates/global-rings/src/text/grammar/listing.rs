//! What other systems print for factors and roots: products, lists, tuples and matrices.
//!
//! ```text
//! listing = [name "="] ("Mat(" table ")" | "matrix(0," digits ")" | table {table} | sum {line sum})
//! table   = "[" [row {";" row}] "]" ["~"]
//! row     = cell {[","] cell}
//! cell    = "(" row ")" | "<" row ">" | "[" row "]" | sum
//! ```

use finite_rings::Result;
use malachite::base::num::logic::traits::SignificantBits;

use super::Parser;
use crate::text::Parsed;
use crate::text::bounds::TERM_BITS;
use crate::text::lexer::Kind;
use crate::text::tree::{Node, Shape};

/// Polynomials of type `P`, as a text arranges them.
#[derive(Debug)]
pub struct Listing<P> {
    /// How they are arranged.
    pub form: Form,
    /// The polynomials, in the order of the text.
    pub entries: Vec<Entry<P>>,
}

/// The outer form of a [`Listing`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// `c * (f) * (g)^2`, or such products one to a line. A constant line is one entry.
    Product,
    /// `[f, g]`, or pairs as in `[(f, 1), (g, 2)]` and `[<f, 1>, <g, 2>]`.
    List,
    /// GP's `[r, s]~`.
    Column,
    /// GP's `[f, 1; g, 2]`, in any of its spellings.
    Matrix,
}

/// A polynomial of a [`Listing`].
#[derive(Debug)]
pub struct Entry<P> {
    /// The polynomial, expanded.
    pub poly: P,
    /// Its exponent in a product, or the number that it is paired with.
    pub count: Option<u64>,
}

/// An expression between brackets, or a tuple.
enum Cell {
    /// With its value if it is written as digits, which characteristic p would reduce.
    Single(Box<Parsed>, Option<u64>),
    Pair(Box<Entry<Parsed>>),
}

impl<'a> Parser<'a> {
    pub(super) fn listing(&mut self) -> Result<Listing<Parsed>> {
        let listing = match self.token.kind {
            Kind::End => return Err(self.error("it is empty; write [] for no roots")),
            Kind::Name("Mat") => self.in_call(|parser| parser.tables(true))?,
            Kind::Name("matrix") => self.in_call(Self::empty_matrix)?,
            Kind::Symbol('[') => self.tables(false)?,
            _ => self.products()?,
        };
        self.end()?;
        Ok(listing)
    }

    /// `(5, w + 2)`, in any brackets and perhaps after Sage's `Fractional ideal`.
    pub(super) fn ideal(&mut self) -> Result<Option<Vec<Parsed>>> {
        let mut is_named = false;
        while let Kind::Name("Fractional" | "ideal" | "Ideal") = self.token.kind {
            (is_named, _) = (true, self.advance()?);
        }
        let Some(closer) = self.tuple_closer().or(is_named.then_some(')')) else { return Ok(None) };
        // In `(p, w + 2)` the letter is the prime, as it is in a list.
        self.is_list = true;
        let (opened, mut generators) = (self.token.offset, Vec::new());
        if !matches!(self.advance()?.kind, Kind::Symbol('(' | '[' | '<')) {
            return Err(self.source.error(opened, "expected generators, such as (5, w + 2)"));
        }
        while generators.is_empty() || self.accept(',')? {
            let node = self.sum()?;
            generators.push(self.held(&node)?);
        }
        self.close(closer, opened)?;
        self.end().map(|()| Some(generators))
    }

    fn in_call<T>(&mut self, read: fn(&mut Self) -> Result<T>) -> Result<T> {
        self.advance()?;
        let opened = self.token.offset;
        if !self.accept('(')? {
            return Err(self.error("expected an opening parenthesis"));
        }
        let inside = read(self)?;
        self.close(')', opened).map(|()| inside)
    }

    fn empty_matrix(&mut self) -> Result<Listing<Parsed>> {
        for expected in [Kind::Number("0"), Kind::Symbol(','), Kind::Number("2")] {
            if self.token.kind != expected {
                return Err(self.error("expected matrix(0, 2), which has no factors"));
            }
            self.advance()?;
        }
        Ok(Listing { form: Form::Matrix, entries: Vec::new() })
    }

    /// One table, or the rows of a matrix as GP shows them, each in its own brackets.
    fn tables(&mut self, mut is_matrix: bool) -> Result<Listing<Parsed>> {
        let mut rows = Vec::new();
        loop {
            let opened = self.token.offset;
            if !self.accept('[')? {
                return Err(self.error("expected an opening bracket"));
            }
            loop {
                let (offset, (cells, is_spaced)) = (self.token.offset, self.row(true)?);
                rows.extend((!cells.is_empty()).then_some((offset, cells)));
                let has_more = self.accept(';')?;
                is_matrix |= is_spaced || has_more;
                if !has_more {
                    break;
                }
            }
            self.close(']', opened)?;
            if self.token.kind != Kind::Symbol('[') {
                break;
            }
            is_matrix = true;
        }
        let is_column = !is_matrix && self.accept('~')?;
        let cells = rows.first().map_or(&[][..], |(_, cells)| cells);
        // `[x + 1, 2]` is a factor and its multiplicity, but `[t, 2]` holds two roots.
        is_matrix |= !is_column
            && matches!(cells, [Cell::Single(f, _), Cell::Single(_, Some(_))] if f.degree() > 0);
        if is_matrix {
            let pairs = rows.into_iter().map(|(offset, cells)| self.pair(cells, offset));
            return Ok(Listing { form: Form::Matrix, entries: pairs.collect::<Result<_>>()? });
        }
        let entries = rows.into_iter().flat_map(|(_, cells)| cells).map(|cell| match cell {
            Cell::Single(poly, _) => Entry { poly: *poly, count: None },
            Cell::Pair(entry) => *entry,
        });
        let form = if is_column { Form::Column } else { Form::List };
        Ok(Listing { form, entries: entries.collect() })
    }

    /// The cells up to a closing bracket or a semicolon, and whether a blank parts any two.
    fn row(&mut self, may_hold_tuples: bool) -> Result<(Vec<Cell>, bool)> {
        let (mut cells, mut is_spaced) = (Vec::new(), false);
        while !matches!(self.token.kind, Kind::Symbol(';' | ')' | ']' | '>')) {
            cells.push(match self.tuple_closer().filter(|_| may_hold_tuples) {
                Some(closer) => {
                    let opened = self.advance()?.offset;
                    let cells = self.row(false)?.0;
                    self.close(closer, opened)?;
                    Cell::Pair(Box::new(self.pair(cells, opened)?))
                }
                None => {
                    let node = self.sum()?;
                    let count = match node.shape {
                        Shape::Number(digits) => digits.parse().ok(),
                        _ => None,
                    };
                    Cell::Single(Box::new(self.held(&node)?), count)
                }
            });
            self.residue_precision = None;
            if matches!(self.token.kind, Kind::Number(_)) {
                is_spaced = true;
            } else if !self.accept(',')? {
                break;
            }
        }
        Ok((cells, is_spaced))
    }

    /// The bracket that closes the tuple which starts here: one with a comma directly inside.
    fn tuple_closer(&self) -> Option<char> {
        let closer = match self.token.kind {
            Kind::Symbol('<') => return Some('>'),
            Kind::Symbol('(') => ')',
            Kind::Symbol('[') => ']',
            _ => return None,
        };
        let mut inner = 0usize;
        for kind in self.lexer.clone().kinds() {
            match kind {
                Kind::Symbol('(' | '[' | '{') => inner += 1,
                Kind::Symbol(')' | ']' | '}') => inner = inner.checked_sub(1)?,
                Kind::Symbol(',') if inner == 0 => return Some(closer),
                _ => {}
            }
        }
        None
    }

    fn pair(&self, cells: Vec<Cell>, offset: usize) -> Result<Entry<Parsed>> {
        match <[Cell; 2]>::try_from(cells) {
            Ok([Cell::Single(poly, _), Cell::Single(_, count @ Some(_))]) => {
                Ok(Entry { poly: *poly, count })
            }
            _ => {
                Err(self.source.error(offset, "expected a factor or a root, and its multiplicity"))
            }
        }
    }

    fn products(&mut self) -> Result<Listing<Parsed>> {
        let mut entries = Vec::new();
        self.lines_part = true;
        loop {
            let (uses, line) = (self.variable_uses, self.sum()?);
            match uses == self.variable_uses {
                true => entries.push(Entry { poly: self.held(&line)?, count: None }),
                false => self.push_factors(line, 1, &mut entries)?,
            }
            self.residue_precision = None;
            if matches!(self.token.kind, Kind::End | Kind::Symbol(';')) || !self.starts_entry() {
                return Ok(Listing { form: Form::Product, entries });
            }
        }
    }

    /// Whether the current token starts the next of several expressions that stand one to a line.
    /// A line that starts with an operator continues the last, but `-x` and `-3` have a sign.
    pub(super) fn starts_entry(&self) -> bool {
        if !self.lines_part || self.depth > 0 {
            return false;
        }
        let gap = &self.source.0[self.previous_end..self.token.offset];
        let is_operator = match self.token.kind {
            Kind::Symbol('-') => self.lexer.rest().starts_with(char::is_whitespace),
            kind => matches!(kind, Kind::Symbol('+' | '*' | '/') | Kind::DoubleSlash),
        };
        !is_operator && gap.contains('\n') && !gap.contains('\\')
    }

    /// Adds the factors of `node` to the power `count`, without multiplying them out.
    fn push_factors(
        &mut self,
        node: Node<'a>,
        count: u64,
        to: &mut Vec<Entry<Parsed>>,
    ) -> Result<()> {
        match node.shape {
            Shape::Product(factors) => {
                factors.into_iter().try_for_each(|factor| self.push_factors(factor, count, to))
            }
            Shape::Negation(inner) => {
                let sign = Node { shape: Shape::Integer((-1).into()), offset: node.offset };
                self.push_factors(sign, count, to)?;
                self.push_factors(*inner, count, to)
            }
            Shape::Power(base, exponent @ 1..) => {
                let count = count.checked_mul(exponent as u64);
                self.push_factors(*base, count.ok_or_else(|| super::too_large("an exponent"))?, to)
            }
            _ => self.held(&node).map(|poly| to.push(Entry { poly, count: Some(count) })),
        }
    }

    /// Expands an entry. All the entries are held at once, so they share the limit on size.
    fn held(&mut self, node: &Node) -> Result<Parsed> {
        let parsed = self.expand(node)?;
        let elements = parsed.numerator.iter().chain([&parsed.denominator]);
        let bits = elements.flat_map(|c| c.coordinates()).map(|n| n.significant_bits() + TERM_BITS);
        self.hold(bits.sum::<u64>() + (parsed.degree() as u64 + 1) * TERM_BITS)?;
        Ok(parsed)
    }
}
