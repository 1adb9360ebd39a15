//! The basis a^i·b^j of O_L, for a root a of ν and a uniformizer b in K\[x\]/(F).

use finite_rings::{Options, Poly, Result, Watch};

use crate::algebra::{Algebra, Rows};
use crate::basis::Basis;
use crate::eisenstein::Eisenstein;
use crate::factors::bug;
use crate::stem::{IntegralBasis, Stem};
use crate::unramified::Unramified;

/// The linear maps between the numerators of an [`Algebra`] and the polynomials in b over O_U.
///
/// The products a^i·b^j are written in the integral basis of the type. That matrix is invertible
/// over O, so the elimination needs none of the digits that the denominators take.
#[derive(Debug)]
pub(crate) struct Frame {
    unramified: Unramified,
    integral_basis: IntegralBasis,
    basis: Basis,
    numerators: Rows,
    /// The numerator of b^e.
    power: Poly,
    e: usize,
}

impl Frame {
    /// The frame of the uniformizer that the type gives, which is the same at every precision.
    pub(crate) fn of_type(
        stem: &Stem,
        algebra: &Algebra,
        unramified: &Unramified,
        options: &Options,
    ) -> Result<Self> {
        let (ring, residue, field) =
            (algebra.ring(), unramified.residue_field(), stem.residue_field());
        let mut a = ring.zero();
        if stem.f() > 1 {
            let root = residue.root(stem, options)?;
            let inverse = residue.derivative_inverse(field, &root)?;
            let [root, inverse] = [root, inverse].map(|r| stem.monomial(algebra, 0, &r));
            let nu = unramified.at(ring.precision()).modulus().clone();
            let accuracy = stem.e() as u64 * unramified.precision();
            a = algebra.lift_root(&nu, root, inverse, accuracy, options)?;
        }
        let b = stem.monomial(algebra, 1, &field.one());
        Self::new(stem, algebra, unramified, [a, b], options)
    }

    pub(crate) fn new(
        stem: &Stem,
        algebra: &Algebra,
        unramified: &Unramified,
        [a, b]: [Poly; 2],
        options: &Options,
    ) -> Result<Self> {
        let (n, f, ring) = (stem.degree(), stem.f(), unramified.base());
        let mut products = algebra.powers(&a, f, options)?;
        for i in 0..=n - f {
            options.checkpoint()?;
            products.push(algebra.mul(&products[i], &b));
        }
        let power = products.remove(n);
        let integral_basis = stem.integral_basis(algebra);
        let vectors = products.iter().map(|product| integral_basis.coordinates(product, ring));
        let basis = Basis::new(ring, vectors, options)?;
        Ok(Self {
            unramified: unramified.clone(),
            basis: basis.ok_or_else(|| bug("the tower does not span the integers"))?,
            integral_basis,
            numerators: Rows::new(&products, n, algebra.ring()),
            power,
            e: stem.e(),
        })
    }

    /// The polynomial in b that equals the integer with this numerator.
    pub(crate) fn image(&self, numerator: &Poly) -> Poly {
        let vector = self.integral_basis.coordinates(numerator, self.unramified.base());
        self.unramified.assemble(&self.basis.coordinates(vector))
    }

    /// The numerator of a polynomial in b of any precision.
    pub(crate) fn preimage(&self, algebra: &Algebra, element: &Poly) -> Poly {
        self.numerators.combine(&algebra.ring().reduce(&self.unramified.coordinates(element)))
    }

    /// The minimal polynomial of b over U.
    pub(crate) fn eisenstein(&self) -> Eisenstein {
        let ring = self.unramified.ring();
        let poly = ring.sub(&Poly::monomial(ring.width(), self.e), &self.image(&self.power));
        Eisenstein::new(&self.unramified, poly)
    }
}
