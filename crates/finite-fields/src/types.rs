//! The data of the three public types. Each refers to the others in its methods, which live in
//! their own modules.

use std::hash::{Hash, Hasher};

use finite_rings::{Poly, Ring};

/// F_p, or an extension of another finite field. Cloning is cheap.
///
/// The generators of a tower print as `z0`, `z1`, … from the bottom up. Two fields are equal when
/// their towers have the same moduli.
///
/// ```
/// use finite_fields::FiniteField;
///
/// let f2 = FiniteField::prime(2)?;
/// let f4 = f2.extension(&f2.polynomial([1, 1, 1]))?;
/// let f16 = f4.extension(&f4.polynomial_from(&[f4.generator(), f4.element(1), f4.element(1)])?)?;
/// assert_eq!(f16.order(), 16u32);
/// assert_eq!(f16.generator().pow(2u32).to_string(), "z1 + z0");
/// # Ok::<(), finite_fields::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct FiniteField {
    pub(crate) ring: Ring,
}

impl Hash for FiniteField {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.ring.characteristic().hash(state);
        self.ring.defining_modulus().map(|modulus| modulus.poly()).hash(state);
    }
}

/// An element of a [`FiniteField`]. The `try_` operations refuse operands from different fields.
///
/// # Panics
/// The operators `+ - * /` panic if the fields differ, and on division by zero.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct FieldElement {
    pub(crate) field: FiniteField,
    pub(crate) value: Poly,
}

/// A polynomial over a [`FiniteField`]. The `try_` operations refuse operands over different fields.
///
/// Lists of factors are monic and sorted, and never depend on chance.
///
/// # Panics
/// The operators `+ - * / %` panic if the fields differ, and on division by zero.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct FieldPolynomial {
    pub(crate) field: FiniteField,
    pub(crate) poly: Poly,
}

/// The field that `ring` computes in, which must be one.
pub fn wrap_field(ring: &Ring) -> FiniteField {
    FiniteField { ring: ring.clone() }
}

/// Between the public types and bare polynomials.
pub trait Raw {
    /// The value over `field`, which must be a field.
    fn from_raw(field: &Ring, raw: Poly) -> Self;
    /// The bare polynomial.
    fn raw(&self) -> &Poly;
}

impl Raw for FieldElement {
    fn from_raw(field: &Ring, value: Poly) -> Self {
        Self { field: wrap_field(field), value }
    }

    fn raw(&self) -> &Poly {
        &self.value
    }
}

impl Raw for FieldPolynomial {
    fn from_raw(field: &Ring, poly: Poly) -> Self {
        Self { field: wrap_field(field), poly }
    }

    fn raw(&self) -> &Poly {
        &self.poly
    }
}
