//! Exact elements of the global field.

use finite_rings::{Integer, Poly};
use malachite::base::num::logic::traits::SignificantBits;

use crate::exact::{Element, GlobalRing};
use crate::local::{Completion, Primitive, Truncation};

/// A fraction in lowest terms with a scalar denominator, so that equal ones are written alike.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Fraction {
    pub(super) numerator: Element,
    pub(super) denominator: Element,
}

impl From<Element> for Fraction {
    fn from(numerator: Element) -> Self {
        Self { numerator, denominator: Element::one() }
    }
}

impl Fraction {
    /// The denominator must not be zero.
    pub(super) fn new(global: &GlobalRing, numerator: Element, denominator: &Element) -> Self {
        if (denominator.is_one() && numerator.pole() == 0) || numerator.is_zero() {
            return numerator.into();
        }
        let (mut numerators, mut denominator) =
            global.rationalized(&[numerator], denominator).expect("nothing cancels or limits it");
        global.cancel(&mut numerators, &mut denominator);
        Self { numerator: numerators.swap_remove(0), denominator }
    }

    pub(super) fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub(super) fn negated(&self, global: &GlobalRing) -> Self {
        let numerator = global.sub(&Element::default(), &self.numerator);
        Self { numerator, denominator: self.denominator.clone() }
    }

    pub(super) fn add(&self, other: &Self, global: &GlobalRing) -> Self {
        if self.denominator == other.denominator {
            let numerator = global.add(&self.numerator, &other.numerator);
            return Self::new(global, numerator, &self.denominator);
        }
        let cross = |a: &Self, b: &Self| global.mul(&a.numerator, &b.denominator);
        let numerator = global.add(&cross(self, other), &cross(other, self));
        Self::new(global, numerator, &global.mul(&self.denominator, &other.denominator))
    }

    pub(super) fn mul(&self, other: &Self, global: &GlobalRing) -> Self {
        let numerator = global.mul(&self.numerator, &other.numerator);
        Self::new(global, numerator, &global.mul(&self.denominator, &other.denominator))
    }

    /// The inverse of a fraction that is not zero.
    pub(super) fn inverse(&self, global: &GlobalRing) -> Self {
        Self::new(global, self.denominator.clone(), &self.numerator)
    }

    pub(super) fn pow(&self, exponent: u64, global: &GlobalRing) -> Self {
        let denominator = global.pow(&self.denominator, exponent);
        Self::new(global, global.pow(&self.numerator, exponent), &denominator)
    }

    /// `None` for zero.
    pub(super) fn valuation(&self, completion: &Completion) -> Option<i64> {
        let of = |element| completion.exact_valuation(std::slice::from_ref(element));
        Some(of(&self.numerator)? as i64 - of(&self.denominator)? as i64)
    }

    /// The image in `ring` of the unit part of a fraction that is not zero.
    pub(super) fn unit_in(&self, ring: &Truncation) -> Poly {
        let of =
            |element| Primitive::new(ring.completion(), std::slice::from_ref(element)).at(ring);
        if self.denominator.is_one() {
            return of(&self.numerator);
        }
        let inverse = ring.invert_unit(&of(&self.denominator)).expect("a unit part is a unit");
        ring.mul(&of(&self.numerator), &inverse)
    }

    /// The bits that it takes in memory.
    pub(super) fn bits(&self) -> u64 {
        let coordinates = self.numerator.coordinates().iter().chain(self.denominator.coordinates());
        coordinates.map(|n| n.significant_bits() + 8 * size_of::<Integer>() as u64).sum()
    }
}
