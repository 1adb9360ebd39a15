//! Factoring: the way in.

use montes::internals::Threads;
use padic_core::{GlobalPolynomial, LocalField, Options, Polynomial, Result};

use crate::factorization::Factorization;
use crate::leaves::Target;
use crate::partial::Partial;
use crate::reading::{Reading, check_job, read};

/// The irreducible factors of `f` over its local field, each right to `precision` digits.
///
/// `f` may be non-monic, have rational coefficients or repeated factors, and `precision` may be far
/// below the valuation of the discriminant. With inexact coefficients the answer holds for every
/// polynomial that `f` could be, and a factor has only the digits that the input determines.
/// Two listed factors may then coincide for some of those polynomials, as in x·(x + O(π)).
///
/// ```
/// let f = sfl_lift::LocalField::padic(5)?.parse("x^4 - 2*x^2 + 12*x - 7")?;
/// let answer = sfl_lift::factor(&f, 10)?;
/// assert_eq!(answer.factors()[2].poly().to_string(), "x^2 + 4724486*x + 5879276");
/// # Ok::<(), sfl_lift::Error>(())
/// ```
///
/// # Errors
/// `Invalid` for the zero polynomial or precision 0, `Limit` past the default
/// [`Limits`](crate::Limits), and `Precision` when inexact input does not determine the factors.
pub fn factor(f: &Polynomial, precision: u64) -> Result<Factorization> {
    factor_with(f, precision, &Options::new())
}

/// [`factor`] under the given limits, cancellation and progress callback.
pub fn factor_with(f: &Polynomial, precision: u64, options: &Options) -> Result<Factorization> {
    check_job(f, precision, options)?;
    let Reading { factors, index, .. } = read(f, Target::new(precision), options)?;
    Ok(Factorization::new(f, factors, [], index))
}

/// The irreducible factors that inexact input decides, and the factors that it leaves undecided.
///
/// ```
/// let f = sfl_lift::LocalField::padic(5)?.parse("(x^2 - 5)*x^2 + O(5^12)")?;
/// let answer = sfl_lift::factor_partial(&f, 10)?;
/// assert_eq!(answer.decided().factors()[0].e(), 2);
/// assert_eq!(answer.undecided()[0].poly().to_string(), "x^2");
/// # Ok::<(), sfl_lift::Error>(())
/// ```
///
/// # Errors
/// As for [`factor`], but `Precision` only when the leading coefficient may be zero.
pub fn factor_partial(f: &Polynomial, precision: u64) -> Result<Partial<Factorization>> {
    factor_partial_with(f, precision, &Options::new())
}

/// [`factor_partial`] under the given limits, cancellation and progress callback.
pub fn factor_partial_with(
    f: &Polynomial,
    precision: u64,
    options: &Options,
) -> Result<Partial<Factorization>> {
    check_job(f, precision, options)?;
    let Reading { factors, undecided, index } =
        read(f, Target { has_clusters: true, ..Target::new(precision) }, options)?;
    Ok(Partial::new(
        Factorization::new(f, factors, undecided.iter().map(|one| &one.reduced), index),
        undecided,
    ))
}

/// [`factor`] on each polynomial, on rayon's threads. The results are in the order of the input, and
/// one that fails leaves the others alone.
///
/// ```
/// let q7 = sfl_lift::LocalField::padic(7)?;
/// let polynomials: Vec<_> = (0..4).map(|a| q7.polynomial([-a, 0, 1])).collect();
/// let counts: Vec<_> = sfl_lift::factor_many(&polynomials, 20).into_iter().flatten().map(|answer| answer.factors().len()).collect();
/// assert_eq!(counts, [1, 2, 2, 1]);
/// # Ok::<(), sfl_lift::Error>(())
/// ```
pub fn factor_many(polynomials: &[Polynomial], precision: u64) -> Vec<Result<Factorization>> {
    factor_many_with(polynomials, precision, &Options::new())
}

/// [`factor_many`] under the given options, which all the polynomials share.
pub fn factor_many_with(
    polynomials: &[Polynomial],
    precision: u64,
    options: &Options,
) -> Vec<Result<Factorization>> {
    Threads::for_batch(options).map(polynomials, |f| factor_with(f, precision, options))
}

/// [`factor`] on one polynomial over each of some fields, as [`factor_many`] does it.
///
/// ```
/// use sfl_lift::{GlobalField, LocalField, factor_at_primes};
///
/// let f = GlobalField::rationals().parse("x^2 + 1")?;
/// let answers = factor_at_primes(&f, &[LocalField::padic(3)?, LocalField::padic(5)?], 20);
/// let counts: Vec<_> = answers.iter().flatten().map(|answer| answer.factors().len()).collect();
/// assert_eq!(counts, [1, 2]);
/// # Ok::<(), sfl_lift::Error>(())
/// ```
pub fn factor_at_primes(
    f: &GlobalPolynomial,
    fields: &[LocalField],
    precision: u64,
) -> Vec<Result<Factorization>> {
    factor_at_primes_with(f, fields, precision, &Options::new())
}

/// [`factor_at_primes`] under the given options, which all the fields share.
pub fn factor_at_primes_with(
    f: &GlobalPolynomial,
    fields: &[LocalField],
    precision: u64,
    options: &Options,
) -> Vec<Result<Factorization>> {
    Threads::for_batch(options)
        .map(fields, |field| factor_with(&field.complete(f)?, precision, options))
}
