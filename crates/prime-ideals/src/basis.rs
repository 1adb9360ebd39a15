//! The polynomials of the integral basis, each made from the one before.

use finite_rings::{Poly, Watch};
use okutsu_types::internals::{CompletionInDigits, Digits, Value};
use padic_core::local::Truncation;
use padic_core::{Element, Options, Polynomial, Result};

use crate::algebra::Algebra;
use crate::maxmin::{Schedule, Step, frame, key_degrees, schedule};
use crate::prime::PrimeIdeal;
use crate::scaling::Scaling;

/// The triangular basis that MaxMin describes, of the ideal that allows these `poles` at the `primes`.
pub(crate) fn triangular_basis(
    primes: &[PrimeIdeal],
    poles: &[u64],
    options: &Options,
) -> Result<Vec<Polynomial>> {
    let algebra = &*primes[0].algebra;
    let deepest = primes.iter().zip(poles).map(|(prime, pole)| pole / prime.e() as u64).max();
    algebra.completion().check_size(deepest.unwrap_or(0), algebra.f.degree(), options.limits())?;
    let scaling = Scaling::of(algebra);
    let scaled = algebra
        .has_poles()
        .then(|| Algebra::new(&scaling.polynomial(&algebra.f, options)?, options))
        .transpose()?;
    let poles = match &scaled {
        Some(scaled) => scaling.carry(primes, poles, scaled, options)?,
        None => poles.to_vec(),
    };
    let algebra = scaled.as_ref().unwrap_or(algebra);
    let (completion, n) = (algebra.completion(), algebra.f.degree());
    // Even a zero coefficient takes a word.
    let floor = completion.cheap_precision();
    completion.check_size(floor * n as u64 / 2, n, options.limits())?;
    let Schedule { steps, accuracies } = schedule(algebra, &poles, options)?;
    let size: u128 =
        (2..).zip(&steps).map(|(len, step)| len * u128::from(step.pole.count().max(floor))).sum();
    completion.check_size((size / n as u128) as u64, n, options.limits())?;

    let last_pole = steps.last().map_or(Digits::ZERO, |step| step.pole);
    let mut product = (last_pole > Digits::ZERO)
        .then(|| Product::new(algebra, &accuracies, last_pole, options))
        .transpose()?;
    let one = completion.global().integer(1);
    let mut basis = vec![scaling.export(&algebra.f, vec![one.clone()], Digits::ZERO, options)?];
    for (degree, step) in (1..).zip(&steps) {
        options.checkpoint()?;
        let numerator = product.as_mut().map(|product| product.advance(step));
        // Changing a numerator by a multiple of its denominator keeps the element integral.
        let mut coefficients = match numerator.filter(|_| step.pole > Digits::ZERO) {
            Some(numerator) => {
                let ring = completion.ring(step.pole);
                ring.export(&ring.reduce(numerator))
            }
            None => vec![Element::default(); degree + 1],
        };
        coefficients[degree] = one.clone();
        basis.push(scaling.export(&algebra.f, coefficients, step.pole, options)?);
    }
    Ok(basis)
}

/// A key of a prime, and the numerator of one degree less, which it replaces in the product.
struct KeyStep {
    key: Poly,
    replaced: Poly,
}

/// The product of the current numerators of all primes.
struct Product {
    ring: Truncation,
    key_steps: Vec<Vec<KeyStep>>,
    current: Poly,
}

impl Product {
    fn new(
        algebra: &Algebra,
        accuracies: &[Option<Value>],
        digits: Digits,
        options: &Options,
    ) -> Result<Self> {
        let (ring, mut key_steps) = (algebra.completion().ring(digits), Vec::new());
        for (factor, accuracy) in algebra.factors.iter().zip(accuracies) {
            options.checkpoint()?;
            let last = accuracy
                .map(|value| factor.approximation(value, "an integral basis", options))
                .transpose()?;
            let keys = frame(factor).into_iter().map(|level| &level.phi.poly).chain(&last);
            let mut own = vec![KeyStep { key: ring.x(), replaced: ring.one() }];
            for (key, degrees) in keys.zip(key_degrees(factor).windows(2)) {
                let below = &own[own.len() - 1];
                let power = ring.pow(&below.key, (degrees[1] / degrees[0] - 1) as u64);
                own.push(KeyStep {
                    key: ring.reduce(key),
                    replaced: ring.mul(&below.replaced, &power),
                });
            }
            key_steps.push(own);
        }
        Ok(Self { current: ring.one(), ring, key_steps })
    }

    fn advance(&mut self, step: &Step) -> &Poly {
        let KeyStep { key, replaced } = &self.key_steps[step.prime][step.key];
        self.current = self.ring.mul(&self.ring.quotient(&self.current, replaced), key);
        &self.current
    }
}
