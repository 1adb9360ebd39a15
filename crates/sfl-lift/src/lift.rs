//! Resumable lifts of one factor.

use finite_fields::internals::is_irreducible;
use montes::Approximation;
use montes::internals::{OwnedLeaf, Start, check_input};
use okutsu_types::internals::{Chain, Key};
use padic_core::internals::PolynomialInternals;
use padic_core::local::Primitive;
use padic_core::{Error, Options, Polynomial, Result};

use crate::closest::closest_factor;
use crate::factorization::Factor;
use crate::local_factor::LocalFactor;

/// How single-factor lifting starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Measure how good the approximation already is, and bring the inverse up to that before the
    /// main loop. This is the paper's Single-Factor Lifting, Algorithm 6.1.
    #[default]
    Full,
    /// Enter the main loop at once, with h = 1. This is its Short Single-Factor Lifting, Algorithm 6.2.
    Short,
}

/// The single-factor lifting of one irreducible factor. It keeps its state, so asking for more
/// digits costs only the further steps, and each step doubles the digits.
///
/// ```
/// use sfl_lift::{Lift, LocalField};
///
/// let q5 = LocalField::padic(5)?;
/// let mut lift = Lift::new(&q5.parse("x^2 + 1")?, &q5.parse("x + 2")?)?;
/// assert_eq!(lift.to_precision(3)?.poly().to_string(), "x + 57");
/// assert_eq!(lift.to_precision(6)?.poly().to_string(), "x + 14557");
/// # Ok::<(), sfl_lift::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Lift {
    factor: LocalFactor,
}

impl Lift {
    /// Prepares to lift the factor of `f` that `approximation` singles out. That is a monic
    /// irreducible polynomial, strictly closer to one factor of its degree than to any other, where
    /// closeness is its valuation at a root.
    ///
    /// # Errors
    /// `Invalid` if it is not such a polynomial, or `f` is zero, and `Precision` if the
    /// polynomials that an inexact `f` could be differ in that factor.
    pub fn new(f: &Polynomial, approximation: &Polynomial) -> Result<Self> {
        Self::new_with(f, approximation, &Options::new())
    }

    /// [`new`](Self::new) under the given limits and cancellation.
    pub fn new_with(f: &Polynomial, approximation: &Polynomial, options: &Options) -> Result<Self> {
        check_input(f, 1, options)?;
        Ok(Self { factor: closest_factor(f, approximation, options)? })
    }

    /// Prepares to lift a factor that Montes' algorithm found.
    ///
    /// ```
    /// use sfl_lift::{Algorithm, Lift, LocalField, montes};
    ///
    /// let f = LocalField::padic(2)?.parse("(x^2 + 2)*(x^2 + 6) + 2^9")?;
    /// let found = montes::approximations(&f)?;
    /// let mut lift = Lift::from_approximation(&found.factors()[0], Algorithm::Short);
    /// assert_eq!(lift.to_precision(30)?.e(), 2);
    /// # Ok::<(), sfl_lift::Error>(())
    /// ```
    pub fn from_approximation(approximation: &Approximation, algorithm: Algorithm) -> Self {
        let start = match algorithm {
            Algorithm::Full => Start::Measured,
            Algorithm::Short => Start::AtOne,
        };
        Self { factor: LocalFactor::alone(OwnedLeaf::of(approximation).clone(), start) }
    }

    /// The paper's Direct Single-Factor Lifting (Algorithm 6.9), which needs no run of Montes' algorithm.
    ///
    /// # Errors
    /// `Invalid` unless `f` is exact, and `phi` is monic, integral, irreducible mod π, and divides
    /// the primitive part of `f` mod π exactly once.
    pub fn direct(f: &Polynomial, phi: &Polynomial) -> Result<Self> {
        let options = Options::new();
        check_input(f, 1, &options)?;
        f.check_same_field(phi)?;
        let zero = f.forked_zero();
        let (completion, field) = (zero.completion(), zero.completion().residue_field());
        let (source, ring) = (
            Primitive::new(completion, f.numerator().to_vec()),
            completion.at(completion.cheap_precision()),
        );
        let start = phi.monic_at(&ring)?;
        let psi = completion.residue(&start);
        let (cofactor, remainder) = field.div_rem(&completion.residue(&source.at(&ring)), &psi);
        if !f.is_exact()
            || !remainder.is_zero()
            || field.rem(&cofactor, &psi).is_zero()
            || !is_irreducible(&field, &psi, &options)?
        {
            return Err(Error::invalid(
                "direct lifting needs an exact f and a simple irreducible factor of it mod π; use Lift::new",
            ));
        }
        let (chain, phi) = (Chain::order_zero(completion, psi), Key::new(&ring, start));
        let leaf = OwnedLeaf::simple(source, chain, phi, zero);
        Ok(Self { factor: LocalFactor::alone(leaf, Start::Measured) })
    }

    /// The factor, right to `precision` digits or to all that inexact input determines.
    ///
    /// # Errors
    /// `Invalid` for precision 0, `Limit`, and `Precision` if inexact input does not determine it.
    pub fn to_precision(&mut self, precision: u64) -> Result<Factor> {
        self.to_precision_with(precision, &Options::new())
    }

    /// [`to_precision`](Self::to_precision) under the given options. A lift that was stopped can go on.
    pub fn to_precision_with(&mut self, precision: u64, options: &Options) -> Result<Factor> {
        self.factor.to_precision(precision, options)
    }
}
