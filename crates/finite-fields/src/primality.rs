//! The Baillie-PSW test.

use finite_rings::internals::check_limit;
use finite_rings::{Error, Limits, Result};
use malachite::base::num::arithmetic::traits::{CheckedSqrt, JacobiSymbol, Mod, ModPow};
use malachite::base::num::factorization::traits::IsPrime;
use malachite::base::num::logic::traits::{BitAccess, SignificantBits};
use malachite::{Integer, Natural};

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
    u64::try_from(n).map_or_else(
        |_| n.get_bit(0) && passes_strong_fermat(n) && passes_strong_lucas(n),
        |word| word.is_prime(),
    )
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

fn passes_strong_fermat(n: &Natural) -> bool {
    let minus_one = n - Natural::from(1u32);
    let (odd, twos) = split_twos(minus_one.clone());
    let first = Natural::from(2u32).mod_pow(odd, n);
    first == 1u32
        || std::iter::successors(Some(first), |x| Some(x * x % n))
            .take(twos as usize)
            .any(|x| x == minus_one)
}

/// With Selfridge's parameters: P = 1, and the first D in 5, −7, 9, … that is no square mod n.
fn passes_strong_lucas(n: &Natural) -> bool {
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
    let q = Integer::from((1 - discriminant) / 4);
    let (odd, twos) = split_twos(n + Natural::from(1u32));
    let double = |v: &Integer, q_power: &Integer| (v * v - (q_power << 1u32)).mod_op(&modulus);
    // V_k, V_(k+1) and Q^k, for k the leading bits of the odd part.
    let (mut v, mut next, mut q_power) =
        (Integer::from(2u32), Integer::from(1u32), Integer::from(1u32));
    for bit in (0..odd.significant_bits()).rev() {
        let middle = (&v * &next - &q_power).mod_op(&modulus);
        let other_power = if odd.get_bit(bit) { &q_power * &q } else { q_power.clone() };
        (v, next) = if odd.get_bit(bit) {
            (middle, double(&next, &other_power))
        } else {
            (double(&v, &q_power), middle)
        };
        q_power = (q_power * other_power).mod_op(&modulus);
    }
    // D·U_k = 2·V_(k+1) − V_k.
    if ((next << 1u32) - &v).mod_op(&modulus) == 0u32 {
        return true;
    }
    for _ in 0..twos {
        if v == 0u32 {
            return true;
        }
        (v, q_power) = (double(&v, &q_power), (&q_power * &q_power).mod_op(&modulus));
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_half_is_fooled_by_exactly_its_known_pseudoprimes() {
        let liars = |test: fn(&Natural) -> bool| -> Vec<u64> {
            (101..17_000u64)
                .step_by(2)
                .filter(|n| test(&Natural::from(*n)) != n.is_prime())
                .collect()
        };
        assert_eq!(liars(passes_strong_fermat), [2047, 3277, 4033, 4681, 8321, 15841]);
        assert_eq!(liars(passes_strong_lucas), [5459, 5777, 10877, 16109]);
    }
}
