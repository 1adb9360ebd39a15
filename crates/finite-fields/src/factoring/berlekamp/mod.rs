//! Berlekamp's method for short polynomials over small prime fields.
//!
//! The v with v^p ≡ v mod f are those that are constant modulo each primary factor g^e of f. So the
//! kernel of one matrix counts and separates the primary factors, whether or not f is squarefree.

mod bits;
mod bytes;
mod rows;

pub(super) use bits::MAX_LEN as MAX_BINARY_LEN;
use finite_rings::{Poly, Ring};

use crate::tuning::{BERLEKAMP_DEGREE, BERLEKAMP_LONG_DEGREE, BERLEKAMP_SMALL_PRIME};

/// The irreducible factors of `f`, or at least those up to `max_degree`, unless the field or the degree
/// is too large. `f` has positive degree.
pub(super) fn factor(field: &Ring, f: &Poly, max_degree: usize) -> Option<Vec<(Poly, usize)>> {
    let p = field.is_word().then(|| u8::try_from(&field.characteristic()).ok())??;
    let mut factors = Vec::new();
    let mut visit = |factor, multiplicity| factors.push((factor, multiplicity));
    if p == 2 {
        (f.len() <= bits::MAX_LEN).then(|| bits::factor(f, visit))?;
        return Some(factors);
    }
    let goes_on = || p <= BERLEKAMP_SMALL_PRIME || finite_rings::kernel_tier() == "portable";
    let pays = f.degree() <= BERLEKAMP_DEGREE || (f.degree() <= BERLEKAMP_LONG_DEGREE && goes_on());
    pays.then(|| bytes::factor(p, f, max_degree, &mut visit))?;
    Some(factors)
}
