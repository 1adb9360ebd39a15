//! Reading and printing numbers, as constant polynomials.

use std::fmt;

use finite_rings::{Error, ErrorKind, Result};

use super::value::Number;
use crate::local_field::LocalField;
use crate::polynomial::{Polynomial, PolynomialInternals};

impl LocalField {
    /// Reads a constant in the syntax of [`parse`](Self::parse), such as `2/3 + O(5^20)`.
    ///
    /// # Errors
    /// `Parse`, also if a variable occurs, or `Limit`.
    pub fn number(&self, text: &str) -> Result<Number> {
        Number::from_constant(&self.parse(text)?)
    }
}

impl Number {
    /// Refuses a polynomial that was read with a variable in it.
    pub(crate) fn from_constant(constant: &Polynomial) -> Result<Self> {
        if constant.degree() > 0 {
            let (name, field) = (constant.variable(), constant.field());
            let message = format!("expected a number, but {name} is no generator of {field}");
            return Err(Error::new(ErrorKind::Parse, message));
        }
        Self::from_coefficient(constant, 0)
    }

    /// The centre of the coefficient of x^i, as it was written.
    pub(crate) fn from_centre(f: &Polynomial, i: usize) -> Self {
        let numerator = f.numerator().get(i).cloned().unwrap_or_default();
        Self::from_elements(f.field(), numerator, f.denominator())
    }

    /// The coefficient of x^i.
    pub(crate) fn from_coefficient(f: &Polynomial, i: usize) -> Result<Self> {
        let centre = Self::from_centre(f, i);
        match f.coefficient_precision(i) {
            Some(precision) => centre.with_precision(precision),
            None => Ok(centre),
        }
    }

    /// The expansion in [`digits`](Self::digits), as GP prints it: `3*5^-1 + 2 + 5 + O(5^3)`. An
    /// exact number prints as usual.
    pub fn to_series(&self) -> String {
        let (Ok(digits), Some(first), Some(precision)) =
            (self.digits(), self.least_valuation(), self.precision())
        else {
            return self.to_string();
        };
        let bracketed = |text: String, signs: &[char]| {
            if text.contains(signs) { format!("({text})") } else { text }
        };
        let pi = bracketed(self.field.pi().to_string(), &[' ', '*', '/', '-', '^']);
        let power = |exponent| if exponent == 1 { pi.clone() } else { format!("{pi}^{exponent}") };
        let term = |(exponent, digit)| {
            let digit = self.field.representative(digit).expect("it is a residue").to_string();
            match (exponent, digit.as_str()) {
                (0, _) => bracketed(digit, &[' ', '-']),
                (_, "1") => power(exponent),
                _ => format!("{}*{}", bracketed(digit, &[' ', '-']), power(exponent)),
            }
        };
        let terms = (first..).zip(&digits).filter(|(_, digit)| !digit.is_zero()).map(term);
        terms.chain([format!("O({})", power(precision))]).collect::<Vec<_>>().join(" + ")
    }
}

impl Polynomial {
    /// The polynomial with each inexact coefficient as its [series](Number::to_series) of digits, such
    /// as `x + (2 + 5 + O(5^3))`.
    ///
    /// # Errors
    /// `Limit` if a precision is too large for a [`Number`].
    pub fn to_series(&self) -> Result<String> {
        let mut terms = Vec::new();
        for (i, coefficient) in self.coefficients()?.iter().enumerate().rev() {
            crate::scope::checkpoint()?;
            let mut text = coefficient.to_series();
            if self.degree() > 0 && text.contains([' ', '-', '/']) {
                text = format!("({text})");
            }
            let x = self.variable();
            let power = if i == 1 { x.into() } else { format!("{x}^{i}") };
            match (i, text.as_str()) {
                (_, "0") => {}
                (0, _) => terms.push(text),
                (_, "1") => terms.push(power),
                _ => terms.push(format!("{text}*{power}")),
            }
        }
        Ok(if terms.is_empty() { "0".into() } else { terms.join(" + ") })
    }
}

/// The constant polynomial.
impl From<&Number> for Polynomial {
    fn from(number: &Number) -> Self {
        let (numerator, denominator) = number.to_elements();
        let centre = number.field.polynomial([0]).with_fraction(vec![numerator], denominator);
        match number.precision() {
            Some(precision) => centre.with_precision(0, precision),
            None => centre,
        }
    }
}

/// The constant polynomial.
impl From<Number> for Polynomial {
    fn from(number: Number) -> Self {
        Self::from(&number)
    }
}

/// Such as `123 + O(5^20)`, which GP, Sage and [`LocalField::number`] read.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Polynomial::from(self).fmt(f)
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Number({self} in {})", self.field)
    }
}
