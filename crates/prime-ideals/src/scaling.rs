//! The least integral multiple π^k·θ of the root, in whose powers a triangular basis is written.

use finite_rings::Watch;
use okutsu_types::internals::{CompletionInDigits, Digits};
use padic_core::internals::PolynomialInternals;
use padic_core::local::Completion;
use padic_core::{Element, Options, Polynomial, Result};
use sfl_lift::internals::LocalFactor;

use crate::algebra::Algebra;
use crate::prime::PrimeIdeal;

/// The least k ≥ 0 that makes π^k·θ integral at all these primes.
pub(crate) fn least_scaling(factors: &[LocalFactor]) -> Digits {
    let poles = factors.iter().filter(|factor| !factor.is_integral());
    poles
        .filter_map(|factor| Some(factor.digits_for(-factor.root_value()?)))
        .max()
        .unwrap_or_default()
}

/// The least scaling of θ that is integral.
#[derive(Debug)]
pub(crate) struct Scaling {
    /// k.
    exponent: Digits,
}

impl Scaling {
    pub(crate) fn of(algebra: &Algebra) -> Self {
        Self { exponent: algebra.scale }
    }

    /// The polynomial of π^k·θ, given that of θ.
    pub(crate) fn polynomial(&self, f: &Polynomial, options: &Options) -> Result<Polynomial> {
        let (completion, n) = (f.completion(), f.degree());
        let mut numerator = self.graded(completion, f.numerator().iter().rev(), options)?;
        numerator.reverse();
        let pole =
            completion.exact_content(std::slice::from_ref(f.denominator())).unwrap_or_default();
        let radius = |i: usize| {
            let radius = Digits(f.coefficient_precision(i)?).min(Digits::UNBOUNDED);
            Some((i, radius + pole + self.exponent * (n - i) as i64))
        };
        let blur =
            |poly: Polynomial, (i, radius): (usize, Digits)| poly.with_precision(i, radius.0);
        Ok((0..=n).filter_map(radius).fold(f.with_coefficients(numerator), blur))
    }

    /// The `poles` of the `primes`, in the order that those have in the `scaled` algebra. Both orders
    /// go by f and e, and where that leaves a doubt a generator tells which prime is which.
    pub(crate) fn carry(
        &self,
        primes: &[PrimeIdeal],
        poles: &[u64],
        scaled: &Algebra,
        options: &Options,
    ) -> Result<Vec<u64>> {
        let (mut carried, mut start) = (poles.to_vec(), 0);
        for run in primes.chunk_by(|a, b| (a.f(), a.e()) == (b.f(), b.e())) {
            let range = start..start + run.len();
            let common = poles[start];
            carried[range.clone()].fill(common);
            for (prime, &pole) in
                run.iter().zip(&poles[start..]).filter(|(_, pole)| **pole != common)
            {
                let generator = prime.generator_with(options)?;
                let (global, degree) = (generator.completion().global(), generator.degree() as u64);
                let scale = global.pow(&global.uniformizer(), self.exponent.count() * degree);
                let numerator = self.polynomial(&generator, options)?.numerator().to_vec();
                let moved =
                    generator.with_fraction(numerator, global.mul(&scale, generator.denominator()));
                let values = LocalFactor::values(&scaled.factors[range.clone()], &moved, options)?;
                let found = values.iter().position(|value| value.is_none_or(|value| value.0 > 0));
                carried[start + found.expect("a generator lies in its prime")] = pole;
            }
            start = range.end;
        }
        Ok(carried)
    }

    /// numerator(π^k·θ)/π^pole, as a polynomial in θ.
    pub(crate) fn export(
        &self,
        like: &Polynomial,
        mut numerator: Vec<Element>,
        pole: Digits,
        options: &Options,
    ) -> Result<Polynomial> {
        let global = like.completion().global();
        if self.exponent > Digits::ZERO {
            numerator = self.graded(like.completion(), numerator.iter(), options)?;
        }
        Ok(like.with_fraction(numerator, global.pow(&global.uniformizer(), pole.count())))
    }

    /// The coefficients times 1, π^k, π^(2·k), ….
    fn graded<'a>(
        &self,
        completion: &Completion,
        coefficients: impl ExactSizeIterator<Item = &'a Element>,
        options: &Options,
    ) -> Result<Vec<Element>> {
        let (degree, step) = (coefficients.len().saturating_sub(1), self.exponent.count());
        completion.check_size(step.saturating_mul(degree as u64), degree, options.limits())?;
        let global = completion.global();
        let ratio = global.pow(&global.uniformizer(), step);
        let powers =
            std::iter::successors(Some(global.integer(1)), |power| Some(global.mul(power, &ratio)));
        coefficients
            .zip(powers)
            .map(|(coefficient, power)| {
                options.checkpoint().map(|()| global.mul(coefficient, &power))
            })
            .collect()
    }
}
