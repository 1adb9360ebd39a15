//! Elements with a given expansion at one prime that nearly vanish at all the others.
//!
//! With C = f/F, the element C·(a/C mod F) is a at the prime of F and 0 at the rest. Sums of these
//! are Chinese remainders and generators.

use finite_rings::{Poly, Watch};
use okutsu_types::internals::{CompletionInDigits, Digits, Division, RingInDigits, Scaled, Value};
use padic_core::internals::PolynomialInternals;
use padic_core::local::{Completion, Truncation};
use padic_core::{Options, Polynomial, Result};
use sfl_lift::internals::LocalFactor;

use crate::algebra::Algebra;

/// A wanted expansion at one prime.
pub(crate) struct Condition<'a> {
    pub(crate) factor: &'a LocalFactor,
    /// As [`LocalFactor::localize`] gives it, with no positive shift.
    pub(crate) target: Scaled,
    /// The value up to which it is to be met.
    pub(crate) exponent: Value,
}

/// C and b over `ring`, where C·b meets a condition and is 0 mod π^digits at the other primes.
struct Isolated {
    ring: Truncation,
    cofactor: Poly,
    multiplier: Scaled,
}

impl Condition<'_> {
    /// `None` if 0 meets the condition. π^digits must have at least the value of the exponent.
    fn isolate(&self, digits: Digits, options: &Options) -> Result<Option<Isolated>> {
        let (Self { factor, target, exponent }, grading) = (self, self.factor.grading());
        let known = (factor.digits_for(*exponent) - target.shift).max(Digits::ONE);
        let term = factor.chain().leading_term(&target.poly, known);
        let value = term.map(|term| term.value + grading.value(target.shift));
        let Some(value) = value.filter(|value| value < exponent) else { return Ok(None) };
        // π^pole·target/C has a value of at least μ, so its coefficients are integral.
        let pole = factor.digits_for(factor.cofactor_value() + grading.mu - value);
        let ring = factor.ring(
            (pole + digits).max(grading.past(factor.chain().key_value())),
            0,
            options,
        )?;
        let (phi, cofactor) = (factor.monic(&ring, options)?, factor.cofactor(&ring, options)?);
        options.checkpoint()?;
        let division = Division {
            dividend: &ring.times_pi(&target.poly, pole + target.shift),
            floor: grading.value(pole) + value,
            divisor: &ring.rem(&cofactor, &phi),
            phi: &phi,
            accuracy: exponent.above(value),
        };
        let multiplier = Scaled { poly: factor.divide(division, &ring)?, shift: -pole };
        Ok(Some(Isolated { ring, cofactor, multiplier }))
    }
}

/// The sum mod π^digits, with no positive shift.
pub(crate) fn sum(completion: &Completion, terms: &[Scaled], digits: Digits) -> Scaled {
    let shift = terms.iter().map(|term| term.shift).fold(Digits::ZERO, Digits::min);
    let ring = completion.ring(digits - shift);
    let mut poly = ring.zero();
    for term in terms {
        ring.add_assign(&mut poly, &ring.times_pi(&term.poly, term.shift - shift));
    }
    Scaled { poly, shift }
}

impl Algebra {
    /// The least representative mod π^digits of a polynomial in an integral θ whose shift is not positive.
    pub(crate) fn export_reduced(&self, element: &Scaled, digits: Digits) -> Polynomial {
        let (completion, pole) = (self.completion(), -element.shift);
        let content = completion.content_below(&element.poly, pole + Digits::ONE).unwrap_or(pole);
        let (ring, global) = (completion.ring(pole - content + digits), completion.global());
        let numerator = ring.export(&ring.times_pi(&element.poly, -content));
        self.f.with_fraction(numerator, global.pow(&global.uniformizer(), (pole - content).count()))
    }

    /// `constant` plus an element that meets the conditions, and is 0 mod π^digits at every other prime.
    pub(crate) fn interpolate(
        &self,
        constant: u32,
        conditions: Vec<Condition>,
        digits: Digits,
        options: &Options,
    ) -> Result<Polynomial> {
        if self.has_poles() {
            let mut total =
                self.f.with_coefficients(vec![self.completion().global().integer(constant)]);
            for condition in conditions {
                if let Some(Isolated { ring, multiplier, .. }) =
                    condition.isolate(digits, options)?
                {
                    let (factor, n) = (condition.factor, self.f.degree());
                    total = total.try_add(&factor.times_cofactor(
                        &multiplier,
                        &ring,
                        n,
                        digits,
                        options,
                    )?)?;
                }
            }
            return Ok(total);
        }
        let mut terms =
            vec![Scaled { poly: self.completion().at(1).integer(constant), shift: Digits::ZERO }];
        for condition in conditions {
            if self.factors.len() == 1 {
                terms.push(condition.target);
            } else if let Some(Isolated { ring, cofactor, multiplier }) =
                condition.isolate(digits, options)?
            {
                terms.push(Scaled { poly: ring.mul(&cofactor, &multiplier.poly), ..multiplier });
            }
        }
        Ok(self.export_reduced(&sum(self.completion(), &terms, digits), digits))
    }
}
