//! Resultants and discriminants.

use finite_rings::internals::check_limit;
use finite_rings::{Error, Result};

use super::arithmetic::divide;
use super::determinant::determinant;
use crate::local_field::LocalField;
use crate::number::Number;
use crate::polynomial::{Polynomial, PolynomialInternals};
use crate::scope;

impl Polynomial {
    /// The resultant, which is 0 if either polynomial is.
    ///
    /// Inexact operands take Euclid's algorithm as long as that costs no digits,
    /// and then an elimination of cubic cost on Sylvester's matrix.
    ///
    /// # Errors
    /// `Invalid` if the fields differ. `Precision` if a leading coefficient may be zero. `Limit` if
    /// that matrix is past `max_size_bits`, by default at about 1,000 rows.
    pub fn resultant(&self, other: &Self) -> Result<Number> {
        self.check_same_field(other)?;
        if self.is_zero() || other.is_zero() {
            return Ok(self.field().integer(0));
        }
        if self.is_exact() && other.is_exact() {
            return exact_resultant(self, other);
        }
        let (a, b) = (self.coefficients_of_known_degree()?, other.coefficients_of_known_degree()?);
        inexact_resultant(self.field(), a, b)
    }

    /// The discriminant.
    ///
    /// ```
    /// let q2 = padic_core::LocalField::padic(2)?;
    /// assert_eq!(q2.parse("x^3 - x^2 - 2*x - 8")?.discriminant()?, q2.integer(-2012));
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Invalid` for a constant, and as for [`resultant`](Self::resultant).
    pub fn discriminant(&self) -> Result<Number> {
        let (field, n) = (self.field(), self.degree());
        if n == 0 {
            return Err(Error::invalid("a constant has no discriminant"));
        }
        let coefficients = self.coefficients_of_known_degree()?;
        let (lead, derivative) = (coefficients[n].clone(), self.derivative()?);
        if n == 1 || derivative.is_zero() {
            return Ok(field.integer(u8::from(n == 1)));
        }
        let resultant = if self.is_exact() {
            exact_resultant(self, &derivative)?
        } else {
            inexact_resultant(field, coefficients, derivative.coefficients()?)?
        };
        // In characteristic p the derivative may fall short of degree n − 1.
        let scale = lead.pow(n as i64 - 2 - derivative.degree() as i64)?;
        Ok(signed(resultant.try_mul(&scale)?, n * (n - 1) / 2))
    }
}

/// (−1)^exponent·number.
fn signed(number: Number, exponent: usize) -> Number {
    if exponent.is_multiple_of(2) { number } else { number.negated() }
}

fn exact_resultant(a: &Polynomial, b: &Polynomial) -> Result<Number> {
    let [first, second] = [a, b].map(|f| (f.numerator(), f.denominator()));
    let value = a.completion().global().resultant(first, second, &scope::options())?;
    Ok(Number::exact(a.field(), value))
}

/// The determinant of Sylvester's matrix for two lists, whose last entries may be zero.
fn inexact_resultant(field: &LocalField, mut a: Vec<Number>, mut b: Vec<Number>) -> Result<Number> {
    // Dividing by such a list takes the pivots that the elimination would take.
    let leads = |list: &[Number]| {
        let lead = list[list.len() - 1].valuation();
        lead.is_some() && lead == list.iter().filter_map(Number::least_valuation).min()
    };
    let mut product = field.integer(1);
    loop {
        let (n, m) = (a.len() - 1, b.len() - 1);
        if n == 0 || m == 0 {
            return product.try_mul(&if n == 0 { a[0].pow(m)? } else { b[0].pow(n)? });
        }
        if n >= m && leads(&b) {
            divide(&mut a, &b)?;
            product = product.try_mul(&b[m].pow(n - m + 1)?)?;
            product = signed(product, m * (n - m + 1));
        } else if m >= n && leads(&a) {
            divide(&mut b, &a)?;
            product = product.try_mul(&a[n].pow(m - n + 1)?)?;
        } else {
            return product.try_mul(&determinant(field, sylvester_matrix(field, &a, &b)?)?);
        }
    }
}

fn sylvester_matrix(field: &LocalField, a: &[Number], b: &[Number]) -> Result<Vec<Vec<Number>>> {
    let size = a.len() + b.len() - 2;
    let bits = (size as u64).pow(2) * 8 * size_of::<Number>() as u64;
    let limit = scope::limits().max_size_bits;
    check_limit("the size in bits of Sylvester's matrix", bits, limit, "max_size_bits")?;
    let row = |list: &[Number], shift| {
        let mut row = vec![field.integer(0); shift];
        row.extend(list.iter().rev().cloned());
        row.resize(size, field.integer(0));
        row
    };
    let upper = (0..b.len() - 1).map(|shift| row(a, shift));
    Ok(upper.chain((0..a.len() - 1).map(|shift| row(b, shift))).collect())
}
