//! Prime ideals, and the places of a curve at infinity.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use finite_fields::{FieldElement, FiniteField};
use finite_rings::{Error, Options, Result};
use global_rings::GlobalPolynomial;
use padic_core::Polynomial;
use prime_ideals::PrimeIdeal;

use crate::completion::Above;
use crate::element::Element;
use crate::field::Field;
use crate::ideal::Ideal;
use crate::product::Product;
use crate::row::Row;
use crate::scalars::Scalar;

/// A prime ideal of the maximal order, or a place of a curve at infinity.
///
/// Primes compare by value, however they were found. They are ordered by the prime below, with 1/t
/// last, and then by [`position`](Self::position).
#[derive(Clone)]
pub struct Prime {
    field: Field,
    /// For a place at infinity, this is t on the mirrored curve.
    above: Arc<Above>,
    position: usize,
    is_infinite: bool,
}

impl Field {
    /// The primes above a prime number or an irreducible polynomial in t, by rising f and then e.
    ///
    /// # Errors
    /// `Invalid` for anything else.
    pub fn primes_above(&self, prime: &GlobalPolynomial, options: &Options) -> Result<Vec<Prime>> {
        Ok(self.primes_of(&self.above(&self.import_prime(prime)?, options)?, false))
    }

    /// The normal scalar that a user means by a prime.
    pub(crate) fn import_prime(&self, prime: &GlobalPolynomial) -> Result<Scalar> {
        let prime = prime.over(self.base())?;
        match prime.numerator() {
            [scalar] if prime.denominator().is_one() => Ok(self.scalars().gcd(scalar, scalar)),
            _ => Err(Error::invalid(format!(
                "{prime:.40} is neither a prime number nor an irreducible polynomial in t"
            ))),
        }
    }

    pub(crate) fn primes_of(&self, above: &Arc<Above>, is_infinite: bool) -> Vec<Prime> {
        let prime =
            |position| Prime { field: self.clone(), above: above.clone(), position, is_infinite };
        (0..above.decomposition.primes().len()).map(prime).collect()
    }
}

impl Prime {
    /// The field that it belongs to.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The prime of the base below it: p, a monic polynomial in t, or 1/t.
    pub fn below(&self) -> GlobalPolynomial {
        self.field.export(self.oriented(Row::whole(vec![self.above.prime.clone()])))
    }

    /// Its place among the primes above the same one, which depends on the polynomial alone.
    pub fn position(&self) -> usize {
        self.position
    }

    /// Whether it lies above 1/t.
    pub fn is_infinite(&self) -> bool {
        self.is_infinite
    }

    /// The ramification index.
    pub fn e(&self) -> usize {
        self.local().e()
    }

    /// The degree of its residue field over that of the prime below.
    pub fn f(&self) -> usize {
        self.local().f()
    }

    /// The degree of its residue field over F_p, or on a curve over F_q.
    pub fn degree(&self) -> usize {
        match self.field.is_function_field() {
            true => self.f() * self.field.scalars().height(&self.above.prime) as usize,
            false => self.f(),
        }
    }

    /// The prime as an ideal.
    ///
    /// # Errors
    /// `Invalid` for a place at infinity.
    pub fn ideal(&self) -> Result<Ideal> {
        self.check_finite()?;
        Product::new(&self.field, [(self.clone(), 1)]).map(Ideal)
    }

    /// An integral element that generates it together with the prime [`below`](Self::below).
    pub fn generator(&self, options: &Options) -> Result<Element> {
        let generator = self.export(&self.local().generator_with(options)?, 1, options)?;
        Ok(if generator.is_zero() { self.field.wrap((&self.below()).into()) } else { generator })
    }

    /// An integral element with valuation 1 here, and 0 at the other primes above the same one.
    pub fn uniformizer(&self, options: &Options) -> Result<Element> {
        self.export(&self.local().uniformizer_with(options)?, 2, options)
    }

    /// The valuation, which is onto Z; `None` for 0.
    pub fn valuation(&self, element: &Element, options: &Options) -> Result<Option<i64>> {
        self.local().valuation_with(&self.import(element)?, options)
    }

    /// The residue field, as a tower over that of the prime below.
    pub fn residue_field(&self) -> FiniteField {
        self.local().residue_field()
    }

    /// The image of an element in the [`residue_field`](Self::residue_field).
    ///
    /// # Errors
    /// `Invalid` if its valuation is negative.
    pub fn residue(&self, element: &Element, options: &Options) -> Result<FieldElement> {
        self.local().residue_with(&self.import(element)?, options)
    }

    /// An integral element with this [`residue`](Self::residue).
    ///
    /// # Errors
    /// `Invalid` if that does not lie in the [`residue_field`](Self::residue_field).
    pub fn lift_residue(&self, residue: &FieldElement, options: &Options) -> Result<Element> {
        self.export(&self.local().lift_residue_with(residue, options)?, 1, options)
    }

    pub(crate) fn above(&self) -> &Arc<Above> {
        &self.above
    }

    /// Whether both lie above the same prime.
    pub(crate) fn is_beside(&self, other: &Self) -> bool {
        self.is_infinite == other.is_infinite && self.above.prime == other.above.prime
    }

    pub(crate) fn check_finite(&self) -> Result<()> {
        match self.is_infinite {
            true => Err(Error::invalid("a place at infinity is no ideal; use it in a divisor")),
            false => Ok(()),
        }
    }

    fn local(&self) -> &PrimeIdeal {
        &self.above.decomposition.primes()[self.position]
    }

    /// Passes between the field and the one in which the prime is finite, in either direction.
    fn oriented(&self, row: Row) -> Row {
        if self.is_infinite { self.field.mirrored(row) } else { row }
    }

    fn import(&self, element: &Element) -> Result<Polynomial> {
        self.field.check_same(element.field())?;
        self.above.import(&self.field.export(self.oriented(element.row())))
    }

    /// A local element mod p^digits, without the poles that it may have above other primes.
    fn export(&self, local: &Polynomial, digits: u64, options: &Options) -> Result<Element> {
        let home = if self.is_infinite { self.field.mirror() } else { &self.field };
        let row = home.truncate(local.into(), &self.above.prime, digits, options)?;
        Ok(self.field.wrap(self.oriented(row)))
    }

    fn key(&self) -> (bool, &Scalar, usize) {
        (self.is_infinite, &self.above.prime, self.position)
    }
}

impl PartialEq for Prime {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key() && self.field == other.field
    }
}

impl Eq for Prime {}

impl Ord for Prime {
    fn cmp(&self, other: &Self) -> Ordering {
        let of_field = |field: &Field| format!("{:?}", (field.coefficients(), field.scalars()));
        self.key().cmp(&other.key()).then_with(|| match self.field == other.field {
            true => Ordering::Equal,
            false => of_field(&self.field).cmp(&of_field(&other.field)),
        })
    }
}

impl PartialOrd for Prime {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Prime {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl fmt::Debug for Prime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (position, below) = (self.position, self.below());
        write!(f, "Prime(number {position} above {below}, e = {}, f = {})", self.e(), self.f())
    }
}
