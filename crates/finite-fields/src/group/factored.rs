//! The factored order of a multiplicative group.

use finite_rings::{Natural, Options, Result};
use malachite::base::num::arithmetic::traits::Pow;

use crate::integers::{Effort, factor_integer, remove_factor};
use crate::tuning::GROUP_ORDER_DIGITS;

/// A positive integer as its primes and their positive exponents.
#[derive(Clone, Debug)]
pub(crate) struct Factored(pub(super) Vec<(Natural, u64)>);

impl Factored {
    /// The part of `n` that is made of `primes`.
    pub(super) fn part_of(n: &Natural, mut primes: Vec<Natural>) -> Self {
        primes.sort_unstable();
        primes.dedup();
        let with_exponent = |prime: Natural| {
            let exponent = remove_factor(&mut n.clone(), &prime);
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

/// The primes of the positive `n` that bounded work finds. That is all of them below 2^64.
pub(super) fn primes_within_reach(n: Natural, options: &Options) -> Result<Vec<Natural>> {
    let factors = factor_integer(&n, Effort::digits(GROUP_ORDER_DIGITS), options)?;
    Ok(factors.primes.into_iter().map(|(prime, _)| prime).collect())
}
