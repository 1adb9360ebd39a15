//! Roots in the base field.

use padic_core::internals::PolynomialInternals;
use padic_core::{Error, ErrorKind, Options, Polynomial, Result};

use crate::factor::{Job, check_job};
use crate::factorization::Factor;

/// A root in the local field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Root {
    value: Polynomial,
    multiplicity: usize,
    precision: u64,
}

impl Root {
    /// The root, as a constant polynomial. One of valuation −k is r/π^k, with r reduced mod π^(N+k).
    pub fn root(&self) -> &Polynomial {
        &self.value
    }

    /// Its multiplicity.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// N, its absolute precision: the one asked for, unless inexact input determines fewer digits.
    pub fn precision(&self) -> u64 {
        self.precision
    }

    /// The root of π^k·x + c.
    fn of(factor: &Factor, precision: u64) -> Result<Self> {
        let (poly, pole) = (factor.poly(), factor.lead_valuation);
        let precision = precision.min(factor.precision().saturating_sub(pole));
        if precision == 0 {
            return Err(Error::new(
                ErrorKind::Precision,
                "the input determines a root to no positive precision; give more digits",
            ));
        }
        let ring = poly.completion().at(precision + pole);
        let value = poly.with_fraction(
            ring.export(&ring.neg(&ring.import(&poly.numerator()[..1]))),
            poly.numerator()[1].clone(),
        );
        Ok(Self { value, multiplicity: factor.multiplicity(), precision })
    }
}

/// The roots of `f` in its local field, each right to absolute precision `precision`, the integral
/// ones first and in rising order. Factors of higher degree are not lifted.
///
/// ```
/// let f = sfl_lift::LocalField::padic(2)?.parse("4*x^2 - 1")?;
/// let roots: Vec<_> = sfl_lift::roots(&f, 2)?.iter().map(|root| root.root().to_string()).collect();
/// assert_eq!(roots, ["1/2", "7/2"]);
/// # Ok::<(), sfl_lift::Error>(())
/// ```
///
/// # Errors
/// As for [`factor`](crate::factor()).
pub fn roots(f: &Polynomial, precision: u64) -> Result<Vec<Root>> {
    roots_with(f, precision, &Options::new())
}

/// [`roots`] under the given limits, cancellation and progress callback.
pub fn roots_with(f: &Polynomial, precision: u64, options: &Options) -> Result<Vec<Root>> {
    check_job(f, precision, options)?;
    let (factors, _) = Job::new(f, precision, true, options).run()?;
    let mut roots =
        factors.iter().map(|factor| Root::of(factor, precision)).collect::<Result<Vec<_>>>()?;
    roots.sort_by(|a, b| {
        (a.value.denominator(), a.value.numerator())
            .cmp(&(b.value.denominator(), b.value.numerator()))
    });
    Ok(roots)
}
