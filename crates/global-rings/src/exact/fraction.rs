//! Exact elements of the global field.

use finite_rings::Integer;
use malachite::base::num::logic::traits::SignificantBits;

use super::element::Element;
use super::global_ring::GlobalRing;

/// A fraction in lowest terms with a scalar denominator, so that equal ones are written alike.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    /// It has no pole.
    pub numerator: Element,
    /// A scalar, as an element.
    pub denominator: Element,
}

impl From<Element> for Fraction {
    #[inline]
    fn from(numerator: Element) -> Self {
        Self { numerator, denominator: Element::one() }
    }
}

impl Fraction {
    /// The denominator must not be zero.
    pub fn new(global: &GlobalRing, numerator: Element, denominator: &Element) -> Self {
        if (denominator.is_one() && numerator.pole() == 0) || numerator.is_zero() {
            return numerator.into();
        }
        let (mut numerators, mut denominator) =
            global.rationalized(&[numerator], denominator).expect("nothing cancels or limits it");
        global.cancel(&mut numerators, &mut denominator);
        Self { numerator: numerators.swap_remove(0), denominator }
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The negative.
    pub fn negated(&self, global: &GlobalRing) -> Self {
        let numerator = global.sub(&Element::default(), &self.numerator);
        Self { numerator, denominator: self.denominator.clone() }
    }

    /// The sum.
    pub fn add(&self, other: &Self, global: &GlobalRing) -> Self {
        if self.denominator == other.denominator {
            let numerator = global.add(&self.numerator, &other.numerator);
            return Self::new(global, numerator, &self.denominator);
        }
        let cross = |a: &Self, b: &Self| global.mul(&a.numerator, &b.denominator);
        let numerator = global.add(&cross(self, other), &cross(other, self));
        Self::new(global, numerator, &global.mul(&self.denominator, &other.denominator))
    }

    /// The product.
    pub fn mul(&self, other: &Self, global: &GlobalRing) -> Self {
        let numerator = global.mul(&self.numerator, &other.numerator);
        Self::new(global, numerator, &global.mul(&self.denominator, &other.denominator))
    }

    /// The inverse of a fraction that is not zero.
    pub fn inverse(&self, global: &GlobalRing) -> Self {
        Self::new(global, self.denominator.clone(), &self.numerator)
    }

    /// A power.
    pub fn pow(&self, exponent: u64, global: &GlobalRing) -> Self {
        let denominator = global.pow(&self.denominator, exponent);
        Self::new(global, global.pow(&self.numerator, exponent), &denominator)
    }

    /// The bits that it takes in memory.
    pub fn bits(&self) -> u64 {
        let coordinates = self.numerator.coordinates().iter().chain(self.denominator.coordinates());
        coordinates.map(|n| n.significant_bits() + 8 * size_of::<Integer>() as u64).sum()
    }
}
