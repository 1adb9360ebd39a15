//! An exact polynomial as a source of approximations at any precision.

use std::borrow::Cow;

use finite_rings::Poly;
use global_rings::Element;
use global_rings::internals::trimmed;

use super::truncation::{Completion, Truncation};

/// An exact polynomial over the largest power of π that divides it. That division is done at each
/// precision, since it need not be possible in the global ring.
#[derive(Clone, Debug)]
pub struct Primitive<'a> {
    coefficients: Cow<'a, [Element]>,
    content: u64,
}

impl<'a> Primitive<'a> {
    /// From coefficients that are not all zero.
    #[inline]
    pub fn new(completion: &Completion, coefficients: impl Into<Cow<'a, [Element]>>) -> Self {
        let coefficients = coefficients.into();
        Self { content: completion.exact_valuation(&coefficients).unwrap_or(0), coefficients }
    }

    /// The degree.
    #[inline]
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// The exact coefficients, from which the content is not yet divided.
    #[inline]
    #[doc(hidden)]
    pub fn coefficients(&self) -> &[Element] {
        &self.coefficients
    }

    /// The valuation of the constant term; `None` if that is zero.
    pub fn constant_valuation(&self, completion: &Completion) -> Option<u64> {
        Some(completion.exact_valuation(&self.coefficients[..1])? - self.content)
    }

    /// About the precision at which no coefficient is cut.
    #[doc(hidden)]
    pub fn digits(&self, completion: &Completion) -> u64 {
        completion.digits_in(&self.coefficients).saturating_sub(self.content)
    }

    /// The polynomial whose roots are the inverses of the non-zero roots.
    pub fn reversed(&self) -> Primitive<'static> {
        Primitive {
            coefficients: trimmed(self.coefficients.iter().rev().cloned().collect()).into(),
            content: self.content,
        }
    }

    /// The same polynomial, holding its own coefficients.
    pub fn into_owned(self) -> Primitive<'static> {
        Primitive { coefficients: self.coefficients.into_owned().into(), content: self.content }
    }

    /// The image in `ring`.
    #[inline]
    pub fn at(&self, ring: &Truncation) -> Poly {
        if self.content == 0 {
            return ring.import(&self.coefficients);
        }
        let finer = ring.completion().at(ring.precision() + self.content);
        ring.shift(&finer.import(&self.coefficients), -(self.content as i64))
    }
}
