//! The whole of a text: a polynomial, an equation or a congruence, and the ring that it names.

use finite_rings::Result;
use malachite::Natural;
use malachite::base::num::arithmetic::traits::CheckedLogBase;

use super::Parser;
use crate::text::lexer::Kind;
use crate::text::names::USUAL_VARIABLES;
use crate::text::tree::{Node, Shape};

impl<'a> Parser<'a> {
    pub(super) fn statement(&mut self) -> Result<Node<'a>> {
        let mut tree = match self.token.kind {
            Kind::End => return Err(self.error("the polynomial is empty")),
            Kind::Symbol('[') if self.is_list => {
                Node { offset: self.token.offset, shape: Shape::List(self.list()?) }
            }
            _ => self.equation()?,
        };
        if self.at_modulus() {
            tree = self.congruence(tree)?;
        }
        if let Kind::Ring(name) = self.token.kind {
            self.check_ring(name)?;
            self.advance()?;
        }
        self.end()?;
        Ok(tree)
    }

    pub(super) fn end(&mut self) -> Result<()> {
        while self.accept(';')? {}
        Err(self.error(match self.token.kind {
            Kind::End => return Ok(()),
            Kind::Symbol(',') => {
                "write one polynomial, or coefficients in brackets such as [1, 0, 1]"
            }
            Kind::Symbol('=') | Kind::Equality | Kind::Assignment => {
                "write a polynomial, or one equation with two sides"
            }
            Kind::Symbol(')' | ']' | '}') => "this bracket was never opened",
            _ => "expected an operator or the end of the polynomial",
        }))
    }

    /// A sum, or the difference of the two sides of an equation.
    fn equation(&mut self) -> Result<Node<'a>> {
        let left = self.sum()?;
        let (Kind::Symbol('=') | Kind::Equality) = self.token.kind else { return Ok(left) };
        let (sign, uses) = (self.advance()?, self.variable_uses);
        let right = self.sum()?;
        let may_assign = matches!(left.shape, Shape::Variable | Shape::Generator(_))
            && sign.kind == Kind::Symbol('=')
            && !matches!(right.shape, Shape::Number("0"))
            && !self.variable.is_some_and(|name| USUAL_VARIABLES.contains(&name));
        if may_assign && uses == self.variable_uses {
            let cause = "this could be an assignment or an equation; write the constant alone, or == for an equation";
            return Err(self.source.error(sign.offset, cause));
        }
        Ok(Node { offset: left.offset, shape: Shape::Sum(vec![left, right.negated_if(true)]) })
    }

    /// Whether `mod m` or `(mod m)` comes next.
    pub(super) fn at_modulus(&self) -> bool {
        self.token.kind == Kind::Modulo
            || self.token.kind == Kind::Symbol('(')
                && self.lexer.clone().kinds().next() == Some(Kind::Modulo)
    }

    /// `tree` modulo what follows: every coefficient gets that precision, as in `Mod(f, m)`.
    fn congruence(&mut self, tree: Node<'a>) -> Result<Node<'a>> {
        let (opened, is_bracketed) = (self.token.offset, self.accept('(')?);
        self.advance()?;
        let (uses, modulus) = (self.variable_uses, self.counting(Self::sum)?);
        if is_bracketed {
            self.close(')', opened)?;
        }
        if uses != self.variable_uses {
            let cause =
                "the modulus must be a power of the prime or the place, without the variable";
            return Err(self.source.error(modulus.offset, cause));
        }
        if self.evaluator.global.is_function_ring() && self.is_zero(&modulus)? {
            return Ok(tree);
        }
        let (shape, precision) = self.inexact(&tree, &modulus)?;
        self.modulus_precision = Some(precision);
        Ok(Node { shape, offset: tree.offset })
    }

    /// Refuses a ring, such as `\mathbb{Q}_5[x]`, that cannot lie in the field.
    fn check_ring(&self, name: &str) -> Result<()> {
        let words = name.split(|c: char| !c.is_alphanumeric() && c != '\\');
        let mut words = words.filter_map(|word| word.split('\\').next()).filter(|w| !w.is_empty());
        let Some(first) = words.next().filter(|_| !name.contains(['+', '-', '=', '*'])) else {
            return Err(self.error("expected a ring after this, such as Z[x], and nothing more"));
        };
        let (letters, attached) =
            first.split_at(first.find(char::is_numeric).unwrap_or(first.len()));
        let as_ascii = |c: char| {
            "₀₁₂₃₄₅₆₇₈₉"
                .chars()
                .zip('0'..='9')
                .find(|(low, _)| *low == c)
                .map_or(c, |(_, digit)| digit)
        };
        let size = if attached.is_empty() { words.next().unwrap_or_default() } else { attached };
        let size = size.chars().map(as_ascii).collect::<String>().parse::<Natural>().ok();
        let is_finite = matches!(letters, "F" | "𝔽" | "GF" | "Fp" | "Fq")
            && (size.is_some() || name.contains(['_', '𝔽', '\\']) || letters != "F");
        let is_function_ring = self.evaluator.global.is_function_ring();
        let is_power_of = |prime: &Natural, size: &Natural| {
            *size > 1u32
                && size
                    .checked_log_base(prime)
                    .is_some_and(|k| k == 1 || !self.generators.is_empty())
        };
        Err(self.error(match letters {
            _ if name.contains('/') => "for a polynomial over a quotient ring, write (mod m) in place of this",
            _ if is_finite && !is_function_ring => "this ring has positive characteristic; write (mod p) in its place for a congruence, or give a place",
            "Q" | "ℚ" | "QQ" | "Qp" if is_function_ring => "this ring has characteristic 0, and the field has not",
            "R" | "ℝ" | "C" | "ℂ" if name.contains(['ℝ', 'ℂ', '\\']) && !name.contains('_') => "this ring is not p-adic; leave it out",
            _ if size.zip(self.prime).is_some_and(|(size, prime)| !is_power_of(prime, &size)) => "this ring is not that of the prime and the field that were given",
            _ => return Ok(()),
        }))
    }
}
