//! Finite fields and towers of them.

use std::fmt;

use finite_rings::internals::{SplitMix, check_field_degree};
use finite_rings::{Error, Integer, Limits, Natural, Options, Poly, Result, Ring};

use crate::conjugates::tower;
use crate::enumeration::elements_from;
use crate::primality::check_prime;
use crate::print::print_over_tower;
use crate::types::{FieldElement, FieldPolynomial, FiniteField};
use crate::{factoring, group};

impl FiniteField {
    /// F_p.
    ///
    /// # Errors
    /// `Invalid` if p is not a prime, and `Limit` past the default [`Limits`].
    pub fn prime(p: impl Into<Integer>) -> Result<Self> {
        Ok(Self { ring: Ring::integers_mod(&check_prime(p.into(), &Limits::default())?) })
    }

    /// The field with p^degree elements. The same arguments always give the same defining
    /// polynomial; use [`conway`](Self::conway) for the one that other systems take, or
    /// [`extension`](Self::extension) to choose it.
    ///
    /// # Errors
    /// As for [`prime`](Self::prime), and for a degree of 0 or past the default [`Limits`].
    pub fn new(p: impl Into<Integer>, degree: usize) -> Result<Self> {
        let prime = Self::below_degree(p.into(), degree, &Limits::default())?;
        if degree == 1 {
            return Ok(prime);
        }
        let (random, options) = (&mut SplitMix::new(0), &Options::new());
        let modulus = factoring::random_irreducible(&prime.ring, degree, random, options)?;
        Ok(Self { ring: prime.ring.extension(&modulus) })
    }

    /// F_p, if the field of this degree over it may be built.
    pub(crate) fn below_degree(p: Integer, degree: usize, limits: &Limits) -> Result<Self> {
        let ring = Ring::integers_mod(&check_prime(p, limits)?);
        check_field_degree(degree, limits)?;
        if degree == 0 {
            return Err(Error::invalid("the degree of a field must be at least 1"));
        }
        Ok(Self { ring })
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

    /// F_p, the field at the bottom of the tower.
    pub fn prime_field(&self) -> Self {
        Self { ring: self.ring.bottom().clone() }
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

    /// The first of the [`elements`](Self::elements) that generates the multiplicative group. In F_p
    /// that is the least primitive root.
    ///
    /// # Errors
    /// `Limit` if q − 1 is too hard to factor, as for [`FieldElement::multiplicative_order`].
    pub fn primitive_element(&self) -> Result<FieldElement> {
        self.primitive_element_with(&Options::new())
    }

    /// [`primitive_element`](Self::primitive_element) with cancellation or a deadline.
    pub fn primitive_element_with(&self, options: &Options) -> Result<FieldElement> {
        Ok(self.wrap_element(group::primitive_element(&self.ring, options)?))
    }

    /// Every element, one at a time: 0, 1, …, p − 1, z0, z0 + 1, …. Roots are listed in this order too.
    pub fn elements(&self) -> impl Iterator<Item = FieldElement> + use<> {
        let field = self.clone();
        elements_from(&self.ring, Natural::default()).map(move |value| field.wrap_element(value))
    }

    /// An endless stream of uniform pseudorandom elements, the same for the same seed. It is not fit
    /// for cryptography.
    pub fn random_elements(&self, seed: u64) -> impl Iterator<Item = FieldElement> + use<> {
        let (field, mut random) = (self.clone(), SplitMix::new(seed));
        std::iter::repeat_with(move || field.wrap_element(field.ring.random(1, &mut random)))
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
        self.check_above(element.field())?;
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
        let [this, other] = [self, other].map(Self::description);
        Err(Error::invalid(format!("the operands lie in different fields, {this} and {other}")))
    }

    pub(crate) fn check_above(&self, below: &Self) -> Result<&Ring> {
        if tower(&self.ring).any(|ring| *ring == below.ring) {
            return Ok(&self.ring);
        }
        let [this, below] = [self, below].map(Self::description);
        Err(Error::invalid(format!("{below} is not in the tower of {this}")))
    }

    /// Such as `F_3[z0]/(z0^2 + 1)`, which tells apart two fields of one order.
    pub(crate) fn description(&self) -> String {
        let Some(modulus) = self.modulus() else { return self.to_string() };
        let name = format!("z{}", tower(&self.ring).count() - 2);
        format!("{}[{name}]/({})", self.base().description(), modulus.to_string_in(&name))
    }

    pub(crate) fn print(&self, poly: &Poly, variable: &str) -> String {
        let generators: Vec<_> =
            (0..tower(&self.ring).count() - 1).map(|i| format!("z{i}")).collect();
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
        write!(f, "FiniteField({})", self.description())
    }
}
