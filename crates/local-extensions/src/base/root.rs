//! A leaf of Montes' algorithm, as the root that `padic-core` builds a field on.

use std::sync::{Mutex, PoisonError};

use finite_rings::{Poly, Ring};
use montes::internals::Parts;
use okutsu_types::internals::{Chain, RingInDigits, Term, Value};
use padic_core::internals::Root;
use padic_core::local::Truncation;
use padic_core::{Limits, Options, Polynomial, Result};
use sfl_lift::internals::SingleFactor;

/// A root of each local factor of a monic integral polynomial, by rising degree and ramification.
pub(super) fn roots(f: &Polynomial, options: &Options) -> Result<Vec<Box<dyn Root>>> {
    let found = montes::approximations_with(f, options)?;
    let root = |one| Box::new(LeafRoot::new(Parts::of(one).clone())) as Box<dyn Root>;
    let mut roots: Vec<_> = found.factors().iter().map(root).collect();
    roots.sort_by_key(|root| (root.degree(), root.ramification()));
    Ok(roots)
}

#[derive(Debug)]
struct LeafRoot {
    chain: Chain,
    /// The best lift so far.
    lift: Mutex<SingleFactor>,
}

impl LeafRoot {
    fn new(parts: Parts) -> Self {
        Self { chain: parts.leaf.chain.clone(), lift: Mutex::new(SingleFactor::new(parts)) }
    }
}

impl Root for LeafRoot {
    fn degree(&self) -> usize {
        self.chain.degree()
    }

    fn ramification(&self) -> usize {
        self.chain.ramification() as usize
    }

    fn residue_field(&self) -> Ring {
        self.chain.field().clone()
    }

    fn exponent(&self) -> u64 {
        self.chain.grading().floor(self.chain.mu()).count()
    }

    fn section(&self, value: u64, residue: Poly) -> (Poly, i64) {
        let section = self.chain.section(&Term { value: Value(value as i64), residue });
        (section.poly, section.shift.0)
    }

    fn factor(&self, ring: &Truncation) -> Poly {
        let kept = || self.lift.lock().unwrap_or_else(PoisonError::into_inner);
        // Lifting a copy keeps the lock free, and the kept lift whole if this one is interrupted.
        let mut lift = kept().clone();
        if lift.parts.source.degree() == self.degree() {
            return lift.parts.source.at(ring);
        }
        // The job that wants these digits has passed its own limits. It holds the field's set-up, so
        // it must not pick up other jobs from the pool.
        let mut limits = Limits::default();
        (limits.max_degree, limits.max_size_bits) = (usize::MAX, u64::MAX);
        let options = Options::new().with_limits(limits).with_one_thread(true);
        let (_, factor) =
            lift.at(ring.digits(), &options).expect("nothing limits or stops the lift");
        let mut kept = kept();
        if kept.digits() < lift.digits() {
            *kept = lift;
        }
        factor
    }
}
