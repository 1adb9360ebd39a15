//! The resultant of exact polynomials: by primes over Z, and otherwise by subresultants.

mod discriminant;
mod integers;
mod subresultants;
#[cfg(test)]
mod tests;

pub use discriminant::integer_discriminant;
use finite_rings::internals::interruptible;
use finite_rings::{Options, Result};
pub use integers::integer_resultant;
use subresultants::by_subresultants;

use super::element::Element;
use super::fraction::Fraction;
use super::global_ring::GlobalRing;

/// A polynomial over its denominator.
type Operand<'a> = (&'a [Element], &'a Element);

impl GlobalRing {
    /// The resultant, which is 0 if either polynomial is.
    pub fn resultant(&self, a: Operand, b: Operand, options: &Options) -> Result<Fraction> {
        if a.0.is_empty() || b.0.is_empty() {
            return Ok(Element::default().into());
        }
        let of_numerators = self.integral_resultant([a.0, b.0], options)?;
        if a.1.is_one() && b.1.is_one() {
            return Ok(of_numerators);
        }
        let scale =
            |f: Operand, other: Operand| self.fraction(f.1).pow(other.0.len() as u64 - 1, self);
        Ok(of_numerators.mul(&scale(a, b).mul(&scale(b, a), self).inverse(self), self))
    }

    fn fraction(&self, element: &Element) -> Fraction {
        Fraction::new(self, element.clone(), &Element::one())
    }

    /// It works in the smallest ring that holds the coefficients.
    fn integral_resultant(&self, operands: [&[Element]; 2], options: &Options) -> Result<Fraction> {
        let coefficients = || operands.into_iter().flatten();
        if coefficients().all(|c| c.pole() == 0) {
            if !self.is_function_ring() {
                let integers =
                    |f: &[Element]| f.iter().map(Element::to_integer).collect::<Option<Vec<_>>>();
                if let [Some(a), Some(b)] = operands.map(integers) {
                    return Ok(Element::integer(integer_resultant(&a, &b, options)?).into());
                }
            } else if self.steps.is_empty() {
                let constants = self.constants();
                let polys = operands.map(|f| f.iter().map(|c| c.to_poly(constants)).collect());
                let value =
                    interruptible(options, || by_subresultants(constants, polys, options))??;
                return Ok(self.fraction(&Element::from_poly(&value, constants)));
            }
        }
        by_subresultants(
            self,
            operands.map(|f| f.iter().map(|c| self.fraction(c)).collect()),
            options,
        )
    }
}
