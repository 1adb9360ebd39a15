//! Polynomials over finite fields.

use std::fmt;

use finite_rings::internals::check_limit;
use finite_rings::{Error, Limits, Modulus, Natural, Options, Poly, Result, Ring};

use crate::factoring;
use crate::types::{FieldElement, FieldPolynomial, FiniteField};

impl FieldPolynomial {
    /// The field of the coefficients.
    pub fn field(&self) -> &FiniteField {
        &self.field
    }

    /// The degree, taken as 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.poly.degree()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.poly.is_zero()
    }

    /// The coefficients, the constant term first.
    pub fn coefficients(&self) -> Vec<FieldElement> {
        (0..self.poly.len()).map(|i| self.field.wrap_element(self.poly.coefficient(i))).collect()
    }

    /// The coefficient of x^i.
    pub fn coefficient(&self, i: usize) -> FieldElement {
        self.field.wrap_element(self.poly.coefficient(i.min(self.poly.len())))
    }

    /// The text of the polynomial in another variable than x.
    pub fn to_string_in(&self, variable: &str) -> String {
        self.field.print(&self.poly, variable)
    }

    /// The value at a point of this field or of one above it in a tower.
    pub fn evaluate(&self, point: &FieldElement) -> Result<FieldElement> {
        let field = point.field();
        self.coefficients()
            .iter()
            .rev()
            .try_fold(field.element(0), |high, c| high.try_mul(point)?.try_add(&field.embed(c)?))
    }

    /// The sum.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        Ok(self
            .field
            .wrap_polynomial(self.field.check_same(&other.field)?.add(&self.poly, &other.poly)))
    }

    /// The difference.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        Ok(self
            .field
            .wrap_polynomial(self.field.check_same(&other.field)?.sub(&self.poly, &other.poly)))
    }

    /// The product.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        Ok(self
            .field
            .wrap_polynomial(self.field.check_same(&other.field)?.mul(&self.poly, &other.poly)))
    }

    /// The quotient on division by `divisor`, which must not be zero.
    pub fn try_div(&self, divisor: &Self) -> Result<Self> {
        Ok(self.try_div_rem(divisor)?.0)
    }

    /// The remainder on division by `divisor`, which must not be zero.
    pub fn try_rem(&self, divisor: &Self) -> Result<Self> {
        Ok(self
            .field
            .wrap_polynomial(self.field.ring.rem(&self.poly, &self.monic_divisor(divisor)?)))
    }

    /// The quotient and the remainder at once.
    pub fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let ring = &self.field.ring;
        let (quotient, remainder) = ring.div_rem(&self.poly, &self.monic_divisor(divisor)?);
        let unit = ring.invert(&divisor.poly.leading()).expect("the divisor is not zero");
        Ok((
            self.field.wrap_polynomial(ring.mul(&quotient, &unit)),
            self.field.wrap_polynomial(remainder),
        ))
    }

    fn monic_divisor(&self, divisor: &Self) -> Result<Poly> {
        let ring = self.field.check_same(&divisor.field)?;
        ring.monic(&divisor.poly).ok_or_else(|| Error::invalid("the divisor is zero"))
    }

    /// A power.
    ///
    /// # Errors
    /// `Limit` if its degree is past the default [`Limits`].
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        let (degree, limit) =
            (exponent.saturating_mul(self.degree() as u64), Limits::default().max_degree);
        check_limit("the degree", degree, limit as u64, "max_degree")?;
        Ok(self.field.wrap_polynomial(self.field.ring.pow(&self.poly, exponent)))
    }

    /// The remainder of a power on division by `modulus`, which must not be zero.
    pub fn pow_mod(&self, exponent: impl Into<Natural>, modulus: &Self) -> Result<Self> {
        let (ring, monic) = (&self.field.ring, self.monic_divisor(modulus)?);
        if monic.degree() == 0 {
            return Ok(self.field.wrap_polynomial(ring.zero()));
        }
        let modulus = Modulus::new(ring, monic);
        let power =
            modulus.pow(&modulus.rem(self.poly.clone()), &exponent.into(), &Options::new())?;
        Ok(self.field.wrap_polynomial(power))
    }

    /// The derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        self.field.wrap_polynomial(self.field.ring.derivative(&self.poly))
    }

    /// The polynomial over its leading coefficient; `None` for 0.
    pub fn monic(&self) -> Option<Self> {
        self.field.ring.monic(&self.poly).map(|monic| self.field.wrap_polynomial(monic))
    }

    /// The monic greatest common divisor; 0 if both are zero.
    pub fn try_gcd(&self, other: &Self) -> Result<Self> {
        let ring = self.field.check_same(&other.field)?;
        Ok(self
            .field
            .wrap_polynomial(ring.gcd(&self.poly, &other.poly).unwrap_or_else(|| ring.zero())))
    }

    fn nonzero(&self) -> Result<&Ring> {
        if self.is_zero() {
            Err(Error::invalid("the zero polynomial has no factorization"))
        } else {
            Ok(&self.field.ring)
        }
    }

    fn wrap_all(&self, pairs: Vec<(Poly, usize)>) -> Vec<(Self, usize)> {
        pairs.into_iter().map(|(poly, count)| (self.field.wrap_polynomial(poly), count)).collect()
    }

    /// The irreducible factors with their multiplicities, by degree and then by coefficients.
    ///
    /// ```
    /// let f5 = finite_fields::FiniteField::prime(5)?;
    /// let factors = f5.polynomial([1, 0, 2, 0, 1]).factor()?;
    /// assert_eq!(factors, [(f5.polynomial([2, 1]), 2), (f5.polynomial([3, 1]), 2)]);
    /// # Ok::<(), finite_fields::Error>(())
    /// ```
    ///
    /// # Errors
    /// Here and in the other factorizations, `Invalid` for the zero polynomial.
    pub fn factor(&self) -> Result<Vec<(Self, usize)>> {
        self.factor_with(&Options::new())
    }

    /// [`factor`](Self::factor) with cancellation or a deadline.
    pub fn factor_with(&self, options: &Options) -> Result<Vec<(Self, usize)>> {
        Ok(self.wrap_all(factoring::factor(self.nonzero()?, &self.poly, options)?))
    }

    /// The roots in the field of coefficients, with their multiplicities.
    pub fn roots(&self) -> Result<Vec<(FieldElement, usize)>> {
        let roots = factoring::roots(self.nonzero()?, &self.poly, &Options::new())?;
        Ok(roots.into_iter().map(|(root, count)| (self.field.wrap_element(root), count)).collect())
    }

    /// For each multiplicity that occurs, the product of the irreducible factors that have it.
    pub fn squarefree_decomposition(&self) -> Result<Vec<(Self, usize)>> {
        Ok(self.wrap_all(factoring::squarefree_parts(
            self.nonzero()?,
            &self.poly,
            &Options::new(),
        )?))
    }

    /// For each degree that occurs, the product of the irreducible factors that have it. The
    /// polynomial must be squarefree.
    pub fn distinct_degree_factorization(&self) -> Result<Vec<(Self, usize)>> {
        if !factoring::is_squarefree(self.nonzero()?, &self.poly) {
            return Err(Error::invalid(
                "the polynomial has a repeated factor; take its squarefree decomposition first",
            ));
        }
        Ok(self.wrap_all(factoring::distinct_degree_parts(
            &self.field.ring,
            &self.poly,
            usize::MAX,
            usize::MAX,
            &Options::new(),
        )?))
    }

    /// Whether the polynomial is irreducible. Constants are not.
    pub fn is_irreducible(&self) -> bool {
        factoring::is_irreducible(&self.field.ring, &self.poly, &Options::new()) == Ok(true)
    }
}

impl fmt::Display for FieldPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.to_string_in("x"))
    }
}

impl fmt::Debug for FieldPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "FieldPolynomial({self} over {})", self.field.description())
    }
}
