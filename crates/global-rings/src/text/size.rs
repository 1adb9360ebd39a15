//! Estimating how large an expression is once expanded, without expanding it.

use std::cell::OnceCell;

use finite_rings::{Limits, Result};
use malachite::Integer;
use malachite::base::num::logic::traits::SignificantBits;

use super::bounds::{TERM_BITS, check_bits, check_degree};
use super::monomial::{degrees, unpacked};
use super::sparse::Sparse;
use super::tree::{Node, Shape};
use super::value::Value;
use crate::exact::{Element, GlobalRing, Named};

/// Upper estimates. They are doubles so that absurd input cannot overflow them.
#[derive(Clone, Copy, Default)]
struct Size {
    degree: f64,
    /// The degree in the generators below the last step, taken as one.
    degree_in_a: f64,
    /// The degree in the generator of the last step.
    degree_in_b: f64,
    /// The degree in t, of numerator and denominator together.
    degree_in_s: f64,
    terms: f64,
    /// log2 of the sum of the absolute values of the terms, each generator at its [`growth`].
    height: f64,
    /// The bits of all coefficients together.
    bits: f64,
}

struct Estimator<'a> {
    global: &'a GlobalRing,
    limits: &'a Limits,
    /// The [`growth`] of the generator of each step.
    growths: OnceCell<Vec<f64>>,
}

/// Refuses a tree that has a part past the limits on degree or size, and bounds its degree.
pub(super) fn check(tree: &Node, global: &GlobalRing, limits: &Limits) -> Result<usize> {
    let estimator = Estimator { global, limits, growths: OnceCell::new() };
    estimator.size(tree).map(|size| size.degree as usize)
}

fn height_of(n: &Integer) -> f64 {
    u64::try_from(n.unsigned_abs_ref())
        .map_or(n.significant_bits() as f64, |word| (word as f64).log2())
}

/// log2 Σ 2^height.
fn height_of_sum(heights: impl Iterator<Item = f64> + Clone) -> f64 {
    let top = heights.clone().fold(f64::NEG_INFINITY, f64::max);
    top + heights.map(|height| (height - top).exp2()).sum::<f64>().max(1.0).log2()
}

/// The bits that each factor of a generator adds: log2 ρ for the least ρ ≥ 1 with ρ^n ≥ Σ |c_i|·ρ^i,
/// given the (i, log2 |c_i|) below the leading term of its polynomial. With the generator weighted
/// by ρ, reducing by that polynomial never raises the sum of the absolute values of the terms.
fn growth(degree: usize, terms: &[(usize, f64)]) -> f64 {
    // Bisection to a thousandth of a bit: an exponent multiplies the error.
    const HALVINGS: usize = 10;
    let gap = |i: usize| (degree - i) as f64;
    let mut low = terms.iter().map(|&(i, height)| height / gap(i)).fold(0.0, f64::max);
    let mut high = if terms.len() > 1 { low + 1.0 } else { return low };
    for _ in 0..HALVINGS {
        let middle = (low + high) / 2.0;
        match height_of_sum(terms.iter().map(|&(i, height)| height - gap(i) * middle)) > 0.0 {
            true => low = middle,
            false => high = middle,
        }
    }
    high
}

impl Estimator<'_> {
    fn size(&self, node: &Node) -> Result<Size> {
        let size = match &node.shape {
            Shape::Number(digits) => {
                let long = digits.len() as f64 * std::f64::consts::LOG2_10;
                check_bits(long as u64, self.limits)?;
                Size::term(digits.parse::<u64>().map_or(long, |n| (n.max(1) as f64).log2()))
            }
            Shape::Integer(n) => Size::term(height_of(n).max(0.0)),
            Shape::Variable => Size { degree: 1.0, ..Size::term(0.0) },
            Shape::Generator(index) => self.generator(self.global.named(*index)),
            Shape::Negation(inner) | Shape::BigO(inner) => self.size(inner)?,
            Shape::Sum(terms) => self.sum(terms)?,
            Shape::List(entries) => {
                Size { degree: entries.len().saturating_sub(1) as f64, ..self.sum(entries)? }
            }
            Shape::Substitution(entries, point) => {
                let point = self.size(point)?;
                let with_one = Size { terms: point.terms + 1.0, ..point };
                let powers = self.power(with_one, entries.len().saturating_sub(1) as f64);
                self.product(self.sum(entries)?, powers)
            }
            Shape::Product(factors) => factors
                .iter()
                .try_fold(Size::term(0.0), |a, factor| Ok(self.product(a, self.size(factor)?)))?,
            Shape::Power(base, exponent) => {
                self.power(self.size(base)?, exponent.unsigned_abs() as f64)
            }
            Shape::Expanded(value) => self.measure(value),
        };
        let size = self.within_field(size);
        check_degree(size.degree.max(size.degree_in_s) as u64, self.limits)?;
        check_bits((size.bits + size.terms * TERM_BITS as f64) as u64, self.limits)?;
        Ok(size)
    }

    /// How many monomials the generators below the last step span.
    fn width(&self) -> usize {
        degrees(self.global).take(self.global.steps.len().max(1)).product()
    }

    fn generator(&self, named: Named) -> Size {
        let global = self.global;
        // Several generators below the last count as one that is about to be reduced.
        let lower = degrees(global).take(global.steps.len().max(1)).filter(|&degree| degree > 1);
        let degree_in_a = if lower.count() > 1 { self.width() as f64 } else { 1.0 };
        let level = match named {
            Named::T => return Size { degree_in_s: 1.0, ..Size::term(0.0) },
            Named::Constant => return Size { degree_in_a, ..Size::term(0.0) },
            Named::Step(level) => level,
        };
        let step = &global.steps[level];
        let scale = if step.scale.is_one() { 0 } else { global.scalars.height(&step.scale) };
        let size = match global.is_function_ring() {
            true => Size { degree_in_s: (step.height + scale) as f64, ..Size::term(0.0) },
            false => Size::term(self.growths()[level] + scale as f64),
        };
        match level + 1 == global.steps.len() {
            true => Size { degree_in_b: 1.0, ..size },
            false => Size { degree_in_a, ..size },
        }
    }

    /// The height of the monomial at `index` among the coordinates, in characteristic 0.
    fn weight(&self, index: usize, growths: &[f64]) -> f64 {
        self.global.exponents(index).zip(growths).map(|(k, growth)| k as f64 * growth).sum()
    }

    fn growths(&self) -> &[f64] {
        self.growths.get_or_init(|| {
            let mut growths = Vec::new();
            for step in self.global.steps.iter().filter(|_| !self.global.is_function_ring()) {
                let height = |c: &Element| {
                    let present = c.coordinates().iter().enumerate().filter(|(_, n)| **n != 0u32);
                    height_of_sum(present.map(|(i, n)| height_of(n) + self.weight(i, &growths)))
                };
                let lower = step.modulus[..step.degree()].iter().enumerate();
                let terms: Vec<_> =
                    lower.filter(|(_, c)| !c.is_zero()).map(|(j, c)| (j, height(c))).collect();
                growths.push(growth(step.degree(), &terms));
            }
            growths
        })
    }

    fn measure(&self, value: &Value) -> Size {
        let (width, index) = (self.width(), |a| unpacked(a, self.global).0);
        let size = |sparse: &Sparse| {
            let terms = sparse.terms().iter();
            let most =
                |exponent: &dyn Fn(&_) -> f64| terms.clone().map(exponent).fold(0.0, f64::max);
            let heights =
                terms.clone().map(|(m, n)| height_of(n) + self.weight(index(m.a), self.growths()));
            Size {
                degree: 0.0,
                degree_in_a: most(&|(m, _)| (index(m.a) % width) as f64),
                degree_in_b: most(&|(m, _)| (index(m.a) / width) as f64),
                degree_in_s: most(&|(m, _)| m.s as f64) - sparse.pole_order() as f64,
                terms: sparse.len().max(value.precisions.len()).max(1) as f64,
                height: height_of_sum(heights).max(0.0),
                bits: sparse.bits() as f64,
            }
        };
        let numerator = Size { degree: value.degree() as f64, ..size(&value.numerator) };
        match value.denominator.is_one() {
            true => numerator,
            false => {
                self.product(numerator, size(&Sparse::constant(&value.denominator, self.global)))
            }
        }
    }

    /// Reduces the generators by their polynomials, which spreads a term over all their powers
    /// unless the polynomial is a binomial.
    fn reduced(&self, mut size: Size) -> Size {
        let (global, unreduced_terms) = (self.global, size.terms);
        let width = self.width() as f64;
        let is_binomial =
            |modulus: &[Element]| modulus[1..modulus.len() - 1].iter().all(Element::is_zero);
        let spreads_in_t = size.degree_in_s + 1.0;
        if let Some(step) =
            global.steps.last().filter(|step| size.degree_in_b >= step.degree() as f64)
        {
            size.degree_in_b = step.degree() as f64 - 1.0;
            if !is_binomial(&step.modulus) {
                size.terms *= step.degree() as f64;
            }
            if step.modulus.iter().any(|c| c.coordinates().len() > 1) {
                (size.degree_in_a, size.terms) = (width - 1.0, size.terms * width * spreads_in_t);
            }
        }
        if size.degree_in_a >= width {
            size.degree_in_a = width - 1.0;
            let constants =
                global.scalars.functions().and_then(|functions| functions.generator.as_ref());
            match (constants, &global.steps[..]) {
                (Some((_, modulus)), [] | [_]) if is_binomial(modulus) => {}
                (_, [] | [_]) => size.terms *= width,
                (None, [step, _]) if !global.is_function_ring() && is_binomial(&step.modulus) => {}
                _ => size.terms *= width * spreads_in_t,
            }
        }
        if size.terms > unreduced_terms {
            size.bits *= size.terms / unreduced_terms;
        }
        size
    }

    /// Applies the bounds that hold whatever the expression: no more terms than monomials, and in
    /// characteristic p no coefficient above p.
    fn within_field(&self, size: Size) -> Size {
        let size = self.reduced(size);
        let monomials = [size.degree, size.degree_in_a, size.degree_in_b, size.degree_in_s]
            .map(|degree| degree + 1.0)
            .iter()
            .product();
        let height = match self.global.is_function_ring() {
            true => size.height.min(self.global.characteristic().significant_bits() as f64),
            false => size.height,
        };
        Size { terms: size.terms.min(monomials), height, ..size }
            .with_bits(size.bits, self.global.is_function_ring())
    }

    fn sum(&self, nodes: &[Node]) -> Result<Size> {
        let mut total = Size::default();
        for node in nodes {
            let size = self.size(node)?;
            total = Size {
                degree: total.degree.max(size.degree),
                degree_in_a: total.degree_in_a.max(size.degree_in_a),
                degree_in_b: total.degree_in_b.max(size.degree_in_b),
                degree_in_s: total.degree_in_s.max(size.degree_in_s),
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
        let size = self.within_field(Size {
            degree: a.degree + b.degree,
            degree_in_a: a.degree_in_a + b.degree_in_a,
            degree_in_b: a.degree_in_b + b.degree_in_b,
            degree_in_s: a.degree_in_s + b.degree_in_s,
            terms: a.terms * b.terms,
            height: a.height + b.height,
            bits: a.bits * b.terms + b.bits * a.terms,
        });
        size.with_bits(size.bits, true)
    }

    fn power(&self, base: Size, n: f64) -> Size {
        let size = self.within_field(Size {
            degree: base.degree * n,
            degree_in_a: base.degree_in_a * n,
            degree_in_b: base.degree_in_b * n,
            degree_in_s: base.degree_in_s * n,
            terms: if base.terms <= 1.0 { 1.0 } else { (n + 1.0).powf(base.terms - 1.0) },
            height: base.height * n,
            bits: 0.0,
        });
        size.with_bits(if n == 1.0 { base.bits } else { f64::INFINITY }, true)
    }
}

impl Size {
    fn term(height: f64) -> Self {
        Self { terms: 1.0, height, bits: height, ..Self::default() }
    }

    /// Sets the bits, and if `capped` to no more than every term at the full height.
    fn with_bits(self, bits: f64, capped: bool) -> Self {
        Self { bits: if capped { bits.min(self.terms * self.height) } else { bits }, ..self }
    }
}
