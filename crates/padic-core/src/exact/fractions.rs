//! Fractions in lowest terms, and in the user's own generators.

use finite_rings::{Options, Result};

use super::element::Element;
use super::global_ring::{GeneratorKind, GlobalRing};
use crate::tuning::ELIMINATION_RANK;

impl GlobalRing {
    /// The same fraction without poles and with a scalar denominator, which
    /// [`cancel`](Self::cancel) can reduce.
    pub(crate) fn rationalized(
        &self,
        numerator: &[Element],
        denominator: &Element,
    ) -> Result<(Vec<Element>, Element)> {
        self.rationalized_with(numerator, denominator, &Options::new())
    }

    /// [`rationalized`](Self::rationalized), unless `options` stop it.
    pub(crate) fn rationalized_with(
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
    pub(crate) fn in_generators(
        &self,
        numerator: &Element,
        denominator: &Element,
    ) -> (Element, Element) {
        let (numerator, mut denominator) = self
            .rationalized(std::slice::from_ref(numerator), denominator)
            .expect("nothing stops the default options");
        let mut numerator = [numerator.into_iter().next().unwrap_or_default()];
        if self.steps.iter().any(|step| !step.scale.is_one()) {
            let rescale = |(monomial, scalar): (usize, Element)| {
                self.scalars.mul(&scalar, &self.monomial_scale(monomial))
            };
            let scalars: Vec<_> =
                self.split(&numerator[0]).into_iter().enumerate().map(rescale).collect();
            numerator[0] = self.join(&scalars);
        }
        self.cancel(&mut numerator, &mut denominator);
        let [numerator] = numerator;
        (numerator, denominator)
    }

    /// The scalar by which a monomial in the integral generators exceeds that in the user's.
    pub(crate) fn monomial_scale(&self, monomial: usize) -> Element {
        self.exponents(monomial).zip(&self.steps).fold(Element::one(), |product, (k, step)| {
            self.scalars.mul(&product, &self.scalars.pow(&step.scale, k as u64))
        })
    }

    /// The valuation of an element, if π is a root of an Eisenstein polynomial and so the
    /// coordinates show it.
    fn eisenstein_valuation(&self, element: &Element) -> Option<u64> {
        let step = self.steps.last().filter(|step| step.kind == GeneratorKind::Eisenstein)?;
        let (width, prime) = (self.rank() / step.degree(), self.prime_below());
        let scalars = self.split(element).into_iter().enumerate().filter(|(_, c)| !c.is_zero());
        let valuations = scalars.map(|(monomial, scalar)| {
            self.scalars.remove(&scalar, &prime).0 * step.degree() as u64
                + (monomial / width) as u64
        });
        valuations.min()
    }

    /// Whether π is a root of an Eisenstein polynomial, and the element is a unit.
    pub(crate) fn is_eisenstein_unit(&self, element: &Element) -> bool {
        self.eisenstein_valuation(element) == Some(0)
    }

    /// Whether π is a root of an Eisenstein polynomial, and the element is no scalar but a power of π
    /// over one.
    pub(crate) fn is_eisenstein_power(&self, element: &Element) -> bool {
        let primitive = |element: Element| self.primitive_part(vec![element]);
        self.to_scalar(element).is_none()
            && self.eisenstein_valuation(element).is_some_and(|k| {
                primitive(self.pow(&self.above.uniformizer, k)) == primitive(element.clone())
            })
    }

    /// A small scalar c for which c times a root is integral, and the monic polynomial
    /// of that multiple. `poly` has no poles, and a scalar as its leading coefficient.
    pub(crate) fn integral_multiple(&self, poly: &[Element]) -> (Element, Vec<Element>) {
        let (scalars, prime, n) = (&self.scalars, self.prime_below(), poly.len() - 1);
        let lead = self.to_scalar(&poly[n]).expect("the leading coefficient is a scalar");
        // The power of the prime is the least possible, since precision pays for it.
        let (mut digits, mut rest) = (0, Element::one());
        for (coefficient, k) in poly.iter().rev().zip(0u64..).skip(1) {
            let mut denominator = poly[n].clone();
            self.cancel(&mut [coefficient.clone()], &mut denominator);
            let denominator = self.to_scalar(&denominator).expect("a scalar stays one");
            let (valuation, other) = scalars.remove(&denominator, &prime);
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
