//! Divisibility by scalars: integers in characteristic 0, all of F_q\[t\] in characteristic p.

use finite_rings::{Options, Result, Watch};
use malachite::base::num::arithmetic::traits::{DivRem, Gcd};
use malachite::{Integer, Natural};

use super::element::{Element, trimmed};
use super::global_ring::GlobalRing;

/// scale·a = quotient·b + remainder.
pub(crate) struct PseudoDivision {
    pub(crate) scale: Element,
    pub(crate) quotient: Vec<Element>,
    pub(crate) remainder: Vec<Element>,
}

impl GlobalRing {
    /// The largest scalar that divides `lead` and `others`, chosen so that `lead` over it is
    /// positive or monic. `lead` is not zero. The top coefficients, often small, are read first.
    fn common_scalar(&self, lead: &Element, others: &[Element]) -> Element {
        if self.is_function_ring() {
            let constants = self.constants();
            let lead = lead.to_poly(&constants);
            let mut gcd = constants.monic(&lead);
            for other in others.iter().rev() {
                gcd = gcd.and_then(|gcd| {
                    if gcd.is_one() {
                        Some(gcd)
                    } else {
                        constants.gcd(&gcd, &other.to_poly(&constants))
                    }
                });
            }
            let gcd = gcd.expect("F_q is a field");
            return Element::from_poly(&constants.mul(&gcd, &lead.leading()), &constants);
        }
        let coordinates =
            [lead].into_iter().chain(others.iter().rev()).flat_map(Element::coordinates);
        let gcd = coordinates.fold(Natural::default(), |gcd, n| {
            if gcd == 1u32 { gcd } else { gcd.gcd(n.unsigned_abs_ref()) }
        });
        let positive = lead.coordinates().last().is_some_and(|top| *top > 0u32);
        Element::integer(Integer::from_sign_and_abs(positive, gcd))
    }

    /// a/divisor, if the divisor is a scalar that divides a.
    fn divide_by_scalar(&self, a: &Element, divisor: &Element) -> Option<Element> {
        if divisor.is_one() || a.is_zero() {
            return Some(a.clone());
        }
        if self.is_function_ring() {
            let constants = self.constants();
            let divisor = divisor.to_poly(&constants);
            let unit = constants.invert(&divisor.leading())?;
            let (quotient, remainder) =
                constants.div_rem(&a.to_poly(&constants), &constants.mul(&divisor, &unit));
            return remainder
                .is_zero()
                .then(|| Element::from_poly(&constants.mul(&quotient, &unit), &constants));
        }
        let [divisor] = divisor.coordinates() else { return None };
        let exact = |n: &Integer| {
            Some(n.div_rem(divisor)).filter(|(_, rest)| *rest == 0u32).map(|(quotient, _)| quotient)
        };
        a.coordinates().iter().map(exact).collect::<Option<Vec<_>>>().map(Element::from_coordinates)
    }

    /// Takes the common scalar out of a fraction with a non-zero denominator.
    pub fn cancel(&self, numerators: &mut [Element], denominator: &mut Element) {
        if denominator.is_one() {
            return;
        }
        let common = self.common_scalar(denominator, numerators);
        if !common.is_one() {
            for element in numerators.iter_mut().chain([denominator]) {
                *element =
                    self.divide_by_scalar(element, &common).expect("a common divisor divides");
            }
        }
    }

    /// The polynomial over its common scalar.
    pub(crate) fn primitive_part(&self, mut poly: Vec<Element>) -> Vec<Element> {
        if let Some((lead, others)) = poly.split_last_mut() {
            self.cancel(others, lead);
        }
        poly
    }

    /// Long division by the non-zero `b`. Where a coefficient does not divide, everything is scaled
    /// if `may_scale`, and otherwise the answer is `None`.
    pub(crate) fn pseudo_divide(
        &self,
        a: &[Element],
        b: &[Element],
        may_scale: bool,
        options: &Options,
    ) -> Result<Option<PseudoDivision>> {
        let (m, mut scale, mut a) = (b.len() - 1, Element::one(), a.to_vec());
        for top in (m..a.len()).rev() {
            options.checkpoint()?;
            a[top] = match self.divide_by_scalar(&a[top], &b[m]) {
                Some(quotient) => quotient,
                None if may_scale => {
                    let lead = a[top].clone();
                    for element in a.iter_mut().chain([&mut scale]) {
                        *element = self.mul(element, &b[m]);
                    }
                    lead
                }
                None => return Ok(None),
            };
            if !a[top].is_zero() {
                for (i, term) in b[..m].iter().enumerate().filter(|(_, term)| !term.is_zero()) {
                    a[top - m + i] = self.sub(&a[top - m + i], &self.mul(&a[top], term));
                }
            }
        }
        let quotient = a.split_off(m.min(a.len()));
        Ok(Some(PseudoDivision { scale, quotient, remainder: trimmed(a) }))
    }

    /// a/b up to a constant, if the primitive `b` divides `a` over the field of fractions.
    pub(crate) fn exact_quotient(
        &self,
        a: &[Element],
        b: &[Element],
        options: &Options,
    ) -> Result<Option<Vec<Element>>> {
        // Gauss's lemma keeps the quotient integral over Z and F_q[t], but not over other orders.
        let may_scale = !self.is_integers() && !self.is_function_ring();
        let division = self.pseudo_divide(a, b, may_scale, options)?;
        Ok(division
            .filter(|division| division.remainder.is_empty())
            .map(|division| self.primitive_part(division.quotient)))
    }
}
