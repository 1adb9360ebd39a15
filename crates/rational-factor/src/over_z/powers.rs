//! Polynomials in a power of x.
//!
//! For an irreducible h with a root α and a prime ℓ, h(x^ℓ) is reducible just when α is an ℓ-th
//! power in Q(α) (Capelli). So one place where α is no such power proves it irreducible.

use finite_fields::internals::roots;
use finite_rings::{Ring, Watch};
use global_rings::{Integer, Natural, Options, Result};
use malachite::base::num::arithmetic::traits::{CheckedRoot, Gcd, ModPow};
use malachite::base::num::factorization::traits::Factor;

use super::arithmetic::{image, primes_from};
use super::degrees::Degrees;
use super::{Pieces, Search, split_by_lifting};

/// Splits `f`, which x does not divide: first as a polynomial in the highest power of x, then with
/// one prime of that exponent put back at a time.
pub(super) fn split(f: Vec<Integer>, search: Search) -> Result<Pieces> {
    let present = f.iter().enumerate().filter(|(_, c)| **c != 0u32);
    let mut exponent = present.fold(0, |gcd, (i, _)| if gcd == 1 { 1 } else { gcd.gcd(i) });
    let f: Vec<_> = f.into_iter().step_by(exponent).collect();
    let degrees = Degrees::multiples(1, f.len() - 1);
    let mut pieces = split_by_lifting(f, degrees, None, search)?;
    let primes = exponent.factor().into_iter();
    for prime in primes.flat_map(|(prime, count)| std::iter::repeat_n(prime, count.into())) {
        if search.is_settled_by(&pieces) {
            break;
        }
        exponent /= prime;
        for h in std::mem::take(&mut pieces) {
            let (degree, f) = (h.len() - 1, inflated(&h, prime));
            // A piece above the wanted degree may be reducible, but it has no wanted factor.
            if degree > search.max_degree() || !has_power_norm(&h, prime) {
                pieces.push(f);
            } else {
                let degrees = Degrees::multiples(degree, degree * prime);
                pieces.extend(split_by_lifting(f, degrees, Some(prime), search)?);
            }
        }
    }
    Ok(if exponent == 1 { pieces } else { pieces.iter().map(|h| inflated(h, exponent)).collect() })
}

/// h(x^exponent).
fn inflated(h: &[Integer], exponent: usize) -> Vec<Integer> {
    let mut f = vec![Integer::default(); (h.len() - 1) * exponent + 1];
    f.iter_mut().step_by(exponent).zip(h).for_each(|(slot, c)| slot.clone_from(c));
    f
}

/// Whether the product of the roots of `h` is a rational number to this prime power.
fn has_power_norm(h: &[Integer], power: usize) -> bool {
    let (constant, lead) = (&h[0], &h[h.len() - 1]);
    let is_negative = (*constant < 0u32) ^ (*lead < 0u32) ^ h.len().is_multiple_of(2);
    let [above, below] = [constant, lead].map(Integer::unsigned_abs_ref);
    let common = above.gcd(below);
    let is_power = |n: &Natural| (n / &common).checked_root(power as u64).is_some();
    (power > 2 || !is_negative) && is_power(above) && is_power(below)
}

/// For f = h(x^power), whether h has a simple root that is no such power mod one of `count` primes.
pub(super) fn has_root_that_is_no_power(
    f: &[Integer],
    power: usize,
    count: usize,
    options: &Options,
) -> Result<bool> {
    let (h, power): (Vec<_>, _) = (f.iter().step_by(power).cloned().collect(), power as u64);
    for p in primes_from(3).filter(|p| p % power == 1).take(count) {
        options.checkpoint()?;
        let field = Ring::integers_mod(&p.into());
        // A simple root lifts to Q_p even if the degree drops.
        for (root, multiplicity) in roots(&field, &image(&field, &h), options)? {
            let is_no_power = |root: &u64| root.mod_pow((p - 1) / power, p) > 1;
            if multiplicity == 1 && root.words().iter().any(is_no_power) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}
