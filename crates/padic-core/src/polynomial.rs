//! Polynomials as users give and get them.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use finite_rings::{Error, Options, Poly, Result};
use global_rings::Element;
use global_rings::internals::trimmed;
use malachite::Integer;

use crate::local::{Completion, Primitive, RingAtPrime, Truncation};
use crate::local_field::{LocalField, forked};
use crate::text::{self, Parsed};

/// A polynomial over a [`LocalField`], with coefficients in the global field beneath it: Q, Q(a, b)
/// or F_q(t). A coefficient written with `O(π^k)` is known only to that precision.
///
/// It prints in the syntax that GP and Sage read. `==` and `Hash` ignore the name of the variable, and
/// compare inexact coefficients as sets, like [`Number`](crate::Number)s.
///
/// ```
/// let q5 = padic_core::LocalField::padic(5)?;
/// let (x, a) = (q5.parse("x")?, q5.number("7 + O(5^3)")?);
/// assert_eq!(((&x - &a) * (&x + 5)).to_string(), "x^2 + (123 + O(5^3))*x + 590 + O(5^4)");
/// # Ok::<(), padic_core::Error>(())
/// ```
///
/// # Panics
/// `+`, `-`, `*`, `/` and `%` take values and references, and all but `%` take a `Number` or an `i64`
/// on either side. They panic where the `try_` forms fail: on operands over different fields, on a
/// divisor whose leading coefficient may be zero, and on overflow as for `Number`. An empty `sum` or
/// `product` panics too, unless it is collected as an `Option`.
#[derive(Clone)]
pub struct Polynomial {
    field: LocalField,
    numerator: Vec<Element>,
    denominator: Element,
    /// `None` stands for the field's default, which is x unless that names a generator.
    variable: Option<Arc<str>>,
    /// The absolute precision of each inexact coefficient, by degree.
    precisions: BTreeMap<usize, i64>,
}

impl Polynomial {
    #[inline]
    pub(crate) fn new(
        field: LocalField,
        mut numerator: Vec<Element>,
        mut denominator: Element,
    ) -> Self {
        field.completion.global().cancel(&mut numerator, &mut denominator);
        Self { field, numerator, denominator, variable: None, precisions: BTreeMap::new() }
    }

    pub(crate) fn from_parsed(field: LocalField, parsed: Parsed) -> Self {
        let Parsed { numerator, denominator, variable, precisions } = parsed;
        let variable = variable
            .filter(|name| name != field.completion.global().default_variable())
            .map(Arc::from);
        Self { field, numerator, denominator, variable, precisions }
    }

    fn global(&self) -> &RingAtPrime {
        self.field.completion.global()
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &LocalField {
        &self.field
    }

    /// The name of the variable.
    pub fn variable(&self) -> &str {
        self.variable.as_deref().unwrap_or_else(|| self.global().default_variable())
    }

    /// The degree, taken as 0 for the zero polynomial. An inexact zero counts as a coefficient.
    pub fn degree(&self) -> usize {
        let inexact = self.precisions.last_key_value().map_or(0, |(&degree, _)| degree);
        self.numerator.len().saturating_sub(1).max(inexact)
    }

    /// Whether this is exactly 0.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_empty() && self.is_exact()
    }

    /// Whether the leading coefficient is exactly 1.
    pub fn is_monic(&self) -> bool {
        self.numerator.last().is_some_and(|lead| self.global().equal(lead, &self.denominator))
            && self.coefficient_precision(self.degree()).is_none()
    }

    /// Whether no coefficient carries an `O(π^k)`.
    pub fn is_exact(&self) -> bool {
        self.precisions.is_empty()
    }

    /// The coefficients times the [`denominator`](Self::denominator), the constant term first.
    pub fn numerator(&self) -> &[Element] {
        &self.numerator
    }

    /// The common denominator of the coefficients.
    pub fn denominator(&self) -> &Element {
        &self.denominator
    }

    /// The coefficients, the constant term first, if they are all integers.
    pub fn integer_coefficients(&self) -> Option<Vec<Integer>> {
        self.denominator
            .is_one()
            .then(|| self.numerator.iter().map(Element::to_integer).collect())?
    }

    /// The coefficient of x^i, as a constant polynomial.
    pub fn coefficient(&self, i: usize) -> Self {
        let numerator = self.numerator.get(i).cloned().into_iter().collect();
        let precisions =
            self.coefficient_precision(i).map(|precision| (0, precision)).into_iter().collect();
        Self { precisions, ..self.with_fraction(numerator, self.denominator.clone()) }
    }

    /// The k of the `O(π^k)` in the coefficient of x^i; `None` if that is exact.
    pub fn coefficient_precision(&self, i: usize) -> Option<i64> {
        self.precisions.get(&i).copied()
    }
}

/// What the other crates of the workspace need of a [`Polynomial`].
pub trait PolynomialInternals: Sized {
    /// The local ring.
    fn completion(&self) -> &Completion;

    /// The zero polynomial in the same variable, over a fork of the field.
    fn forked_zero(&self) -> Self;

    /// An exact polynomial over the same field, in the same variable.
    fn with_fraction(&self, numerator: Vec<Element>, denominator: Element) -> Self;

    /// [`with_fraction`](Self::with_fraction) with denominator 1.
    #[inline]
    fn with_coefficients(&self, coefficients: Vec<Element>) -> Self {
        self.with_fraction(coefficients, Element::one())
    }

    /// The same polynomial with the coefficient of x^i known mod π^precision only.
    fn with_precision(self, i: usize, precision: i64) -> Self;

    /// The degree and the precision of each inexact coefficient, rising.
    fn precisions(&self) -> impl Iterator<Item = (usize, i64)>;

    /// [`with_precision`](Self::with_precision) for each degree and precision.
    fn with_precisions(self, known: impl IntoIterator<Item = (usize, i64)>) -> Self {
        known.into_iter().fold(self, |ball, (i, precision)| ball.with_precision(i, precision))
    }

    /// The polynomial without its O(π^k).
    fn centre(&self) -> Self;

    /// The valuation of the coefficient of x^i in the [`centre`](Self::centre); `None` for 0.
    fn centre_valuation(&self, i: usize) -> Option<i64>;

    /// Refuses a polynomial over another field.
    fn check_same_field(&self, other: &Self) -> Result<()>;

    /// Whether the polynomial is monic and all its coefficients are integral.
    fn is_monic_integral(&self) -> bool;

    /// The image in `ring`. Refuses a polynomial that is not exact, monic and integral.
    fn monic_at(&self, ring: &Truncation) -> Result<Poly>;

    /// Appends the text that `Display` gives, unless `options` stop it.
    fn print_into(&self, out: &mut String, options: &Options) -> Result<()>;

    /// Warnings about the `text` that this was read from, such as a superscript that seems lost.
    fn doubts(&self, text: &str) -> Vec<String>;
}

impl PolynomialInternals for Polynomial {
    #[inline]
    fn completion(&self) -> &Completion {
        &self.field.completion
    }

    fn forked_zero(&self) -> Self {
        let field = forked(&self.field);
        Self {
            variable: self.variable.as_deref().map(Arc::from),
            ..Self::new(field, Vec::new(), Element::one())
        }
    }

    #[inline]
    fn with_fraction(&self, numerator: Vec<Element>, denominator: Element) -> Self {
        Self {
            variable: self.variable.clone(),
            ..Self::new(self.field.clone(), trimmed(numerator), denominator)
        }
    }

    fn with_precision(mut self, i: usize, precision: i64) -> Self {
        self.precisions.insert(i, precision);
        self
    }

    fn precisions(&self) -> impl Iterator<Item = (usize, i64)> {
        self.precisions.iter().map(|(&i, &precision)| (i, precision))
    }

    fn centre(&self) -> Self {
        self.with_fraction(self.numerator.clone(), self.denominator.clone())
    }

    fn centre_valuation(&self, i: usize) -> Option<i64> {
        let of = |element| self.completion().exact_valuation(std::slice::from_ref(element));
        Some(of(self.numerator.get(i)?)? as i64 - of(&self.denominator)? as i64)
    }

    fn check_same_field(&self, other: &Self) -> Result<()> {
        if self.field == other.field {
            return Ok(());
        }
        Err(Error::invalid(format!(
            "the polynomials are over different fields, {} and {}",
            self.field, other.field
        )))
    }

    fn monic_at(&self, ring: &Truncation) -> Result<Poly> {
        if !self.is_exact() || !self.is_monic_integral() {
            return Err(Error::invalid(
                "the polynomial must be monic, with exact integral coefficients",
            ));
        }
        let primitive = Primitive::new(self.completion(), &self.numerator).at(ring);
        Ok(ring.monic_by_unit(primitive).expect("the leading coefficient has the least valuation"))
    }

    fn print_into(&self, out: &mut String, options: &Options) -> Result<()> {
        let Self { numerator, denominator, precisions, .. } = self;
        text::print_into(
            out,
            self.global(),
            Some(self.global()),
            numerator,
            denominator,
            precisions,
            self.variable(),
            options,
        )
    }

    fn doubts(&self, text: &str) -> Vec<String> {
        text::doubts(text, self.variable(), self.global())
    }

    fn is_monic_integral(&self) -> bool {
        let valuation = |elements| self.completion().exact_valuation(elements);
        self.is_monic()
            && self.precisions.values().all(|&precision| precision >= 0)
            && (self.denominator.is_one()
                || valuation(&self.numerator) == valuation(std::slice::from_ref(&self.denominator)))
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        if self.field != other.field || self.precisions != other.precisions {
            return false;
        }
        let global = self.global();
        let [ours, theirs] =
            [(self, other), (other, self)].map(|(a, b)| global.scale(&a.numerator, &b.denominator));
        let valuation = |element: &Element| {
            self.completion().exact_valuation(std::slice::from_ref(element)).map(|v| v as i64)
        };
        let below =
            || valuation(&self.denominator).into_iter().chain(valuation(&other.denominator));
        let zero = Element::default();
        (0..ours.len().max(theirs.len())).all(|i| {
            let (a, b) = (ours.get(i).unwrap_or(&zero), theirs.get(i).unwrap_or(&zero));
            let within = |precision: i64| {
                valuation(&global.sub(a, b)).is_none_or(|v| v - below().sum::<i64>() >= precision)
            };
            global.equal(a, b) || self.coefficient_precision(i).is_some_and(within)
        })
    }
}

impl Eq for Polynomial {}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&text::print(
            self.global(),
            &self.numerator,
            &self.denominator,
            &self.precisions,
            self.variable(),
        ))
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Polynomial({self} over {})", self.field)
    }
}

#[cfg(test)]
mod tests {
    use crate::{FieldOptions, LocalField};

    #[test]
    fn sums_with_algebraic_denominators_stay_in_lowest_terms() {
        let field =
            LocalField::new(2, &FieldOptions::new().with_eisenstein("b^2 + 2*b + 6")).unwrap();
        let inverse = field.parse("1/b").unwrap();
        let grow =
            |sum: crate::Polynomial, _| sum.try_add(&sum.try_mul(&inverse).unwrap()).unwrap();
        let sum = (0..14).fold(inverse.clone(), grow);
        assert_eq!(sum, field.parse("(1 + 1/b)^14/b").unwrap());
        assert!(sum.to_string().len() < 50);
    }
}
