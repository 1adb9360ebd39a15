//! A totally ramified extension B\[b\] of an unramified ring B, with π = b.
//!
//! Precision k is carried as ⌈k/e⌉ digits of B in each of the e coordinates.

use std::sync::Mutex;

use finite_rings::internals::lock_unless_held;
use finite_rings::{Poly, Ring};
use global_rings::Element;

use super::cache::{FieldId, Layer, QuotientCache};
use super::local_ring::{Defining, LocalRing, Target};

#[derive(Debug)]
pub(super) struct Eisenstein {
    base: Box<dyn LocalRing>,
    modulus: Defining,
    degree: usize,
    quotients: QuotientCache,
    /// The unit p/b^e, to the most digits of B that a shift has needed.
    unit: Mutex<Option<(u64, Poly)>>,
}

impl Eisenstein {
    pub(super) fn new(base: Box<dyn LocalRing>, modulus: Defining, id: FieldId) -> Self {
        let quotients = QuotientCache::new(id, Layer::Eisenstein);
        Self { base, degree: modulus.degree, modulus, quotients, unit: Mutex::default() }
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
        let (digits, e) = (self.base_digits(to.precision), self.degree as u64);
        if let Some(kept) = lock_unless_held(&self.unit)
            && let Some((_, unit)) = kept.as_ref().filter(|(known, _)| *known >= digits)
        {
            return self.reduce(unit, to);
        }
        let tail = self.modulus.over(&*self.base, digits + 1).0.slice(0..self.degree);
        let tail = self.base.shift_down(&tail, 1, self.base_target(to));
        let reciprocal = to.ring.neg(&tail.regrouped(to.ring.width()));
        let unit = self.invert_unit(&reciprocal, Target { precision: digits * e, ..to });
        let unit = unit.expect("the modulus is Eisenstein");
        if let Some(mut kept) = lock_unless_held(&self.unit)
            && kept.as_ref().is_none_or(|(known, _)| *known < digits)
        {
            *kept = Some((digits, unit.clone()));
        }
        unit
    }
}

impl LocalRing for Eisenstein {
    fn residue_field(&self) -> Ring {
        self.base.residue_field()
    }

    fn quotient(&self, precision: u64) -> Ring {
        let precision = self.base_digits(precision);
        self.quotients.get(precision, || {
            let (modulus, base) = self.modulus.over(&*self.base, precision);
            base.extension(&modulus)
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
        match digits {
            0 => self.reduce(a, to),
            _ => to.ring.mul(&self.reduce(a, to), &self.uniformizer_power(digits, to.ring)),
        }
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
