//! The isomorphism between K\[x\]/(F) and its tower, to a given precision.

use finite_rings::{Options, Poly, Result};
use okutsu_types::internals::{Digits, RingInDigits, Scaled};
use padic_core::internals::Order;

use crate::bug;
use crate::eisenstein::inflated;
use crate::embedding::Images;
use crate::frame::Frame;
use crate::identified::{Identified, check_size};
use crate::root_field::RootField;
use crate::unramified::Unramified;

/// Both directions of the isomorphism, which is the same one at every precision.
#[derive(Debug)]
pub(crate) struct Isomorphism {
    pub(crate) precision: Digits,
    /// The coefficients of the polynomials in b that it takes and gives.
    pub(crate) unramified: Unramified,
    order: Order,
    frame: Frame,
}

impl Isomorphism {
    pub(crate) fn new(
        Identified { field, tower }: &Identified,
        precision: Digits,
        options: &Options,
    ) -> Result<Self> {
        let (ramification, stretch) = (tower.ramification(), tower.inseparable_degree());
        // Going from the integral generator to the root costs at most these digits.
        let accuracy = (precision + field.factor.lead_valuation()).max(Digits(2));
        // A P-th root has a P-th of the digits, and Newton's iteration loses those of E′(b).
        let separable_accuracy = accuracy * stretch as i64;
        let loss = Digits::new(ramification.different().div_ceil((tower.e() / stretch) as u64) + 1);
        let working = (separable_accuracy + loss).max(ramification.significant_digits());
        check_size(field, working, options)?;

        let order = field.order(working, options)?;
        let first = Frame::of_type(field, &order, &tower.unramified_ring(working), options)?;
        let whole = first.eisenstein();
        let separable = whole.deflated(stretch);
        let mut images = Images::find(&tower.separable_integers(working), &separable, options)?
            .ok_or_else(|| bug("the tower has no root in its own field"))?;
        images.refine(&separable, separable_accuracy, options)?;
        if stretch > 1 {
            images.b = whole.inseparable_root(&inflated(&images.b, stretch), stretch, accuracy)?;
        }
        let unramified = tower.unramified_ring(accuracy);
        let generators = [images.a, images.b].map(|element| first.preimage(&order, &element));
        let frame = Frame::new(field, &order, &unramified, generators, options)?;
        Ok(Self { precision, unramified, order, frame })
    }

    /// The polynomial in b that equals an integral polynomial in the generator of `field`.
    pub(crate) fn image(&self, field: &RootField, poly: &Poly) -> Poly {
        self.frame.image(&self.order.scalars().times_pi(poly, field.conductor()))
    }

    /// The polynomial in the root of F, of degree below that of F, that equals `element`.
    pub(crate) fn preimage(&self, field: &RootField, element: &Poly) -> Scaled {
        let numerator = self.frame.preimage(&self.order, element);
        let poly = field.factor.in_root(numerator, self.order.modulus());
        Scaled { poly, shift: -field.conductor() }
    }
}
