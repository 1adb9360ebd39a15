//! The defining polynomials that need no choice.

use finite_rings::{Error, ErrorKind, Integer, Options, Result};

use crate::conway::{conway, is_within_reach, smallest_irreducible};
use crate::types::{FieldPolynomial, FiniteField};

/// The Conway polynomial of degree n over F_p. For n = 1 it is x minus the least primitive root.
///
/// It is computed from its definition and remembered, or read from a short table of such results.
/// That takes every field with p^n ≤ 2^37, and
/// every one of prime degree with p^n < 2^64. In full: p^n < 2^64, and Φ_n(p) ≤ 2^21 or
/// p^(n−1) ≤ 2^15·Φ_n(p), where Φ_n is the cyclotomic polynomial.
///
/// ```
/// let conway = finite_fields::conway_polynomial(2, 8)?;
/// assert_eq!(conway.to_string(), "x^8 + x^4 + x^3 + x^2 + 1");
/// # Ok::<(), finite_fields::Error>(())
/// ```
///
/// # Errors
/// `Invalid` if p is not a prime or the degree is 0, and `Limit` for a larger field.
pub fn conway_polynomial(p: impl Into<Integer>, degree: usize) -> Result<FieldPolynomial> {
    conway_polynomial_with(p, degree, &Options::new())
}

/// [`conway_polynomial`] under the given limits and cancellation.
pub fn conway_polynomial_with(
    p: impl Into<Integer>,
    degree: usize,
    options: &Options,
) -> Result<FieldPolynomial> {
    let prime = FiniteField::below_degree(p.into(), degree, options.limits())?;
    if !is_within_reach(&prime.characteristic(), degree) {
        let problem =
            format!("the Conway polynomial of degree {degree} over {prime} takes too long to find");
        return Err(Error::new(ErrorKind::Limit, problem));
    }
    Ok(prime.wrap_polynomial(conway(&prime.ring, degree, options)?))
}

/// An irreducible polynomial of the given degree over F_p that is the same in every release.
///
/// It is the [`conway_polynomial`] for the fields that that takes. For the others it is the
/// irreducible x^n + Σ c_i·x^i, with c_i ≥ 0 and c_0 ≠ 0, whose largest c_i is least, and among
/// those the one with the least (c_(n−1), …, c_0).
///
/// ```
/// let standard = finite_fields::standard_polynomial(2, 128)?;
/// assert_eq!(standard.to_string(), "x^128 + x^7 + x^2 + x + 1");
/// # Ok::<(), finite_fields::Error>(())
/// ```
///
/// # Errors
/// As for [`FiniteField::new`].
pub fn standard_polynomial(p: impl Into<Integer>, degree: usize) -> Result<FieldPolynomial> {
    standard_polynomial_with(p, degree, &Options::new())
}

/// [`standard_polynomial`] under the given limits and cancellation.
pub fn standard_polynomial_with(
    p: impl Into<Integer>,
    degree: usize,
    options: &Options,
) -> Result<FieldPolynomial> {
    let prime = FiniteField::below_degree(p.into(), degree, options.limits())?;
    let find = if is_within_reach(&prime.characteristic(), degree) {
        conway
    } else {
        smallest_irreducible
    };
    Ok(prime.wrap_polynomial(find(&prime.ring, degree, options)?))
}

impl FiniteField {
    /// The field that the [`conway_polynomial`] defines, with its errors. For degree 1 it is F_p.
    /// Otherwise the [`generator`](Self::generator) is the [primitive
    /// element](Self::primitive_element).
    pub fn conway(p: impl Into<Integer>, degree: usize) -> Result<Self> {
        let FieldPolynomial { field, poly } = conway_polynomial(p, degree)?;
        Ok(if degree == 1 { field } else { Self { ring: field.ring.extension(&poly) } })
    }
}
