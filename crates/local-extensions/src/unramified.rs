//! O_U = O\[a\]/(ν) at a finite precision, where all but products go coordinate by coordinate.

use finite_rings::{Modulus, Options, Poly, Result, Ring};
use okutsu_types::internals::{CompletionInDigits, Digits, RingInDigits};
use padic_core::Element;
use padic_core::internals::{Order, derivative_inverse};
use padic_core::local::Truncation;

use crate::point::Rows;
use crate::residue::ResidueField;

/// O_U/π^k. As with a [`Truncation`], the conversions take polynomials of any precision.
#[derive(Clone, Debug)]
pub(crate) struct Unramified {
    base: Truncation,
    modulus: Poly,
    ring: Ring,
    residue: ResidueField,
}

impl Unramified {
    pub(crate) fn new(base: Truncation, residue: &ResidueField) -> Self {
        let modulus = residue.modulus_at(&base);
        let ring =
            if modulus.degree() == 1 { Ring::clone(&base) } else { base.extension(&modulus) };
        Self { base, modulus, ring, residue: residue.clone() }
    }

    /// The same ring at another precision.
    pub(crate) fn at(&self, precision: Digits) -> Self {
        Self::new(self.base.completion().ring(precision), &self.residue)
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

    pub(crate) fn digits(&self) -> Digits {
        self.base.digits()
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
    pub(crate) fn valuation(&self, poly: &Poly) -> Option<Digits> {
        self.base.content(&self.coordinates(poly))
    }

    /// poly·π^digits, which must be integral.
    pub(crate) fn shift(&self, poly: &Poly, digits: Digits) -> Poly {
        self.assemble(&self.base.times_pi(&self.coordinates(poly), digits))
    }

    /// The residue of poly/π^digits, which must be integral.
    pub(crate) fn residue(&self, poly: &Poly, digits: Digits) -> Poly {
        let quotient = self.base.times_pi(&self.coordinates(poly), -digits);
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
        let order =
            Order::new(self.base.clone(), Modulus::new(&self.base, self.modulus.clone()), 0);
        let inverse = derivative_inverse(self.field(), &source.residue.modulus, residue);
        let start = [residue, &inverse].map(|r| self.coordinates(&self.lift(r)));
        let root = order.lift_root(&source.modulus, start, self.digits().count(), options)?;
        let powers = order.powers(&root, source.degree(), options)?;
        let powers = Rows::new(&powers, self.degree(), &self.base);
        Ok(Embedding { root: self.assemble(&root), powers })
    }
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
