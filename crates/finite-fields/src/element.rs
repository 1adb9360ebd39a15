//! Elements of finite fields.

use std::fmt;

use finite_rings::{Error, Integer, Natural, Options, Result};
use malachite::base::num::arithmetic::traits::Pow;

use crate::conjugates;
use crate::group::{self, Logarithms};
use crate::types::{FieldElement, FieldPolynomial, FiniteField};

impl FieldElement {
    /// The field that it lies in.
    pub fn field(&self) -> &FiniteField {
        &self.field
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.value.is_zero()
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.value.is_one()
    }

    /// The least non-negative residue, if the element lies in F_p.
    pub fn to_integer(&self) -> Option<Integer> {
        let mut coordinates = self.field.ring.coordinates(self.value.words());
        let first = coordinates.next().unwrap_or_default();
        coordinates.all(|n| n == 0u32).then_some(first)
    }

    /// The coordinates over the base field, in the powers of the generator from 1 up.
    pub fn coordinates(&self) -> Vec<Self> {
        let base = self.field.base();
        let poly = self.value.regrouped(base.ring.width());
        (0..self.field.degree() / base.degree())
            .map(|i| base.wrap_element(poly.coefficient(i)))
            .collect()
    }

    /// The sum.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        Ok(self
            .field
            .wrap_element(self.field.check_same(&other.field)?.add(&self.value, &other.value)))
    }

    /// The difference.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        Ok(self
            .field
            .wrap_element(self.field.check_same(&other.field)?.sub(&self.value, &other.value)))
    }

    /// The product.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        Ok(self
            .field
            .wrap_element(self.field.check_same(&other.field)?.mul(&self.value, &other.value)))
    }

    /// The quotient. Also `Invalid` if `divisor` is 0.
    pub fn try_div(&self, divisor: &Self) -> Result<Self> {
        self.field.check_same(&divisor.field)?;
        self.try_mul(&divisor.inverse().ok_or_else(|| Error::invalid("division by zero"))?)
    }

    /// The inverse; `None` for 0.
    pub fn inverse(&self) -> Option<Self> {
        self.field.ring.invert(&self.value).map(|inverse| self.field.wrap_element(inverse))
    }

    /// A power.
    #[must_use]
    pub fn pow(&self, exponent: impl Into<Natural>) -> Self {
        self.field.wrap_element(self.field.ring.pow_natural(&self.value, &exponent.into()))
    }

    /// The p^k-th power. A negative k takes roots.
    #[must_use]
    pub fn frobenius(&self, k: i64) -> Self {
        self.pow(self.field.characteristic().pow(k.rem_euclid(self.field.degree() as i64) as u64))
    }

    /// The trace down to F_p.
    #[must_use]
    pub fn trace(&self) -> Self {
        let prime = self.field.prime_field();
        prime.wrap_element(conjugates::trace(&self.field.ring, &self.value, &prime.ring))
    }

    /// The norm down to F_p.
    #[must_use]
    pub fn norm(&self) -> Self {
        let prime = self.field.prime_field();
        prime.wrap_element(conjugates::norm(&self.field.ring, &self.value, &prime.ring))
    }

    /// The minimal polynomial over F_p.
    ///
    /// ```
    /// let f16 = finite_fields::FiniteField::conway(2, 4)?;
    /// assert_eq!(f16.generator().pow(5u32).minimal_polynomial().to_string(), "x^2 + x + 1");
    /// # Ok::<(), finite_fields::Error>(())
    /// ```
    pub fn minimal_polynomial(&self) -> FieldPolynomial {
        let (field, prime) = (&self.field.ring, self.field.prime_field());
        prime.wrap_polynomial(conjugates::minimal_polynomial(field, &self.value, &prime.ring))
    }

    /// The trace down to `subfield`.
    ///
    /// # Errors
    /// Here and in the next two, `Invalid` unless `subfield` is in the tower of the element's field.
    pub fn trace_over(&self, subfield: &FiniteField) -> Result<Self> {
        let field = self.field.check_above(subfield)?;
        Ok(subfield.wrap_element(conjugates::trace(field, &self.value, &subfield.ring)))
    }

    /// The norm down to `subfield`.
    pub fn norm_over(&self, subfield: &FiniteField) -> Result<Self> {
        let field = self.field.check_above(subfield)?;
        Ok(subfield.wrap_element(conjugates::norm(field, &self.value, &subfield.ring)))
    }

    /// The minimal polynomial over `subfield`.
    pub fn minimal_polynomial_over(&self, subfield: &FiniteField) -> Result<FieldPolynomial> {
        let field = self.field.check_above(subfield)?;
        Ok(subfield.wrap_polynomial(conjugates::minimal_polynomial(
            field,
            &self.value,
            &subfield.ring,
        )))
    }

    /// Whether this is a square, as 0 is.
    pub fn is_square(&self) -> bool {
        group::is_square(&self.field.ring, &self.value)
    }

    /// The square root that comes first among the [`elements`](FiniteField::elements), if there is one.
    ///
    /// ```
    /// let f17 = finite_fields::FiniteField::prime(17)?;
    /// assert_eq!(f17.element(2).sqrt(), Some(f17.element(6)));
    /// assert_eq!(f17.element(3).sqrt(), None);
    /// # Ok::<(), finite_fields::Error>(())
    /// ```
    pub fn sqrt(&self) -> Option<Self> {
        group::sqrt(&self.field.ring, &self.value).map(|root| self.field.wrap_element(root))
    }

    /// All the n-th roots, in the order of the [`elements`](FiniteField::elements).
    ///
    /// # Errors
    /// `Invalid` for n = 0, and `Limit` for more roots than the limit on degrees.
    pub fn nth_roots(&self, n: u64) -> Result<Vec<Self>> {
        self.nth_roots_with(n, &Options::new())
    }

    /// [`nth_roots`](Self::nth_roots) under the given limits and cancellation.
    pub fn nth_roots_with(&self, n: u64, options: &Options) -> Result<Vec<Self>> {
        let roots = group::nth_roots(&self.field.ring, &self.value, n, options)?;
        Ok(roots.into_iter().map(|root| self.field.wrap_element(root)).collect())
    }

    /// The least positive k for which the k-th power is 1.
    ///
    /// # Errors
    /// `Invalid` for 0. `Limit` if it needs a prime of q − 1 that a bounded search does not find.
    /// That never happens for q < 2^64, and seldom unless a cyclotomic factor of q − 1 has two
    /// primes of more than 40 bits.
    pub fn multiplicative_order(&self) -> Result<Natural> {
        self.multiplicative_order_with(&Options::new())
    }

    /// [`multiplicative_order`](Self::multiplicative_order) with cancellation or a deadline.
    pub fn multiplicative_order_with(&self, options: &Options) -> Result<Natural> {
        Ok(group::order_of(&self.field.ring, &self.value, options)?.value())
    }

    /// The least k with base^k = self, if there is one. It costs about the square root of the largest
    /// prime in the order of the base.
    ///
    /// ```
    /// let f101 = finite_fields::FiniteField::prime(101)?;
    /// assert_eq!(f101.element(3).log(&f101.element(2))?, Some(69u32.into()));
    /// # Ok::<(), finite_fields::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of the base's [order](Self::multiplicative_order), `Invalid` if the fields differ, and
    /// `Limit` if that largest prime is above 2^44.
    pub fn log(&self, base: &Self) -> Result<Option<Natural>> {
        self.log_with(base, &Options::new())
    }

    /// [`log`](Self::log) with cancellation or a deadline.
    pub fn log_with(&self, base: &Self, options: &Options) -> Result<Option<Natural>> {
        let field = self.field.check_same(&base.field)?;
        Logarithms::new(field, &base.value, options)?.of(&self.value, options)
    }
}

impl fmt::Display for FieldElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.field.print(&self.value, ""))
    }
}

impl fmt::Debug for FieldElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "FieldElement({self} in {})", self.field.description())
    }
}
