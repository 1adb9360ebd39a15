//! The Baillie-PSW test.

use std::cell::RefCell;

use finite_rings::internals::check_limit;
use finite_rings::{Error, Limits, Result, Ring};
use malachite::base::num::arithmetic::traits::{CheckedSqrt, JacobiSymbol};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::factorization::traits::IsPrime;
use malachite::base::num::logic::traits::{BitAccess, SignificantBits};
use malachite::{Integer, Natural};

use crate::lucas::lucas_pair;

/// Whether `n` is prime: proved below 2^64, and by the Baillie-PSW test above, which no known
/// composite passes.
///
/// ```
/// use finite_fields::{Natural, is_prime};
///
/// assert!(is_prime(&Natural::from((1u128 << 127) - 1)));
/// assert!(!is_prime(&Natural::from(3_317_044_064_679_887_385_961_981u128)));
/// ```
pub fn is_prime(n: &Natural) -> bool {
    thread_local! {
        // Job after job comes with the same prime, and the test can cost more than the job.
        static LAST_PRIME: RefCell<Natural> = const { RefCell::new(Natural::ZERO) };
    }
    if let Ok(word) = u64::try_from(n) {
        return word.is_prime();
    }
    if LAST_PRIME.with_borrow(|last| last == n) {
        return true;
    }
    let passes = n.get_bit(0) && {
        let ring = Ring::integers_mod(n);
        passes_strong_fermat(&ring) && passes_strong_lucas(&ring)
    };
    if passes {
        LAST_PRIME.set(n.clone());
    }
    passes
}

/// `p` as a natural number, if it is a prime within the limits.
pub fn check_prime(p: Integer, limits: &Limits) -> Result<Natural> {
    check_limit(
        "the size of the prime in bits",
        p.significant_bits(),
        limits.max_prime_bits,
        "max_prime_bits",
    )?;
    Natural::try_from(&p)
        .ok()
        .filter(is_prime)
        .ok_or_else(|| Error::invalid(format!("{p} is not a prime")))
}

/// n = odd·2^twos.
fn split_twos(n: Natural) -> (Natural, u64) {
    let twos = n.trailing_zeros().unwrap_or(0);
    (n >> twos, twos)
}

fn passes_strong_fermat(ring: &Ring) -> bool {
    let (odd, twos) = split_twos(ring.characteristic() - Natural::ONE);
    let (first, minus_one) = (ring.pow_natural(&ring.integer(2), &odd), ring.integer(-1));
    first.is_one()
        || std::iter::successors(Some(first), |x| Some(ring.mul(x, x)))
            .take(twos as usize)
            .any(|x| x == minus_one)
}

/// With Selfridge's parameters: P = 1, and the first D in 5, −7, 9, … that is no square mod n.
///
/// With the roots α and β of x² − x + Q, it asks whether τ = α/β has τ^odd = ±1, or τ^(odd·2^k) = −1.
/// As τ has norm 1, that takes two products for each bit rather than three.
fn passes_strong_lucas(ring: &Ring) -> bool {
    let n = &ring.characteristic();
    if n.checked_sqrt().is_some() {
        return false;
    }
    let modulus = Integer::from(n);
    let mut discriminant = 5i64;
    loop {
        match Integer::from(discriminant).jacobi_symbol(&modulus) {
            -1 => break,
            0 => return false,
            _ => discriminant = -discriminant - 2 * discriminant.signum(),
        }
    }
    let Some(inverse) = ring.invert(&ring.integer((1 - discriminant) / 4)) else { return false };
    let two = ring.integer(2);
    let trace = ring.sub(&inverse, &two);
    let (odd, twos) = split_twos(n + Natural::ONE);
    let pair = lucas_pair(ring, &trace, &odd);
    let one = [two.clone(), trace];
    if pair == one || pair == one.map(|v| ring.neg(&v)) {
        return true;
    }
    let [first, _] = pair;
    std::iter::successors(Some(first), |v| Some(ring.sub(&ring.mul(v, v), &two)))
        .take(twos as usize - 1)
        .any(|v| v.is_zero())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_half_is_fooled_by_exactly_its_known_pseudoprimes() {
        let liars = |test: fn(&Ring) -> bool| -> Vec<u64> {
            (101..17_000u64)
                .step_by(2)
                .filter(|n| test(&Ring::integers_mod(&Natural::from(*n))) != n.is_prime())
                .collect()
        };
        assert_eq!(liars(passes_strong_fermat), [2047, 3277, 4033, 4681, 8321, 15841]);
        assert_eq!(liars(passes_strong_lucas), [5459, 5777, 10877, 16109]);
    }
}
