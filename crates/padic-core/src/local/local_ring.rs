//! What the algorithms need of a complete discrete valuation ring.

use std::fmt::{self, Debug};

use finite_rings::internals::trimmed;
use finite_rings::{Poly, Ring};
use global_rings::Element;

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

    /// The inverse of a constant over `to`, if it is a unit, by Newton's iteration.
    fn invert_unit(&self, unit: &Poly, to: Target) -> Option<Poly> {
        let ring = to.ring;
        if unit.is_one() {
            return Some(ring.one());
        }
        // Euclid's algorithm on a one-word integer takes a single long division.
        if ring.defining_modulus().is_none() && trimmed(unit.words()).len() <= 1 {
            return ring.invert(unit);
        }
        if to.precision == 1 {
            return Some(self.lift(&self.residue_field().invert(&self.residue(unit))?, to));
        }
        let precision = to.precision.div_ceil(2);
        let half = Target { precision, ring: &self.quotient(precision) };
        let inverse = self.reduce(&self.invert_unit(&self.reduce(unit, half), half)?, to);
        Some(ring.mul(&inverse, &ring.sub(&ring.integer(2), &ring.mul(unit, &inverse))))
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

    /// See [`Truncation::read_off_root`](super::Truncation::read_off_root).
    fn read_off_root(&self, _constant: &Poly, _q: usize, _to: Target) -> Option<Poly> {
        None
    }

    /// Whether words spell elements of the completion that the global ring only approximates.
    fn is_modelled(&self) -> bool {
        false
    }
}

type AtPrecision = dyn Fn(&dyn LocalRing, Target) -> Poly + Send + Sync;

/// The monic polynomial that defines an extension of a local ring, at any precision.
pub(super) struct Defining {
    pub(super) degree: usize,
    at: Box<AtPrecision>,
}

impl Defining {
    pub(super) fn new(
        degree: usize,
        at: impl Fn(&dyn LocalRing, Target) -> Poly + Send + Sync + 'static,
    ) -> Self {
        Self { degree, at: Box::new(at) }
    }

    /// The polynomial over a quotient of `base`, and that quotient.
    pub(super) fn over(&self, base: &dyn LocalRing, precision: u64) -> (Poly, Ring) {
        let ring = base.quotient(precision);
        ((self.at)(base, Target { precision, ring: &ring }), ring)
    }
}

impl Debug for Defining {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Defining(degree {})", self.degree)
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
