//! The roots of a polynomial over a prime field that is not much larger than its degree, from its
//! values at every point. Bluestein's identity i·k = T(i + k) − T(i) − T(k), with T(i) = i·(i − 1)/2,
//! makes those one product.

use finite_rings::{Poly, Ring};
use malachite::base::num::arithmetic::traits::{ModInverse, ModMulPrecomputed};
use malachite::base::num::factorization::traits::PrimitiveRootPrime;

use crate::tuning::POINTS_PER_ROOT;

/// The product has about p terms, and is not interrupted.
const MAX_PRIME: u64 = 1 << 20;

/// The monic linear factors other than x of the squarefree `f`, unless the field is too large for
/// that to pay when `f` splits.
pub(super) fn linear_factors(field: &Ring, f: &Poly) -> Option<Vec<Poly>> {
    let p = field.is_word().then(|| u64::try_from(&field.characteristic()).ok())??;
    if p > MAX_PRIME.min(POINTS_PER_ROOT * f.degree() as u64) {
        return None;
    }
    let reciprocal = u64::precompute_mod_mul_data(&p);
    let mul = |a: u64, b: u64| a.mod_mul_precomputed(b, p, &reciprocal);
    let powers = |base| std::iter::successors(Some(1), move |&power| Some(mul(power, base)));
    let chirp = |base| {
        powers(base).scan(1, move |term, step| Some(std::mem::replace(term, mul(*term, step))))
    };
    let (generator, degree, units) = (p.primitive_root_prime(), f.degree(), p as usize - 1);

    let scaled =
        f.words().iter().zip(chirp(generator.mod_inverse(p)?)).map(|(&c, term)| mul(c, term));
    let scaled = Poly::from_words(1, &scaled.collect::<Vec<_>>()).reversed(f.len());
    let chirp = Poly::from_words(1, &chirp(generator).take(units + degree).collect::<Vec<_>>());
    // The coefficient of x^(degree + k) is f(generator^k) times a unit.
    let product = field.mul(&scaled, &chirp);
    let is_root = |k: &usize| product.words().get(degree + k).is_none_or(|value| *value == 0);
    let points = (0..units).zip(powers(generator));
    Some(
        points
            .filter(|(k, _)| is_root(k))
            .map(|(_, root)| Poly::from_words(1, &[p - root, 1]))
            .collect(),
    )
}
