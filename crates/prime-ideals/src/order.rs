//! The public order of the primes.
//!
//! Primes with the same f and e come as Montes' algorithm finds them. If θ is not integral, that is on
//! the first polygon of π^k·θ, for the least k that makes that integral.

use std::cmp::Reverse;

use okutsu_types::internals::{Digits, fraction};
use sfl_lift::internals::LocalFactor;

use crate::proximity::levels;

/// `scale` is k.
pub(crate) fn sort_primes(factors: &mut [LocalFactor], scale: Digits) {
    if scale > Digits::ZERO {
        factors.sort_by_cached_key(|factor| place_on_first_polygon(factor, scale));
    }
    factors.sort_by_key(|factor| (factor.f(), factor.e()));
}

/// The units come last, by their reduction. Before them the simple factors of the residual polynomials
/// come before the repeated ones, and each kind by falling valuation.
fn place_on_first_polygon(factor: &LocalFactor, scale: Digits) -> impl Ord + use<> {
    let (value, levels) = (factor.root_value(), levels(factor.chain()));
    let is_unit = value == Some(-factor.grading().value(scale));
    let is_simple = match &levels[..] {
        [] => true,
        [only] => only.phi.poly.low_zeros() > 0 && value.is_none_or(|value| value.0 != 0),
        _ => false,
    };
    let valuation = value.map(|value| Reverse(fraction(value.0, factor.e() as i64)));
    (is_unit, !is_unit && !is_simple, valuation, factor.residual_factor_of_pole())
}
