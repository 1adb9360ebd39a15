//! Sums and products of exact elements and polynomials.

use std::borrow::Cow;

use malachite::Integer;

use super::element::{Element, trimmed};
use super::global_ring::GlobalRing;
use super::products::product;

impl GlobalRing {
    /// The element with these coordinates, taken mod p in characteristic p.
    #[inline]
    pub fn element(&self, coordinates: impl IntoIterator<Item = Integer>) -> Element {
        self.scalars.element(coordinates)
    }

    /// The integer n.
    #[inline]
    pub fn integer(&self, n: impl Into<Integer>) -> Element {
        self.element([n.into()])
    }

    /// Whether the element is 0 or in the kernel. What this ring computes is then written as 0.
    #[inline]
    pub fn vanishes(&self, element: &Element) -> bool {
        element.is_zero()
            || (element.coordinates().len() > 1
                && self.kernel.as_ref().is_some_and(|kernel| kernel.contains(element)))
    }

    /// Whether two elements are equal, up to the kernel.
    #[inline]
    pub fn equal(&self, a: &Element, b: &Element) -> bool {
        a == b || (self.may_be_reducible() && self.sub(a, b).is_zero())
    }

    /// The coordinates of `numerator` over this `pole`, in lowest terms.
    #[inline]
    pub fn settled(&self, mut numerator: Element, mut pole: u64) -> Element {
        if self.vanishes(&numerator) {
            return Element::default();
        }
        // Halving strides take out any power in a logarithmic number of divisions.
        let mut stride = pole;
        while stride > 0 {
            match self.divide_by_scalar(&numerator, &self.power_below(stride)) {
                Some(quotient) => (numerator, pole) = (quotient, pole - stride),
                None => stride /= 2,
            }
            stride = stride.min(pole);
        }
        numerator.with_pole(pole)
    }

    /// A polynomial without poles, with 0 for each coefficient that vanishes.
    pub fn settled_poly(&self, poly: Vec<Element>) -> Vec<Element> {
        match self.may_be_reducible() {
            true => trimmed(poly.into_iter().map(|c| self.settled(c, 0)).collect()),
            false => poly,
        }
    }

    /// The scalar that a pole of this order stands for.
    pub fn power_below(&self, exponent: u64) -> Element {
        self.pole_base.as_ref().map_or_else(Element::one, |base| self.scalars.pow(base, exponent))
    }

    /// The coordinates of `a` times a scalar.
    pub fn times_scalar(&self, a: &Element, scalar: &Element) -> Element {
        if self.steps.is_empty() || scalar.coordinates().len() <= 1 {
            return self.scalars.mul(scalar, a);
        }
        let parts = self.split(a).into_iter().map(|part| self.scalars.mul(&part, scalar));
        self.join(&parts.collect::<Vec<_>>())
    }

    /// The element times the scalar of `pole`, which leaves it no pole.
    fn times_pole<'a>(&self, a: &'a Element, pole: u64) -> Cow<'a, Element> {
        match pole {
            0 => Cow::Borrowed(a),
            _ => Cow::Owned(self.times_scalar(a, &self.power_below(pole - a.pole()))),
        }
    }

    /// The polynomial times the least power of `pole_base` that leaves it no pole, and the
    /// exponent of that.
    pub fn cleared<'a>(&self, poly: &'a [Element]) -> (Cow<'a, [Element]>, u64) {
        match poly.iter().map(Element::pole).max().unwrap_or(0) {
            0 => (Cow::Borrowed(poly), 0),
            pole => (poly.iter().map(|c| self.times_pole(c, pole).into_owned()).collect(), pole),
        }
    }

    fn combine(
        &self,
        a: &Element,
        b: &Element,
        operation: fn(&Integer, &Integer) -> Integer,
    ) -> Element {
        let pole = a.pole().max(b.pole());
        let (a, b) = (self.times_pole(a, pole), self.times_pole(b, pole));
        self.settled(self.scalars.combine(&a, &b, operation), pole)
    }

    /// a + b.
    pub fn add(&self, a: &Element, b: &Element) -> Element {
        self.combine(a, b, |a, b| a + b)
    }

    /// a − b.
    pub fn sub(&self, a: &Element, b: &Element) -> Element {
        self.combine(a, b, |a, b| a - b)
    }

    /// a·b.
    pub fn mul(&self, a: &Element, b: &Element) -> Element {
        if self.steps.is_empty() {
            return self.scalars.mul(a, b);
        }
        for (one, other) in [(a, b), (b, a)] {
            if let Some(scalar) = self.to_scalar(one) {
                return self.settled(self.times_scalar(other, &scalar), other.pole());
            }
        }
        self.mul_polys(std::slice::from_ref(a), std::slice::from_ref(b)).pop().unwrap_or_default()
    }

    /// base^exponent.
    pub fn pow(&self, base: &Element, exponent: u64) -> Element {
        if exponent == 0 {
            return Element::one();
        }
        if let Some(scalar) = self.to_scalar(base) {
            return self.scalar(&self.scalars.pow(&scalar, exponent));
        }
        (0..exponent.ilog2()).rev().fold(base.clone(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, base) } else { square }
        })
    }

    /// The polynomial times a constant.
    pub fn scale(&self, poly: &[Element], factor: &Element) -> Vec<Element> {
        trimmed(poly.iter().map(|coefficient| self.mul(coefficient, factor)).collect())
    }

    /// The sum of two polynomials.
    pub fn add_polys(&self, a: &[Element], b: &[Element]) -> Vec<Element> {
        let zero = Element::default();
        trimmed(
            (0..a.len().max(b.len()))
                .map(|i| self.add(a.get(i).unwrap_or(&zero), b.get(i).unwrap_or(&zero)))
                .collect(),
        )
    }

    /// The product of two polynomials.
    pub fn mul_polys(&self, a: &[Element], b: &[Element]) -> Vec<Element> {
        let ((a, a_pole), (b, b_pole)) = (self.cleared(a), self.cleared(b));
        let coefficients = product(self, &a, &b).into_iter();
        trimmed(coefficients.map(|c| self.settled(c, a_pole + b_pole)).collect())
    }

    /// The derivative in x.
    pub fn derivative(&self, poly: &[Element]) -> Vec<Element> {
        trimmed(
            poly.iter().enumerate().skip(1).map(|(i, c)| self.mul(c, &self.integer(i))).collect(),
        )
    }
}
