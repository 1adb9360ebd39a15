//! Elements with a given expansion at one prime that nearly vanish at all the others.
//!
//! With C = f/F, the element C·(a/C mod F) is a at the prime of F and 0 at the rest. Sums of these
//! are Chinese remainders and generators.

use finite_rings::Watch;
use okutsu_types::internals::{Division, Inverse, Scaled};
use padic_core::local::{Completion, Primitive};
use padic_core::{Element, Error, ErrorKind, Options, Result};

use crate::local_factor::LocalFactor;

/// numerator(η)/denominator as a polynomial of degree below deg F, right mod π^digits.
pub(crate) fn localize(
    factor: &LocalFactor,
    numerator: &[Element],
    denominator: Element,
    digits: u64,
    options: &Options,
) -> Result<Scaled> {
    let denominator = [denominator];
    let pole = factor.completion().exact_valuation(&denominator).unwrap_or(0);
    let ring = factor.ring(digits.saturating_add(pole), numerator.len(), options)?;
    let unit = Primitive::new(factor.completion(), &denominator[..]).at(&ring);
    let unit = ring.invert_unit(&unit).expect("a primitive constant is a unit");
    let poly = ring.mul(&factor.reduce(ring.import(numerator), &ring, options)?, &unit);
    Ok(Scaled { poly, shift: -(pole as i64) })
}

/// An element that is `target` mod P^exponent at the prime P of `factor`, and 0 mod π^digits at the
/// others. π^digits lies in P^exponent, and `target` has degree below deg F and no positive shift.
pub(crate) fn isolate(
    factor: &LocalFactor,
    target: Scaled,
    exponent: i64,
    digits: u64,
    options: &Options,
) -> Result<Scaled> {
    if factor.is_whole() {
        return Ok(target);
    }
    let (chain, e) = (factor.chain(), factor.e());
    let known = (factor.digits_for(exponent) + target.shift.unsigned_abs()).max(1);
    let value = chain.leading_term(&target.poly, known).map(|term| term.value + target.shift * e);
    let Some(value) = value.filter(|&value| value < exponent) else {
        return Ok(Scaled { poly: factor.completion().at(1).zero(), shift: 0 });
    };
    // π^pole·target/C has a value of at least μ, so its coefficients are integral.
    let pole = factor.digits_for(factor.cofactor_value() + chain.mu() - value);
    let precision = (pole + digits).max(factor.digits_for(chain.key_value() + 1));
    let ring = factor.ring(precision, 0, options)?;
    let phi = factor.at(&ring, options)?;
    let cofactor = ring.quotient(&factor.source_at(&ring), &phi);
    let remainder = ring.rem(&cofactor, &phi);
    let term = chain.leading_term(&remainder, precision).ok_or_else(|| {
        Error::new(ErrorKind::Internal, "the cofactor of a prime has lost its value")
    })?;
    options.checkpoint()?;
    let division = Division {
        dividend: &ring.shift(&target.poly, pole as i64 + target.shift),
        floor: pole as i64 * e + value,
        divisor: &remainder,
        phi: &phi,
        accuracy: exponent - value,
    };
    let quotient = Inverse::new(chain, &term).divide(division, &ring, true);
    Ok(Scaled { poly: ring.mul(&cofactor, &quotient), shift: -(pole as i64) })
}

/// The sum mod π^digits, with no positive shift.
pub(crate) fn sum(completion: &Completion, terms: &[Scaled], digits: u64) -> Scaled {
    let shift = terms.iter().map(|term| term.shift).fold(0, i64::min);
    let ring = completion.at(shift.unsigned_abs() + digits);
    let mut poly = ring.zero();
    for term in terms {
        ring.add_assign(&mut poly, &ring.shift(&term.poly, term.shift - shift));
    }
    Scaled { poly, shift }
}
