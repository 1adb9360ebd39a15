//! Elements of finite fields.

use std::fmt;

use finite_rings::{Integer, Natural, Result};

use crate::types::{FieldElement, FiniteField};

impl FieldElement {
    /// The field that it lies in.
    pub fn field(&self) -> &FiniteField {
        &self.field
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.value.is_zero()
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

    /// The inverse; `None` for 0.
    pub fn inverse(&self) -> Option<Self> {
        self.field.ring.invert(&self.value).map(|inverse| self.field.wrap_element(inverse))
    }

    /// A power.
    #[must_use]
    pub fn pow(&self, exponent: impl Into<Natural>) -> Self {
        self.field.wrap_element(self.field.ring.pow_natural(&self.value, &exponent.into()))
    }
}

impl fmt::Display for FieldElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.field.print(&self.value, ""))
    }
}

impl fmt::Debug for FieldElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "FieldElement({self} in {})", self.field)
    }
}
