//! Formal products of primes, which is what both ideals and divisors are.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use finite_rings::{Error, ErrorKind, Result};

use crate::completion::Above;
use crate::field::Field;
use crate::prime::Prime;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Product {
    pub(crate) field: Field,
    /// None is 0, and each has a negative that fits.
    exponents: BTreeMap<Prime, i64>,
}

/// The part of a product above one prime of the base.
pub(crate) struct Part {
    pub(crate) above: Arc<Above>,
    pub(crate) is_infinite: bool,
    /// One for each prime above.
    pub(crate) exponents: Vec<i64>,
}

impl Product {
    pub(crate) fn empty(field: &Field) -> Self {
        Self { field: field.clone(), exponents: BTreeMap::new() }
    }

    /// A prime may occur several times.
    #[allow(clippy::mutable_key_type, reason = "what a field remembers does not order its primes")]
    pub(crate) fn new(
        field: &Field,
        powers: impl IntoIterator<Item = (Prime, impl Into<i128>)>,
    ) -> Result<Self> {
        let mut exponents = BTreeMap::new();
        for (prime, exponent) in powers {
            field.check_same(prime.field())?;
            let entry: &mut i64 = exponents.entry(prime).or_default();
            let sum = i64::try_from(i128::from(*entry) + exponent.into());
            *entry = sum.ok().filter(|&sum| sum != i64::MIN).ok_or_else(|| {
                Error::new(ErrorKind::Limit, "the exponent of a prime does not fit in 63 bits")
            })?;
        }
        exponents.retain(|_, exponent| *exponent != 0);
        Ok(Self { field: field.clone(), exponents })
    }

    pub(crate) fn powers(&self) -> impl Iterator<Item = (&Prime, i64)> {
        self.exponents.iter().map(|(prime, &exponent)| (prime, exponent))
    }

    pub(crate) fn exponent(&self, prime: &Prime) -> i64 {
        self.exponents.get(prime).copied().unwrap_or(0)
    }

    pub(crate) fn has_no_pole(&self) -> bool {
        self.exponents.values().all(|&exponent| exponent > 0)
    }

    /// Applies an operation to the two exponents of each prime.
    pub(crate) fn combine(&self, other: &Self, operation: fn(i128, i128) -> i128) -> Result<Self> {
        self.field.check_same(&other.field)?;
        let only_theirs = other.exponents.keys().filter(|prime| self.exponent(prime) == 0);
        let power = |prime: &Prime| {
            (prime.clone(), operation(self.exponent(prime).into(), other.exponent(prime).into()))
        };
        Self::new(&self.field, self.exponents.keys().chain(only_theirs).map(power))
    }

    pub(crate) fn pow(&self, exponent: i64) -> Result<Self> {
        let power =
            |(prime, own): (&Prime, i64)| (prime.clone(), i128::from(own) * i128::from(exponent));
        Self::new(&self.field, self.powers().map(power))
    }

    pub(crate) fn parts(&self) -> Vec<Part> {
        let powers = Vec::from_iter(self.powers());
        let part = |run: &[(&Prime, i64)]| {
            let (above, is_infinite) = (run[0].0.above().clone(), run[0].0.is_infinite());
            let mut exponents = vec![0; above.decomposition.primes().len()];
            run.iter().for_each(|(prime, exponent)| exponents[prime.position()] = *exponent);
            Part { above, is_infinite, exponents }
        };
        powers.chunk_by(|a, b| a.0.is_beside(b.0)).map(part).collect()
    }
}

impl fmt::Debug for Product {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.exponents.fmt(f)
    }
}
