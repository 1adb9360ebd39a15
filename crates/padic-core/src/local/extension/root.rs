//! What a factoring algorithm must tell of a local factor, for its field to serve as a base.

use std::fmt::Debug;

use finite_rings::{Poly, Ring};
use global_rings::Element;

use crate::local::truncation::{Completion, Truncation};

/// A root θ of an irreducible factor F of a monic integral polynomial over a local ring O.
///
/// Values are in the units of O\[θ\]'s field L, whose uniformizers have the value 1.
pub trait Root: Debug + Send + Sync {
    /// The degree of F.
    fn degree(&self) -> usize;

    /// The ramification index of L over O.
    fn ramification(&self) -> usize;

    /// The residue field of L, as a tower over that of O.
    fn residue_field(&self) -> Ring;

    /// A k for which π^k times any integer of L lies in O\[θ\].
    fn exponent(&self) -> u64;

    /// A polynomial g of degree below that of F, over any truncation, and a k such that π^k·g(θ) has
    /// the given value. For the value 0 it has the given residue, which is not zero.
    fn section(&self, value: u64, residue: Poly) -> (Poly, i64);

    /// F.
    fn factor(&self, ring: &Truncation) -> Poly;
}

/// A root of an Eisenstein polynomial, which needs no factoring.
#[derive(Debug)]
pub(crate) struct EisensteinRoot {
    pub(crate) base: Completion,
    pub(crate) modulus: Vec<Element>,
}

impl Root for EisensteinRoot {
    fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    fn ramification(&self) -> usize {
        self.degree()
    }

    fn residue_field(&self) -> Ring {
        self.base.residue_field()
    }

    fn exponent(&self) -> u64 {
        0
    }

    fn section(&self, value: u64, residue: Poly) -> (Poly, i64) {
        let e = self.degree() as u64;
        (self.base.at(1).lift(&residue).times_x_power((value % e) as usize), (value / e) as i64)
    }

    fn factor(&self, ring: &Truncation) -> Poly {
        ring.import(&self.modulus)
    }
}
