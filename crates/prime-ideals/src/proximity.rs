//! How near the factors of f are to one another, read from their types alone.
//!
//! The proximity of irreducible F and G is v(Res(F, G))/(deg F · deg G). Of the three proximities
//! among three polynomials, the least occurs twice.

use finite_rings::Poly;
use okutsu_types::Fraction;
use okutsu_types::internals::{Augmentation, Chain, CompletionInDigits, RingInDigits, fraction};

/// ψ_0. Factors with different ψ_0 have proximity 0.
pub(crate) fn reduction(chain: &Chain) -> &Poly {
    chain.truncations().last().unwrap_or(chain).psi()
}

/// The levels 1 to r.
pub(crate) fn levels(chain: &Chain) -> Vec<&Augmentation> {
    let mut levels: Vec<_> = chain.truncations().filter_map(Chain::top).collect();
    levels.reverse();
    levels
}

/// The proximity of φ_i to the representatives of any type that has this level.
pub(crate) fn of_key(level: &Augmentation) -> Fraction {
    let Augmentation { below, slope, .. } = level;
    fraction(slope.value.0, slope.e * below.ramification() * below.degree() as i64)
}

/// The proximity of two different factors with the same ψ_0, given their [`levels`] from one run of
/// Montes' algorithm. Such types share their levels in memory up to the one where they part.
pub(crate) fn of_factors(first: &[&Augmentation], second: &[&Augmentation]) -> Fraction {
    let parting = first.iter().zip(second).find(|(a, b)| !std::ptr::eq(**a, **b));
    let (a, b) = parting.expect("a complete type is no truncation of another");
    let (below, bound) = (&a.below, of_key(a).min(of_key(b)));
    let digits = below.grading().past(a.slope.floor());
    let ring = below.completion().ring(digits);
    let difference = ring.sub(&ring.reduce(&a.phi.poly), &ring.reduce(&b.phi.poly));
    below.leading_term(&difference, ring.digits()).map_or(bound, |term| {
        bound.min(fraction(term.value.0, below.ramification() * below.degree() as i64))
    })
}
