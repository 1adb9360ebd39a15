//! Euclid's algorithm in a ring that may be a product of fields.
//!
//! Factoring the defining polynomials would single out the field that is meant. It
//! is enough to drop the others as they show themselves, by a leading coefficient that vanishes in
//! only some of the fields.

use std::borrow::Cow;

use finite_rings::{Options, Result};

use super::element::Element;
use super::global_ring::GlobalRing;

/// Some fields of a global ring, among them the one that is meant, in which every element
/// examined so far is zero throughout or a unit throughout.
pub(super) struct Component<'a> {
    global: &'a GlobalRing,
    whole: Cow<'a, GlobalRing>,
    /// A scalar times the idempotent of these fields.
    pub(super) support: Element,
    options: &'a Options,
}

impl<'a> Component<'a> {
    pub(super) fn new(global: &'a GlobalRing, options: &'a Options) -> Self {
        Self { global, whole: global.whole(), support: Element::one(), options }
    }

    /// The inverse of `a` as an element over a scalar, or `None` if `a` is in the kernel.
    /// The fields in which it behaves otherwise are dropped.
    pub(super) fn examine(&mut self, a: &Element) -> Result<Option<(Element, Element)>> {
        let whole = &self.whole;
        if a.is_zero() {
            return Ok(None);
        }
        let (inverse, scalar) = whole.partial_inverse(a, self.options)?;
        let (nonzero, vanishes) = (whole.mul(a, &inverse), self.global.vanishes(a));
        let kept = if vanishes { whole.sub(&whole.scalar(&scalar), &nonzero) } else { nonzero };
        self.support = whole.primitive_part(vec![whole.mul(&self.support, &kept)]).swap_remove(0);
        Ok((!vanishes).then_some((inverse, scalar)))
    }

    /// A multiple of the polynomial in these fields whose leading coefficient is a scalar.
    pub(super) fn normalized(&mut self, poly: &[Element]) -> Result<Vec<Element>> {
        let mut poly = self.whole.scale(poly, &self.support);
        while let Some(lead) = poly.pop() {
            if let Some((inverse, _)) = self.examine(&lead)? {
                let whole = &self.whole;
                let factor = whole.mul(&inverse, &self.support);
                let lead = self.value(&whole.mul(&lead, &factor));
                let mut poly: Vec<_> = poly.iter().map(|c| whole.mul(c, &factor)).collect();
                poly.push(lead);
                return Ok(whole.primitive_part(poly));
            }
        }
        Ok(poly)
    }

    /// The scalar that a non-zero multiple of the support equals in these fields: its square over it.
    fn value(&self, multiple: &Element) -> Element {
        let whole = &self.whole;
        let (square, multiple) =
            (whole.split(&whole.mul(multiple, multiple)), whole.split(multiple));
        let top = multiple.len() - 1;
        // The eigenvalue of an integral element is integral, so the division is exact.
        whole.scalar(&whole.scalars.divide(&square[top], &multiple[top]).expect("it is integral"))
    }

    /// The gcd with a scalar leading coefficient, of polynomials without poles.
    pub(super) fn gcd(&mut self, a: &[Element], b: &[Element]) -> Result<Vec<Element>> {
        let (mut a, mut b) = (a.to_vec(), self.normalized(b)?);
        if b.is_empty() {
            b = self.normalized(&std::mem::take(&mut a))?;
        }
        loop {
            let division = self.whole.pseudo_divide(&a, &b, true, self.options)?;
            let remainder = self.normalized(&division.expect("scaling is allowed").remainder)?;
            if remainder.is_empty() {
                return Ok(self.global.settled_poly(b));
            }
            (a, b) = (b, remainder);
        }
    }
}
