//! Factoring integers within a budget.

mod coprime;
mod curves;
mod search;
mod trial;
mod word;

pub use coprime::{coprime_base, perfect_power, remove_factor};
use finite_rings::internals::interruptible;
use finite_rings::{Natural, Options, Result, Watch};
use malachite::base::num::logic::traits::SignificantBits;
pub use search::Effort;
pub use word::factor_word;

use crate::primality::is_prime;
use crate::tuning::TRIAL_DIVISION_BITS;

/// An integer as a product of powers of coprime numbers. Each list rises.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct IntegerFactors {
    /// Primes, in the sense of [`is_prime`], with their exponents.
    pub primes: Vec<(Natural, u64)>,
    /// Numbers that are composite, or too long for `max_prime_bits`. None is a perfect power.
    pub unfactored: Vec<(Natural, u64)>,
}

/// Factors the positive `n` as far as `effort` reaches. The result is the same on every processor.
pub fn factor_integer(n: &Natural, effort: Effort, options: &Options) -> Result<IntegerFactors> {
    assert_ne!(*n, 0u32, "zero has no factorization");
    let (mut rest, mut factors) = (n.clone(), IntegerFactors::default());
    if n.significant_bits() > 64 {
        for prime in trial::small_primes_of(n).into_iter().map(Natural::from) {
            options.checkpoint()?;
            let exponent = remove_factor(&mut rest, &prime);
            factors.primes.push((prime, exponent));
        }
    }
    // Coprime numbers, each with its exponent and the round that its search has come to.
    let mut pending = vec![(rest, 1, 0)];
    while let Some((n, exponent, round)) = pending.pop() {
        options.checkpoint()?;
        if let Ok(word) = u64::try_from(&n) {
            let primes = factor_word(word).into_iter();
            factors.primes.extend(primes.map(|(prime, power)| (prime.into(), power * exponent)));
            continue;
        }
        let (root, power) = coprime::root_above(&n, TRIAL_DIVISION_BITS, || options.checkpoint())?;
        if power > 1 {
            pending.push((root, exponent * power, round));
        } else if n.significant_bits() <= options.limits().max_prime_bits
            && interruptible(options, || is_prime(&n))?
        {
            factors.primes.push((n, exponent));
        } else if let Some((divisor, round)) = search::proper_divisor(&n, round, effort, options)? {
            let mut rest = n.clone();
            for part in coprime_base([&n / &divisor, divisor.clone()]) {
                // Primes that were found together are told apart by the cheaper rounds.
                let round = if part <= divisor { 0 } else { round };
                let power = remove_factor(&mut rest, &part);
                pending.push((part, exponent * power, round));
            }
        } else {
            factors.unfactored.push((n, exponent));
        }
    }
    factors.primes.sort_unstable();
    factors.unfactored.sort_unstable();
    Ok(factors)
}
