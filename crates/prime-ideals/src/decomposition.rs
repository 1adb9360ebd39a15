//! The decomposition of π: the way in.

use std::fmt;
use std::sync::Arc;

use finite_rings::Watch;
use okutsu_types::internals::{Digits, Value};
use padic_core::{Error, Options, Polynomial, Result};
use sfl_lift::internals::LocalFactor;

use crate::algebra::Algebra;
use crate::basis::triangular_basis;
use crate::interpolation::Condition;
use crate::prime::PrimeIdeal;

/// The primes of K\[x\]/(f) above π, where the field of `f` names K and π.
///
/// `f` may be non-monic, have rational coefficients, or be reducible; then K\[x\]/(f) is a product of
/// fields. This runs Montes' algorithm and nothing more: the rest is computed when it is asked for.
///
/// ```
/// // Dedekind's cubic field, where 2 splits completely and divides the index of every generator.
/// let f = prime_ideals::LocalField::padic(2)?.parse("x^3 - x^2 - 2*x - 8")?;
/// let above = prime_ideals::decompose(&f)?;
/// assert_eq!((above.primes().len(), above.index()), (3, 1));
/// # Ok::<(), prime_ideals::Error>(())
/// ```
///
/// # Errors
/// `Invalid` if `f` is constant or has a repeated factor, and `Limit` past the default
/// [`Limits`](crate::Limits). If `f` is inexact, every answer holds for every polynomial that it could
/// be, and this function or a later method gives `Precision` where that cannot be shown.
pub fn decompose(f: &Polynomial) -> Result<Decomposition> {
    decompose_with(f, &Options::new())
}

/// [`decompose`] under the given limits, cancellation and progress callback. They hold for this
/// call only.
pub fn decompose_with(f: &Polynomial, options: &Options) -> Result<Decomposition> {
    let algebra = Arc::new(Algebra::new(f, options)?);
    let prime = |position| PrimeIdeal { algebra: algebra.clone(), position };
    Ok(Decomposition { primes: (0..algebra.factors.len()).map(prime).collect(), algebra })
}

/// The primes above π, and the maximal order at π. Clones share their lifts.
#[derive(Clone)]
pub struct Decomposition {
    algebra: Arc<Algebra>,
    primes: Vec<PrimeIdeal>,
}

impl Decomposition {
    /// The primes, by rising f, then by rising e, then in an order that depends on the polynomial
    /// alone.
    pub fn primes(&self) -> &[PrimeIdeal] {
        &self.primes
    }

    /// ind_π(f), the length of the maximal order over O\[θ\].
    ///
    /// If θ is not integral, the order of the primitive part a_n·x^n + … + a_0 of f takes the place
    /// of O\[θ\]. It has the basis 1, a_n·θ, a_n·θ² + a_(n−1)·θ, …. Either way the discriminant of the
    /// primitive part has the valuation 2·index + [`discriminant_valuation`](Self::discriminant_valuation).
    pub fn index(&self) -> u64 {
        self.algebra.index
    }

    /// The valuation at π of the discriminant of the maximal order. `None` is infinity: f is
    /// inseparable, so the discriminant is 0. Only wildly ramified primes cost any lifting.
    ///
    /// # Errors
    /// Here and in the other methods, `Limit` past the default [`Limits`](crate::Limits).
    pub fn discriminant_valuation(&self) -> Result<Option<u64>> {
        self.discriminant_valuation_with(&Options::new())
    }

    /// [`discriminant_valuation`](Self::discriminant_valuation) under the given options.
    pub fn discriminant_valuation_with(&self, options: &Options) -> Result<Option<u64>> {
        options.checkpoint()?;
        self.algebra.discriminant_valuation(options)
    }

    /// The [`valuation`](PrimeIdeal::valuation) of `element` at each of the [`primes`](Self::primes).
    /// For many primes this is far quicker than asking each.
    ///
    /// ```
    /// let q5 = prime_ideals::LocalField::padic(5)?;
    /// let above = prime_ideals::decompose(&q5.parse("x^3 + x")?)?;
    /// assert_eq!(above.valuations(&q5.parse("x^2 + 7*x")?)?, [None, Some(2), Some(0)]);
    /// # Ok::<(), prime_ideals::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Invalid` if the element is inexact or over another field.
    pub fn valuations(&self, element: &Polynomial) -> Result<Vec<Option<i64>>> {
        self.valuations_with(element, &Options::new())
    }

    /// [`valuations`](Self::valuations) under the given options.
    pub fn valuations_with(
        &self,
        element: &Polynomial,
        options: &Options,
    ) -> Result<Vec<Option<i64>>> {
        self.algebra.check_element(element, options)?;
        let values = LocalFactor::values(&self.algebra.factors, element, options)?;
        Ok(values.into_iter().map(|value| Some(value?.0)).collect())
    }

    /// A basis of the maximal order at π whose element i has degree i, by Stainsby's MaxMin.
    ///
    /// If θ is integral, element i is a monic polynomial over π^(ν_i), its other coefficients
    /// reduced mod π^(ν_i), and the ν_i add up to the [`index`](Self::index). Otherwise it is such a
    /// polynomial in π^k·θ, for the least k that makes that integral.
    ///
    /// ```
    /// let q2 = prime_ideals::LocalField::padic(2)?;
    /// let basis = prime_ideals::decompose(&q2.parse("x^2 - 5")?)?.integral_basis()?;
    /// assert_eq!(basis, [q2.parse("1")?, q2.parse("(x + 1)/2")?]);
    /// # Ok::<(), prime_ideals::Error>(())
    /// ```
    pub fn integral_basis(&self) -> Result<Vec<Polynomial>> {
        self.integral_basis_with(&Options::new())
    }

    /// [`integral_basis`](Self::integral_basis) under the given options. The size limit holds for
    /// the basis as a whole.
    pub fn integral_basis_with(&self, options: &Options) -> Result<Vec<Polynomial>> {
        self.basis_with_poles(&vec![0; self.primes.len()], options)
    }

    /// A basis like the [`integral_basis`](Self::integral_basis), of Π P^(−pole) with one pole for
    /// each prime. Some pole must be below its e. This is outside the stability promise.
    #[doc(hidden)]
    pub fn basis_with_poles(&self, poles: &[u64], options: &Options) -> Result<Vec<Polynomial>> {
        triangular_basis(&self.primes, poles, options)
    }

    /// An element α of degree below deg f with v_P(α − a) ≥ k for each condition (P, a, k), and
    /// v_P(α) ≥ 0 at the primes above π that have no condition. An a need not be integral.
    ///
    /// ```
    /// let q5 = prime_ideals::LocalField::padic(5)?;
    /// let above = prime_ideals::decompose(&q5.parse("x^2 + 1")?)?;
    /// let (p, q) = (&above.primes()[0], &above.primes()[1]);
    /// let alpha = above.chinese_remainder(&[(p, &q5.parse("0")?, 3), (q, &q5.parse("1")?, 1)])?;
    /// assert!(p.valuation(&alpha)?.is_none_or(|valuation| valuation >= 3));
    /// assert_eq!(q.residue(&alpha)?, q.residue_field().element(1));
    /// # Ok::<(), prime_ideals::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Invalid` if a prime occurs twice or comes from another call of [`decompose`], or an element
    /// is inexact or over another field.
    pub fn chinese_remainder(
        &self,
        conditions: &[(&PrimeIdeal, &Polynomial, u64)],
    ) -> Result<Polynomial> {
        self.chinese_remainder_with(conditions, &Options::new())
    }

    /// [`chinese_remainder`](Self::chinese_remainder) under the given options.
    pub fn chinese_remainder_with(
        &self,
        conditions: &[(&PrimeIdeal, &Polynomial, u64)],
        options: &Options,
    ) -> Result<Polynomial> {
        options.checkpoint()?;
        let (mut seen, mut digits) = (vec![false; self.primes.len()], Digits::ONE);
        for (prime, _, exponent) in conditions {
            if !Arc::ptr_eq(&prime.algebra, &self.algebra)
                || std::mem::replace(&mut seen[prime.position], true)
            {
                return Err(Error::invalid(
                    "each condition needs its own prime, taken from this decomposition",
                ));
            }
            digits = digits.max(Digits::new(exponent.div_ceil(prime.e() as u64)));
        }
        let (algebra, mut local) = (&self.algebra, Vec::new());
        for &(prime, element, exponent) in conditions {
            algebra.check_element(element, options)?;
            let (factor, exponent) = (prime.factor(), Value(exponent as i64));
            local.push(Condition {
                factor,
                target: factor.localize(element, digits, options)?,
                exponent,
            });
        }
        let solution = algebra.interpolate(0, local, digits, options)?;
        if !algebra.f.is_exact() {
            let check = |element: &_, factors: Vec<_>, bound| {
                algebra.check_stable(
                    "the solution",
                    element,
                    factors,
                    (|_: &_| bound, bound),
                    options,
                )
            };
            let free = algebra.factors.iter().zip(seen).filter(|(_, seen)| !seen);
            check(&solution, free.map(|(factor, _)| factor).collect(), Value::ZERO)?;
            for &(prime, element, exponent) in conditions {
                check(&solution.try_sub(element)?, vec![prime.factor()], Value(exponent as i64))?;
            }
        }
        Ok(solution)
    }
}

impl fmt::Debug for Decomposition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Decomposition")
            .field("primes", &self.primes)
            .field("index", &self.index())
            .finish_non_exhaustive()
    }
}
