//! The irreducible factors of a polynomial, each of which can be had again with more digits.

use std::sync::{Arc, Mutex, PoisonError};

use finite_rings::Poly;
use padic_core::internals::PolynomialInternals;
use padic_core::local::Truncation;
use padic_core::{Element, Error, ErrorKind, Options, Polynomial, Result};
use sfl_lift::{Factor, Factorization, factor_with};

use crate::tuning::SPARE_ELEMENTS;

/// The digits of the first factorization, which fixes the order of the factors. It is the command's
/// default, so the fields come in the order in which `sfl factor` prints.
pub(crate) const FIRST_PRECISION: u64 = 20;

/// A polynomial and its latest factorization, which its factors share.
#[derive(Debug)]
struct Source {
    poly: Polynomial,
    latest: Mutex<(u64, Arc<Factorization>)>,
}

impl Source {
    /// The factorization to `precision` digits, or to any number that `will_do`.
    fn factorization(
        &self,
        precision: u64,
        will_do: impl Fn(u64) -> bool,
        options: &Options,
    ) -> Result<Arc<Factorization>> {
        let lock = || self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        let (known, latest) = lock().clone();
        if will_do(known) {
            return Ok(latest);
        }
        let fresh = Arc::new(factor_with(&self.poly, precision, options)?);
        *lock() = (precision, fresh.clone());
        Ok(fresh)
    }
}

/// One irreducible factor F of an exact polynomial.
#[derive(Clone, Debug)]
pub(crate) struct Irreducible {
    source: Arc<Source>,
    /// F to enough digits to tell it from the other factors, and to show its inseparable degree.
    known: Factor,
}

impl Irreducible {
    /// The distinct factors of the exact `f`.
    pub(crate) fn all(f: &Polynomial, options: &Options) -> Result<Vec<Self>> {
        let (mut precision, mut true_inseparability) = (FIRST_PRECISION, None);
        let factorization = loop {
            let factorization = factor_with(f, precision, options)?;
            let factors = factorization.factors();
            // A derivative that vanishes to this precision may not vanish.
            let apparent: usize = factors.iter().map(inseparability).sum();
            if apparent > 0 && true_inseparability.is_none() {
                true_inseparability = Some(total_inseparability(f, options)?);
            }
            let are_apart = factors.windows(2).all(|pair| pair[0].poly() != pair[1].poly());
            if are_apart && apparent == true_inseparability.unwrap_or(0) {
                break Arc::new(factorization);
            }
            precision *= 2;
            if apparent != true_inseparability.unwrap_or(0) {
                // A derivative that hides this long belongs to a field that needs as many digits.
                f.completion().check_size(precision * SPARE_ELEMENTS, 1, options.limits())?;
            }
        };
        let latest = Mutex::new((precision, factorization.clone()));
        let source = Arc::new(Source { poly: f.clone(), latest });
        let wrap = |known: &Factor| Self { source: source.clone(), known: known.clone() };
        Ok(factorization.factors().iter().map(wrap).collect())
    }

    /// F to a few digits.
    pub(crate) fn known(&self) -> &Factor {
        &self.known
    }

    /// Whether the roots of F are not integral, so that their inverses stand for them.
    pub(crate) fn is_reversed(&self) -> bool {
        !self.known.poly().is_monic()
    }

    /// The largest power P of the characteristic for which F is a polynomial in x^P.
    pub(crate) fn inseparable_degree(&self) -> usize {
        let (p, exponent) = inseparable_power(self.known.poly());
        p.pow(exponent)
    }

    /// F to exactly `precision` digits.
    pub(crate) fn factor(&self, precision: u64, options: &Options) -> Result<Factor> {
        let all = self.source.factorization(precision, |known| known == precision, options)?;
        self.find_in(&all).cloned()
    }

    /// F or its reverse, whichever has integral roots, as a monic polynomial over `ring`.
    pub(crate) fn monic(&self, ring: &Truncation, options: &Options) -> Result<Poly> {
        let precision = ring.precision();
        let poly = if precision <= self.known.precision() {
            ring.import(self.known.poly().numerator())
        } else {
            // Rounding up lets the other factors use the same factorization.
            let rounded = precision.next_multiple_of(1 << (precision.ilog2() - 2));
            let all = self.source.factorization(rounded, |known| known >= precision, options)?;
            ring.import(self.find_in(&all)?.poly().numerator())
        };
        if !self.is_reversed() {
            return Ok(poly);
        }
        let reverse = poly.reversed(self.known.degree() + 1);
        ring.monic_by_unit(reverse).ok_or_else(|| bug("a factor is not primitive"))
    }

    /// F in another factorization. Factors that it does not tell apart are equal in it.
    pub(crate) fn find_in<'a>(&self, factorization: &'a Factorization) -> Result<&'a Factor> {
        let shape = |factor: &Factor| {
            let lead = factor.poly().numerator().last().cloned();
            (factor.degree(), factor.e(), factor.multiplicity(), factor.invariants().cloned(), lead)
        };
        let (known, own_shape) = (&self.known, shape(&self.known));
        let is_this = |other: &&Factor| {
            let ring = known.poly().completion().at(known.precision().min(other.precision()));
            let [a, b] = [known, other].map(|factor| ring.import(factor.poly().numerator()));
            ring.valuation(&ring.sub(&a, &b)).is_none() && shape(other) == own_shape
        };
        let mut of_this_degree =
            factorization.factors().iter().filter(|other| other.degree() == known.degree());
        of_this_degree.find(is_this).ok_or_else(|| bug("a factor is lost at another precision"))
    }
}

/// The error for something that the mathematics rules out.
pub(crate) fn bug(message: &str) -> Error {
    Error::new(ErrorKind::Internal, message)
}

/// The characteristic of the base, if it is positive and at most the degree of `f`.
pub(crate) fn small_characteristic(f: &Polynomial) -> Option<usize> {
    let p = usize::try_from(f.field().prime()).ok()?;
    (f.field().is_function_field() && p <= f.degree()).then_some(p)
}

/// The characteristic p, and the largest m for which `f` is a polynomial in x^(p^m).
fn inseparable_power(f: &Polynomial) -> (usize, u32) {
    let Some(p) = small_characteristic(f) else { return (1, 0) };
    let is_sparse = |step: usize| {
        f.numerator().iter().enumerate().all(|(i, c)| i.is_multiple_of(step) || c.is_zero())
    };
    (p, (1..).take_while(|&m| is_sparse(p.pow(m))).count() as u32)
}

/// m·deg F, for a factor F whose digits show the inseparable degree p^m.
fn inseparability(factor: &Factor) -> usize {
    inseparable_power(factor.poly()).1 as usize * factor.degree()
}

/// The sum of [`inseparability`] over the true factors of `f`.
fn total_inseparability(f: &Polynomial, options: &Options) -> Result<usize> {
    let (global, mut total) = (f.completion().global(), 0);
    let Some(p) = small_characteristic(f) else { return Ok(0) };
    for (mut part, _) in global.squarefree_parts(f.numerator(), options)? {
        let mut stretch = 1;
        while part.len() > 1 {
            // The product of the inseparable factors, which is a polynomial in x^p.
            let product = global.gcd(&part, &global.derivative(&part), options)?.divisor;
            total += stretch * (product.len() - 1);
            part = product.into_iter().step_by(p).collect::<Vec<Element>>();
            stretch *= p;
        }
    }
    Ok(total)
}
