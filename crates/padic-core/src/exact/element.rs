//! Elements of a global ring.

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
    pub(crate) fn one() -> Self {
        Self(SmallVec::from_buf([Integer::from(1u32)]))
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
