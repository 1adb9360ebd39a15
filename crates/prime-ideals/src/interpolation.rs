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

/// A condition that 0 does not meet.
struct Open<'a> {
    condition: Condition<'a>,
    /// That of the target.
    value: Value,
    /// π^pole·target/C has a value of at least μ, so its coefficients are integral.
    pole: Digits,
}

impl<'a> Condition<'a> {
    fn unless_zero_meets_it(self) -> Option<Open<'a>> {
        let (Self { factor, target, exponent }, grading) = (&self, self.factor.grading());
        let known = (factor.digits_for(*exponent) - target.shift).max(Digits::ONE);
        let term = factor.chain().leading_term(&target.poly, known)?;
        let value = Some(term.value + grading.value(target.shift)).filter(|v| v < exponent)?;
        let pole = factor.digits_for(factor.cofactor_value() + grading.mu - value);
        Some(Open { condition: self, value, pole })
    }
}

/// For some conditions at factors of one trunk, each b for which C·b meets its condition and is 0 mod
/// π^digits at the other primes, and their ring. π^digits must have at least the value of each exponent.
fn multipliers(
    group: &[Open],
    digits: Digits,
    options: &Options,
) -> Result<(Truncation, Vec<Scaled>)> {
    let factors = Vec::from_iter(group.iter().map(|open| open.condition.factor));
    let needed = |(open, factor): (&Open, &&LocalFactor)| {
        (open.pole + digits).max(factor.grading().past(factor.chain().key_value()))
    };
    let precision = group.iter().zip(&factors).map(needed).fold(digits, Digits::max);
    let ring = factors[0].ring(precision, 0, options)?;
    let cofactors = LocalFactor::reduced_cofactors(&factors, &ring, options)?;
    let multiplier = |(Open { condition, value, pole }, divisor): (&Open, &Poly)| {
        options.checkpoint()?;
        let Condition { factor, target, exponent } = condition;
        let division = Division {
            dividend: &ring.times_pi(&target.poly, *pole + target.shift),
            floor: factor.grading().value(*pole) + *value,
            divisor,
            phi: &factor.monic(&ring, options)?,
            accuracy: exponent.above(*value),
        };
        Ok(Scaled { poly: factor.divide(division, &ring)?, shift: -*pole })
    };
    let found = group.iter().zip(&cofactors).map(multiplier).collect::<Result<_>>()?;
    Ok((ring, found))
}

/// The sum of some fractions b/F, added by halves.
fn add_fractions(ring: &Truncation, fractions: &[[Poly; 2]]) -> [Poly; 2] {
    if let [only] = fractions {
        return only.clone();
    }
    let (left, right) = fractions.split_at(fractions.len() / 2);
    let ([a, b], [c, d]) = (add_fractions(ring, left), add_fractions(ring, right));
    [ring.add(&ring.mul(&a, &d), &ring.mul(&c, &b)), ring.mul(&b, &d)]
}

/// Σ C·b, as f·Σ b/F, so that f is divided once however many conditions there are.
fn combine(group: &[Open], digits: Digits, options: &Options) -> Result<Scaled> {
    let (ring, multipliers) = multipliers(group, digits, options)?;
    let shift = multipliers.iter().map(|b| b.shift).fold(Digits::ZERO, Digits::min);
    let fraction = |(open, b): (&Open, &Scaled)| {
        Ok([ring.times_pi(&b.poly, b.shift - shift), open.condition.factor.monic(&ring, options)?])
    };
    let fractions = group.iter().zip(&multipliers).map(fraction).collect::<Result<Vec<_>>>()?;
    let [numerator, denominator] = add_fractions(&ring, &fractions);
    let mut rest = group[0].condition.factor.cofactor(&ring, options)?;
    if group.len() > 1 {
        rest = ring.quotient(&rest, &ring.quotient(&denominator, &fractions[0][1]));
    }
    Ok(Scaled { poly: ring.mul(&rest, &numerator), shift })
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
        let open = |all: Vec<_>| {
            Vec::from_iter(all.into_iter().filter_map(Condition::unless_zero_meets_it))
        };
        if self.has_poles() {
            let (n, mut open) = (self.f.degree(), open(conditions));
            let mut total =
                self.f.with_coefficients(vec![self.completion().global().integer(constant)]);
            let trunk = |open: &Open| open.condition.factor.is_integral();
            open.sort_by_key(trunk);
            for group in open.chunk_by(|a, b| trunk(a) == trunk(b)) {
                let (ring, multipliers) = multipliers(group, digits, options)?;
                for (Open { condition, .. }, b) in group.iter().zip(&multipliers) {
                    total = total
                        .try_add(&condition.factor.times_cofactor(b, &ring, n, digits, options)?)?;
                }
            }
            return Ok(total);
        }
        let mut terms =
            vec![Scaled { poly: self.completion().at(1).integer(constant), shift: Digits::ZERO }];
        if self.factors.len() == 1 {
            terms.extend(conditions.into_iter().map(|condition| condition.target));
        } else if let open @ [_, ..] = &open(conditions)[..] {
            terms.push(combine(open, digits, options)?);
        }
        Ok(self.export_reduced(&sum(self.completion(), &terms, digits), digits))
    }
}
