//! The field at one prime of Z or F_q\[t\]: where every local fact comes from.

use std::sync::Arc;

use finite_rings::internals::lock_unless_held;
use finite_rings::{Options, Result, Stage, Watch};
use global_rings::{GlobalField, GlobalPolynomial};
use montes::internals::Threads;
use padic_core::{FieldOptions, LocalField, Polynomial};
use prime_ideals::{Decomposition, decompose_with};

use crate::field::Field;
use crate::row::Row;
use crate::scalars::{Scalar, integer};
use crate::tuning::PARALLEL_DEGREE;

/// The primes above one prime of the base.
#[derive(Debug)]
pub(crate) struct Above {
    /// Positive or monic.
    pub(crate) prime: Scalar,
    local: LocalField,
    pub(crate) decomposition: Decomposition,
}

impl Above {
    pub(crate) fn import(&self, element: &GlobalPolynomial) -> Result<Polynomial> {
        self.local.complete(element)
    }

    /// The valuations of an element at all the primes; `None` for 0.
    pub(crate) fn valuations(
        &self,
        element: &GlobalPolynomial,
        options: &Options,
    ) -> Result<Vec<Option<i64>>> {
        self.decomposition.valuations_with(&self.import(element)?, options)
    }

    /// The least h for which p^h lies in the ideal with these exponents, and the greatest l for which
    /// p^l divides it, as `[l, h]`.
    pub(crate) fn enclosing_powers(&self, exponents: &[i64]) -> [i64; 2] {
        let pairs =
            || exponents.iter().zip(self.decomposition.primes()).map(|(a, p)| (a, p.e() as i64));
        let low = pairs().map(|(a, e)| a.div_euclid(e)).min();
        let high = pairs().map(|(a, e)| -(-a).div_euclid(e)).max();
        [low, high].map(|power| power.expect("there is a prime above"))
    }

    /// h, and a triangular basis here of the ideal with these exponents over p^h, which contains 1.
    pub(crate) fn basis(&self, exponents: &[i64], options: &Options) -> Result<(i64, Vec<Row>)> {
        let [_, high] = self.enclosing_powers(exponents);
        let pairs = exponents.iter().zip(self.decomposition.primes());
        let pole = |(&a, e): (&i64, usize)| i128::from(high) * e as i128 - i128::from(a);
        let poles = pairs.map(|(a, p)| pole((a, p.e())).try_into().unwrap_or(u64::MAX));
        let basis = self.decomposition.basis_with_poles(&Vec::from_iter(poles), options)?;
        Ok((high, basis.iter().map(Row::from).collect()))
    }
}

impl Field {
    /// The decomposition of a normal scalar, which is refused unless it is prime.
    pub(crate) fn above(&self, prime: &Scalar, options: &Options) -> Result<Arc<Above>> {
        let known = || lock_unless_held(&self.known().primes);
        if let Some(above) = known().and_then(|known| known.get(prime).cloned()) {
            return Ok(above);
        }
        options.report(Stage::Primes, 0)?;
        let local = self.completion(prime, options)?;
        let decomposition = decompose_with(&local.complete(self.polynomial())?, options)?;
        let above = Arc::new(Above { prime: prime.clone(), local, decomposition });
        Ok(match known() {
            Some(mut known) => known.entry(prime.clone()).or_insert(above).clone(),
            None => above,
        })
    }

    /// All that have been decomposed.
    pub(crate) fn primes_met(&self) -> Vec<Arc<Above>> {
        let known = lock_unless_held(&self.known().primes);
        known.map(|known| known.values().cloned().collect()).unwrap_or_default()
    }

    /// Does some work for each of several primes, in parallel where that pays.
    pub(crate) fn at_each<T: Sync, U: Send>(
        &self,
        primes: &[T],
        options: &Options,
        work: impl Fn(&T) -> Result<U> + Sync + Send,
    ) -> Result<Vec<U>> {
        if primes.len() < 2 || self.degree() < PARALLEL_DEGREE {
            return primes.iter().map(work).collect();
        }
        Threads::for_batch(options).map(primes, work).into_iter().collect()
    }

    fn completion(&self, prime: &Scalar, options: &Options) -> Result<LocalField> {
        let mut choice = FieldOptions::new();
        let Some(functions) = self.scalars().functions() else {
            return LocalField::new_with(integer(prime).clone(), &choice, options);
        };
        if let Some((name, modulus)) = &functions.generator {
            let (rationals, one) = (GlobalField::rationals(), Scalar::one());
            let modulus = GlobalPolynomial::new(&rationals, modulus.clone(), one, Some(name));
            choice = choice.with_unramified(modulus.to_string());
        }
        let choice = choice.with_place(self.export_scalar(prime.clone()).to_string());
        // Otherwise a base in the letter x would lose that name to the variable.
        let choice = choice.with_variable(self.polynomial().variable());
        LocalField::new_with(self.base().characteristic(), &choice, options)
    }
}
