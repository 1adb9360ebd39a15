//! Fractions in lowest terms, and in the user's own generators.

use finite_rings::{Options, Result};

use super::element::Element;
use super::global_ring::GlobalRing;
use crate::tuning::ELIMINATION_RANK;

impl GlobalRing {
    /// The same fraction without poles and with a scalar denominator, which
    /// [`cancel`](Self::cancel) can reduce.
    pub fn rationalized(
        &self,
        numerator: &[Element],
        denominator: &Element,
    ) -> Result<(Vec<Element>, Element)> {
        self.rationalized_with(numerator, denominator, &Options::new())
    }

    /// [`rationalized`](Self::rationalized), unless `options` stop it.
    pub fn rationalized_with(
        &self,
        numerator: &[Element],
        denominator: &Element,
        options: &Options,
    ) -> Result<(Vec<Element>, Element)> {
        let mut all =
            self.cleared(&[numerator, std::slice::from_ref(denominator)].concat()).0.into_owned();
        let denominator = all.pop().expect("the denominator is last");
        if self.to_scalar(&denominator).is_some() {
            return Ok((all, denominator));
        }
        if self.is_function_ring() && self.rank() <= ELIMINATION_RANK {
            let (inverse, scalar) = self.whole().partial_inverse(&denominator, options)?;
            return Ok((self.scale(&all, &inverse), self.scalar(&scalar)));
        }
        // A gcd has a scalar leading coefficient, and this one is a multiple of x + 1/denominator.
        let linear = [Element::one(), denominator];
        let mut multiple = self.gcd(&linear, &linear, options)?.divisor;
        Ok((self.scale(&all, &multiple[0]), multiple.swap_remove(1)))
    }

    /// numerator/denominator in lowest terms, with coordinates in the user's generators rather than
    /// the integral ones. The denominator is a scalar.
    pub fn in_generators(&self, numerator: &Element, denominator: &Element) -> (Element, Element) {
        let (numerator, mut denominator) = self
            .rationalized(std::slice::from_ref(numerator), denominator)
            .expect("nothing stops the default options");
        let mut numerator = [numerator.into_iter().next().unwrap_or_default()];
        if self.steps.iter().any(|step| !step.scale.is_one()) {
            numerator[0] = self.join(&self.scalars_in_generators(&numerator[0]));
        }
        self.cancel(&mut numerator, &mut denominator);
        let [numerator] = numerator;
        (numerator, denominator)
    }

    /// The scalar of each monomial in the user's generators.
    pub(super) fn scalars_in_generators(&self, element: &Element) -> Vec<Element> {
        let rescale = |(k, scalar)| self.scalars.mul(&scalar, &self.monomial_scale(k));
        self.split(element).into_iter().enumerate().map(rescale).collect()
    }

    /// The scalar by which a monomial in the integral generators exceeds that in the user's.
    pub fn monomial_scale(&self, monomial: usize) -> Element {
        self.exponents(monomial).zip(&self.steps).fold(Element::one(), |product, (k, step)| {
            self.scalars.mul(&product, &self.scalars.pow(&step.scale, k as u64))
        })
    }

    /// A small scalar c for which c times a root is integral, and the monic polynomial
    /// of that multiple. `poly` has no poles, and a scalar as its leading coefficient.
    pub fn integral_multiple(&self, poly: &[Element]) -> (Element, Vec<Element>) {
        let (scalars, n) = (&self.scalars, poly.len() - 1);
        let lead = self.to_scalar(&poly[n]).expect("the leading coefficient is a scalar");
        // The power of `pole_base` is the least possible, since precision pays for it.
        let (mut digits, mut rest) = (0, Element::one());
        for (coefficient, k) in poly.iter().rev().zip(0u64..).skip(1) {
            let denominator = self.lowest_terms(coefficient, &poly[n]).1;
            let denominator = self.to_scalar(&denominator).expect("a scalar stays one");
            let (valuation, other) = match &self.pole_base {
                Some(base) => scalars.remove(&denominator, base),
                None => (0, denominator),
            };
            digits = valuation.div_ceil(k).max(digits);
            if !other.is_one() {
                let missing = scalars.divide(&other, &scalars.gcd(&other, &scalars.pow(&rest, k)));
                rest = scalars.mul(&rest, &missing.expect("a gcd divides"));
            }
        }
        let scale = scalars.mul(&rest, &self.power_below(digits));
        let scaled = |(i, coefficient): (usize, &Element)| {
            let multiple = self.times_scalar(coefficient, &scalars.pow(&scale, (n - i) as u64));
            self.divide_by_scalar(&multiple, &lead).expect("the scale clears every denominator")
        };
        let monic = poly.iter().enumerate().map(scaled).collect();
        (scale, monic)
    }
}
