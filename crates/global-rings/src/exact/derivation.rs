//! Derivations and p-th roots in a function field.
//!
//! Such a field has degree p over its p-th powers, so those are the kernel of any non-zero
//! derivation.

use std::borrow::Cow;

use finite_rings::{Options, Poly, Result};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Pow;

use super::component::Component;
use super::element::{Element, trimmed};
use super::global_ring::GlobalRing;
use super::linear::solve;
use super::monomials::rank;

/// A derivation over F_q that is not zero, by its values at t and the generators.
pub(super) struct Derivation<'a> {
    global: &'a GlobalRing,
    whole: Cow<'a, GlobalRing>,
    at_t: Element,
    at_generators: Vec<Element>,
    /// The derivative of each defining polynomial at its root.
    slopes: Vec<Element>,
}

impl<'a> Derivation<'a> {
    /// Extends d/dt step by step: g(W) = 0 gives g^D(W) + g'(W)·D(W) = 0. At an inseparable step
    /// that forces D = 0 below, and leaves D(W) free.
    pub(super) fn new(global: &'a GlobalRing) -> Self {
        let (whole, at_generators, slopes) = (global.whole(), Vec::new(), Vec::new());
        let mut derivation = Self { global, whole, at_t: Element::one(), at_generators, slopes };
        for (level, step) in global.steps.iter().enumerate() {
            let whole = &derivation.whole;
            let modulus: Vec<_> = step.modulus.iter().map(|c| whole.raised(c, level)).collect();
            let root = whole.generator(level);
            let at_root = |poly: Vec<Element>| {
                let horner = |high, c| whole.add(&whole.mul(&high, &root), c);
                poly.iter().rev().fold(Element::default(), horner)
            };
            let slope = at_root(whole.derivative(&modulus));
            let (factor, own) = if global.vanishes(&slope) {
                (Element::default(), Element::one())
            } else {
                let drift = at_root(modulus.iter().map(|c| derivation.of(c)).collect());
                (slope.clone(), whole.sub(&Element::default(), &drift))
            };
            for value in derivation.at_generators.iter_mut().chain([&mut derivation.at_t]) {
                *value = whole.mul(value, &factor);
            }
            derivation.at_generators.push(own);
            derivation.slopes.push(slope);
        }
        derivation
    }

    /// The derivation of each coefficient of a polynomial without poles.
    pub(super) fn of_coefficients(&self, poly: &[Element]) -> Vec<Element> {
        trimmed(poly.iter().map(|c| self.global.settled(self.of(c), 0)).collect())
    }

    fn of(&self, element: &Element) -> Element {
        let ring = &self.whole;
        let d = ring.scalars.constants_degree();
        // t and each generator have a stride among the coordinates, and a bound on their exponent.
        let partial = |stride: usize, bound: usize| {
            let terms = element.coordinates().iter().enumerate().skip(stride);
            ring.element(terms.map(|(k, n)| n * Integer::from(k / stride % bound)))
        };
        let mut sum = ring.mul(&partial(d * ring.rank(), usize::MAX), &self.at_t);
        for (level, value) in self.at_generators.iter().enumerate() {
            let partial = partial(d * rank(&ring.steps[..level]), ring.steps[level].degree());
            sum = ring.add(&sum, &ring.mul(&partial, value));
        }
        sum
    }

    /// The p-th root, up to a constant, of a constant times a p-th power.
    pub(super) fn pth_root(
        &self,
        f: &[Element],
        p: usize,
        options: &Options,
    ) -> Result<Vec<Element>> {
        let mut component = Component::new(self.global, options);
        let f: Vec<_> = component.normalized(f)?.into_iter().step_by(p).collect();
        if self.global.steps.is_empty() {
            // The polynomial is primitive now, so by Gauss's lemma its coefficients are p-th powers.
            return Ok(f.iter().map(|c| root_of_part(self.global, c, 0, p)).collect());
        }
        let whole = &self.whole;
        let f = whole.scale(&f, &whole.pow(&f[f.len() - 1], p as u64 - 1));
        if self.global.may_be_reducible() {
            // Keeps to the fields in which the derivation is not zero, and kills the coefficients.
            for element in self.slopes.iter().cloned().chain(f.iter().map(|c| self.of(c))) {
                component.examine(&element)?;
            }
        }
        // (Σ y_k·m_k)^p = Σ y_k^p·m_k^p is linear in the y_k once each scalar is written as
        // Σ t^r·c_r^p over r < p.
        let roots = |element: &Element| -> Vec<Element> {
            let scalars = whole.split(element);
            let parts = scalars.iter().flat_map(|scalar| (0..p).map(move |r| (scalar, r)));
            parts.map(|(scalar, r)| root_of_part(whole, scalar, r, p)).collect()
        };
        let columns: Vec<_> = whole.monomials().map(|m| roots(&whole.pow(&m, p as u64))).collect();
        let support = whole.pow(&component.support, p as u64);
        let targets: Vec<_> = f.iter().map(|c| roots(&whole.mul(c, &support))).collect();
        let found = solve(&whole.scalars, &columns, &targets, options)?;
        let root = found.expect("the kernel of a derivation is the p-th powers").numerators;
        let root = root.iter().map(|scalars| whole.join(scalars)).collect();
        Ok(self.global.primitive_part(self.global.settled_poly(root)))
    }
}

/// The c_r of scalar = Σ t^r·c_r^p.
fn root_of_part(global: &GlobalRing, scalar: &Element, r: usize, p: usize) -> Element {
    let constants = global.constants();
    let (poly, exponent) =
        (scalar.to_poly(constants), global.characteristic().pow(constants.dimension() as u64 - 1));
    let root = |j| constants.pow_natural(&poly.coefficient(j), &exponent);
    let terms: Vec<_> = (r..poly.len()).step_by(p).map(root).collect();
    Element::from_poly(&Poly::from_coefficients(constants.width(), &terms), constants)
}
