//! The monomials in the generators, which are a basis of a global ring over its scalars.
//!
//! The first generator varies fastest. So in characteristic 0 an element keeps its coordinates when
//! a step is added; in characteristic p they spread, since t varies slowest.

use finite_rings::{Poly, Ring};

use super::element::Element;
use super::global_ring::{GlobalRing, Step};
use super::scalars::Scalars;

/// The number of monomials.
#[inline]
pub(super) fn rank(steps: &[Step]) -> usize {
    steps.iter().map(Step::degree).product()
}

/// The exponent of each generator in a monomial.
#[inline]
pub(super) fn exponents(steps: &[Step], monomial: usize) -> impl Iterator<Item = usize> {
    steps.iter().scan(monomial, |rest, step| {
        let exponent = *rest % step.degree();
        *rest /= step.degree();
        Some(exponent)
    })
}

impl GlobalRing {
    /// The degree over the scalars.
    #[inline]
    pub fn rank(&self) -> usize {
        rank(&self.steps)
    }

    /// The exponent of each generator in a monomial.
    #[inline]
    pub fn exponents(&self, monomial: usize) -> impl Iterator<Item = usize> {
        exponents(&self.steps, monomial)
    }

    /// The scalar of each monomial, without trailing zeros. A pole is left out.
    pub fn split(&self, element: &Element) -> Vec<Element> {
        self.scalars.split(element, self.rank())
    }

    /// The element with these scalars.
    pub fn join(&self, scalars: &[Element]) -> Element {
        self.scalars.join(scalars, self.rank())
    }

    /// A scalar as an element.
    pub fn scalar(&self, scalar: &Element) -> Element {
        self.join(std::slice::from_ref(scalar))
    }

    /// The element as a scalar, if it is one.
    pub fn to_scalar(&self, element: &Element) -> Option<Element> {
        if self.steps.is_empty() || element.coordinates().len() <= 1 {
            return Some(element.clone());
        }
        let mut scalars = self.is_function_ring().then(|| self.split(element))?;
        (scalars.len() == 1 && element.pole() == 0).then(|| scalars.swap_remove(0))
    }

    /// An element of the ring with only the first `level` steps, as one of this ring.
    pub fn raised(&self, element: &Element, level: usize) -> Element {
        let scalars = self.scalars.split(element, rank(&self.steps[..level]));
        self.join(&scalars).with_pole(element.pole())
    }

    /// Σ coefficients_j·W^j for the generator W of step `level`, with fewer terms than its degree.
    /// The coefficients lie in the ring below that step, and have no poles.
    pub fn in_generator(&self, coefficients: &[Element], level: usize) -> Element {
        let below = rank(&self.steps[..level]);
        let mut scalars = Vec::new();
        for (j, coefficient) in coefficients.iter().enumerate() {
            scalars.resize(j * below, Element::default());
            scalars.append(&mut self.scalars.split(coefficient, below));
        }
        self.join(&scalars)
    }

    /// The integral generator W of a step.
    pub fn generator(&self, level: usize) -> Element {
        match self.steps[level].degree() {
            1 => self.first_reduced_power(level + 1),
            _ => self.in_generator(&[Element::default(), Element::one()], level),
        }
    }

    /// The generator of F_q, in a function field that has one.
    pub(crate) fn constants_generator(&self) -> Element {
        match self.scalars.constants_degree() {
            1 => self.first_reduced_power(0),
            _ => self.element([0, 1].map(Into::into)),
        }
    }

    /// A generator to the power of its degree. Index 0 is the generator of F_q, and those of the
    /// steps follow.
    pub(crate) fn first_reduced_power(&self, index: usize) -> Element {
        let tail = |modulus: &[Element]| modulus[..modulus.len() - 1].to_vec();
        let negated = match index.checked_sub(1) {
            Some(level) => self.in_generator(&tail(&self.steps[level].modulus), level),
            None => {
                let generator =
                    self.scalars.functions().and_then(|functions| functions.generator.as_ref());
                Scalars::Integers.join(&tail(&generator.expect("F_q has a generator").1), 1)
            }
        };
        self.scalars.sub(&Element::default(), &negated)
    }

    /// A bound on the size of the element at the infinite places: on log2 of its absolute values,
    /// or on its degrees in t. A pole is left out.
    pub fn height(&self, element: &Element) -> u64 {
        let scalars = self.split(element);
        let terms = scalars.iter().enumerate().filter(|(_, scalar)| !scalar.is_zero());
        let heights = terms.map(|(monomial, scalar)| {
            let powers = self.exponents(monomial).zip(&self.steps);
            self.scalars.height(scalar)
                + powers.map(|(k, step)| k as u64 * step.height).sum::<u64>()
        });
        let carries = match self.scalars {
            Scalars::Integers => u64::from(scalars.len().next_power_of_two().ilog2()),
            Scalars::Polynomials(_) => 0,
        };
        heights.max().unwrap_or(0) + carries
    }

    /// The ring with one more step. It has no kernel.
    pub fn with_step(&self, name: String, modulus: Vec<Element>, scale: Element) -> Self {
        // Fujiwara's bound: a root is at most twice the largest |c_(n−k)|^(1/k).
        let roots = modulus.iter().rev().zip(0..).skip(1).map(|(c, k)| self.height(c).div_ceil(k));
        let height = roots.max().unwrap_or(0) + u64::from(!self.is_function_ring());
        let mut ring = self.whole().into_owned();
        ring.steps.push(Step { name, modulus, scale, height });
        ring
    }

    /// This ring over `ground`, a quotient of the scalars: Z/m, or F_q\[t\]/(m) as an extension of
    /// F_q.
    pub fn quotient_over(&self, ground: Ring) -> Quotient<'_> {
        let mut quotient = Quotient { scalars: &self.scalars, ring: ground.clone(), ground };
        for step in &self.steps {
            quotient.ring = quotient.ring.extension(&quotient.import(&step.modulus));
        }
        quotient
    }
}

/// A global ring modulo a scalar.
#[derive(Debug)]
pub struct Quotient<'a> {
    scalars: &'a Scalars,
    ground: Ring,
    /// The ring that computes in it.
    pub ring: Ring,
}

impl Quotient<'_> {
    fn rank(&self) -> usize {
        self.ring.width() / self.ground.width()
    }

    /// The image of a polynomial without poles.
    pub fn import(&self, poly: &[Element]) -> Poly {
        if self.scalars.functions().is_none() {
            return self.ring.poly_from_coordinates(poly.iter().map(Element::coordinates));
        }
        let image = |c| self.scalars.reduce(&self.scalars.split(c, self.rank()), &self.ground);
        Poly::from_coefficients(self.ring.width(), &poly.iter().map(image).collect::<Vec<_>>())
    }

    /// The least residues.
    pub fn export(&self, poly: &Poly) -> Vec<Element> {
        let scalar = |words: &[u64]| Element::from_coordinates(self.ground.coordinates(words));
        let element = |words: &[u64]| {
            let scalars: Vec<_> = words.chunks_exact(self.ground.width()).map(scalar).collect();
            self.scalars.join(&scalars, self.rank())
        };
        poly.words().chunks_exact(self.ring.width()).map(element).collect()
    }
}
