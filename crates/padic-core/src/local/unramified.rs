//! An unramified extension, where everything happens coordinate by coordinate.

use finite_rings::{Poly, Ring};

use super::cache::{FieldId, Layer, QuotientCache};
use super::local_ring::{Defining, LocalRing, Target};

#[derive(Debug)]
pub(super) struct Unramified {
    base: Box<dyn LocalRing>,
    modulus: Defining,
    quotients: QuotientCache,
}

impl Unramified {
    pub(super) fn new(base: Box<dyn LocalRing>, modulus: Defining, id: FieldId) -> Self {
        Self { base, modulus, quotients: QuotientCache::new(id, Layer::Unramified) }
    }

    fn coordinates(&self, a: &Poly) -> Poly {
        a.regrouped(a.width() / self.modulus.degree)
    }

    fn map(&self, a: &Poly, to: Target, map: impl FnOnce(&Poly, Target) -> Poly) -> Poly {
        map(&self.coordinates(a), Target { ring: to.ring.base(), ..to }).regrouped(to.ring.width())
    }
}

impl LocalRing for Unramified {
    fn residue_field(&self) -> Ring {
        // No quotient has the precision 0, so that key is free.
        self.quotients.get(0, || {
            let modulus = self.base.residue(&self.modulus.over(&*self.base, 1).0);
            self.base.residue_field().extension(&modulus)
        })
    }

    fn quotient(&self, precision: u64) -> Ring {
        self.quotients.get(precision, || {
            let (modulus, base) = self.modulus.over(&*self.base, precision);
            base.extension(&modulus)
        })
    }

    fn reduce(&self, a: &Poly, to: Target) -> Poly {
        self.map(a, to, |a, to| self.base.reduce(a, to))
    }

    fn residue(&self, a: &Poly) -> Poly {
        self.base.residue(&self.coordinates(a)).regrouped(self.residue_field().width())
    }

    fn lift(&self, residue: &Poly, to: Target) -> Poly {
        self.map(residue, to, |residue, to| self.base.lift(residue, to))
    }

    fn valuation(&self, a: &Poly, cap: u64) -> u64 {
        self.base.valuation(&self.coordinates(a), cap)
    }

    fn shift_up(&self, a: &Poly, digits: u64, to: Target) -> Poly {
        self.map(a, to, |a, to| self.base.shift_up(a, digits, to))
    }

    fn shift_down(&self, a: &Poly, digits: u64, to: Target) -> Poly {
        self.map(a, to, |a, to| self.base.shift_down(a, digits, to))
    }
}
