//! Values at a number, and at another polynomial.

use finite_rings::Result;

use crate::number::Number;
use crate::polynomial::{Polynomial, PolynomialInternals};
use crate::scope;

impl Polynomial {
    /// The value at `point`. The error of the point is carried by the Taylor expansion at its
    /// centre, so the value gains digits where the derivative is small.
    ///
    /// ```
    /// let q5 = padic_core::LocalField::padic(5)?;
    /// let value = q5.parse("x^2 - 2*x")?.evaluate(&q5.number("1 + O(5^3)")?)?;
    /// assert_eq!(value, q5.number("-1 + O(5^6)")?);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Invalid` if the fields differ, and `Limit` if the value is too large for a [`Number`].
    pub fn evaluate(&self, point: &Number) -> Result<Number> {
        point.check_field(self.field())?;
        let mut coefficients = self.coefficients()?;
        let (Some(valuation), Some(precision), 2..) =
            (point.valuation(), point.precision(), coefficients.len())
        else {
            divide_by_linear(&mut coefficients, point)?;
            return Ok(coefficients.into_iter().next().unwrap_or_else(|| self.field().integer(0)));
        };
        let terms = coefficients.iter().zip(0..).skip(1);
        let least = terms.filter_map(|(c, i)| Some(c.least_valuation()? + i * valuation)).min();
        let least = least.expect("the leading coefficient is not exactly zero");
        let digits = precision - valuation;
        // The centre is carried to more digits until its own error is not what bounds the value's.
        let mut carried = 2 * digits;
        loop {
            let centre = point.padded(valuation + carried)?;
            let mut taylor = coefficients.clone();
            divide_by_linear(&mut taylor, &centre)?;
            let mut known = taylor[0].precision().expect("the centre is inexact");
            // The term of order k has a valuation of at least least + k·digits.
            for k in 1..taylor.len() {
                if least + k as i64 * digits >= known {
                    break;
                }
                divide_by_linear(&mut taylor[k..], &centre)?;
                let error = taylor[k].least_valuation().map(|v| v + k as i64 * precision);
                known = error.map_or(known, |error| known.min(error));
            }
            if known < least + carried {
                return taylor[0].with_precision(known);
            }
            carried *= 2;
        }
    }

    /// This polynomial at `inner`, in the variable of that. On inexact operands it has the digits
    /// that the sums and products justify.
    ///
    /// # Errors
    /// `Invalid` if the fields differ, and `Limit` past the [limits in force](crate::compute_with).
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        self.check_same_field(inner)?;
        inner.check_power(self.degree() as u64)?;
        // Neighbours are joined in rounds, so that the long products are few.
        let constant = |c| inner.with_numbers(std::slice::from_ref(c));
        let mut parts: Vec<_> = self.coefficients()?.iter().map(constant).collect();
        let mut power = inner.clone();
        while parts.len() > 1 {
            let join = |pair: &[Self]| match pair {
                [low, high] => low.try_add(&high.try_mul(&power)?),
                _ => Ok(pair[0].clone()),
            };
            parts = parts.chunks(2).map(join).collect::<Result<_>>()?;
            if parts.len() > 1 {
                power = power.try_mul(&power)?;
            }
        }
        Ok(parts.pop().unwrap_or_else(|| inner.with_numbers(&[])))
    }
}

/// Horner's rule in place: leaves the value at `point`, then the quotient by x − point.
fn divide_by_linear(coefficients: &mut [Number], point: &Number) -> Result<()> {
    for i in (1..coefficients.len()).rev() {
        scope::checkpoint()?;
        coefficients[i - 1] = coefficients[i - 1].try_add(&coefficients[i].try_mul(point)?)?;
    }
    Ok(())
}
