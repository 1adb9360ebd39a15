//! Factoring: the way in.

use montes::internals::{Half, check_input, squarefree_parts};
use padic_core::internals::PolynomialInternals;
use padic_core::local::Completion;
use padic_core::{Element, Error, ErrorKind, Options, Polynomial, Result};

use crate::factorization::{Factor, Factorization};
use crate::inexact;
use crate::pipeline::{Lifted, Pipeline};
use crate::threads::Threads;

/// The irreducible factors of `f` over its local field, each right to `precision` digits.
///
/// `f` may be non-monic, have rational coefficients or repeated factors, and `precision` may be far
/// below the valuation of the discriminant. With inexact coefficients the answer holds for every
/// polynomial that `f` could be, and a factor has only the digits that the input determines.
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
    let (factors, index) = Job::new(f, precision, false, options).run()?;
    Ok(Factorization::new(f, factors, index))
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

pub(crate) fn check_job(f: &Polynomial, precision: u64, options: &Options) -> Result<()> {
    if precision == 0 {
        return Err(Error::invalid("the precision must be at least 1"));
    }
    check_input(f, precision, options)
}

/// What is wanted of a polynomial.
pub(crate) struct Job<'a> {
    f: &'a Polynomial,
    /// The job's own copy of the local ring, whose caches end with it.
    completion: Completion,
    precision: u64,
    /// Only the linear factors, with the extra digits that make their roots right to `precision`.
    linear_only: bool,
    options: &'a Options,
}

impl<'a> Job<'a> {
    pub(crate) fn new(
        f: &'a Polynomial,
        precision: u64,
        linear_only: bool,
        options: &'a Options,
    ) -> Self {
        Self { f, completion: f.completion().fork(), precision, linear_only, options }
    }

    /// The factors in no particular order, and the index where one is known.
    pub(crate) fn run(&self) -> Result<(Vec<Factor>, Option<u64>)> {
        let f = self.f;
        if !f.is_exact() {
            return inexact::factors(f, self.precision, self.linear_only, self.options);
        }
        let (mut factors, mut index) = (Vec::new(), 0);
        let whole = self.start(f.numerator())?;
        let separated = whole.iter().flatten().all(Pipeline::is_separated);
        let parts = if separated { Vec::new() } else { squarefree_parts(f, self.options)? };
        if parts.iter().all(|(_, multiplicity)| *multiplicity == 1) {
            index = self.finish(whole, 1, &mut factors)?;
        } else {
            for (part, multiplicity) in &parts {
                self.finish(self.start(part)?, *multiplicity, &mut factors)?;
            }
        }
        Ok((factors, Some(index)))
    }

    fn max_degree(&self) -> usize {
        if self.linear_only { 1 } else { usize::MAX }
    }

    fn start<'b>(&'b self, f: &'b [Element]) -> Result<[Option<Pipeline<'b>>; 2]> {
        let completion = &self.completion;
        let (integral, reversed) = Half::split(completion, f, self.max_degree(), self.options)?;
        let start = |half| Pipeline::start(completion, half, self.options);
        Ok([Some(start(integral)?), reversed.map(start).transpose()?])
    }

    fn finish(
        &self,
        halves: [Option<Pipeline>; 2],
        multiplicity: usize,
        factors: &mut Vec<Factor>,
    ) -> Result<u64> {
        let (completion, mut index, mut complete) = (&self.completion, 0, true);
        for pipeline in halves.into_iter().flatten() {
            let Half { poly, reversed, blocks } = &pipeline.half;
            factors.reserve(blocks.len());
            // Reversing back divides by a constant term, which costs at most this many digits.
            let loss = if *reversed { poly.constant_valuation(completion).unwrap_or(0) } else { 0 };
            let digits = self.precision + if self.linear_only { loss } else { 0 };
            let (reversed, ring) = (
                *reversed,
                completion.checked_at(digits + loss, poly.degree(), self.options.limits())?,
            );
            index += pipeline.finish(
                &ring,
                self.max_degree(),
                self.options,
                |Lifted { poly, invariants }| {
                    let factor = Factor::new(
                        self.f,
                        &ring,
                        &poly,
                        reversed,
                        digits,
                        invariants,
                        multiplicity,
                    );
                    complete &= factor.is_some();
                    factors.extend(factor);
                },
            )?;
        }
        complete
            .then_some(index)
            .ok_or_else(|| Error::new(ErrorKind::Internal, "a reversed factor has too few digits"))
    }
}
