//! O_U = O\[a\]/(ν) at a finite precision, where all but products go coordinate by coordinate.

use finite_rings::{Options, Poly, Result, Ring};
use padic_core::Element;
use padic_core::local::Truncation;

use crate::algebra::{Algebra, Rows};
use crate::residue::ResidueField;

/// O_U/π^k. As with a [`Truncation`], the conversions take polynomials of any precision.
#[derive(Clone, Debug)]
pub(crate) struct Unramified {
    base: Truncation,
    /// The lift of ν with the least digits, which is the same at every precision.
    modulus: Poly,
    ring: Ring,
    residue: ResidueField,
}

impl Unramified {
    pub(crate) fn new(base: Truncation, residue: &ResidueField) -> Self {
        let modulus = base.import(&exact_modulus(&base, residue));
        let ring =
            if modulus.degree() == 1 { Ring::clone(&base) } else { base.extension(&modulus) };
        Self { base, modulus, ring, residue: residue.clone() }
    }

    /// The same ring at another precision.
    pub(crate) fn at(&self, precision: u64) -> Self {
        Self::new(self.base.completion().at(precision), &self.residue)
    }

    /// O/π^k.
    pub(crate) fn base(&self) -> &Truncation {
        &self.base
    }

    pub(crate) fn ring(&self) -> &Ring {
        &self.ring
    }

    /// ν, over the base.
    pub(crate) fn modulus(&self) -> &Poly {
        &self.modulus
    }

    pub(crate) fn residue_field(&self) -> &ResidueField {
        &self.residue
    }

    /// F_q.
    pub(crate) fn field(&self) -> &Ring {
        &self.residue.field
    }

    /// f.
    pub(crate) fn degree(&self) -> usize {
        self.modulus.degree()
    }

    pub(crate) fn precision(&self) -> u64 {
        self.base.precision()
    }

    /// The polynomial over O that has the coordinate at a^i·x^j as its coefficient j·f + i.
    pub(crate) fn coordinates(&self, poly: &Poly) -> Poly {
        poly.regrouped(poly.width() / self.degree())
    }

    /// Undoes [`coordinates`](Self::coordinates), at this precision.
    pub(crate) fn assemble(&self, coordinates: &Poly) -> Poly {
        coordinates.regrouped(self.ring.width())
    }

    /// The least valuation of a coefficient, if it is below the precision.
    pub(crate) fn valuation(&self, poly: &Poly) -> Option<u64> {
        self.base.valuation(&self.coordinates(poly))
    }

    /// poly·π^digits, which must be integral.
    pub(crate) fn shift(&self, poly: &Poly, digits: i64) -> Poly {
        self.assemble(&self.base.shift(&self.coordinates(poly), digits))
    }

    /// The residue of poly/π^digits, which must be integral.
    pub(crate) fn residue(&self, poly: &Poly, digits: u64) -> Poly {
        let quotient = self.base.shift(&self.coordinates(poly), -(digits as i64));
        self.base.completion().residue(&quotient).regrouped(self.field().width())
    }

    /// A polynomial with the given residue.
    pub(crate) fn lift(&self, residue: &Poly) -> Poly {
        self.assemble(&self.base.lift(&self.coordinates(residue)))
    }

    /// The exact coefficients, each as a polynomial in a.
    pub(crate) fn export(&self, poly: &Poly) -> Vec<Vec<Element>> {
        let export = |j| self.base.export(&self.coordinates(&poly.coefficient(j)));
        (0..poly.len()).map(export).collect()
    }

    /// Undoes [`export`](Self::export).
    pub(crate) fn import(&self, coefficients: &[Vec<Element>]) -> Poly {
        let coefficients: Vec<_> = coefficients.iter().map(|c| self.base.import(c)).collect();
        Poly::from_coefficients(self.ring.width(), &coefficients)
    }

    /// The embedding of `source`, of the same precision, that takes its a to the given residue.
    pub(crate) fn embedding(
        &self,
        source: &Self,
        residue: &Poly,
        options: &Options,
    ) -> Result<Embedding> {
        let algebra = Algebra::new(self.base.clone(), self.modulus.clone(), 0);
        let inverse = source.residue.derivative_inverse(self.field(), residue)?;
        let [root, inverse] = [residue, &inverse].map(|r| self.coordinates(&self.lift(r)));
        let root = algebra.lift_root(&source.modulus, root, inverse, self.precision(), options)?;
        let powers = algebra.powers(&root, source.degree(), options)?;
        let powers = Rows::new(&powers, self.degree(), &self.base);
        Ok(Embedding { root: self.assemble(&root), powers })
    }
}

/// ν as an exact polynomial.
pub(crate) fn exact_modulus(ring: &Truncation, residue: &ResidueField) -> Vec<Element> {
    let coarse = ring.completion().at(1);
    coarse.export(&coarse.lift(&residue.modulus))
}

/// An embedding of one unramified extension in another.
#[derive(Debug)]
pub(crate) struct Embedding {
    /// The image of a.
    pub(crate) root: Poly,
    powers: Rows,
}

impl Embedding {
    /// The polynomial with the images of the coefficients.
    pub(crate) fn apply(&self, poly: &Poly) -> Poly {
        let images: Vec<_> =
            (0..poly.len()).map(|j| self.powers.combine(&poly.coefficient(j))).collect();
        Poly::from_coefficients(self.root.width(), &images)
    }
}
