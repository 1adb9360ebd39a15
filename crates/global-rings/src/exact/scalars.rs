//! The principal ideal domain at the bottom of a global ring: Z, or F_q\[t\].
//!
//! A scalar is an [`Element`] laid out as if there were no generators above it.

use finite_rings::{Poly, Ring};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivRem, Gcd, ModAssign, Pow};
use malachite::base::num::logic::traits::SignificantBits;

use super::element::Element;

/// Z or F_q\[t\].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Scalars {
    /// Z.
    Integers,
    /// F_q\[t\].
    Polynomials(Functions),
}

/// F_q\[t\], or F_q\[1/t\].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Functions {
    /// F_q.
    pub constants: Ring,
    /// The name and the monic integer polynomial of the generator of F_q, if there is one.
    pub generator: Option<(String, Vec<Element>)>,
    /// The name of t.
    pub name: String,
    /// Whether 1/t takes the role of t.
    pub at_infinity: bool,
}

impl Scalars {
    /// F_q\[t\], in characteristic p.
    #[inline]
    pub fn functions(&self) -> Option<&Functions> {
        match self {
            Self::Integers => None,
            Self::Polynomials(functions) => Some(functions),
        }
    }

    /// The degree of F_q over F_p; 1 for Z.
    #[inline]
    pub fn constants_degree(&self) -> usize {
        self.functions().map_or(1, |functions| functions.constants.dimension())
    }

    /// The element with these coordinates, taken mod p in characteristic p.
    #[inline]
    pub fn element(&self, coordinates: impl IntoIterator<Item = Integer>) -> Element {
        let Some(functions) = self.functions() else {
            return Element::from_coordinates(coordinates);
        };
        let p = Integer::from(functions.constants.characteristic());
        Element::from_coordinates(coordinates.into_iter().map(|mut coordinate| {
            coordinate.mod_assign(&p);
            coordinate
        }))
    }

    /// An operation on each pair of coordinates. It serves any layout.
    pub(super) fn combine(
        &self,
        a: &Element,
        b: &Element,
        operation: fn(&Integer, &Integer) -> Integer,
    ) -> Element {
        let (a, b, zero) = (a.coordinates(), b.coordinates(), Integer::default());
        self.element(
            (0..a.len().max(b.len()))
                .map(|i| operation(a.get(i).unwrap_or(&zero), b.get(i).unwrap_or(&zero))),
        )
    }

    /// a − b.
    pub fn sub(&self, a: &Element, b: &Element) -> Element {
        self.combine(a, b, |a, b| a - b)
    }

    /// a·b.
    pub fn mul(&self, a: &Element, b: &Element) -> Element {
        match (a.coordinates(), b.coordinates(), self) {
            ([], _, _) | (_, [], _) => Element::default(),
            ([_, _, ..], [_, _, ..], Self::Polynomials(Functions { constants, .. })) => {
                let product = constants.mul(&a.to_poly(constants), &b.to_poly(constants));
                Element::from_poly(&product, constants)
            }
            ([n], other, _) | (other, [n, ..], _) => self.element(other.iter().map(|c| c * n)),
        }
    }

    /// base^exponent.
    pub fn pow(&self, base: &Element, exponent: u64) -> Element {
        match self {
            Self::Integers => Element::integer(integer(base).pow(exponent)),
            Self::Polynomials(Functions { constants, .. }) => {
                Element::from_poly(&constants.pow(&base.to_poly(constants), exponent), constants)
            }
        }
    }

    /// a/b, if that is a scalar. Over Z, `a` may have any number of coordinates.
    pub fn divide(&self, a: &Element, b: &Element) -> Option<Element> {
        if let Self::Polynomials(Functions { constants, .. }) = self {
            let divisor = b.to_poly(constants);
            let unit = constants.invert(&divisor.leading())?;
            let (quotient, remainder) =
                constants.div_rem(&a.to_poly(constants), &constants.mul(&divisor, &unit));
            return remainder
                .is_zero()
                .then(|| Element::from_poly(&constants.mul(&quotient, &unit), constants));
        }
        let divisor = b.coordinates().first()?;
        let exact = |n: &Integer| {
            Some(n.div_rem(divisor)).filter(|(_, rest)| *rest == 0u32).map(|(quotient, _)| quotient)
        };
        a.coordinates().iter().map(exact).collect::<Option<Vec<_>>>().map(Element::from_coordinates)
    }

    /// How often `prime` divides the non-zero `a`, and what is left.
    pub fn remove(&self, a: &Element, prime: &Element) -> (u64, Element) {
        let Some(quotient) = self.divide(a, prime) else { return (0, a.clone()) };
        let (pairs, rest) = self.remove(&quotient, &self.mul(prime, prime));
        match self.divide(&rest, prime) {
            Some(rest) => (2 * pairs + 2, rest),
            None => (2 * pairs + 1, rest),
        }
    }

    /// The positive or monic gcd of two scalars that are not both zero.
    pub fn gcd(&self, a: &Element, b: &Element) -> Element {
        match self {
            Self::Integers => {
                let gcd = integer(a).unsigned_abs_ref().gcd(integer(b).unsigned_abs_ref());
                Element::integer(gcd.into())
            }
            Self::Polynomials(Functions { constants, .. }) => {
                let gcd = constants.gcd(&a.to_poly(constants), &b.to_poly(constants));
                Element::from_poly(&gcd.expect("F_q is a field"), constants)
            }
        }
    }

    /// The bits of an integer, or the degree of a polynomial.
    pub fn height(&self, a: &Element) -> u64 {
        match self {
            Self::Integers => a.coordinates().first().map_or(0, SignificantBits::significant_bits),
            Self::Polynomials(_) => {
                (a.coordinates().len().saturating_sub(1) / self.constants_degree()) as u64
            }
        }
    }

    /// The scalars that multiply the monomials of a ring of this `rank`, without trailing zeros.
    pub fn split(&self, element: &Element, rank: usize) -> Vec<Element> {
        let coordinates = element.coordinates();
        if self.functions().is_none() {
            return coordinates.iter().cloned().map(Element::integer).collect();
        }
        let d = self.constants_degree();
        let part = |monomial: usize| {
            let terms = coordinates.chunks(d).skip(monomial).step_by(rank);
            Element::from_coordinates(terms.flatten().cloned())
        };
        super::element::trimmed((0..rank).map(part).collect())
    }

    /// The inverse of [`split`](Self::split).
    pub fn join(&self, parts: &[Element], rank: usize) -> Element {
        if self.functions().is_none() {
            return Element::from_coordinates(parts.iter().map(integer));
        }
        let d = self.constants_degree();
        let terms = parts.iter().map(|part| part.coordinates().len().div_ceil(d)).max();
        let mut coordinates = vec![Integer::default(); terms.unwrap_or(0) * rank * d];
        for (monomial, part) in parts.iter().enumerate() {
            let slots = coordinates.chunks_mut(d).skip(monomial).step_by(rank);
            for (slot, term) in slots.zip(part.coordinates().chunks(d)) {
                slot[..term.len()].clone_from_slice(term);
            }
        }
        Element::from_coordinates(coordinates)
    }

    /// The images of some scalars in `ring`, a quotient of Z or F_q\[t\], as one polynomial.
    pub fn reduce(&self, scalars: &[Element], ring: &Ring) -> Poly {
        let (Some(functions), Some(modulus)) = (self.functions(), ring.defining_modulus()) else {
            return ring.poly_from_coordinates(scalars.iter().map(Element::coordinates));
        };
        let reduce = |scalar: &Element| modulus.rem(scalar.to_poly(&functions.constants));
        Poly::from_coefficients(ring.width(), &scalars.iter().map(reduce).collect::<Vec<_>>())
    }
}

fn integer(scalar: &Element) -> Integer {
    scalar.coordinates().first().cloned().unwrap_or_default()
}
