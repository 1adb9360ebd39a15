//! The irreducible factor F behind one prime, and the values of polynomials at its root η.
//!
//! η is θ where that is integral, and else 1/θ. Values are in units of 1/e, so they are valuations at
//! the prime.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use finite_rings::{Poly, Radix, Watch};
use montes::internals::Parts;
use okutsu_types::internals::{Chain, CompletionInDigits, Digits, Grading, Term, Value};
use padic_core::internals::Gcd;
use padic_core::local::{Completion, Primitive, Truncation};
use padic_core::{Element, Error, ErrorKind, Options, Result};
use sfl_lift::internals::SingleFactor;

/// An exact gcd costs about as much as values to this many digits beyond twice the usual.
const GCD_PATIENCE: Digits = Digits(8);

/// A factor of a squarefree polynomial, with the best lift made so far.
#[derive(Debug)]
pub(crate) struct LocalFactor {
    pub(crate) parts: Parts,
    /// The exact polynomial of η: f, or its reverse.
    pub(crate) exact: Arc<[Element]>,
    lift: Mutex<Option<SingleFactor>>,
}

/// The error for an answer that not every member of the ball of f has.
pub(crate) fn undetermined(what: &str) -> Error {
    let message =
        format!("the coefficients are not precise enough to determine {what}; give more digits");
    Error::new(ErrorKind::Precision, message)
}

/// The least k that makes π^k·θ integral at all these primes; `None` if θ is so already.
pub(crate) fn least_scaling(factors: &[LocalFactor]) -> Option<Digits> {
    let poles = factors.iter().filter(|factor| factor.parts.reversed);
    poles.filter_map(|factor| Some(factor.digits_for(factor.root_value()?))).max()
}

impl LocalFactor {
    pub(crate) fn new(parts: Parts, exact: Arc<[Element]>) -> Self {
        Self { parts, exact, lift: Mutex::new(None) }
    }

    pub(crate) fn chain(&self) -> &Chain {
        &self.parts.leaf.chain
    }

    pub(crate) fn grading(&self) -> Grading {
        self.chain().grading()
    }

    pub(crate) fn completion(&self) -> &Completion {
        self.chain().completion()
    }

    pub(crate) fn e(&self) -> i64 {
        self.chain().ramification()
    }

    /// The value of f/F.
    pub(crate) fn cofactor_value(&self) -> Value {
        self.parts.leaf.cofactor_value()
    }

    /// The value of η; `None` if it is 0.
    pub(crate) fn root_value(&self) -> Option<Value> {
        self.parts.leaf.root_value(&self.parts.source)
    }

    /// The least k ≥ 0 for which π^k has at least this value.
    pub(crate) fn digits_for(&self, value: Value) -> Digits {
        self.grading().ceil(value).max(Digits::ZERO)
    }

    /// Whether F is all of f.
    pub(crate) fn is_whole(&self) -> bool {
        self.chain().degree() == self.parts.source.degree()
    }

    /// g(θ) as a polynomial in η over a power of η: the polynomial, and the value of that power.
    pub(crate) fn oriented(&self, g: &[Element]) -> (Vec<Element>, Value) {
        if !self.parts.reversed || g.is_empty() {
            return (g.to_vec(), Value::ZERO);
        }
        let zeros = g.iter().take_while(|c| c.is_zero()).count();
        (
            g[zeros..].iter().rev().cloned().collect(),
            self.root_value().unwrap_or_default() * (g.len() as i64 - 1),
        )
    }

    fn kept_lift(&self) -> MutexGuard<'_, Option<SingleFactor>> {
        self.lift.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// F over `ring`.
    pub(crate) fn at(&self, ring: &Truncation, options: &Options) -> Result<Poly> {
        let digits = Digits::new(ring.precision());
        if self.is_whole() {
            return Ok(ring.monic_by_unit(self.parts.source.at(ring)).expect("η is integral"));
        }
        if digits <= self.parts.leaf.known_digits() {
            return Ok(ring.reduce(&self.parts.leaf.approximation().poly));
        }
        // Lifting a copy keeps the lock free, so no caller waits past its deadline for another.
        let copy = self.kept_lift().clone();
        let mut lift = copy.unwrap_or_else(|| SingleFactor::new(self.parts.clone()));
        let factor = lift.at(digits, options);
        let mut kept = self.kept_lift();
        if kept.as_ref().is_none_or(|kept| kept.digits() < lift.digits()) {
            *kept = Some(lift);
        }
        Ok(factor?.1)
    }

    /// A representative of the type whose value is at least `value`, over some truncation.
    pub(crate) fn approximation(&self, value: Value, options: &Options) -> Result<Poly> {
        if self.movement().is_some_and(|movement| movement < value) {
            return Err(undetermined("an integral basis"));
        }
        if value <= self.chain().key_value() + Value::ONE {
            return Ok(self.parts.leaf.approximation().poly);
        }
        self.at(&self.ring(self.digits_for(value), 0, options)?, options)
    }

    /// O/π^digits, unless f or a polynomial of this degree would be too large there.
    pub(crate) fn ring(
        &self,
        digits: Digits,
        degree: usize,
        options: &Options,
    ) -> Result<Truncation> {
        options.checkpoint()?;
        self.completion().checked_ring(digits, degree.max(self.parts.source.degree()), options)
    }

    /// g mod F, over `ring`.
    pub(crate) fn reduce(&self, g: Poly, ring: &Truncation, options: &Options) -> Result<Poly> {
        if g.len() <= self.chain().degree() {
            return Ok(g);
        }
        Ok(ring.rem(&g, &self.at(ring, options)?))
    }

    /// The leading term of g(η), if that is not divisible by π^digits.
    fn term(&self, g: &Primitive, digits: Digits, options: &Options) -> Result<Option<Term>> {
        let ring = self.ring(digits, g.degree(), options)?;
        Ok(self.chain().leading_term(&self.reduce(g.at(&ring), &ring, options)?, digits))
    }

    /// The value of g(η) for the centre of the ball; `None` if that is 0.
    pub(crate) fn value(&self, g: &[Element], options: &Options) -> Result<Option<Value>> {
        let Some(content) = self.completion().exact_content(g) else { return Ok(None) };
        let primitive = Primitive::new(self.completion(), g);
        // These digits decide every primitive polynomial of smaller degree than F.
        let usual = self.grading().past(self.chain().mu());
        let (mut digits, mut patience) = (Digits::ONE, usual * 2 + GCD_PATIENCE);
        loop {
            if let Some(term) = self.term(&primitive, digits, options)? {
                return Ok(Some(term.value + self.grading().value(content)));
            }
            digits = usual.max(digits * 2);
            if digits > patience {
                if self.divides(g, options)? {
                    return Ok(None);
                }
                patience = Digits::UNBOUNDED;
            }
        }
    }

    /// Whether F divides g, which no precision can show. But F divides exactly one of gcd(f, g) and
    /// its cofactor in f, and enough precision shows which one it does not divide.
    fn divides(&self, g: &[Element], options: &Options) -> Result<bool> {
        let Gcd { divisor, cofactors: [cofactor, _] } =
            self.completion().global().gcd(&self.exact, g, options)?;
        let [divisor, cofactor] =
            [divisor, cofactor].map(|poly| Primitive::new(self.completion(), poly));
        let mut digits = Digits::ONE;
        loop {
            if self.term(&divisor, digits, options)?.is_some() {
                return Ok(false);
            }
            if self.term(&cofactor, digits, options)?.is_some() {
                return Ok(true);
            }
            digits = digits * 2;
        }
    }

    /// The least value of F at the matching root of a member of the ball; `None` if the root cannot move.
    fn movement(&self) -> Option<Value> {
        let noise = self.parts.ball.as_ref()?.noise(self.root_value(), self.grading());
        (noise < self.grading().value(Digits::UNBOUNDED)).then(|| noise - self.cofactor_value())
    }

    /// Whether the terms of g(η) below the value `bound`, or all if there is none, are the same for
    /// every member of the ball.
    ///
    /// With g = Σ g_s·F^s, the members share the leading term of g_0, and the rest is what may differ.
    pub(crate) fn is_stable(
        &self,
        g: &[Element],
        bound: Option<Value>,
        options: &Options,
    ) -> Result<bool> {
        let Some(movement) = self.movement().filter(|_| g.len() > self.chain().degree()) else {
            return Ok(true);
        };
        let Some(bound) = bound else { return Ok(false) };
        let ring = self.ring(self.digits_for(bound), g.len(), options)?;
        let count = g.len().div_ceil(self.chain().degree());
        let digits = Radix::new(&ring, self.at(&ring, options)?).digits(ring.import(g), count);
        let is_high = |(s, digit): (usize, &Poly)| {
            let term = self.chain().leading_term(digit, self.digits_for(bound));
            term.is_none_or(|term| term.value + movement * s as i64 >= bound)
        };
        Ok(digits.iter().enumerate().skip(1).all(is_high))
    }
}
