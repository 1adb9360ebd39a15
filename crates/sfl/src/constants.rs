//! The little that checking and rewriting an answer need to know of its coefficients.

use padic_core::internals::PolynomialInternals;
use sfl_lift::{Element, Polynomial};

/// The polynomial without its O(π^k).
pub(crate) fn without_precision(poly: &Polynomial) -> Polynomial {
    poly.with_fraction(poly.numerator().to_vec(), poly.denominator().clone())
}

/// The valuations of the leading numerator and of the denominator; `None` for 0.
fn valuations(poly: &Polynomial) -> Option<(u64, u64)> {
    let of = |part: &Element| poly.completion().exact_valuation(std::slice::from_ref(part));
    Some((of(poly.numerator().last()?)?, of(poly.denominator())?))
}

/// The valuation of the leading coefficient of an exact polynomial; `None` for 0.
pub(crate) fn valuation(poly: &Polynomial) -> Option<i64> {
    valuations(poly).map(|(above, below)| above as i64 - below as i64)
}
