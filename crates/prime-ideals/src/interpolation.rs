//! Elements with a given expansion at one prime that nearly vanish at all the others.
//!
//! With C = f/F, the element C·(a/C mod F) is a at the prime of F and 0 at the rest. Sums of these
//! are Chinese remainders and generators.

use finite_rings::{Modulus, Poly, Watch};
use okutsu_types::internals::{
    CompletionInDigits, Digits, Division, Inverse, RingInDigits, Scaled, Value,
};
use padic_core::internals::PolynomialInternals;
use padic_core::local::{Completion, Primitive, Truncation};
use padic_core::{Element, Error, ErrorKind, Natural, Options, Polynomial, Result};

use crate::algebra::Algebra;
use crate::local_factor::LocalFactor;

/// A wanted expansion at one prime.
pub(crate) struct Condition<'a> {
    pub(crate) factor: &'a LocalFactor,
    /// A polynomial in η of degree below deg F, with no positive shift.
    pub(crate) target: Scaled,
    /// The value up to which it is to be met.
    pub(crate) exponent: Value,
}

/// `dividend`/`divisor` mod F over `ring`, where `phi` is F.
fn quotient(factor: &LocalFactor, division: Division, ring: &Truncation) -> Result<Poly> {
    let term = factor.chain().leading_term(division.divisor, ring.digits());
    let term = term.ok_or_else(|| {
        Error::new(ErrorKind::Internal, "a divisor at a prime has lost its value")
    })?;
    Ok(Inverse::new(factor.chain(), &term).divide(division, ring, true))
}

/// An element as a polynomial in η of degree below deg F, right up to the value of π^digits.
pub(crate) fn localize(
    factor: &LocalFactor,
    element: &Polynomial,
    digits: Digits,
    options: &Options,
) -> Result<Scaled> {
    let (grading, denominator) = (factor.grading(), std::slice::from_ref(element.denominator()));
    let pole = factor.completion().exact_content(denominator).unwrap_or_default();
    let (numerator, power_value) = factor.oriented(element.numerator());
    let accuracy = (grading.value(digits + pole) + power_value).above(Value::ZERO);
    // Dividing by a power of η needs room for a denominator, and an F that is that accurate.
    let (room, precision) = match power_value {
        Value::ZERO => (Digits::ZERO, digits + pole),
        _ => {
            let room = grading.ceil(power_value + grading.mu);
            (room, grading.past(grading.value(room).max(factor.chain().key_value()) + accuracy))
        }
    };
    let ring = factor.ring(precision, numerator.len(), options)?;
    let unit = Primitive::new(factor.completion(), denominator).at(&ring);
    let unit = ring.invert_unit(&unit).expect("a primitive constant is a unit");
    let mut poly = ring.mul(&factor.reduce(ring.import(&numerator), &ring, options)?, &unit);
    if power_value > Value::ZERO {
        let phi = Modulus::new(&ring, factor.at(&ring, options)?);
        let divisor = &phi.pow(&phi.rem(ring.x()), &Natural::from(element.degree()), options)?;
        let (dividend, floor) = (&ring.times_pi(&poly, room), grading.value(room));
        poly = quotient(
            factor,
            Division { dividend, floor, divisor, phi: phi.poly(), accuracy },
            &ring,
        )?;
    }
    Ok(Scaled { poly, shift: -(pole + room) })
}

/// b/π^pole, where C·b/π^pole meets a condition and is 0 mod π^digits at the other primes.
struct Isolated {
    ring: Truncation,
    phi: Poly,
    cofactor: Poly,
    multiplier: Poly,
    pole: Digits,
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
        let phi = factor.at(&ring, options)?;
        // The tree's own polynomial may be f times a unit, and the element is later built from f itself.
        let f = Primitive::new(factor.completion(), &factor.exact[..]).at(&ring);
        let cofactor = ring.quotient(&f, &phi);
        options.checkpoint()?;
        let division = Division {
            dividend: &ring.times_pi(&target.poly, pole + target.shift),
            floor: grading.value(pole) + value,
            divisor: &ring.rem(&cofactor, &phi),
            phi: &phi,
            accuracy: exponent.above(value),
        };
        let multiplier = quotient(factor, division, &ring)?;
        Ok(Some(Isolated { ring, phi, cofactor, multiplier, pole }))
    }

    /// The element of [`isolate`](Self::isolate) in powers of an integral θ.
    fn in_powers(self, digits: Digits, options: &Options) -> Result<Option<Scaled>> {
        if self.factor.is_whole() {
            return Ok(Some(self.target));
        }
        let scaled = |Isolated { ring, cofactor, multiplier, pole, .. }| Scaled {
            poly: ring.mul(&cofactor, &multiplier),
            shift: -pole,
        };
        Ok(self.isolate(digits, options)?.map(scaled))
    }

    /// The same for any θ. Its powers are not integral, so their coefficients cannot be cut short.
    ///
    /// But C·b = f·Σ s_j·η^−j, where the s_j are the coefficients of b/F at infinity. Each s_j multiplies
    /// the polynomial part of f/η^j, which is integral at every prime, so the s_j can be cut short.
    fn in_order_of_f(
        &self,
        like: &Polynomial,
        digits: Digits,
        options: &Options,
    ) -> Result<Option<Polynomial>> {
        let Some(Isolated { ring, phi, multiplier, pole, .. }) = self.isolate(digits, options)?
        else {
            return Ok(None);
        };
        let (completion, n, reversed) =
            (ring.completion(), like.degree(), self.factor.parts.reversed);
        let (global, short) = (completion.global(), completion.ring(pole + digits));
        let series =
            short.export(&short.reduce(&ring.quotient(&multiplier.times_x_power(n), &phi)));
        let mut product = global.mul_polys(&self.factor.exact, &series);
        product.resize(2 * n, Element::default());
        let mut numerator = product.split_off(n);
        if reversed {
            // At a root the polynomial part in η is minus the rest, which is a polynomial in θ of degree
            // n. A multiple of f takes its top term away.
            let last = series.first().cloned().unwrap_or_default();
            let rest = [Element::default()].into_iter().chain(product.into_iter().rev()).take(n);
            numerator = rest
                .zip(like.numerator())
                .map(|(rest, c)| global.sub(&global.mul(&last, c), &rest))
                .collect();
        }
        let content = completion.exact_content(like.numerator()).unwrap_or_default();
        Ok(Some(
            like.with_fraction(
                numerator,
                global.pow(&global.uniformizer(), (pole + content).count()),
            ),
        ))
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
                if let Some(term) = condition.in_order_of_f(&self.f, digits, options)? {
                    total = total.try_add(&term)?;
                }
            }
            return Ok(total);
        }
        let mut terms =
            vec![Scaled { poly: self.completion().at(1).integer(constant), shift: Digits::ZERO }];
        for condition in conditions {
            terms.extend(condition.in_powers(digits, options)?);
        }
        Ok(self.export_reduced(&sum(self.completion(), &terms, digits), digits))
    }
}
