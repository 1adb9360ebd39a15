//! The description of a global ring with a chosen prime.

use finite_rings::Ring;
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
pub(crate) enum Uniformizer {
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
    /// Z.
    pub(crate) fn integers(prime: Natural) -> Self {
        Self { prime, unramified: Vec::new(), uniformizer: Uniformizer::Prime }
    }

    /// The degree of `a`, which is 1 when there is none.
    #[inline]
    pub(crate) fn unramified_degree(&self) -> usize {
        self.unramified.len().max(2) - 1
    }

    /// Whether the characteristic is p.
    #[inline]
    pub fn is_function_ring(&self) -> bool {
        matches!(self.uniformizer, Uniformizer::Place(_) | Uniformizer::Infinity)
    }

    /// Whether this is Z.
    #[inline]
    pub fn is_integers(&self) -> bool {
        self.unramified.is_empty() && self.uniformizer == Uniformizer::Prime
    }

    /// `base` with `a` adjoined.
    pub(crate) fn with_unramified(&self, base: Ring) -> Ring {
        if self.unramified.is_empty() {
            base
        } else {
            base.extension(&base.poly_from_coordinates(self.unramified.chunks(1)))
        }
    }

    /// F_q.
    pub(crate) fn constants(&self) -> Ring {
        self.with_unramified(Ring::integers_mod(&self.prime))
    }

    /// π.
    pub fn uniformizer(&self) -> Element {
        match &self.uniformizer {
            Uniformizer::Prime => Element::integer(Integer::from(&self.prime)),
            Uniformizer::Place(place) => place.clone(),
            Uniformizer::Eisenstein(_) | Uniformizer::Infinity => {
                self.reduce_table(vec![Integer::from(0u32), Integer::from(1u32)], 1)
            }
        }
    }
}
