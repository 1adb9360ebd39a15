//! Estimating how large an expression is once expanded, without expanding it.

use finite_rings::internals::check_limit;
use finite_rings::{Limits, Result};
use malachite::base::num::logic::traits::SignificantBits;

use super::tree::{Node, Shape};
use crate::exact::{Element, GlobalRing, Uniformizer};

/// What a term costs beyond the bits of its coefficient.
pub(super) const TERM_BITS: u64 = 64;

/// Upper estimates. They are doubles so that absurd input cannot overflow them.
#[derive(Clone, Copy, Default)]
struct Size {
    degree: f64,
    /// The degree in t, of numerator and denominator together.
    degree_in_t: f64,
    terms: f64,
    /// log2 of the sum of the absolute values of the coefficients.
    height: f64,
    /// The bits of all coefficients together.
    bits: f64,
}

struct Estimator<'a> {
    global: &'a GlobalRing,
    limits: &'a Limits,
}

/// Refuses a tree that has a part past the limits on degree or size, and bounds its degree.
pub(super) fn check(tree: &Node, global: &GlobalRing, limits: &Limits) -> Result<usize> {
    Estimator { global, limits }.size(tree).map(|size| size.degree as usize)
}

pub(super) fn check_bits(bits: u64, limits: &Limits) -> Result<()> {
    check_limit(
        "the size of the expanded expression in bits",
        bits,
        limits.max_expression_bits,
        "max_expression_bits",
    )
}

impl Estimator<'_> {
    fn size(&self, node: &Node) -> Result<Size> {
        let term = |height| Size { terms: 1.0, height, bits: height, ..Size::default() };
        let size = match &node.shape {
            Shape::Number(digits) => {
                let long = digits.len() as f64 * std::f64::consts::LOG2_10;
                check_bits(long as u64, self.limits)?;
                term(digits.parse::<u64>().map_or(long, |n| (n.max(1) as f64).log2()))
            }
            Shape::Variable => Size { degree: 1.0, ..term(0.0) },
            Shape::Outer if self.global.is_function_ring() => {
                Size { degree_in_t: 1.0, ..term(0.0) }
            }
            Shape::Unramified | Shape::Outer => term(self.generator_height()),
            Shape::Negation(inner) | Shape::BigO(inner) => self.size(inner)?,
            Shape::Sum(terms) => self.sum(terms)?,
            Shape::List(entries) => {
                Size { degree: entries.len().saturating_sub(1) as f64, ..self.sum(entries)? }
            }
            Shape::Product(factors) => factors
                .iter()
                .try_fold(term(0.0), |a, factor| Ok(self.product(a, self.size(factor)?)))?,
            Shape::Power(base, exponent) => {
                self.power(self.size(base)?, exponent.unsigned_abs() as f64)
            }
        };
        let size = self.within_field(size);
        check_limit(
            "the degree",
            size.degree.max(size.degree_in_t) as u64,
            self.limits.max_degree as u64,
            "max_degree",
        )?;
        check_bits((size.bits + size.terms * TERM_BITS as f64) as u64, self.limits)?;
        Ok(size)
    }

    /// A bound on the growth of the coordinates per factor `a` or `b`.
    fn generator_height(&self) -> f64 {
        let eisenstein = match &self.global.uniformizer {
            Uniformizer::Eisenstein(modulus) => &modulus[..],
            _ => &[],
        };
        let coordinates =
            self.global.unramified.iter().chain(eisenstein.iter().flat_map(Element::coordinates));
        coordinates.map(|n| n.significant_bits()).max().unwrap_or(0) as f64 + 1.0
    }

    /// The coordinates of a constant.
    fn dimension(&self) -> f64 {
        let e = match &self.global.uniformizer {
            Uniformizer::Eisenstein(modulus) => modulus.len() - 1,
            _ => 1,
        };
        (e * self.global.unramified_degree()) as f64
    }

    /// Applies the bounds that hold whatever the expression: no more terms than monomials, and in
    /// characteristic p no coefficient above p.
    fn within_field(&self, size: Size) -> Size {
        let terms =
            size.terms.min((size.degree + 1.0) * (size.degree_in_t + 1.0) * self.dimension());
        let height = match self.global.is_function_ring() {
            true => size.height.min(self.global.prime.significant_bits() as f64),
            false => size.height,
        };
        Size { terms, height, ..size }.with_bits(size.bits, self.global.is_function_ring())
    }

    fn sum(&self, nodes: &[Node]) -> Result<Size> {
        let mut total = Size::default();
        for node in nodes {
            let size = self.size(node)?;
            total = Size {
                degree: total.degree.max(size.degree),
                degree_in_t: total.degree_in_t.max(size.degree_in_t),
                terms: total.terms + size.terms,
                height: total.height.max(size.height),
                bits: total.bits + size.bits,
            };
        }
        // All the summands are held at once, before like terms are joined.
        check_bits((total.bits + total.terms * TERM_BITS as f64) as u64, self.limits)?;
        Ok(Size { height: total.height + (nodes.len().max(1) as f64).log2(), ..total })
    }

    fn product(&self, a: Size, b: Size) -> Size {
        let (degree, degree_in_t) = (a.degree + b.degree, a.degree_in_t + b.degree_in_t);
        let bits = a.bits * b.terms + b.bits * a.terms;
        let size = self.within_field(Size {
            degree,
            degree_in_t,
            terms: a.terms * b.terms,
            height: a.height + b.height,
            bits,
        });
        size.with_bits(bits, true)
    }

    fn power(&self, base: Size, n: f64) -> Size {
        let monomials = if base.terms <= 1.0 { 1.0 } else { (n + 1.0).powf(base.terms - 1.0) };
        let spread = if base.height > 0.0 && n > 1.0 { self.dimension() } else { 1.0 };
        let (degree, degree_in_t, height) =
            (base.degree * n, base.degree_in_t * n, base.height * n);
        let size = self.within_field(Size {
            degree,
            degree_in_t,
            terms: monomials * spread,
            height,
            bits: 0.0,
        });
        size.with_bits(if n == 1.0 { base.bits } else { f64::INFINITY }, true)
    }
}

impl Size {
    /// Sets the bits, and if `capped` to no more than every term at the full height.
    fn with_bits(self, bits: f64, capped: bool) -> Self {
        Self { bits: if capped { bits.min(self.terms * self.height) } else { bits }, ..self }
    }
}
