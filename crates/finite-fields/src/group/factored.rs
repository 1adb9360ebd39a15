//! As much factoring of integers as the order of a multiplicative group needs.

use finite_rings::{Natural, Options, Result, Watch};
use malachite::base::num::arithmetic::traits::{AbsDiff, DivisibleBy, Gcd, Pow};
use malachite::base::num::basic::traits::{One, Two};
use malachite::base::num::factorization::traits::Factor;
use malachite::base::num::logic::traits::SignificantBits;

use crate::primality::is_prime;

/// Pollard's method gives up after about this many products of limbs, which is a second or two.
/// That finds the primes of up to about 40 bits.
const RHO_LIMB_PRODUCTS: u64 = 1 << 27;
/// So many differences share one gcd.
const RHO_BATCH: u64 = 128;
const TRIAL_DIVISION_BOUND: u64 = 1 << 12;

/// A positive integer as its primes and their positive exponents.
#[derive(Clone, Debug)]
pub(crate) struct Factored(pub(super) Vec<(Natural, u64)>);

impl Factored {
    /// The part of `n` that is made of `primes`.
    pub(super) fn part_of(n: &Natural, mut primes: Vec<Natural>) -> Self {
        primes.sort_unstable();
        primes.dedup();
        let with_exponent = |prime: Natural| {
            let (mut rest, mut exponent) = (n.clone(), 0);
            while (&rest).divisible_by(&prime) {
                (rest, exponent) = (rest / &prime, exponent + 1);
            }
            (exponent > 0).then_some((prime, exponent))
        };
        Self(primes.into_iter().filter_map(with_exponent).collect())
    }

    pub(crate) fn value(&self) -> Natural {
        self.0.iter().map(|(prime, exponent)| prime.pow(*exponent)).product()
    }

    pub(crate) fn primes(&self) -> impl Iterator<Item = &Natural> {
        self.0.iter().map(|(prime, _)| prime)
    }
}

/// The primes of the positive `n` that bounded work finds, with repeats. That is all of them below
/// 2^64.
pub(super) fn primes_within_reach(mut n: Natural, options: &Options) -> Result<Vec<Natural>> {
    let mut primes = Vec::new();
    if n.significant_bits() > 64 {
        for divisor in (2..TRIAL_DIVISION_BOUND).map(Natural::from) {
            options.checkpoint()?;
            while (&n).divisible_by(&divisor) {
                n /= &divisor;
                primes.push(divisor.clone());
            }
        }
    }
    let mut pending = vec![n];
    while let Some(n) = pending.pop() {
        if let Ok(word) = u64::try_from(&n) {
            primes.extend(word.factor().into_iter().map(|(prime, _)| Natural::from(prime)));
        } else if n.significant_bits() <= options.limits().max_prime_bits && is_prime(&n) {
            primes.push(n);
        } else if let Some(divisor) = proper_divisor(&n, options)? {
            pending.extend([n / &divisor, divisor]);
        }
    }
    Ok(primes)
}

/// Pollard's rho method, with Brent's search for the cycle.
fn proper_divisor(n: &Natural, options: &Options) -> Result<Option<Natural>> {
    // Two more limbs stand for the cost of a call.
    let budget = RHO_LIMB_PRODUCTS / (n.limb_count() + 2).pow(2);
    let (mut constant, mut length) = (Natural::ONE, RHO_BATCH);
    let (mut anchor, mut runner) = (Natural::TWO, Natural::TWO);
    let mut since_anchor = 0;
    for _ in 0..budget / RHO_BATCH {
        options.checkpoint()?;
        let step = |x: &Natural| (x * x + &constant) % n;
        let walk: Vec<_> = std::iter::successors(Some(step(&runner)), |x| Some(step(x)))
            .take(RHO_BATCH as usize)
            .collect();
        let product =
            walk.iter().fold(Natural::ONE, |product, x| product * x.abs_diff(&anchor) % n);
        if product.gcd(n) != 1u32 {
            let mut divisors = walk.iter().map(|x| x.abs_diff(&anchor).gcd(n));
            if let Some(divisor) = divisors.find(|divisor| *divisor != 1u32 && divisor != n) {
                return Ok(Some(divisor));
            }
            // Every prime closed its cycle in the same step, so take another map.
            constant += Natural::ONE;
        }
        runner.clone_from(&walk[walk.len() - 1]);
        since_anchor += RHO_BATCH;
        if since_anchor == length {
            (anchor, since_anchor, length) = (runner.clone(), 0, 2 * length);
        }
    }
    Ok(None)
}
