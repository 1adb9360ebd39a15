//! Finite fields and towers of them.

use std::fmt;

use finite_rings::internals::{SplitMix, check_field_degree};
use finite_rings::{Error, Integer, Limits, Natural, Options, Poly, Result, Ring};

use crate::factoring;
use crate::primality::check_prime;
use crate::print::print_over_tower;
use crate::types::{FieldElement, FieldPolynomial, FiniteField};

impl FiniteField {
    /// F_p.
    ///
    /// # Errors
    /// `Invalid` if p is not a prime, and `Limit` past the default [`Limits`].
    pub fn prime(p: impl Into<Integer>) -> Result<Self> {
        Ok(Self { ring: Ring::integers_mod(&check_prime(p.into(), &Limits::default())?) })
    }

    /// The field with p^degree elements. The same arguments always give the same defining
    /// polynomial; use [`extension`](Self::extension) to choose it.
    ///
    /// # Errors
    /// As for [`prime`](Self::prime), and for a degree of 0 or past the default [`Limits`].
    pub fn new(p: impl Into<Integer>, degree: usize) -> Result<Self> {
        let prime = Self::prime(p)?;
        check_field_degree(degree, &Limits::default())?;
        match degree {
            0 => Err(Error::invalid("the degree of a field must be at least 1")),
            1 => Ok(prime),
            _ => {
                let modulus = factoring::random_irreducible(
                    &prime.ring,
                    degree,
                    &mut SplitMix::new(0),
                    &Options::new(),
                )?;
                Ok(Self { ring: prime.ring.extension(&modulus) })
            }
        }
    }

    /// This field with a root of `modulus` adjoined.
    ///
    /// # Errors
    /// `Invalid` unless `modulus` is irreducible over this field.
    pub fn extension(&self, modulus: &FieldPolynomial) -> Result<Self> {
        self.check_same(modulus.field())?;
        let monic = self.ring.monic(&modulus.poly).filter(|_| modulus.is_irreducible());
        let monic = monic
            .ok_or_else(|| Error::invalid("the modulus of an extension must be irreducible"))?;
        Ok(Self { ring: self.ring.extension(&monic) })
    }

    /// p.
    pub fn characteristic(&self) -> Natural {
        self.ring.characteristic()
    }

    /// The degree over F_p.
    pub fn degree(&self) -> usize {
        self.ring.dimension()
    }

    /// The number of elements.
    pub fn order(&self) -> Natural {
        self.ring.order()
    }

    /// The field one step down the tower; F_p is its own base.
    pub fn base(&self) -> Self {
        Self { ring: self.ring.base().clone() }
    }

    /// The monic polynomial over the [`base`](Self::base) that defines an extension.
    pub fn modulus(&self) -> Option<FieldPolynomial> {
        self.ring
            .defining_modulus()
            .map(|modulus| self.base().wrap_polynomial(modulus.poly().clone()))
    }

    /// The root of the [`modulus`](Self::modulus); 1 in F_p.
    pub fn generator(&self) -> FieldElement {
        let root = self.ring.defining_modulus().map(|modulus| modulus.rem(self.ring.base().x()));
        self.wrap_element(
            root.map_or_else(|| self.ring.one(), |root| root.regrouped(self.ring.width())),
        )
    }

    /// The image of an integer.
    pub fn element(&self, n: impl Into<Integer>) -> FieldElement {
        self.wrap_element(self.ring.integer(n))
    }

    /// Σ coordinates\[i\]·generator^i, which undoes [`FieldElement::coordinates`].
    ///
    /// # Errors
    /// `Invalid` if a coordinate lies outside the tower of this field.
    pub fn element_from(&self, coordinates: &[FieldElement]) -> Result<FieldElement> {
        self.polynomial_from(coordinates)?.evaluate(&self.generator())
    }

    /// An element of a field lower in this tower, as an element of this field.
    ///
    /// # Errors
    /// `Invalid` if its field is not in the tower.
    pub fn embed(&self, element: &FieldElement) -> Result<FieldElement> {
        if !self.tower().any(|ring| *ring == element.field().ring) {
            return Err(Error::invalid(format!(
                "{} is not in the tower of {self}",
                element.field()
            )));
        }
        Ok(self.wrap_element(element.value.regrouped(self.ring.width())))
    }

    /// The polynomial with these integer coefficients, the constant term first.
    pub fn polynomial(
        &self,
        coefficients: impl IntoIterator<Item: Into<Integer>>,
    ) -> FieldPolynomial {
        let integers: Vec<Integer> = coefficients.into_iter().map(Into::into).collect();
        self.wrap_polynomial(self.ring.poly_from_coordinates(integers.chunks(1)))
    }

    /// The polynomial with these coefficients, the constant term first.
    ///
    /// # Errors
    /// As for [`embed`](Self::embed).
    pub fn polynomial_from(&self, coefficients: &[FieldElement]) -> Result<FieldPolynomial> {
        let values: Vec<_> =
            coefficients.iter().map(|c| Ok(self.embed(c)?.value)).collect::<Result<_>>()?;
        Ok(self.wrap_polynomial(Poly::from_coefficients(self.ring.width(), &values)))
    }

    /// This ring and those below it.
    fn tower(&self) -> impl Iterator<Item = &Ring> {
        std::iter::successors(Some(&self.ring), |ring| {
            ring.defining_modulus().map(|modulus| modulus.ring())
        })
    }

    pub(crate) fn wrap_element(&self, value: Poly) -> FieldElement {
        FieldElement { field: self.clone(), value }
    }

    pub(crate) fn wrap_polynomial(&self, poly: Poly) -> FieldPolynomial {
        FieldPolynomial { field: self.clone(), poly }
    }

    pub(crate) fn check_same(&self, other: &Self) -> Result<&Ring> {
        if self == other {
            return Ok(&self.ring);
        }
        Err(Error::invalid(format!(
            "the operands lie in different fields, {self} and {other}; embed one in the other"
        )))
    }

    pub(crate) fn print(&self, poly: &Poly, variable: &str) -> String {
        let generators: Vec<_> = (0..self.tower().count() - 1).map(|i| format!("z{i}")).collect();
        let names: Vec<_> = generators.iter().map(String::as_str).chain([variable]).collect();
        print_over_tower(&self.ring, poly, &names)
    }
}

/// Such as `F_9`.
impl fmt::Display for FiniteField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "F_{}", self.order())
    }
}

impl fmt::Debug for FiniteField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "FiniteField({self})")
    }
}
