//! Monomials in x and the generators.

use malachite::Integer;

/// x^x·s^s·a^a, with s as in [`Element::coordinates`](crate::Element::coordinates). In a function
/// field s may be negative.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Monomial {
    pub(super) x: usize,
    pub(super) s: i64,
    pub(super) a: usize,
}

pub(super) type Term = (Monomial, Integer);

impl Monomial {
    pub(super) fn times(self, other: Self) -> Self {
        Self { x: self.x + other.x, s: self.s + other.s, a: self.a + other.a }
    }
}
