//! Elements of a global ring.

use finite_rings::{Poly, Ring};
use malachite::Integer;
use smallvec::SmallVec;

/// An exact integral constant: an integer, or a polynomial in the generators of the field.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Element {
    coordinates: SmallVec<[Integer; 1]>,
    /// The coordinates stand over this power of the ring's `pole_base`. It is the least that will do,
    /// and 0 unless the generators miss some integers of the field.
    pole: u64,
}

impl Element {
    /// The element with these [`coordinates`](Self::coordinates), which must be reduced.
    #[inline]
    #[doc(hidden)]
    pub fn from_coordinates(coordinates: impl IntoIterator<Item = Integer>) -> Self {
        let mut coordinates: SmallVec<_> = coordinates.into_iter().collect();
        while coordinates.last().is_some_and(|last| *last == 0u32) {
            coordinates.pop();
        }
        Self { coordinates, pole: 0 }
    }

    /// An integer, which must be reduced in characteristic p.
    #[inline]
    #[doc(hidden)]
    pub fn integer(n: Integer) -> Self {
        if n == 0u32 {
            return Self::default();
        }
        Self { coordinates: SmallVec::from_buf([n]), pole: 0 }
    }

    /// 1.
    #[inline]
    #[doc(hidden)]
    pub fn one() -> Self {
        Self::integer(Integer::from(1u32))
    }

    /// The exponent of the denominator that the coordinates leave out.
    #[inline]
    #[doc(hidden)]
    pub fn pole(&self) -> u64 {
        self.pole
    }

    /// The same coordinates over another pole.
    #[inline]
    #[doc(hidden)]
    pub fn with_pole(self, pole: u64) -> Self {
        Self { pole, ..self }
    }

    /// An element of F_q\[t\] from its polynomial over `constants`.
    #[doc(hidden)]
    pub fn from_poly(poly: &Poly, constants: &Ring) -> Self {
        Self::from_coordinates(constants.coordinates(poly.words()))
    }

    /// The inverse of [`from_poly`](Self::from_poly).
    #[doc(hidden)]
    pub fn to_poly(&self, constants: &Ring) -> Poly {
        constants.poly_from_coordinates(self.coordinates.chunks(constants.dimension()))
    }

    /// The element as an integer, if no generator occurs in it.
    #[inline]
    pub fn to_integer(&self) -> Option<Integer> {
        (self.coordinates.len() <= 1).then(|| self.coordinates.first().cloned().unwrap_or_default())
    }

    /// The coefficient of a^i·s^j stands at j·d + i, where d is the degree of the unramified
    /// polynomial (1 without one) and s is `b`, `t`, or `1/t` at the infinite place. Trailing
    /// zeros are left out, so zero has no coordinates.
    ///
    /// Over an `extension`, or an Eisenstein polynomial at a place, read the coordinates of
    /// `Polynomial::coefficient_fraction` in `padic-core`. Those of other
    /// elements refer to scaled generators there, and may leave out a denominator.
    #[inline]
    pub fn coordinates(&self) -> &[Integer] {
        &self.coordinates
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.coordinates.is_empty()
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(&self.coordinates[..], [only] if *only == 1u32) && self.pole == 0
    }
}

/// By the number of coordinates, then by the coordinates from the last. This orders non-negative
/// integers by size.
impl Ord for Element {
    #[inline]
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        let (a, b) = (&self.coordinates, &other.coordinates);
        a.len()
            .cmp(&b.len())
            .then(self.pole.cmp(&other.pole))
            .then_with(|| a.iter().rev().cmp(b.iter().rev()))
    }
}

impl PartialOrd for Element {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

/// Drops the leading zero coefficients.
#[inline]
pub fn trimmed(mut poly: Vec<Element>) -> Vec<Element> {
    while poly.last().is_some_and(Element::is_zero) {
        poly.pop();
    }
    poly
}
