//! Roots in the base field.

use okutsu_types::internals::{CompletionInDigits, Digits};
use padic_core::internals::PolynomialInternals;
use padic_core::{Number, Options, Polynomial, Result};

use crate::factorization::{Factor, Reduced};
use crate::leaves::Target;
use crate::partial::Partial;
use crate::reading::{check_job, read};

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

    /// The root with its O(π^N), so that arithmetic on it keeps track of the digits.
    ///
    /// ```
    /// let f = sfl_lift::LocalField::padic(5)?.parse("x^3 + x")?;
    /// let roots = sfl_lift::roots(&f, 3)?;
    /// assert_eq!(roots[0].to_number()?.to_string(), "O(5^3)");
    /// assert_eq!(roots[1].to_number()?.pow(2)?.to_string(), "124 + O(5^3)");
    /// # Ok::<(), sfl_lift::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Limit` past the default [`Limits`](crate::Limits).
    pub fn to_number(&self) -> Result<Number> {
        let exact = self.value.coefficients()?.pop();
        exact.unwrap_or_else(|| self.value.field().integer(0)).with_precision(self.precision as i64)
    }

    /// The root of π^k·x + c.
    fn of(factor: &Factor, wanted: Digits) -> Self {
        let Reduced { poly, precision, lead_valuation: pole } = &factor.reduced;
        let precision = wanted.min(*precision - *pole);
        let ring = poly.completion().ring(precision + *pole);
        let (numerator, denominator) =
            ring.export_fraction(&ring.neg(&ring.import(&poly.numerator()[..1])), pole.count());
        let value = poly.with_fraction(numerator, denominator);
        Self { value, multiplicity: factor.multiplicity(), precision: precision.count() }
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
    Ok(find(f, precision, false, options)?.into_decided())
}

/// The roots that inexact input decides, and the undecided factors that may have more.
///
/// ```
/// let f = sfl_lift::LocalField::padic(5)?.parse("(x - 3)*(x - 1)^2 + O(5^12)")?;
/// let answer = sfl_lift::roots_partial(&f, 10)?;
/// assert_eq!((answer.decided().len(), answer.undecided()[0].degree()), (1, 2));
/// # Ok::<(), sfl_lift::Error>(())
/// ```
///
/// # Errors
/// As for [`factor_partial`](crate::factor_partial()).
pub fn roots_partial(f: &Polynomial, precision: u64) -> Result<Partial<Vec<Root>>> {
    roots_partial_with(f, precision, &Options::new())
}

/// [`roots_partial`] under the given limits, cancellation and progress callback.
pub fn roots_partial_with(
    f: &Polynomial,
    precision: u64,
    options: &Options,
) -> Result<Partial<Vec<Root>>> {
    find(f, precision, true, options)
}

fn find(
    f: &Polynomial,
    precision: u64,
    has_clusters: bool,
    options: &Options,
) -> Result<Partial<Vec<Root>>> {
    check_job(f, precision, options)?;
    let target = Target { is_of_roots: true, has_clusters, ..Target::new(precision) };
    let reading = read(f, target, options)?;
    let mut roots: Vec<_> =
        reading.factors.iter().map(|factor| Root::of(factor, target.precision)).collect();
    let key = |root: &Root| (root.multiplicity, root.precision);
    roots.sort_by(|a, b| {
        (a.value.denominator(), a.value.numerator(), key(a)).cmp(&(
            b.value.denominator(),
            b.value.numerator(),
            key(b),
        ))
    });
    Ok(Partial::new(roots, reading.undecided))
}
