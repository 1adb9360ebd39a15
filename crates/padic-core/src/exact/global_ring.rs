//! The description of a global ring with a chosen prime.

use malachite::{Integer, Natural};

use super::Element;

/// Z, Z\[a\], Z\[a, b\], F_q\[t\] or F_q\[1/t\], with the prime at which it is completed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GlobalRing {
    pub(crate) prime: Natural,
    /// The monic polynomial of `a`, constant term first; empty when there is no `a`.
    pub(crate) unramified: Vec<Integer>,
    pub(crate) uniformizer: Uniformizer,
}

/// What π is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Uniformizer {
    /// The prime p.
    Prime,
    /// `b`, a root of this monic polynomial over Z\[a\], constant term first.
    Eisenstein(Vec<Element>),
    /// This monic polynomial in `t`.
    Place(Element),
    /// `1/t`. Elements are then polynomials in `1/t`.
    Infinity,
}

impl GlobalRing {
    /// The degree of `a`, which is 1 when there is none.
    pub(crate) fn unramified_degree(&self) -> usize {
        self.unramified.len().max(2) - 1
    }

    pub(crate) fn is_function_ring(&self) -> bool {
        matches!(self.uniformizer, Uniformizer::Place(_) | Uniformizer::Infinity)
    }
}
