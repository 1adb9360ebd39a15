//! The questions that Montes' algorithm answers without lifting.

use padic_core::internals::PolynomialInternals;
use padic_core::{Error, Options, Polynomial, Result};

use crate::approximation::Approximation;
use crate::survey::{blocks, check_input};

/// One [`Approximation`] for each irreducible factor of a polynomial, and its index.
#[derive(Clone, Debug)]
pub struct Approximations {
    factors: Vec<Approximation>,
    index: u64,
}

impl Approximations {
    /// The factors, in an order that depends on the polynomial alone.
    pub fn factors(&self) -> &[Approximation] {
        &self.factors
    }

    /// ind_π(f), the length of the maximal order over O\[x\]/(f).
    pub fn index(&self) -> u64 {
        self.index
    }
}

/// Runs Montes' algorithm on a monic squarefree polynomial with integral coefficients.
///
/// It works modulo a power of π that it raises only as far as the polygons need, and never computes
/// the discriminant.
///
/// ```
/// let f = montes::LocalField::padic(2)?.parse("(x^2 + 2*x + 4)^2 + 32")?;
/// let result = montes::approximations(&f)?;
/// assert_eq!(result.index(), 6);
/// assert_eq!(result.factors()[0].invariants().width(), [1, 1]);
/// # Ok::<(), montes::Error>(())
/// ```
///
/// # Errors
/// `Invalid` for any other polynomial; `sfl_lift::factor` takes them all.
pub fn approximations(f: &Polynomial) -> Result<Approximations> {
    approximations_with(f, &Options::new())
}

/// [`approximations`] under the given limits and cancellation.
pub fn approximations_with(f: &Polynomial, options: &Options) -> Result<Approximations> {
    check_input(f, 1, options)?;
    if !f.is_exact() || !f.is_monic_integral() {
        return Err(Error::invalid(
            "the polynomial must be monic, with exact integral coefficients",
        ));
    }
    let (blocks, own) = (blocks(f, options)?, f.forked_zero());
    if blocks.iter().any(|block| block.multiplicity > 1) {
        return Err(Error::invalid("the polynomial has a repeated factor; it must be squarefree"));
    }
    let mut result = Approximations { factors: Vec::new(), index: 0 };
    for block in blocks {
        let (factors, index) = block.approximations(&own, options)?;
        result.factors.extend(factors.into_iter().map(|parts| parts.wrap()));
        result.index += index;
    }
    Ok(result)
}

/// Whether a polynomial is irreducible over its local field. Nothing is lifted.
///
/// ```
/// let q2 = montes::LocalField::padic(2)?;
/// assert!(montes::is_irreducible(&q2.parse("x^2 + 3")?)?);
/// assert!(!montes::is_irreducible(&q2.parse("x^2 + 7")?)?);
/// # Ok::<(), montes::Error>(())
/// ```
///
/// # Errors
/// `Invalid` for a zero or inexact polynomial.
pub fn is_irreducible(f: &Polynomial) -> Result<bool> {
    is_irreducible_with(f, &Options::new())
}

/// [`is_irreducible`] under the given limits and cancellation.
pub fn is_irreducible_with(f: &Polynomial, options: &Options) -> Result<bool> {
    check_input(f, 1, options)?;
    if !f.is_exact() {
        return Err(Error::invalid("the polynomial must be exact; factor an inexact one instead"));
    }
    match &blocks(f, options)?[..] {
        [block] if block.multiplicity == 1 => Ok(block.approximations(f, options)?.0.len() == 1),
        _ => Ok(false),
    }
}
