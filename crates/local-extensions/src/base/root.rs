//! A local factor, as the root that `padic-core` builds a field on.

use finite_rings::{Poly, Ring};
use okutsu_types::internals::{Term, Value};
use padic_core::internals::Root;
use padic_core::local::Truncation;
use padic_core::{Limits, Options, Polynomial, Result};
use sfl_lift::internals::LocalFactor;

/// A root of each local factor of a monic integral polynomial, by rising degree and ramification.
pub(super) fn roots(f: &Polynomial, options: &Options) -> Result<Vec<Box<dyn Root>>> {
    let (mut factors, _) = LocalFactor::of_squarefree(f, options)?;
    factors.sort_by_key(|factor| (factor.degree(), factor.e()));
    Ok(factors.into_iter().map(|factor| Box::new(FactorRoot(factor)) as Box<dyn Root>).collect())
}

#[derive(Debug)]
struct FactorRoot(LocalFactor);

impl Root for FactorRoot {
    fn degree(&self) -> usize {
        self.0.degree()
    }

    fn ramification(&self) -> usize {
        self.0.e()
    }

    fn residue_field(&self) -> Ring {
        self.0.chain().field().clone()
    }

    fn exponent(&self) -> u64 {
        self.0.grading().floor(self.0.chain().mu()).count()
    }

    fn section(&self, value: u64, residue: Poly) -> (Poly, i64) {
        let section = self.0.chain().section(&Term { value: Value(value as i64), residue });
        (section.poly, section.shift.0)
    }

    fn factor(&self, ring: &Truncation) -> Poly {
        // The job that wants these digits has passed its own limits. It is in the middle of the field's
        // set-up, so it must not pick up other jobs from the pool.
        let mut limits = Limits::default();
        (limits.max_degree, limits.max_size_bits) = (usize::MAX, u64::MAX);
        let options = Options::new().with_limits(limits).with_one_thread(true);
        self.0.monic(ring, &options).expect("nothing limits or stops the lift")
    }
}
