//! Moduli that are any integer, for a reader that knows no prime.

use finite_rings::{Error, Limits, Natural, Result};

use super::evaluate::Evaluator;
use super::grammar::{self, Divisors, Reading};
use super::tree::{Node, Shape};
use super::{Parsed, Reader};
use crate::exact::GlobalRing;
use crate::{GlobalField, GlobalPolynomial};

/// A positive integer, and the numbers that it was written as a product of powers of.
#[derive(Clone, Debug)]
pub struct WrittenModulus {
    /// The integer.
    pub value: Natural,
    /// They need not be prime or coprime.
    pub factors: Vec<Natural>,
}

impl WrittenModulus {
    /// Reads an expression such as `10^100 * (2^61 - 1)^3`.
    pub fn parse(text: &str, limits: &Limits) -> Result<Self> {
        let global = &GlobalRing::integers();
        let evaluator = Reader::new(global, limits).evaluator(text);
        Self::of(evaluator, &grammar::read(evaluator, &[], None, Divisors::Stay)?.tree)
    }

    pub(super) fn of(evaluator: Evaluator, node: &Node) -> Result<Self> {
        let value = positive_integer(evaluator, node)?
            .ok_or_else(|| Error::invalid("the modulus must be a positive integer"))?;
        let (mut factors, mut pending) = (Vec::new(), vec![node]);
        while let Some(node) = pending.pop() {
            match &node.shape {
                Shape::Product(parts) => pending.extend(parts),
                Shape::Sum(parts) if parts.len() == 1 => pending.extend(parts),
                Shape::Power(base, _) => pending.push(base),
                _ => factors.extend(positive_integer(evaluator, node)?),
            }
        }
        Ok(Self { value, factors })
    }
}

fn positive_integer(evaluator: Evaluator, node: &Node) -> Result<Option<Natural>> {
    let (numerator, denominator, _) = evaluator.expand(node)?;
    Ok(match &numerator[..] {
        [constant] if denominator.is_one() => constant.to_integer().and_then(|n| n.try_into().ok()),
        _ => None,
    })
}

/// A polynomial over Q, and the m of each `Mod(u, m)` and of a final `mod m` in its text, in order.
pub fn read_congruence(
    text: &str,
    limits: &Limits,
) -> Result<(GlobalPolynomial, Vec<WrittenModulus>)> {
    let field = GlobalField::rationals();
    let evaluator = Reader::new(field.ring(), limits).evaluator(text);
    let Reading { tree, variable, moduli, .. } = grammar::read_congruence(evaluator)?;
    let Parsed { numerator, denominator, variable, .. } =
        Parsed::expanded(evaluator, &tree, variable, None)?;
    Ok((GlobalPolynomial::new(&field, numerator, denominator, variable.as_deref()), moduli))
}
