//! What roots and gcds alone tell of the factors of integers.

use std::convert::Infallible;

use finite_rings::Natural;
use malachite::base::num::arithmetic::traits::{CheckedRoot, DivExact, Gcd, ModPow};
use malachite::base::num::factorization::traits::{IsPrime, Primes, RemovePowerAssign};
use malachite::base::num::logic::traits::SignificantBits;

use crate::tuning::POWER_RESIDUE_TESTS;

/// Divides the positive `n` by `factor` > 1 as often as it can, and tells how often.
pub fn remove_factor(n: &mut Natural, factor: &Natural) -> u64 {
    n.remove_power_assign(factor)
}

/// Coprime numbers above 1, rising, such that each positive number given is a product of their powers.
pub fn coprime_base(numbers: impl IntoIterator<Item = Natural>) -> Vec<Natural> {
    let mut pending: Vec<_> = numbers.into_iter().collect();
    let mut base: Vec<Natural> = Vec::new();
    while let Some(mut n) = pending.pop() {
        if n <= 1u32 {
            continue;
        }
        let mut gcds = base.iter().map(|known| known.gcd(&n)).enumerate();
        let Some((i, common)) = gcds.find(|(_, common)| *common != 1u32) else {
            base.push(n);
            continue;
        };
        let mut known = base.swap_remove(i);
        remove_factor(&mut known, &common);
        remove_factor(&mut n, &common);
        pending.extend([n, known, common]);
    }
    base.sort_unstable();
    base
}

/// The root and the largest exponent with n = root^exponent. For 0 and 1 the exponent is 1.
pub fn perfect_power(n: &Natural) -> (Natural, u64) {
    let Ok(power) = root_above(n, 1, || Ok::<(), Infallible>(()));
    power
}

/// [`perfect_power`], if every root is known to be at least 2^`bits`.
pub(super) fn root_above<E>(
    n: &Natural,
    bits: u64,
    checkpoint: impl Fn() -> Result<(), E>,
) -> Result<(Natural, u64), E> {
    let (mut root, mut exponent) = (n.clone(), 1);
    for k in u64::primes_less_than_or_equal_to(&(n.significant_bits() / bits)) {
        checkpoint()?;
        while k * bits < root.significant_bits()
            && may_be_power(&root, k)
            && let Some(smaller) = (&root).checked_root(k)
        {
            (root, exponent) = (smaller, exponent * k);
        }
    }
    Ok((root, exponent))
}

/// Whether `n` is a k-th power modulo a few primes that are 1 mod k.
fn may_be_power(n: &Natural, k: u64) -> bool {
    let primes = (1..).map(|i| 2 * i * k + 1).filter(u64::is_prime);
    primes.take(POWER_RESIDUE_TESTS).all(|q| {
        let residue = u64::try_from(&(n % Natural::from(q))).expect("it is below a word");
        residue.mod_pow((q - 1) / k, q) <= 1
    })
}

/// `n` over its gcd with `other`, and that gcd.
pub(super) fn split_by(n: Natural, other: &Natural) -> [Natural; 2] {
    let common = (other % &n).gcd(&n);
    [n.div_exact(&common), common]
}
