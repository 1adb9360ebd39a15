//! Where powers and logarithms take the groups U_r = 1 + π^r·O. That is their rule of precision.

use finite_rings::{Natural, Poly, Result};
use malachite::base::num::arithmetic::traits::{DivExact, DivisibleBy};

use crate::local::Truncation;
use crate::local_field::LocalField;

/// p, or a number as good as infinite beside any level.
pub(super) fn saturated_prime(field: &LocalField) -> u64 {
    u64::try_from(field.prime()).unwrap_or(u64::MAX)
}

/// The generator 1 + π^level of U_level/U_(level+1), when the residue field is F_p.
pub(super) fn generator(level: u64, ring: &Truncation) -> Poly {
    ring.add(&ring.one(), &ring.shift(&ring.one(), level as i64))
}

/// The least level from `level` on at which the p-th powers of a unit follow the plain rule
/// r → min(p·r, r + e).
///
/// Where the two are equal, the leading digit c goes to c^p + ε·c. That vanishes for every c only
/// over F_p, as in (1 + 2c)² ≡ 1 mod 8. The levels that lead there must be tried one by one.
pub(super) fn first_plain_level(field: &LocalField, mut level: u64) -> u64 {
    let (Some(e), p) = (field.prime_valuation(), saturated_prime(field)) else { return level };
    let leads_to_tie = |level: u64| {
        let step = level.saturating_mul(p - 1);
        e.is_multiple_of(step) && p.pow((e / step).ilog(p)) == e / step
    };
    while leads_to_tie(level) && field.completion.residue_field().dimension() == 1 {
        level += 1;
    }
    level
}

/// The greatest s such that the `exponent`-th powers of U_level lie in U_s.
pub(super) fn level_of_powers(field: &LocalField, level: u64, exponent: &Natural) -> Result<u64> {
    if !exponent.divisible_by(field.prime()) {
        return Ok(level);
    }
    let (e, p) = (field.prime_valuation().unwrap_or(u64::MAX), saturated_prime(field));
    let plain = first_plain_level(field, level);
    let raise = |level: u64, _| level.saturating_mul(p).min(level.saturating_add(e));
    let mut reached = (0..split_off_prime(exponent.clone(), field.prime()).0).fold(plain, raise);
    for level in level..plain {
        let ring = field.ring(reached)?;
        let power = ring.pow_natural(&generator(level, &ring), exponent);
        reached = ring.valuation(&ring.sub(&power, &ring.one())).unwrap_or(reached);
    }
    Ok(reached)
}

/// The exponent of `prime` in n, and the rest of n.
pub(super) fn split_off_prime(mut n: Natural, prime: &Natural) -> (u64, Natural) {
    let mut count = 0;
    while (&n).divisible_by(prime) {
        (count, n) = (count + 1, n.div_exact(prime));
    }
    (count, n)
}
