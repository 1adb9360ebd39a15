//! Elements of a global ring.

use finite_rings::{Poly, Ring};
use malachite::Integer;
use smallvec::SmallVec;

/// An exact integral constant: an integer, or a polynomial in the generators of the field.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Element(SmallVec<[Integer; 1]>);

impl Element {
    /// The element with these [`coordinates`](Self::coordinates), which must be reduced.
    #[inline]
    pub(crate) fn from_coordinates(coordinates: impl IntoIterator<Item = Integer>) -> Self {
        let mut coordinates: SmallVec<_> = coordinates.into_iter().collect();
        while coordinates.last().is_some_and(|last| *last == 0u32) {
            coordinates.pop();
        }
        Self(coordinates)
    }

    #[inline]
    pub(crate) fn integer(n: Integer) -> Self {
        if n == 0u32 { Self::default() } else { Self(SmallVec::from_buf([n])) }
    }

    #[inline]
    pub(crate) fn one() -> Self {
        Self::integer(Integer::from(1u32))
    }

    /// An element of F_q\[t\] from its polynomial over `constants`.
    pub(crate) fn from_poly(poly: &Poly, constants: &Ring) -> Self {
        Self::from_coordinates(constants.coordinates(poly.words()))
    }

    pub(crate) fn to_poly(&self, constants: &Ring) -> Poly {
        constants.poly_from_coordinates(self.0.chunks(constants.dimension()))
    }

    /// The element as an integer, if no generator occurs in it.
    pub fn to_integer(&self) -> Option<Integer> {
        (self.0.len() <= 1).then(|| self.0.first().cloned().unwrap_or_default())
    }

    /// The coefficient of a^i·s^j stands at j·d + i, where d is the degree of the unramified
    /// polynomial (1 without one) and s is `b`, `t`, or `1/t` at the infinite place. Trailing
    /// zeros are left out, so zero has no coordinates.
    #[inline]
    pub fn coordinates(&self) -> &[Integer] {
        &self.0
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(&self.0[..], [only] if *only == 1u32)
    }
}

/// By the number of coordinates, then by the coordinates from the last. This orders non-negative
/// integers by size.
impl Ord for Element {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.0.len().cmp(&other.0.len()).then_with(|| self.0.iter().rev().cmp(other.0.iter().rev()))
    }
}

impl PartialOrd for Element {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

/// Drops the leading zero coefficients.
pub(crate) fn trimmed(mut poly: Vec<Element>) -> Vec<Element> {
    while poly.last().is_some_and(Element::is_zero) {
        poly.pop();
    }
    poly
}
