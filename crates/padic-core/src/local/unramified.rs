//! Z_p\[a\], where everything happens coordinate by coordinate.

use finite_rings::{Poly, Ring};
use malachite::Integer;

use super::local_ring::{LocalRing, QuotientCache, Target};

#[derive(Debug)]
pub(super) struct Unramified {
    base: Box<dyn LocalRing>,
    modulus: Vec<Integer>,
    quotients: QuotientCache,
}

impl Unramified {
    pub(super) fn new(base: Box<dyn LocalRing>, modulus: Vec<Integer>) -> Self {
        Self { base, modulus, quotients: QuotientCache::default() }
    }

    fn coordinates(&self, a: &Poly) -> Poly {
        a.regrouped(a.width() / (self.modulus.len() - 1))
    }

    fn map(&self, a: &Poly, to: Target, map: impl FnOnce(&Poly, Target) -> Poly) -> Poly {
        map(&self.coordinates(a), Target { ring: to.ring.base(), ..to }).regrouped(to.ring.width())
    }
}

impl LocalRing for Unramified {
    fn residue_field(&self) -> Ring {
        self.quotient(1)
    }

    fn quotient(&self, precision: u64) -> Ring {
        self.quotients.get(precision, || {
            let base = self.base.quotient(precision);
            base.extension(&base.poly_from_coordinates(self.modulus.chunks(1)))
        })
    }

    fn reduce(&self, a: &Poly, to: Target) -> Poly {
        self.map(a, to, |a, to| self.base.reduce(a, to))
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
