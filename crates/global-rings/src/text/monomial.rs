//! Monomials in x and the generators.

use malachite::Integer;

use crate::exact::GlobalRing;

/// x^x·s^s times powers of the algebraic generators. In a function field s is t, or 1/t at the
/// infinite place, and its exponent may be negative.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Monomial {
    pub(super) x: usize,
    pub(super) s: i64,
    /// The exponent of each algebraic generator is one digit, in base 2·degree − 1. So the product
    /// of two reduced monomials carries no digit.
    pub(super) a: usize,
}

pub(super) type Term = (Monomial, Integer);

impl Monomial {
    pub(super) fn times(self, other: Self) -> Self {
        Self { x: self.x + other.x, s: self.s + other.s, a: self.a + other.a }
    }
}

/// The degrees of the algebraic generators: that of F_q, which is 1 over Z, and then the steps.
pub(super) fn degrees(global: &GlobalRing) -> impl Iterator<Item = usize> {
    [global.scalars.constants_degree()]
        .into_iter()
        .chain(global.steps.iter().map(|step| step.degree()))
}

/// The [`Monomial::a`] of the coordinate at `index` among those of one power of s.
pub(super) fn packed(mut index: usize, global: &GlobalRing) -> usize {
    let (mut a, mut unit) = (0, 1);
    for degree in degrees(global) {
        (a, index, unit) = (a + index % degree * unit, index / degree, unit * (2 * degree - 1));
    }
    a
}

/// The inverse of [`packed`], after lowering each exponent that has reached its degree by that
/// degree. The second number has a bit for each generator so lowered, among those of degree above 1.
pub(super) fn unpacked(mut a: usize, global: &GlobalRing) -> (usize, u64) {
    let (mut index, mut unit, mut lowered) = (0, 1, 0);
    for (bit, degree) in degrees(global).filter(|&degree| degree > 1).enumerate() {
        let exponent = a % (2 * degree - 1);
        lowered |= u64::from(exponent >= degree) << bit;
        (index, a, unit) = (index + exponent % degree * unit, a / (2 * degree - 1), unit * degree);
    }
    (index, lowered)
}
