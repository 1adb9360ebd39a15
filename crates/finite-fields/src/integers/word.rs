//! The complete factorization of one word.

use finite_rings::Options;
use finite_rings::internals::OnceBox;
use malachite::base::num::arithmetic::traits::{CheckedSqrt, Gcd, ModPowerOf2Inverse};
use malachite::base::num::factorization::traits::{IsPrime, Primes};

use super::search::{Effort, proper_divisor};
use crate::tuning::{RHO_BATCH, WORD_RHO_BITS, WORD_TRIAL_BOUND};

/// An odd prime. Multiplying by its inverse maps its multiples, and only those, to their quotients.
struct Divisor {
    prime: u64,
    inverse: u64,
    largest_quotient: u64,
}

fn inverse_of(odd: u64) -> u64 {
    odd.mod_power_of_2_inverse(64).expect("it is odd")
}

fn divisors() -> &'static [Divisor] {
    static DIVISORS: OnceBox<Vec<Divisor>> = OnceBox::new();
    let divisor =
        |prime| Divisor { prime, inverse: inverse_of(prime), largest_quotient: u64::MAX / prime };
    DIVISORS.get_or_init(|| {
        Box::new(u64::primes_less_than(&WORD_TRIAL_BOUND).skip(1).map(divisor).collect())
    })
}

/// The primes of the positive `n`, rising, with their exponents.
pub fn factor_word(mut n: u64) -> Vec<(u64, u64)> {
    assert_ne!(n, 0, "zero has no factorization");
    let mut factors = Vec::new();
    let mut record = |prime, exponent| match factors.iter_mut().find(|(known, _)| *known == prime) {
        Some((_, total)) => *total += exponent,
        None => factors.push((prime, exponent)),
    };
    if n.is_multiple_of(2) {
        record(2, u64::from(n.trailing_zeros()));
        n >>= n.trailing_zeros();
    }
    for divisor in divisors() {
        if divisor.prime * divisor.prime > n {
            break;
        }
        while n.wrapping_mul(divisor.inverse) <= divisor.largest_quotient {
            n = n.wrapping_mul(divisor.inverse);
            record(divisor.prime, 1);
        }
    }
    let mut pending = Vec::new();
    while n > 1 {
        if n < WORD_TRIAL_BOUND * WORD_TRIAL_BOUND || n.is_prime() {
            record(n, 1);
            n = pending.pop().unwrap_or(1);
        } else {
            let divisor = split(n);
            pending.push(n / divisor);
            n = divisor;
        }
    }
    factors.sort_unstable();
    factors
}

/// A proper divisor of an odd composite.
fn split(n: u64) -> u64 {
    let by_curves = || {
        let found = proper_divisor(&n.into(), 1, Effort::digits(12), &Options::new()).ok()??;
        u64::try_from(&found.0).ok()
    };
    n.checked_sqrt()
        .or_else(|| rho(n, 1, 1 << (WORD_RHO_BITS / 2)))
        .or_else(by_curves)
        .or_else(|| (2..).find_map(|constant| rho(n, constant, u64::MAX)))
        .expect("the search has no end")
}

/// Pollard's rho method with Brent's search, for cycles up to about `longest`.
fn rho(n: u64, constant: u64, longest: u64) -> Option<u64> {
    let inverse = inverse_of(n);
    // (a·b + c)/2^64 mod n, by Montgomery's reduction.
    let mul_add = |a: u64, b: u64, c: u64| {
        let (low, high) = a.carrying_mul(b, c);
        let (rest, borrow) = high.overflowing_sub(low.wrapping_mul(inverse).carrying_mul(n, 0).1);
        if borrow { rest.wrapping_add(n) } else { rest }
    };
    let (mut runner, mut length) = (2, RHO_BATCH);
    while length <= longest {
        let anchor = runner;
        for _ in 0..length / RHO_BATCH {
            let (mut start, mut product) = (runner, 1);
            for _ in 0..RHO_BATCH {
                runner = mul_add(runner, runner, constant);
                product = mul_add(product, runner.abs_diff(anchor), 0);
            }
            let mut common = product.gcd(n);
            if common == n {
                // The batch closed the cycles of all the primes, so take its steps one by one.
                common = 1;
                while common == 1 {
                    start = mul_add(start, start, constant);
                    common = start.abs_diff(anchor).gcd(n);
                }
            }
            if common != 1 {
                return (common != n).then_some(common);
            }
        }
        length *= 2;
    }
    None
}
