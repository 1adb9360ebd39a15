//! What an expression expands to.

use std::collections::BTreeMap;

use super::sparse::Sparse;
use crate::exact::Element;

/// The absolute precision of each inexact coefficient, by degree.
pub type Precisions = BTreeMap<usize, i64>;

#[derive(Clone)]
pub(super) struct Value {
    pub(super) numerator: Sparse,
    pub(super) denominator: Element,
    pub(super) precisions: Precisions,
}

impl Value {
    /// The degree, in which an inexact zero counts as a coefficient.
    pub(super) fn degree(&self) -> usize {
        let inexact = self.precisions.last_key_value().map_or(0, |(&degree, _)| degree);
        self.numerator.degree().max(inexact)
    }
}

impl From<Sparse> for Value {
    fn from(numerator: Sparse) -> Self {
        Self { numerator, denominator: Element::one(), precisions: Precisions::new() }
    }
}

/// Makes the coefficient of this degree known to at most `precision`.
pub(super) fn lower(precisions: &mut Precisions, degree: usize, precision: i64) {
    precisions
        .entry(degree)
        .and_modify(|known| *known = precision.min(*known))
        .or_insert(precision);
}

/// Adds the error O(π^precision)·x^degree times a polynomial whose coefficients, by degree, have at
/// least these valuations. That is the whole rule of precision for a product.
pub fn lower_by_product(
    precisions: &mut Precisions,
    (degree, precision): (usize, i64),
    valuations: &Precisions,
) {
    for (j, valuation) in valuations {
        lower(precisions, degree + j, precision.saturating_add(*valuation));
    }
}
