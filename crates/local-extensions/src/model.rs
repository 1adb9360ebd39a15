//! The isomorphism between K\[x\]/(F) and its tower, to a given precision.

use finite_rings::{Natural, Options, Poly, Result};
use malachite::base::num::arithmetic::traits::Pow;
use padic_core::internals::PolynomialInternals;

use crate::algebra::Algebra;
use crate::eisenstein::{Eisenstein, inflated};
use crate::embedding::Images;
use crate::factors::bug;
use crate::frame::Frame;
use crate::tower::{Tower, check_matrix};

/// Both directions of the isomorphism, which is the same one at every precision.
#[derive(Debug)]
pub(crate) struct Model {
    integers: Eisenstein,
    algebra: Algebra,
    frame: Frame,
    root: Poly,
    is_reversed: bool,
}

impl Tower {
    /// The valuation of the leading coefficient of the factor.
    pub(crate) fn lead_valuation(&self) -> u64 {
        let poly = self.stem().factor().known().poly();
        poly.completion().exact_valuation(&poly.numerator()[poly.degree()..]).unwrap_or(0)
    }

    /// The least k for which π^k times the root is integral.
    pub(crate) fn root_denominator(&self) -> u64 {
        self.lead_valuation().div_ceil(self.stem().degree() as u64)
    }

    /// The isomorphism to `precision` digits of K.
    pub(crate) fn model(&self, precision: u64, options: &Options) -> Result<Model> {
        let (stem, ramification, stretch) =
            (self.stem(), self.ramification(), self.inseparable_degree());
        // Going from the inverse of the root to the root, either way, costs at most these digits.
        let accuracy = precision.saturating_add(self.lead_valuation()).max(2);
        // A P-th root has a P-th of the digits, and Newton's iteration loses those of E′(b).
        let separable_accuracy = accuracy.saturating_mul(stretch as u64);
        let loss = ramification.different().div_ceil((self.e() / stretch) as u64) + 1;
        let working =
            separable_accuracy.saturating_add(loss).max(ramification.significant_digits());
        check_matrix(stem, working, options)?;

        let algebra = stem.algebra(working, options)?;
        let unramified = self.unramified_ring(working);
        let first = Frame::of_type(stem, &algebra, &unramified, options)?;
        let whole = first.eisenstein();
        let separable = whole.deflated(stretch);
        let mut images = Images::find(&self.separable_integers(working), &separable, options)?
            .ok_or_else(|| bug("the tower has no root in its own field"))?;
        images.refine(&separable, separable_accuracy, options)?;
        let b = match stretch {
            1 => images.b,
            _ => {
                inseparable_root(&whole, inflated(&images.b, stretch), stretch, accuracy, options)?
            }
        };

        let fine = self.integers(accuracy);
        let generators = [images.a, b].map(|element| first.preimage(&algebra, &element));
        let frame = Frame::new(stem, &algebra, fine.unramified(), generators, options)?;
        let mut root = frame.image(&algebra.numerator(&algebra.ring().x()));
        let is_reversed = stem.factor().is_reversed();
        if is_reversed {
            root = fine.invert(&root, options)?.0;
        }
        let integers = fine.at(precision.max(2));
        let root = integers.unramified().shift(&root, 0);
        Ok(Model { integers, algebra, frame, root, is_reversed })
    }
}

impl Model {
    /// O_L at the precision.
    pub(crate) fn integers(&self) -> &Eisenstein {
        &self.integers
    }

    /// The root of the factor times π^k, for the k of [`Tower::root_denominator`].
    pub(crate) fn root(&self) -> &Poly {
        &self.root
    }

    /// h of degree below n, and δ, such that h/π^δ takes the root to `element`, to the precision.
    pub(crate) fn preimage(&self, element: &Poly) -> (Poly, u64) {
        let (algebra, n) = (&self.algebra, self.algebra.degree());
        let mut poly = self.frame.preimage(algebra, element);
        if self.is_reversed {
            // h(1/θ) is θ^(n−1) times the value at 1/θ of x^(n−1)·h.
            poly = algebra.modulus().rem(poly.times_x_power(n - 1)).reversed(n);
        }
        (poly, algebra.exponent() as u64)
    }
}

/// The root of a `degree`-th power, where that is a power of the characteristic, to `precision`
/// digits of K. Taking the power is additive, so the root comes a digit at a time.
fn inseparable_root(
    integers: &Eisenstein,
    mut power: Poly,
    degree: usize,
    precision: u64,
    options: &Options,
) -> Result<Poly> {
    let (ring, field, degree) = (integers.ring(), integers.unramified().field(), degree as u64);
    let (p, m) = (field.characteristic(), field.dimension() as u64);
    let steps = u64::try_from(&p).map_or(0, |p| u64::from(degree.ilog(p)));
    let inverse_frobenius: Natural = p.pow(steps.next_multiple_of(m) - steps);
    let mut root = ring.zero();
    while let Some(value) = integers.value(&power)
        && value / degree < precision * integers.degree() as u64
    {
        if !value.is_multiple_of(degree) {
            return Err(bug("the uniformizer of the separable part is not a power"));
        }
        let residue = field.pow_natural(&integers.residue(&power, value)?, &inverse_frobenius);
        let term = integers.monomial(&residue, value / degree);
        ring.sub_assign(&mut power, &integers.pow(&term, degree, options)?);
        ring.add_assign(&mut root, &term);
    }
    Ok(root)
}
