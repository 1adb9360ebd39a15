//! The irreducible factor F behind one prime, and the values of polynomials at its root η.
//!
//! Values are in units of 1/e, so they are valuations at the prime.

use std::sync::{Mutex, MutexGuard, PoisonError};

use finite_rings::{Poly, Watch};
use montes::internals::Parts;
use okutsu_types::internals::{Chain, Term};
use padic_core::internals::Gcd;
use padic_core::local::{Completion, Primitive, Truncation};
use padic_core::{Element, Options, Result};
use sfl_lift::Algorithm;
use sfl_lift::internals::SingleFactor;

/// A factor of a monic integral squarefree polynomial f, with the best lift made so far.
#[derive(Debug)]
pub(crate) struct LocalFactor {
    parts: Parts,
    lift: Mutex<Option<SingleFactor>>,
}

impl LocalFactor {
    pub(crate) fn new(parts: Parts) -> Self {
        Self { parts, lift: Mutex::new(None) }
    }

    pub(crate) fn chain(&self) -> &Chain {
        &self.parts.leaf.chain
    }

    pub(crate) fn completion(&self) -> &Completion {
        self.chain().completion()
    }

    pub(crate) fn e(&self) -> i64 {
        self.chain().ramification()
    }

    /// The value of f/F.
    pub(crate) fn cofactor_value(&self) -> i64 {
        self.parts.leaf.cofactor_value
    }

    /// The least k ≥ 0 for which π^k has at least this value.
    pub(crate) fn digits_for(&self, value: i64) -> u64 {
        (value.max(0) as u64).div_ceil(self.e() as u64)
    }

    /// Whether F is all of f.
    pub(crate) fn is_whole(&self) -> bool {
        self.chain().degree() == self.parts.source.degree()
    }

    /// f over `ring`, up to a unit.
    pub(crate) fn source_at(&self, ring: &Truncation) -> Poly {
        self.parts.source.at(ring)
    }

    fn kept_lift(&self) -> MutexGuard<'_, Option<SingleFactor>> {
        self.lift.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// F over `ring`.
    pub(crate) fn at(&self, ring: &Truncation, options: &Options) -> Result<Poly> {
        let (chain, digits) = (self.chain(), ring.precision());
        if self.is_whole() {
            return Ok(ring.monic_by_unit(self.source_at(ring)).expect("f is monic"));
        }
        if digits <= self.digits_for(chain.key_value() + 1 - chain.mu()) {
            return Ok(ring.reduce(&self.parts.leaf.approximation().poly));
        }
        // Lifting a copy keeps the lock free, so no caller waits past its deadline for another.
        let copy = self.kept_lift().clone();
        let mut lift =
            copy.unwrap_or_else(|| SingleFactor::new(self.parts.clone(), Algorithm::Full));
        let factor = lift.at(digits, options);
        let mut kept = self.kept_lift();
        if kept.as_ref().is_none_or(|kept| kept.digits() < lift.digits()) {
            *kept = Some(lift);
        }
        Ok(factor?.1)
    }

    /// A representative of the type whose value is at least `value`, over some truncation.
    pub(crate) fn approximation(&self, value: i64, options: &Options) -> Result<Poly> {
        if value <= self.chain().key_value() + 1 {
            return Ok(self.parts.leaf.approximation().poly);
        }
        self.at(&self.ring(self.digits_for(value), 0, options)?, options)
    }

    /// O/π^digits, unless f or a polynomial of this degree would be too large there.
    pub(crate) fn ring(&self, digits: u64, degree: usize, options: &Options) -> Result<Truncation> {
        options.checkpoint()?;
        let degree = degree.max(self.parts.source.degree());
        self.completion().checked_at(digits, degree, options.limits())
    }

    /// g mod F, over `ring`.
    pub(crate) fn reduce(&self, g: Poly, ring: &Truncation, options: &Options) -> Result<Poly> {
        if g.len() <= self.chain().degree() {
            return Ok(g);
        }
        Ok(ring.rem(&g, &self.at(ring, options)?))
    }

    /// The leading term of g(η), if that is not divisible by π^digits.
    pub(crate) fn term(
        &self,
        g: &Primitive,
        digits: u64,
        options: &Options,
    ) -> Result<Option<Term>> {
        let ring = self.ring(digits, g.degree(), options)?;
        Ok(self.chain().leading_term(&self.reduce(g.at(&ring), &ring, options)?, digits))
    }

    /// The value of g(η); `None` if that is 0. `f` is the exact polynomial.
    pub(crate) fn value(
        &self,
        g: &[Element],
        f: &[Element],
        options: &Options,
    ) -> Result<Option<i64>> {
        let Some(content) = self.completion().exact_valuation(g) else { return Ok(None) };
        let primitive = Primitive::new(self.completion(), g);
        // These digits decide every primitive polynomial of smaller degree than F.
        let usual = self.digits_for(self.chain().mu() + 1);
        let (mut digits, mut patience) = (1, 2 * usual + 8);
        loop {
            if let Some(term) = self.term(&primitive, digits, options)? {
                return Ok(Some(term.value + content as i64 * self.e()));
            }
            digits = usual.max(2 * digits);
            if digits > patience {
                if self.divides(g, f, options)? {
                    return Ok(None);
                }
                patience = u64::MAX;
            }
        }
    }

    /// Whether F divides g, which no precision can show. But F divides exactly one of gcd(f, g) and
    /// its cofactor in f, and enough precision shows which one it does not divide.
    fn divides(&self, g: &[Element], f: &[Element], options: &Options) -> Result<bool> {
        let Gcd { divisor, cofactors: [cofactor, _] } =
            self.completion().global().gcd(f, g, options)?;
        let [divisor, cofactor] =
            [divisor, cofactor].map(|poly| Primitive::new(self.completion(), poly));
        let mut digits = 1;
        loop {
            if self.term(&divisor, digits, options)?.is_some() {
                return Ok(false);
            }
            if self.term(&cofactor, digits, options)?.is_some() {
                return Ok(true);
            }
            digits *= 2;
        }
    }
}
