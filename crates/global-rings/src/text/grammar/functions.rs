//! The calls `O(…)`, `Mod(…)`, `Pol(…)`, `Polrev(…)` and `polcyclo(…)`, as GP reads them.

use finite_rings::{Error, ErrorKind, Result};
use malachite::base::num::logic::traits::SignificantBits;

use super::Parser;
use crate::text::bounds::{TERM_BITS, check_bits};
use crate::text::cyclotomic::cyclotomic;
use crate::text::lexer::Kind;
use crate::text::modulus::WrittenModulus;
use crate::text::names::Function;
use crate::text::tree::{Node, Shape};
use crate::text::value::lower;

impl<'a> Parser<'a> {
    /// Reads the arguments of the function named at `offset`, from their opening parenthesis.
    pub(super) fn call(&mut self, function: Function, offset: usize) -> Result<Shape<'a>> {
        let opened = self.advance()?.offset;
        let shape = match function {
            Function::BigO => Shape::BigO(Box::new(Node { offset: opened, ..self.sum()? })),
            Function::Mod => self.residue_class()?,
            Function::Pol | Function::Polrev => {
                if self.token.kind != Kind::Symbol('[') {
                    return Err(self.error("expected coefficients in brackets, such as [1, 0, 1]"));
                }
                let mut entries = self.list()?;
                if function == Function::Pol {
                    entries.reverse();
                }
                self.polynomial(entries, offset)?
            }
            Function::Polcyclo => {
                let entries = self.cyclotomic_entries()?;
                self.polynomial(entries, offset)?
            }
        };
        self.close(')', opened)?;
        Ok(shape)
    }

    fn cyclotomic_entries(&mut self) -> Result<Vec<Node<'a>>> {
        let offset = self.token.offset;
        let n @ 1.. = self.count(Self::sum, "the index of polcyclo")? else {
            return Err(self.source.error(offset, "the index of polcyclo must be positive"));
        };
        let coefficients = cyclotomic(n as u64, self.evaluator.limits)?;
        self.hold(coefficients.len() as u64 * TERM_BITS)?;
        Ok(coefficients.into_iter().map(|n| Node { shape: Shape::Integer(n), offset }).collect())
    }

    /// The polynomial with these coefficients: in x, or at the argument that follows.
    fn polynomial(&mut self, entries: Vec<Node<'a>>, offset: usize) -> Result<Shape<'a>> {
        let point = match self.accept(',')? {
            true => self.sum()?,
            false => Node { shape: self.default_variable(offset)?, offset },
        };
        Ok(match point.shape {
            Shape::Variable => Shape::List(entries),
            _ => Shape::Substitution(entries, Box::new(point)),
        })
    }

    /// The arguments of `Mod(u, m)`. That is u if m is zero in the field, as its defining
    /// polynomials are, and u + O(m) if m is a power of p.
    fn residue_class(&mut self) -> Result<Shape<'a>> {
        let representative = self.sum()?;
        if !self.accept(',')? {
            return Err(self.error("expected a comma and the modulus"));
        }
        let (names, uses) = (self.name_uses, self.variable_uses);
        let modulus = self.counting(Self::sum)?;
        let global = self.evaluator.global;
        let refusal = if uses != self.variable_uses {
            "this modulus defines no generator of the field; give the field with this polynomial, or leave out the Mod"
        } else if names == self.name_uses && !global.is_function_ring() {
            if self.sets_aside(&modulus)? {
                return Ok(representative.shape);
            }
            return Ok(self.inexact(&representative, &modulus)?.0);
        } else if self.is_zero(&modulus)? {
            return Ok(representative.shape);
        } else {
            "this modulus is not zero in the field; give the field that it defines"
        };
        Err(self.source.error(modulus.offset, refusal))
    }

    /// Keeps `modulus` for the caller, if that takes any integer as one.
    pub(super) fn sets_aside(&mut self, modulus: &Node) -> Result<bool> {
        let Some(moduli) = &mut self.moduli else { return Ok(false) };
        let written = WrittenModulus::of(self.evaluator, modulus)?;
        let bits =
            written.factors.iter().chain([&written.value]).map(|n| n.significant_bits()).sum();
        moduli.push(written);
        self.hold(bits).map(|()| true)
    }

    pub(super) fn is_zero(&self, node: &Node) -> Result<bool> {
        let value = self.evaluator.value(node)?;
        Ok(value.numerator.is_zero() && value.precisions.is_empty())
    }

    /// `representative` with every coefficient known mod `modulus` only, and that precision.
    pub(super) fn inexact(
        &mut self,
        representative: &Node,
        modulus: &Node,
    ) -> Result<(Shape<'a>, i64)> {
        let refusal = || {
            let cause = match self.evaluator.local {
                Some(_) => "the modulus must be a positive power of the prime or the place",
                None => "this must be exact; leave out the modulus",
            };
            self.source.error(modulus.offset, cause)
        };
        let unknown =
            |error: Error| if error.kind() == ErrorKind::Parse { refusal() } else { error };
        let precision @ 1.. = self.evaluator.precision(modulus).map_err(unknown)? else {
            return Err(refusal());
        };
        let mut value = self.evaluator.value(representative)?;
        check_bits(value.degree() as u64 * TERM_BITS, self.evaluator.limits)?;
        (0..=value.degree()).for_each(|degree| lower(&mut value.precisions, degree, precision));
        self.residue_precision = Some(self.residue_precision.unwrap_or(precision).min(precision));
        Ok((self.expanded(value)?, precision))
    }
}
