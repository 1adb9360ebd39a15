//! A totally ramified extension B\[b\] of an unramified ring B, with π = b.
//!
//! Precision k is carried as ⌈k/e⌉ digits of B in each of the e coordinates.

use finite_rings::{Poly, Ring};

use super::local_ring::{LocalRing, QuotientCache, Target};
use crate::exact::Element;

#[derive(Debug)]
pub(super) struct Eisenstein {
    base: Box<dyn LocalRing>,
    modulus: Vec<Element>,
    degree: usize,
    quotients: QuotientCache,
}

impl Eisenstein {
    pub(super) fn new(base: Box<dyn LocalRing>, modulus: Vec<Element>) -> Self {
        Self { base, degree: modulus.len() - 1, modulus, quotients: QuotientCache::default() }
    }

    fn base_digits(&self, precision: u64) -> u64 {
        precision.div_ceil(self.degree as u64)
    }

    fn base_target<'a>(&self, to: Target<'a>) -> Target<'a> {
        Target { precision: self.base_digits(to.precision), ring: to.ring.base() }
    }

    fn coordinates(&self, a: &Poly) -> Poly {
        a.regrouped(a.width() / self.degree)
    }

    /// The polynomial over B that multiplies b^j.
    fn component(&self, a: &Poly, j: usize) -> Poly {
        let width = a.width() / self.degree;
        Poly::build(width, a.len(), |out| {
            for (out, words) in out.chunks_exact_mut(width).zip(a.words().chunks_exact(a.width())) {
                out.copy_from_slice(&words[j * width..][..width]);
            }
        })
    }

    fn uniformizer_power(&self, exponent: u64, ring: &Ring) -> Poly {
        let b = ring
            .defining_modulus()
            .map_or_else(|| ring.zero(), |modulus| modulus.rem(ring.base().x()));
        ring.pow(&b.regrouped(ring.width()), exponent)
    }

    /// The unit p/b^e, which is the inverse of −(modulus − b^e)/p.
    fn prime_over_uniformizer_power(&self, to: Target) -> Poly {
        let (ring, base) = (to.ring, self.base_target(to));
        let finer =
            Target { precision: base.precision + 1, ring: &self.base.quotient(base.precision + 1) };
        let tail =
            self.base.shift_down(&self.base.import(&self.modulus[..self.degree], finer), 1, base);
        let unit = ring.neg(&tail.regrouped(ring.width()));
        let residue = self.residue_field().invert(&self.residue(&unit));
        let mut inverse = self.lift(&residue.expect("the modulus is Eisenstein"), to);
        for _ in 0..(base.precision * self.degree as u64).next_power_of_two().ilog2() {
            inverse = ring.mul(&inverse, &ring.sub(&ring.integer(2), &ring.mul(&unit, &inverse)));
        }
        inverse
    }
}

impl LocalRing for Eisenstein {
    fn residue_field(&self) -> Ring {
        self.base.residue_field()
    }

    fn quotient(&self, precision: u64) -> Ring {
        let precision = self.base_digits(precision);
        self.quotients.get(precision, || {
            let ring = &self.base.quotient(precision);
            ring.extension(&self.base.import(&self.modulus, Target { precision, ring }))
        })
    }

    fn carried_precision(&self, precision: u64) -> u64 {
        precision.next_multiple_of(self.degree as u64)
    }

    fn reduce(&self, a: &Poly, to: Target) -> Poly {
        self.base.reduce(&self.coordinates(a), self.base_target(to)).regrouped(to.ring.width())
    }

    fn valuation(&self, a: &Poly, cap: u64) -> u64 {
        (0..self.degree).fold(cap, |least, j| {
            let digits = self.base.valuation(&self.component(a, j), self.base_digits(least));
            least.min(digits * self.degree as u64 + j as u64)
        })
    }

    fn shift_up(&self, a: &Poly, digits: u64, to: Target) -> Poly {
        to.ring.mul(&self.reduce(a, to), &self.uniformizer_power(digits, to.ring))
    }

    /// With c = ⌈digits/e⌉: multiplies up to b^(ec), divides by p^c, and mends by the unit between.
    fn shift_down(&self, a: &Poly, digits: u64, to: Target) -> Poly {
        let (e, count) = (self.degree as u64, self.base_digits(digits));
        let precision = to.precision + count * e;
        let raised = self.shift_up(
            a,
            count * e - digits,
            Target { precision, ring: &self.quotient(precision) },
        );
        let divided = self.base.shift_down(&self.coordinates(&raised), count, self.base_target(to));
        let unit = to.ring.pow(&self.prime_over_uniformizer_power(to), count);
        to.ring.mul(&divided.regrouped(to.ring.width()), &unit)
    }

    fn residue(&self, a: &Poly) -> Poly {
        self.base.residue(&self.component(a, 0))
    }

    fn lift(&self, residue: &Poly, to: Target) -> Poly {
        let lifted = self.base.lift(residue, self.base_target(to));
        let coefficients: Vec<_> = (0..lifted.len()).map(|i| lifted.coefficient(i)).collect();
        Poly::from_coefficients(to.ring.width(), &coefficients)
    }

    fn export(&self, a: &Poly, from: Target) -> Vec<Element> {
        let base = self.base_target(from);
        // The coordinates from b^whole on have one digit too many.
        let whole = (from.precision - (base.precision - 1) * self.degree as u64) as usize;
        let coarser = (base.precision > 1).then(|| self.base.quotient(base.precision - 1));
        let export = |i| {
            let coordinates = self.coordinates(&a.coefficient(i));
            let mut exact = coordinates.slice(0..whole);
            if let Some(ring) = &coarser {
                let cut = self.base.reduce(
                    &coordinates.without_low(whole),
                    Target { precision: base.precision - 1, ring },
                );
                base.ring
                    .add_assign(&mut exact, &self.base.reduce(&cut, base).times_x_power(whole));
            }
            Element::from_coordinates(base.ring.coordinates(exact.words()))
        };
        (0..a.len()).map(export).collect()
    }
}
