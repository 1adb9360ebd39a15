//! The four operations and powers, with their rules of precision.

use std::borrow::Cow;

use finite_rings::internals::check_limit;
use finite_rings::{Integer, Natural, Poly, Result};
use global_rings::Element;
use global_rings::internals::Fraction;
use malachite::base::num::arithmetic::traits::UnsignedAbs;
use malachite::base::num::logic::traits::{BitAccess, SignificantBits};

use super::unit_groups::level_of_powers;
use super::value::{NonzeroBall, Number, Value, check_exponent, unit_of};
use crate::local::Truncation;
use crate::local_field::LocalField;
use crate::scope;

/// An exact power that has grown this many times in size is taken to be no root of unity, so that
/// it will double with each squaring.
const STEADY_GROWTH: u64 = 1 << 10;

impl LocalField {
    /// The exact number numerator/denominator.
    ///
    /// # Errors
    /// `Invalid` if the denominator is zero in this field.
    pub fn fraction(
        &self,
        numerator: impl Into<Integer>,
        denominator: impl Into<Integer>,
    ) -> Result<Number> {
        self.integer(numerator).try_div(&self.integer(denominator))
    }
}

impl Number {
    /// The sum, to the lesser of the two precisions.
    ///
    /// # Errors
    /// Here and in the other operations, `Invalid` if the fields differ, and `Limit` if the result
    /// is past the [limit in force](crate::compute_with) on sizes.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.add_signed(other, false)
    }

    /// The difference, to the lesser of the two precisions.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.add_signed(other, true)
    }

    fn add_signed(&self, other: &Self, subtract: bool) -> Result<Self> {
        other.check_field(&self.field)?;
        let (field, global) = (&self.field, self.global());
        if let (Value::Exact(a), Value::Exact(b)) = (&self.value, &other.value) {
            let sum = if subtract { a.add(&b.negated(global), global) } else { a.add(b, global) };
            return Ok(Self::exact(field, sum));
        }
        let precision = self.precision().into_iter().chain(other.precision()).min();
        let precision = precision.expect("an operand is inexact");
        let [first, second] = [self, other].map(|x| x.valuation().unwrap_or(precision));
        let offset = first.min(second);
        if offset >= precision {
            return Self::around_zero(field, precision);
        }
        let ring = match (&self.value, &other.value) {
            (Value::Nonzero(ball), _) | (_, Value::Nonzero(ball))
                if ball.ring.precision() == precision.abs_diff(offset) =>
            {
                ball.ring.clone()
            }
            _ => field.ring(precision.abs_diff(offset))?,
        };
        let (a, b) = (self.raised(first - offset, &ring), other.raised(second - offset, &ring));
        let sum = if subtract { ring.sub(&a, &b) } else { ring.add(&a, &b) };
        if first == second {
            Self::scaled(field, offset, sum, ring)
        } else {
            Self::ball(field, offset, sum, ring)
        }
    }

    /// The unit part times π^zeros, in `ring`.
    fn raised(&self, zeros: i64, ring: &Truncation) -> Cow<'_, Poly> {
        match &self.value {
            _ if zeros == 0 => self.unit_in(ring),
            Value::Nonzero(ball) => Cow::Owned(ring.shift(&ball.unit, zeros)),
            _ => Cow::Owned(ring.shift(&self.unit_in(ring), zeros)),
        }
    }

    pub(crate) fn negated(&self) -> Self {
        let value = match &self.value {
            Value::Exact(fraction) => Value::Exact(fraction.negated(self.global())),
            Value::AroundZero(precision) => Value::AroundZero(*precision),
            Value::Nonzero(NonzeroBall { valuation, unit, ring }) => Value::Nonzero(NonzeroBall {
                valuation: *valuation,
                unit: ring.neg(unit),
                ring: ring.clone(),
            }),
        };
        Self { field: self.field.clone(), value }
    }

    /// The product, to the lesser of the two relative precisions.
    #[inline]
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        other.check_field(&self.field)?;
        let (Value::Nonzero(a), Value::Nonzero(b)) = (&self.value, &other.value) else {
            return self.mul_mixed(other);
        };
        let (coarse, fine) = if a.ring.precision() <= b.ring.precision() { (a, b) } else { (b, a) };
        let unit = coarse.ring.mul(&coarse.unit, &fine.unit_in(&coarse.ring));
        Self::ball(&self.field, a.valuation + b.valuation, unit, coarse.ring.clone())
    }

    /// The product, where an operand is exact or O(π^N).
    fn mul_mixed(&self, other: &Self) -> Result<Self> {
        let field = &self.field;
        if let (Value::Exact(a), Value::Exact(b)) = (&self.value, &other.value) {
            return Ok(Self::exact(field, a.mul(b, self.global())));
        }
        let (Some(first), Some(second)) = (self.least_valuation(), other.least_valuation()) else {
            return Ok(field.integer(0));
        };
        match (&self.value, &other.value) {
            (Value::Nonzero(ball), Value::Exact(exact))
            | (Value::Exact(exact), Value::Nonzero(ball)) => {
                let unit = ball.ring.mul(&ball.unit, &unit_of(exact, &ball.ring));
                Self::ball(field, first + second, unit, ball.ring.clone())
            }
            _ => Self::around_zero(field, first + second),
        }
    }

    /// The quotient, to the lesser of the two relative precisions.
    ///
    /// # Errors
    /// Also as for [`inverse`](Self::inverse).
    pub fn try_div(&self, other: &Self) -> Result<Self> {
        other.check_field(&self.field)?;
        self.try_mul(&other.inverse()?)
    }

    /// The inverse, to the same relative precision.
    ///
    /// # Errors
    /// `Invalid` for 0, and `Precision` for O(π^N).
    pub fn inverse(&self) -> Result<Self> {
        let value = match &self.value {
            Value::Exact(fraction) if !fraction.is_zero() => {
                Value::Exact(fraction.inverse(self.global()))
            }
            Value::Nonzero(NonzeroBall { valuation, unit, ring }) => {
                let unit = ring.invert_unit(unit).expect("a unit part is a unit");
                Value::Nonzero(NonzeroBall { valuation: -valuation, unit, ring: ring.clone() })
            }
            _ => return Err(self.refuse_zero("division by")),
        };
        Ok(Self { field: self.field.clone(), value })
    }

    /// A power. It gains digits when p divides the exponent, so it can be more precise than the
    /// repeated product. The power 0 of any number is exactly 1.
    ///
    /// ```
    /// let q5 = padic_core::LocalField::padic(5)?;
    /// assert_eq!(q5.number("2 + O(5^2)")?.pow(5)?.to_string(), "32 + O(5^3)");
    /// assert_eq!(q5.integer(10).pow(-2)?.to_string(), "1/100");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// For a negative exponent, as for [`inverse`](Self::inverse). `Limit` past
    /// `max_size_bits`, or `max_expression_bits` if it is exact.
    pub fn pow(&self, exponent: impl Into<Integer>) -> Result<Self> {
        let exponent = exponent.into();
        if exponent == 0u32 {
            return Ok(self.field.integer(1));
        }
        if exponent < 0u32 {
            return self.inverse()?.positive_power(&exponent.unsigned_abs());
        }
        self.positive_power(exponent.unsigned_abs_ref())
    }

    fn positive_power(&self, exponent: &Natural) -> Result<Self> {
        let times = |n: i64| {
            let product = Integer::from(n) * Integer::from(exponent);
            check_exponent(i64::try_from(&product).unwrap_or(i64::MAX))
        };
        match &self.value {
            Value::Exact(fraction) => self.exact_power(fraction, exponent),
            Value::AroundZero(precision) => Self::around_zero(&self.field, times(*precision)?),
            Value::Nonzero(ball) => {
                let valuation = times(ball.valuation)?;
                let digits = level_of_powers(&self.field, ball.ring.precision(), exponent)?;
                let ring = self.field.ring(digits)?;
                let unit = ring.pow_natural(&ball.unit_in(&ring), exponent);
                Self::ball(&self.field, valuation, unit, ring)
            }
        }
    }

    fn exact_power(&self, base: &Fraction, exponent: &Natural) -> Result<Self> {
        let (global, limit) = (self.global(), scope::limits().max_expression_bits);
        let mut power = Fraction::from(Element::one());
        for bit in (0..exponent.significant_bits()).rev() {
            scope::checkpoint()?;
            if power.bits() > STEADY_GROWTH * base.bits() || 2 * power.bits() > limit {
                let size = power.bits().saturating_mul(2u64.saturating_pow(bit as u32 + 1));
                check_limit("the size in bits of the power", size, limit, "max_expression_bits")?;
            }
            power = power.mul(&power, global);
            if exponent.get_bit(bit) {
                power = power.mul(base, global);
            }
        }
        Ok(Self::exact(&self.field, power))
    }

    /// This number times π^digits.
    pub(super) fn shifted(&self, digits: i64) -> Result<Self> {
        match &self.value {
            Value::Exact(_) => self.try_mul(&self.field.pi().pow(digits)?),
            Value::AroundZero(precision) => Self::around_zero(&self.field, precision + digits),
            Value::Nonzero(NonzeroBall { valuation, unit, ring }) => {
                Self::ball(&self.field, valuation + digits, unit.clone(), ring.clone())
            }
        }
    }

    /// The u of π^v·u, where π is [`LocalField::uniformizer`].
    ///
    /// # Errors
    /// `Invalid` for 0, and `Precision` for O(π^N).
    pub fn unit_part(&self) -> Result<Self> {
        self.shifted(-self.valuation().ok_or_else(|| self.refuse_zero("the unit part of"))?)
    }

    /// Whether every member of `other` is a member of this number.
    ///
    /// ```
    /// let q5 = padic_core::LocalField::padic(5)?;
    /// assert!(q5.number("209 + O(5^4)")?.contains(&q5.fraction(2, 3)?));
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn contains(&self, other: &Self) -> bool {
        self.field == other.field
            && match &self.value {
                Value::Exact(_) => self == other,
                Value::AroundZero(n) => other.least_valuation().is_none_or(|least| least >= *n),
                Value::Nonzero(ball @ NonzeroBall { valuation, unit, ring }) => {
                    other.valuation() == Some(*valuation)
                        && other.precision().is_none_or(|known| known >= ball.precision())
                        && ring.valuation(&ring.sub(unit, &other.unit_in(ring))).is_none()
                }
            }
    }
}
