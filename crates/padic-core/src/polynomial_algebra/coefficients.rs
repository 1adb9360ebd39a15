//! Between polynomials and lists of numbers.

use std::hash::{Hash, Hasher};

use finite_rings::{Options, Result};
use global_rings::Element;

use crate::local_field::LocalField;
use crate::number::Number;
use crate::polynomial::{Polynomial, PolynomialInternals};
use crate::scope::compute_with;

/// A hash reads this many digits of a ball, whose precision may be too large to write out.
const HASHED_DIGITS: i64 = 256;

impl LocalField {
    /// The polynomial in x with these coefficients, the constant term first.
    ///
    /// # Errors
    /// `Invalid` if one lies in another field.
    pub fn polynomial_from(&self, coefficients: &[Number]) -> Result<Polynomial> {
        coefficients.iter().try_for_each(|c| c.check_field(self))?;
        Ok(self.polynomial([0]).with_numbers(coefficients))
    }
}

impl Polynomial {
    /// The coefficients up to the degree, the constant term first. The zero polynomial has none.
    ///
    /// ```
    /// let q5 = padic_core::LocalField::padic(5)?;
    /// let f = q5.parse("x^2 + (1/2 + O(5^2))")?;
    /// let coefficients = f.coefficients()?;
    /// assert_eq!(coefficients[0].to_string(), "13 + O(5^2)");
    /// assert_eq!(q5.polynomial_from(&coefficients)?, f);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Limit` if a precision is too large for a [`Number`].
    pub fn coefficients(&self) -> Result<Vec<Number>> {
        (0..self.len()).map(|i| Number::from_coefficient(self, i)).collect()
    }

    /// The number of coefficients.
    pub(super) fn len(&self) -> usize {
        if self.is_zero() { 0 } else { self.degree() + 1 }
    }

    /// The valuation of each coefficient's centre.
    pub(super) fn centre_valuations(&self) -> impl Iterator<Item = Option<i64>> {
        let of = |element| self.completion().exact_valuation(std::slice::from_ref(element));
        let below = of(self.denominator()).expect("a denominator is not zero") as i64;
        (0..self.len()).map(move |i| Some(of(self.numerator().get(i)?)? as i64 - below))
    }

    /// A polynomial over the same field, in the same variable.
    pub(crate) fn with_numbers(&self, coefficients: &[Number]) -> Self {
        let global = self.completion().global();
        let fractions: Vec<_> = coefficients.iter().map(Number::to_elements).collect();
        let common = fractions.iter().fold(Element::one(), |common, (_, denominator)| {
            global.mul(&common, &global.lowest_terms(&common, denominator).1)
        });
        let over_common = |(numerator, denominator): &(Element, Element)| {
            global.mul(numerator, &global.lowest_terms(&common, denominator).0)
        };
        let centre = self.with_fraction(fractions.iter().map(over_common).collect(), common);
        let precisions =
            coefficients.iter().enumerate().filter_map(|(i, c)| Some((i, c.precision()?)));
        centre.with_precisions(precisions)
    }
}

impl Hash for Polynomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len().hash(state);
        for i in 0..self.len() {
            let centre = Number::from_centre(self, i);
            let Some(precision) = self.coefficient_precision(i) else {
                centre.hash(state);
                continue;
            };
            let cut = centre.valuation().map_or(precision, |v| precision.min(v + HASHED_DIGITS));
            // A hash must not depend on the options in force.
            let ball = compute_with(&Options::new(), || centre.with_precision(cut));
            (precision, ball.ok()).hash(state);
        }
    }
}
