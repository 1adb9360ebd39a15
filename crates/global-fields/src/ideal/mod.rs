//! Fractional ideals, as products of primes.

mod generators;
mod remainders;

use finite_rings::{Error, ErrorKind, Options, Result};
use global_rings::GlobalPolynomial;

use crate::element::Element;
use crate::field::Field;
use crate::prime::Prime;
use crate::product::Product;
use crate::row::Row;
use crate::scalars::{Euclidean, Scalar};

/// A non-zero fractional ideal of the maximal order of a [`Field`].
///
/// It is kept as a product of primes. Only its [`basis`](Self::basis) needs the maximal order.
/// Arithmetic fails with `Limit` if an exponent would pass 63 bits.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ideal(pub(crate) Product);

impl Field {
    /// The maximal order, as an ideal.
    pub fn unit_ideal(&self) -> Ideal {
        Ideal(Product::empty(self))
    }

    /// The numerator and the denominator of a product of powers of distinct primes.
    pub(crate) fn fraction<'a>(
        &self,
        powers: impl IntoIterator<Item = (&'a Scalar, i128)>,
        options: &Options,
    ) -> Result<[Scalar; 2]> {
        let (scalars, mut sides) = (self.scalars(), [Scalar::one(), Scalar::one()]);
        for (prime, exponent) in powers {
            let size = exponent.unsigned_abs().try_into().unwrap_or(u64::MAX);
            let side = &mut sides[usize::from(exponent < 0)];
            *side = scalars.mul(side, &scalars.power(prime, size, options)?);
        }
        Ok(sides)
    }

    pub(crate) fn export_fraction(&self, [above, denominator]: [Scalar; 2]) -> GlobalPolynomial {
        self.export(Row { numerator: vec![above], denominator })
    }
}

impl Ideal {
    /// The field that it lies in.
    pub fn field(&self) -> &Field {
        &self.0.field
    }

    /// Its primes in their order, each with its exponent, which is not 0.
    pub fn factors(&self) -> impl Iterator<Item = (&Prime, i64)> {
        self.0.powers()
    }

    /// The exponent of a prime.
    pub fn exponent(&self, prime: &Prime) -> i64 {
        self.0.exponent(prime)
    }

    /// Whether it lies in the maximal order.
    pub fn is_integral(&self) -> bool {
        self.0.has_no_pole()
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.0.combine(&other.0, |a, b| a + b).map(Self)
    }

    /// The quotient.
    pub fn div(&self, divisor: &Self) -> Result<Self> {
        self.0.combine(&divisor.0, |a, b| a - b).map(Self)
    }

    /// The sum, which is the greatest common divisor.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.0.combine(&other.0, i128::min).map(Self)
    }

    /// The intersection, which is the least common multiple.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.0.combine(&other.0, i128::max).map(Self)
    }

    /// A power.
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        self.0.pow(exponent).map(Self)
    }

    /// The norm down to the base, positive or a quotient of monic polynomials.
    pub fn norm(&self, options: &Options) -> Result<GlobalPolynomial> {
        let parts = self.0.parts();
        let powers = parts.iter().map(|part| {
            let pairs = part.exponents.iter().zip(part.above.decomposition.primes());
            (&part.above.prime, pairs.map(|(&a, prime)| i128::from(a) * prime.f() as i128).sum())
        });
        Ok(self.field().export_fraction(self.field().fraction(powers, options)?))
    }

    /// Whether an element lies in it. No number that is hard to factor gets in the way.
    pub fn contains(&self, element: &Element, options: &Options) -> Result<bool> {
        let (field, parts) = (self.field(), self.0.parts());
        field.check_same(element.field())?;
        for part in &parts {
            let valuations = part.above.valuations(element.polynomial(), options)?;
            if valuations.iter().zip(&part.exponents).any(|(v, a)| v.is_some_and(|v| v < *a)) {
                return Ok(false);
            }
        }
        // At the other primes it must be integral.
        let elsewhere = |scalar: &Scalar| {
            let remove = |rest, prime| field.scalars().remove(&rest, prime).1;
            parts.iter().map(|part| &part.above.prime).fold(scalar.clone(), remove)
        };
        let poles = elsewhere(&field.coordinates(element.row(), options)?.denominator);
        if !field.factors_easily(&poles, options)? {
            return Ok(elsewhere(element.minimal_polynomial(options)?.denominator()).is_one());
        }
        for prime in field.prime_divisors(&[poles], options)? {
            let valuations =
                field.above(&prime, options)?.valuations(element.polynomial(), options)?;
            if valuations.into_iter().flatten().any(|v| v < 0) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Its basis over Z or F_q\[t\], in [Hermite form](crate::Order::basis).
    ///
    /// # Errors
    /// `Limit` if the maximal order has an [`unfactored`](crate::Order::unfactored) number.
    pub fn basis(&self, options: &Options) -> Result<Vec<Element>> {
        let (field, parts) = (self.field(), self.0.parts());
        let order = field.maximal_order(options)?;
        if let Some(number) = order.unfactored().first() {
            return Err(Error::new(
                ErrorKind::Limit,
                format!(
                    "a basis needs the maximal order, and that the primes of {number}; raise the effort from {} digits, or name them",
                    field.effort
                ),
            ));
        }
        let ([above, below], lattice) = order.lattice(&parts, options)?;
        let scaled = |row: Row| field.wrap(row.scaled(&above, &below, field.scalars()));
        Ok(lattice.hermite_form(options)?.into_iter().map(scaled).collect())
    }
}
