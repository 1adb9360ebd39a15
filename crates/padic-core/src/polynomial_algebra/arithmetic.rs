//! Sums, products and quotients. Centres are combined exactly, and precisions beside them.

use finite_rings::internals::check_limit;
use finite_rings::{Error, ErrorKind, Result};
use global_rings::Element;
use global_rings::internals::text::{Precisions, lower_by_product};
use malachite::base::num::logic::traits::SignificantBits;

use crate::number::{Number, check_exponent};
use crate::polynomial::{Polynomial, PolynomialInternals};
use crate::scope;

impl Polynomial {
    /// The sum. Each coefficient of a sum, a product or a derivative has all the digits that the
    /// operands justify.
    ///
    /// # Errors
    /// Here and in the other operations, `Invalid` if the fields differ, and `Limit` if a precision
    /// is too large for a [`Number`].
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.check_same_field(other)?;
        scope::checkpoint()?;
        let global = self.completion().global();
        let (a, b) =
            global.rationalized_with(self.numerator(), self.denominator(), &scope::options())?;
        let (c, d) =
            global.rationalized_with(other.numerator(), other.denominator(), &scope::options())?;
        let numerator = global.add_polys(&global.scale(&a, &d), &global.scale(&c, &b));
        self.with_fraction(numerator, global.mul(&b, &d))
            .widened(self.precisions().chain(other.precisions()))
    }

    /// The difference.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.try_add(&other.negated())
    }

    pub(super) fn negated(&self) -> Self {
        let global = self.completion().global();
        let numerator = global.scale(self.numerator(), &global.integer(-1));
        self.with_fraction(numerator, self.denominator().clone()).with_precisions(self.precisions())
    }

    /// The product.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.check_same_field(other)?;
        scope::checkpoint()?;
        let global = self.completion().global();
        let numerator = global.mul_polys(self.numerator(), other.numerator());
        let centre =
            self.with_fraction(numerator, global.mul(self.denominator(), other.denominator()));
        if self.is_exact() && other.is_exact() {
            return Ok(centre);
        }
        let mut precisions = Precisions::new();
        for (inexact, factor) in [(self, other), (other, self)] {
            let valuations = factor.least_valuations()?;
            for (degree, precision) in inexact.precisions() {
                scope::checkpoint()?;
                lower_by_product(
                    &mut precisions,
                    (degree, check_exponent(precision)?),
                    &valuations,
                );
            }
        }
        centre.widened(precisions.into_iter())
    }

    /// For each coefficient but an exact zero, its degree and the least valuation of a member.
    fn least_valuations(&self) -> Result<Precisions> {
        let least = self.centre_valuations().enumerate().filter_map(|(i, valuation)| {
            Some((i, valuation.into_iter().chain(self.coefficient_precision(i)).min()?))
        });
        least.map(|(i, valuation)| Ok((i, check_exponent(valuation)?))).collect()
    }

    /// This exact polynomial plus each O(π^precision)·x^degree, with the centres reduced.
    fn widened(self, errors: impl Iterator<Item = (usize, i64)>) -> Result<Self> {
        let mut errors = errors.peekable();
        if errors.peek().is_none() {
            return Ok(self);
        }
        let mut coefficients = self.coefficients()?;
        for (degree, precision) in errors {
            if coefficients.len() <= degree {
                coefficients.resize(degree + 1, self.field().integer(0));
            }
            coefficients[degree] = coefficients[degree].with_precision(precision)?;
        }
        Ok(self.with_numbers(&coefficients))
    }

    /// The derivative.
    pub fn derivative(&self) -> Result<Self> {
        let numerator = self.completion().global().derivative(self.numerator());
        let errors = self.precisions().filter_map(|(i, precision)| {
            let gained = self.field().integer(i).valuation()?;
            Some((i - 1, precision.saturating_add(gained)))
        });
        self.with_fraction(numerator, self.denominator().clone()).widened(errors)
    }

    /// A power, as a repeated product.
    ///
    /// # Errors
    /// `Limit` past the [limits in force](crate::compute_with).
    pub fn pow(&self, exponent: u32) -> Result<Self> {
        self.check_power(u64::from(exponent))?;
        let one = self.with_coefficients(vec![Element::one()]);
        (0..u32::BITS - exponent.leading_zeros()).rev().try_fold(one, |power, bit| {
            let square = power.try_mul(&power)?;
            if exponent >> bit & 1 == 1 { square.try_mul(self) } else { Ok(square) }
        })
    }

    /// Refuses a power whose degree or estimated size is past the limits.
    pub(super) fn check_power(&self, exponent: u64) -> Result<()> {
        let (limits, degree) = (scope::limits(), exponent.saturating_mul(self.degree() as u64));
        check_limit("the degree", degree, limits.max_degree as u64, "max_degree")?;
        let in_characteristic_p = self.field().is_function_field();
        // What each further factor adds to the length of a coefficient.
        let growth = |element: &Element| match element.coordinates() {
            all if in_characteristic_p => u64::from(u64::BITS) * all.len().saturating_sub(1) as u64,
            all => all.iter().map(SignificantBits::significant_bits).sum::<u64>().saturating_sub(1),
        };
        let elements = || self.numerator().iter().filter(|element| !element.is_zero());
        let terms = elements().count().max(1) as u64;
        let from_sums = if in_characteristic_p { 0 } else { u64::from(terms.ilog2()) };
        let bits =
            elements().chain([self.denominator()]).map(growth).max().unwrap_or(0) + from_sums;
        let size = bits.saturating_mul(exponent).saturating_mul(if terms > 1 { degree } else { 1 });
        check_limit("the size in bits of the power", size, limits.max_size_bits, "max_size_bits")
    }

    /// The quotient and the remainder, whose degree is below that of `divisor`. On inexact
    /// operands they have the digits that long division justifies.
    ///
    /// ```
    /// let q5 = padic_core::LocalField::padic(5)?;
    /// let (quotient, rest) = q5.parse("x^2 + 1")?.try_div_rem(&q5.parse("x - 7 + O(5^3)")?)?;
    /// assert_eq!(quotient.to_string(), "x + 7 + O(5^3)");
    /// assert_eq!(rest.to_string(), "50 + O(5^3)");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// Also `Invalid` if the divisor is zero, and `Precision` if its leading coefficient may be.
    pub fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.check_same_field(divisor)?;
        if divisor.is_zero() {
            return Err(Error::invalid("the divisor is zero"));
        }
        if self.is_exact() && divisor.is_exact() {
            let global = self.completion().global();
            let division = global
                .pseudo_divide(self.numerator(), divisor.numerator(), true, &scope::options())?
                .expect("scaling lets every division through");
            let denominator = global.mul(self.denominator(), &division.scale);
            let quotient = global.scale(&division.quotient, divisor.denominator());
            return Ok((
                self.with_fraction(quotient, denominator.clone()),
                self.with_fraction(division.remainder, denominator),
            ));
        }
        let mut rest = self.coefficients()?;
        let quotient = divide(&mut rest, &divisor.coefficients_of_known_degree()?)?;
        Ok((self.with_numbers(&quotient), self.with_numbers(&rest)))
    }

    /// The quotient of [`try_div_rem`](Self::try_div_rem).
    pub fn try_div(&self, divisor: &Self) -> Result<Self> {
        Ok(self.try_div_rem(divisor)?.0)
    }

    /// The remainder of [`try_div_rem`](Self::try_div_rem).
    pub fn try_rem(&self, divisor: &Self) -> Result<Self> {
        Ok(self.try_div_rem(divisor)?.1)
    }

    /// The coefficients, unless the leading one may be zero.
    pub(super) fn coefficients_of_known_degree(&self) -> Result<Vec<Number>> {
        let coefficients = self.coefficients()?;
        if coefficients.last().is_some_and(|lead| lead.valuation().is_none()) {
            let message = "a leading coefficient may be zero, so the degree is not known";
            return Err(Error::new(ErrorKind::Precision, message));
        }
        Ok(coefficients)
    }
}

/// Long division by a divisor whose last coefficient is not zero. Leaves the remainder in `rest`.
pub(super) fn divide(rest: &mut Vec<Number>, divisor: &[Number]) -> Result<Vec<Number>> {
    let (lead, tail) = divisor.split_last().expect("the divisor is not zero");
    let inverse = lead.inverse()?;
    for top in (tail.len()..rest.len()).rev() {
        scope::checkpoint()?;
        let (below, quotient) = rest.split_at_mut(top);
        quotient[0] = quotient[0].try_mul(&inverse)?;
        for (entry, term) in below[top - tail.len()..].iter_mut().zip(tail) {
            if !term.is_zero() {
                *entry = entry.try_sub(&quotient[0].try_mul(term)?)?;
            }
        }
    }
    Ok(rest.split_off(tail.len().min(rest.len())))
}
