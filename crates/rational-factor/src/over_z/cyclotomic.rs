//! Cyclotomic factors, which split into many parts mod every prime.

use finite_rings::Watch;
use global_rings::internals::text::cyclotomic;
use global_rings::{Integer, Limits, Natural, Result};
use malachite::base::num::arithmetic::traits::{DivExact, DivisibleBy, Gcd};
use malachite::base::num::factorization::traits::Factor;
use malachite::base::num::logic::traits::SignificantBits;

use super::arithmetic::{exact_quotient, primes_from};
use super::{Pieces, Search};

/// Moves the cyclotomic factors of `f`, which x does not divide, to `pieces`, and returns the rest.
pub(super) fn remove_factors(
    mut f: Vec<Integer>,
    pieces: &mut Pieces,
    search: Search,
) -> Result<Vec<Integer>> {
    let (n, options) = (f.len() - 1, search.options);
    // No divisor is longer than f, which has passed the limits.
    let mut limits = Limits::default();
    (limits.max_degree, limits.max_expression_bits) = (usize::MAX, u64::MAX);
    if f[0].unsigned_abs_ref() == f[n].unsigned_abs_ref() && f[1..n].iter().all(|c| *c == 0u32) {
        let (n, is_sum) = (n as u64, f[0] == f[n]);
        let is_order = |m: &u64| match is_sum {
            true => (2 * n).is_multiple_of(*m) && !n.is_multiple_of(*m),
            false => n.is_multiple_of(*m),
        };
        for order in (1..=2 * n).filter(is_order) {
            options.checkpoint()?;
            pieces.push(cyclotomic(order, &limits)?);
        }
        return Ok(vec![Integer::from(1)]);
    }
    // Φ_m divides the reverse too, so Φ_m(2) divides both values. It is at least 2^(φ(m) − 2).
    let common = value_at_two(&f, false).gcd(value_at_two(&f, true));
    let top = if common == 0u32 { n } else { n.min(common.significant_bits() as usize + 2) };
    for (degree, order) in orders(top.min(search.max_degree()) as u64) {
        options.checkpoint()?;
        if degree >= f.len() as u64 || !(&common).divisible_by(&cyclotomic_at_two(order)) {
            continue;
        }
        let divisor = cyclotomic(order, &limits)?;
        if let Some(rest) = exact_quotient(&f, &divisor, options)? {
            pieces.push(divisor);
            f = rest;
        }
    }
    Ok(f)
}

/// The absolute value at 2 of `f` or its reverse.
fn value_at_two(f: &[Integer], is_reversed: bool) -> Natural {
    fn value(f: &[Integer], is_reversed: bool) -> Integer {
        if let [only] = f {
            return only.clone();
        }
        let (low, high) = f.split_at(f.len() / 2);
        let (low, high) = if is_reversed { (high, low) } else { (low, high) };
        value(low, is_reversed) + (value(high, is_reversed) << low.len())
    }
    value(f, is_reversed).unsigned_abs_ref().clone()
}

/// Each pair (φ(m), m) with φ(m) at most `top`, in order.
fn orders(top: u64) -> Vec<(u64, u64)> {
    let primes: Vec<_> = primes_from(2).take_while(|p| *p <= top + 1).collect();
    // Each order comes with the primes past its largest.
    let (mut orders, mut pending) = (Vec::new(), vec![(1, 1, &primes[..])]);
    while let Some((degree, order, primes)) = pending.pop() {
        orders.push((degree, order));
        for (i, p) in primes.iter().enumerate().take_while(|(_, p)| degree * (*p - 1) <= top) {
            let (mut degree, mut order) = (degree * (p - 1), order * p);
            while degree <= top {
                pending.push((degree, order, &primes[i + 1..]));
                (degree, order) = (degree * p, order * p);
            }
        }
    }
    orders.sort_unstable();
    orders
}

/// Φ_m(2), by Möbius inversion.
fn cyclotomic_at_two(order: u64) -> Natural {
    let mut exponents = vec![(order, 0)];
    for (p, _) in order.factor() {
        exponents.extend(exponents.clone().into_iter().map(|(d, side)| (d / p, 1 - side)));
    }
    let one = Natural::from(1u32);
    let mut sides = [one.clone(), one.clone()];
    exponents.into_iter().for_each(|(d, side)| sides[side] = (&sides[side] << d) - &sides[side]);
    let [above, below] = sides;
    above.div_exact(below)
}
