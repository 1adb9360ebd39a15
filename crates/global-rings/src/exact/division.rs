//! Dividing by scalars, and long division of polynomials.

use finite_rings::{Options, Result, Watch};
use malachite::base::num::arithmetic::traits::Gcd;
use malachite::{Integer, Natural};

use super::element::{Element, trimmed};
use super::global_ring::GlobalRing;
use super::scalars::{Functions, Scalars};

/// scale·a = quotient·b + remainder.
#[derive(Debug)]
pub struct PseudoDivision {
    /// A power of the leading coefficient of b.
    pub scale: Element,
    /// The quotient.
    pub quotient: Vec<Element>,
    /// The remainder.
    pub remainder: Vec<Element>,
}

impl GlobalRing {
    /// The largest scalar that divides `lead` and `others`, chosen so that `lead` over it is
    /// positive or monic. `lead` is not zero. The top coefficients, often small, are read first.
    fn common_scalar(&self, lead: &Element, others: &[Element]) -> Element {
        let elements = [lead].into_iter().chain(others.iter().rev());
        if let Scalars::Polynomials(Functions { constants, .. }) = &self.scalars {
            let mut parts = elements
                .flat_map(|element| self.split(element).into_iter().rev())
                .map(|scalar| scalar.to_poly(constants));
            let top = parts.find(|part| !part.is_zero()).expect("the lead is not zero");
            let mut gcd = constants.monic(&top).expect("F_q is a field");
            while let Some(part) = (!gcd.is_one()).then(|| parts.next()).flatten() {
                gcd = constants.gcd(&gcd, &part).expect("F_q is a field");
            }
            return Element::from_poly(&constants.mul(&gcd, &top.leading()), constants);
        }
        let gcd = elements.flat_map(Element::coordinates).fold(Natural::default(), |gcd, n| {
            if gcd == 1u32 { gcd } else { gcd.gcd(n.unsigned_abs_ref()) }
        });
        let positive = lead.coordinates().last().is_some_and(|top| *top > 0u32);
        Element::integer(Integer::from_sign_and_abs(positive, gcd))
    }

    /// a/scalar, if the scalar divides the coordinates of a.
    pub(super) fn divide_by_scalar(&self, a: &Element, scalar: &Element) -> Option<Element> {
        if scalar.is_one() || a.is_zero() {
            return Some(a.clone());
        }
        let quotient = if self.is_function_ring() {
            let divided = self.split(a).into_iter().map(|part| self.scalars.divide(&part, scalar));
            self.join(&divided.collect::<Option<Vec<_>>>()?)
        } else {
            self.scalars.divide(a, scalar)?
        };
        Some(quotient.with_pole(a.pole()))
    }

    /// Takes the common scalar out of a fraction with a non-zero denominator.
    #[inline]
    pub fn cancel(&self, numerators: &mut [Element], denominator: &mut Element) {
        if !denominator.is_one() {
            self.divide_by_common_scalar(numerators, denominator);
        }
    }

    /// a/b in lowest terms. Its denominator is what a lacks to be a multiple of b.
    pub fn lowest_terms(&self, a: &Element, b: &Element) -> (Element, Element) {
        let (mut a, mut b) = (a.clone(), b.clone());
        self.cancel(std::slice::from_mut(&mut a), &mut b);
        (a, b)
    }

    fn divide_by_common_scalar(&self, numerators: &mut [Element], denominator: &mut Element) {
        let common = self.common_scalar(denominator, numerators);
        if !common.is_one() {
            for element in numerators.iter_mut().chain([denominator]) {
                *element =
                    self.divide_by_scalar(element, &common).expect("a common divisor divides");
            }
        }
    }

    /// The polynomial over its common scalar.
    pub fn primitive_part(&self, mut poly: Vec<Element>) -> Vec<Element> {
        if let Some((lead, others)) = poly.split_last_mut() {
            self.cancel(others, lead);
        }
        poly
    }

    /// Long division by the non-zero `b`. Where a coefficient does not divide, everything is scaled
    /// if `may_scale`, and otherwise the answer is `None`.
    pub fn pseudo_divide(
        &self,
        a: &[Element],
        b: &[Element],
        may_scale: bool,
        options: &Options,
    ) -> Result<Option<PseudoDivision>> {
        let (m, mut scale, mut a) = (b.len() - 1, Element::one(), a.to_vec());
        let scalar_lead = self.to_scalar(&b[m]);
        for top in (m..a.len()).rev() {
            options.checkpoint()?;
            if a[top].is_zero() {
                continue;
            }
            a[top] =
                match scalar_lead.as_ref().and_then(|lead| self.divide_by_scalar(&a[top], lead)) {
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
            for (i, term) in b[..m].iter().enumerate().filter(|(_, term)| !term.is_zero()) {
                a[top - m + i] = self.sub(&a[top - m + i], &self.mul(&a[top], term));
            }
        }
        let quotient = a.split_off(m.min(a.len()));
        Ok(Some(PseudoDivision { scale, quotient, remainder: trimmed(a) }))
    }
}
