//! The public order of the primes.
//!
//! Primes with the same f and e come as Montes' algorithm finds them. If θ is not integral, that is on
//! the first polygon of π^k·θ, for the least k that makes that integral.

use std::cmp::Reverse;

use finite_rings::Poly;
use okutsu_types::internals::{Digits, fraction};

use crate::local_factor::{LocalFactor, least_scaling};
use crate::proximity::levels;

pub(crate) fn sort_primes(factors: &mut [LocalFactor]) {
    if let Some(scale) = least_scaling(factors) {
        factors.sort_by_cached_key(|factor| place_on_first_polygon(factor, scale));
    }
    factors.sort_by_key(|factor| (factor.chain().residue_degree(), factor.e()));
}

/// The units come last, by their reduction. Before them the simple factors of the residual polynomials
/// come before the repeated ones, and each kind by falling valuation.
fn place_on_first_polygon(factor: &LocalFactor, scale: Digits) -> impl Ord + use<> {
    let (reversed, value, levels) =
        (factor.parts.reversed, factor.root_value(), levels(factor.chain()));
    let is_unit = reversed && value == Some(factor.grading().value(scale));
    let is_simple = match &levels[..] {
        [] => true,
        [only] => only.phi.poly.low_zeros() > 0 && value.is_none_or(|value| value.0 > 0),
        _ => false,
    };
    let sign = if reversed { -1 } else { 1 };
    let valuation = value.map(|value| Reverse(fraction(sign * value.0, factor.e())));
    (
        is_unit,
        !is_unit && !is_simple,
        valuation,
        reversed.then(|| reciprocal_residual_factor(factor)),
    )
}

/// For a root of the reverse, the irreducible factor that θ has in the residual polynomial of its side.
fn reciprocal_residual_factor(factor: &LocalFactor) -> Option<Poly> {
    let chain = factor.chain().truncations().filter(|chain| chain.top().is_some()).last()?;
    let (top, field) = (chain.top()?, chain.field_below());
    let psi = match top.below.leading_term(&top.phi.poly.coefficient(0), top.phi.precision) {
        Some(constant) => field.add(&field.x(), &constant.residue),
        None => chain.psi().clone(),
    };
    field.monic(&psi.reversed(psi.len()))
}
