//! What the algorithms need of a complete discrete valuation ring.

use std::fmt::Debug;
use std::sync::{Mutex, PoisonError};

use finite_rings::{Poly, Ring};

use crate::exact::Element;

/// O/π^precision, as the place where a result goes.
#[derive(Clone, Copy)]
pub(crate) struct Target<'a> {
    pub(crate) precision: u64,
    pub(crate) ring: &'a Ring,
}

/// A complete discrete valuation ring O with a finite residue field.
///
/// A polynomial over any quotient O/π^k stands for the polynomial over O that its words spell, so
/// the methods take polynomials of any precision.
pub(crate) trait LocalRing: Debug + Send + Sync {
    /// O/π.
    fn residue_field(&self) -> Ring;

    /// A ring that computes in O/π^precision. It may carry a few more digits.
    fn quotient(&self, precision: u64) -> Ring;

    /// The digits that [`quotient`](Self::quotient) carries.
    fn carried_precision(&self, precision: u64) -> u64 {
        precision
    }

    /// The image of `a`.
    fn reduce(&self, a: &Poly, to: Target) -> Poly;

    /// The least valuation of a coefficient, or `cap` if that is less.
    fn valuation(&self, a: &Poly, cap: u64) -> u64;

    /// The image of a·π^digits.
    fn shift_up(&self, a: &Poly, digits: u64, to: Target) -> Poly;

    /// The image of a/π^digits, which must be integral.
    fn shift_down(&self, a: &Poly, digits: u64, to: Target) -> Poly;

    /// The image of `a` over the residue field.
    fn residue(&self, a: &Poly) -> Poly {
        self.reduce(a, Target { precision: 1, ring: &self.residue_field() })
    }

    /// A polynomial with the given residue. It is monic if that is.
    fn lift(&self, residue: &Poly, to: Target) -> Poly {
        self.reduce(residue, to)
    }

    /// The image of an exact polynomial.
    fn import(&self, coefficients: &[Element], to: Target) -> Poly {
        to.ring.poly_from_coordinates(coefficients.iter().map(Element::coordinates))
    }

    /// The least non-negative residues of the coefficients of a polynomial over `from`.
    fn export(&self, a: &Poly, from: Target) -> Vec<Element> {
        let coefficients = a.words().chunks_exact(a.width());
        coefficients.map(|words| Element::from_coordinates(from.ring.coordinates(words))).collect()
    }
}

/// The quotients made so far, since each costs a power and a reciprocal.
#[derive(Debug, Default)]
pub(super) struct QuotientCache(Mutex<Vec<(u64, Ring)>>);

impl QuotientCache {
    const CAPACITY: usize = 128;

    pub(super) fn get(&self, precision: u64, make: impl FnOnce() -> Ring) -> Ring {
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, ring)) = lock().iter().find(|(known, _)| *known == precision) {
            return ring.clone();
        }
        let (ring, mut rings) = (make(), lock());
        if rings.len() >= Self::CAPACITY {
            rings.clear();
        }
        rings.push((precision, ring.clone()));
        ring
    }
}

/// Divides a non-zero x by π^step as often as possible, in doubling and then halving strides.
/// `divide(j)` replaces x by its quotient by π^j if that is exact, and otherwise by the remainder,
/// and says which. Returns the digits taken off; x keeps the rest of the valuation.
pub(super) fn strip_powers(step: u64, mut divide: impl FnMut(u64) -> bool) -> u64 {
    let (mut total, mut stride, mut rising) = (0, step, true);
    while stride >= step {
        if divide(stride) {
            total += stride;
        } else {
            rising = false;
        }
        stride = if rising { 2 * stride } else { stride / 2 };
    }
    total
}
