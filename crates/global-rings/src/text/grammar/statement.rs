//! The whole of a text: a polynomial, an equation or a congruence, and the ring that it names.

use finite_rings::Result;

use super::Parser;
use crate::text::lexer::Kind;
use crate::text::names::USUAL_VARIABLES;
use crate::text::ring_name::{Field, objection};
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
        if self.sets_aside(&modulus)? {
            return Ok(tree);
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

    fn check_ring(&self, name: &str) -> Result<()> {
        let field = Field {
            prime: self.prime,
            has_positive_characteristic: self.evaluator.global.is_function_ring(),
            has_generators: !self.generators.is_empty(),
        };
        objection(name, &field).map_or(Ok(()), |cause| Err(self.error(cause)))
    }
}
