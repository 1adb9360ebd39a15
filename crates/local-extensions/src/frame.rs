//! The basis a^i·b^j of O_L, for a root a of ν and a uniformizer b in K\[x\]/(F).

use finite_rings::{Options, Poly, Result};
use okutsu_types::internals::Value;
use padic_core::internals::{Lattice, Order, derivative_inverse};

use crate::bug;
use crate::eisenstein::Eisenstein;
use crate::point::Rows;
use crate::root_field::{IntegralBasis, RootField};
use crate::unramified::Unramified;

/// The linear maps between the numerators of an [`Order`] and the polynomials in b over O_U.
///
/// The products a^i·b^j are written in the integral basis of the type. That matrix is invertible
/// over O, so the elimination needs none of the digits that the denominators take.
#[derive(Debug)]
pub(crate) struct Frame {
    unramified: Unramified,
    integral_basis: IntegralBasis,
    lattice: Lattice,
    numerators: Rows,
    /// The numerator of b^e.
    power: Poly,
    e: usize,
}

impl Frame {
    /// The frame of the uniformizer that the type gives, which is the same at every precision.
    pub(crate) fn of_type(
        field: &RootField,
        order: &Order,
        unramified: &Unramified,
        options: &Options,
    ) -> Result<Self> {
        let (residue, residues) = (unramified.residue_field(), field.residue_field());
        let mut a = order.scalars().zero();
        if unramified.degree() > 1 {
            let root = residue.root(field, options)?;
            let inverse = derivative_inverse(residues, &residue.modulus, &root);
            let start = [root, inverse].map(|residue| field.monomial(order, Value::ZERO, residue));
            let accuracy = field.factor.grading().value(unramified.digits()).0 as u64;
            a = order.lift_root(&residue.modulus_at(order.scalars()), start, accuracy, options)?;
        }
        let b = field.monomial(order, Value::ONE, residues.one());
        Self::new(field, order, unramified, [a, b], options)
    }

    pub(crate) fn new(
        field: &RootField,
        order: &Order,
        unramified: &Unramified,
        [a, b]: [Poly; 2],
        options: &Options,
    ) -> Result<Self> {
        let (e, ring, integral_basis) =
            (field.factor.e(), unramified.base(), field.integral_basis(order));
        let (products, power) = order.monomials((&a, unramified.degree()), (&b, e), options)?;
        let vectors = products.iter().map(|product| integral_basis.coordinates(product, ring));
        let lattice = Lattice::new(ring, vectors, options)?;
        Ok(Self {
            unramified: unramified.clone(),
            lattice: lattice.ok_or_else(|| bug("the tower does not span the integers"))?,
            integral_basis,
            numerators: Rows::new(&products, products.len(), order.scalars()),
            power,
            e,
        })
    }

    /// The polynomial in b that equals the integer with this numerator.
    pub(crate) fn image(&self, numerator: &Poly) -> Poly {
        let vector = self.integral_basis.coordinates(numerator, self.unramified.base());
        self.unramified.assemble(&self.lattice.coordinates(vector))
    }

    /// The numerator of a polynomial in b of any precision.
    pub(crate) fn preimage(&self, order: &Order, element: &Poly) -> Poly {
        self.numerators.combine(&order.scalars().reduce(&self.unramified.coordinates(element)))
    }

    /// The minimal polynomial of b over U.
    pub(crate) fn eisenstein(&self) -> Eisenstein {
        let ring = self.unramified.ring();
        let poly = ring.sub(&Poly::monomial(ring.width(), self.e), &self.image(&self.power));
        Eisenstein::new(&self.unramified, poly)
    }
}
