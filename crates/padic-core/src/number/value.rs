//! What a number is: its three forms, its valuation and its precision.

use std::borrow::Cow;
use std::hash::{Hash, Hasher};

use finite_fields::internals::{Raw, wrap_field};
use finite_fields::{FieldElement, FiniteField};
use finite_rings::{Error, ErrorKind, Integer, Poly, Result};
use global_rings::Element;
use global_rings::internals::Fraction;

use crate::local::{Completion, Primitive, RingAtPrime, Truncation};
use crate::local_field::LocalField;
use crate::scope;

/// The bound on valuations and precisions, under which a sum of a few cannot overflow.
const MAX_EXPONENT: i64 = 1 << 60;
/// A valuation below this adds too little to the size of a number to be worth a check.
const SMALL_VALUATION: u64 = 1 << 10;

/// An element of a [`LocalField`]: either exact, or a *ball* c + O(π^N), which stands for every
/// element that agrees with c modulo π^N.
///
/// An operation on balls gives the smallest ball that holds its result for all their members, so
/// every digit is right and none is lost. Exact operands give an exact result.
///
/// ```
/// use padic_core::LocalField;
///
/// let q5 = LocalField::padic(5)?;
/// let x = q5.number("2/3 + O(5^4)")?;
/// assert_eq!(x.to_string(), "209 + O(5^4)");
/// assert_eq!(x.to_series(), "4 + 5 + 3*5^2 + 5^3 + O(5^4)");
/// assert_eq!((3 * &x + 23).to_string(), "25 + O(5^4)");
/// assert_eq!((&x / 25).valuation(), Some(-2));
/// # Ok::<(), padic_core::Error>(())
/// ```
///
/// `==` and `Hash` compare balls as sets: `1 + O(5)` equals `6 + O(5)`, but neither `1` nor
/// `1 + O(5^2)`. [`contains`](Self::contains) compares across precisions.
///
/// # Panics
/// `+`, `-`, `*` and `/` take values, references and an `i64` on either side. They panic where the
/// `try_` forms fail: on operands from different fields, on division by a number that may be zero,
/// and on overflow, which is a result past the [limit in force](crate::compute_with) on sizes.
///
/// An empty `sum` or `product` has no field to lie in, and panics. Collect it as an
/// `Option<Number>` to get `None`.
#[derive(Clone)]
pub struct Number {
    pub(super) field: LocalField,
    pub(super) value: Value,
}

#[derive(Clone)]
pub(super) enum Value {
    Exact(Fraction),
    /// O(π^N), for this N.
    AroundZero(i64),
    Nonzero(NonzeroBall),
}

/// A ball without 0: π^valuation·unit, where the precision of `ring` is the relative precision.
#[derive(Clone)]
pub(super) struct NonzeroBall {
    pub(super) valuation: i64,
    pub(super) unit: Poly,
    pub(super) ring: Truncation,
}

impl NonzeroBall {
    pub(super) fn precision(&self) -> i64 {
        self.valuation + self.ring.precision() as i64
    }

    /// The unit in another ring, with made-up digits if that is finer.
    #[inline]
    pub(super) fn unit_in(&self, ring: &Truncation) -> Cow<'_, Poly> {
        if ring.precision() == self.ring.precision() {
            Cow::Borrowed(&self.unit)
        } else {
            Cow::Owned(ring.reduce(&self.unit))
        }
    }
}

/// Refuses a valuation or a precision that could overflow.
pub(crate) fn check_exponent(exponent: impl TryInto<i64>) -> Result<i64> {
    let in_range = |exponent: &i64| (-MAX_EXPONENT..=MAX_EXPONENT).contains(exponent);
    exponent.try_into().ok().filter(in_range).ok_or_else(|| {
        Error::new(ErrorKind::Limit, "a valuation or a precision is past the limit of 2^60")
    })
}

/// Numbers of this field.
impl LocalField {
    /// The exact number n.
    pub fn integer(&self, n: impl Into<Integer>) -> Number {
        Number::exact(self, self.completion.global().integer(n).into())
    }

    /// O/π, in which [`Number::residue`] and [`Number::digits`] lie.
    pub fn residue_field(&self) -> FiniteField {
        wrap_field(&self.completion.residue_field())
    }

    /// The exact number that stands for a residue: over Q_p, the integer in [0, p).
    ///
    /// # Errors
    /// `Invalid` unless `residue` lies in the [`residue_field`](Self::residue_field) or below it in
    /// its tower.
    pub fn representative(&self, residue: &FieldElement) -> Result<Number> {
        let (residue, ring) = (self.residue_field().embed(residue)?, self.completion.at(1));
        Ok(Number::exact(self, export(&ring, &ring.lift(residue.raw()))))
    }

    /// O/π^digits, unless a number there would pass the size limit.
    pub(super) fn ring(&self, digits: u64) -> Result<Truncation> {
        scope::checkpoint()?;
        self.completion.checked_at(digits, 0, &scope::limits())
    }

    /// v(p); `None` in characteristic p.
    pub(super) fn prime_valuation(&self) -> Option<u64> {
        self.completion.ramification_index()
    }

    /// π.
    pub(super) fn pi(&self) -> Number {
        let pi = self.uniformizer();
        Number::from_elements(self, pi.numerator()[0].clone(), pi.denominator())
    }
}

impl Hash for LocalField {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.prime(), self.is_function_field()).hash(state);
    }
}

/// The exact number that stands for a constant of `ring`.
fn export(ring: &Truncation, constant: &Poly) -> Fraction {
    let numerator = ring.export(constant).pop().unwrap_or_default();
    Fraction::new(ring.completion().global(), numerator, &Element::one())
}

impl Number {
    pub(crate) fn exact(field: &LocalField, fraction: Fraction) -> Self {
        Self { field: field.clone(), value: Value::Exact(fraction) }
    }

    /// numerator/denominator, where the denominator is not zero.
    pub(crate) fn from_elements(
        field: &LocalField,
        numerator: Element,
        denominator: &Element,
    ) -> Self {
        Self::exact(field, Fraction::new(field.completion.global(), numerator, denominator))
    }

    /// O(π^precision).
    pub(crate) fn around_zero(field: &LocalField, precision: impl TryInto<i64>) -> Result<Self> {
        Ok(Self { field: field.clone(), value: Value::AroundZero(check_exponent(precision)?) })
    }

    /// π^valuation·unit. Its centre must be small enough to be written out.
    #[inline]
    pub(super) fn ball(
        field: &LocalField,
        valuation: i64,
        unit: Poly,
        ring: Truncation,
    ) -> Result<Self> {
        if valuation.unsigned_abs() >= SMALL_VALUATION {
            let digits = valuation.unsigned_abs() + ring.precision();
            field.completion.check_size(digits, 0, &scope::limits())?;
        }
        Ok(Self {
            field: field.clone(),
            value: Value::Nonzero(NonzeroBall { valuation, unit, ring }),
        })
    }

    /// π^offset·constant, for any constant of `ring`.
    pub(super) fn scaled(
        field: &LocalField,
        offset: i64,
        constant: Poly,
        ring: Truncation,
    ) -> Result<Self> {
        match ring.valuation(&constant) {
            None => Self::around_zero(field, offset + ring.precision() as i64),
            Some(0) => Self::ball(field, offset, constant, ring),
            Some(zeros) => {
                let ring = field.completion.at(ring.precision() - zeros);
                let unit = ring.shift(&constant, -(zeros as i64));
                Self::ball(field, offset + zeros as i64, unit, ring)
            }
        }
    }

    pub(super) fn completion(&self) -> &Completion {
        &self.field.completion
    }

    pub(super) fn global(&self) -> &RingAtPrime {
        self.completion().global()
    }

    /// The field that it lies in.
    pub fn field(&self) -> &LocalField {
        &self.field
    }

    /// Whether it carries no `O(π^N)`.
    pub fn is_exact(&self) -> bool {
        matches!(self.value, Value::Exact(_))
    }

    /// Whether this is exactly 0. A number that *may* be 0 has no [`valuation`](Self::valuation).
    pub fn is_zero(&self) -> bool {
        matches!(&self.value, Value::Exact(fraction) if fraction.is_zero())
    }

    /// The valuation, with v(π) = 1; `None` for 0 and for O(π^N).
    pub fn valuation(&self) -> Option<i64> {
        match &self.value {
            Value::Exact(fraction) => valuation_of(fraction, self.completion()),
            Value::AroundZero(_) => None,
            Value::Nonzero(ball) => Some(ball.valuation),
        }
    }

    /// The least valuation of a member; `None` for 0.
    pub(crate) fn least_valuation(&self) -> Option<i64> {
        self.valuation().or(self.precision())
    }

    /// The N of its O(π^N); `None` if it is exact.
    pub fn precision(&self) -> Option<i64> {
        match &self.value {
            Value::Exact(_) => None,
            Value::AroundZero(precision) => Some(*precision),
            Value::Nonzero(ball) => Some(ball.precision()),
        }
    }

    /// How many digits are known from the first that is not zero; `None` if it is exact.
    pub fn relative_precision(&self) -> Option<u64> {
        match &self.value {
            Value::Exact(_) => None,
            Value::AroundZero(_) => Some(0),
            Value::Nonzero(ball) => Some(ball.ring.precision()),
        }
    }

    /// This number plus O(π^precision). That never adds digits; to pad a ball with zeros, go
    /// through [`to_exact`](Self::to_exact).
    ///
    /// # Errors
    /// `Limit` past the [limit in force](crate::compute_with) on sizes.
    pub fn with_precision(&self, precision: i64) -> Result<Self> {
        if self.precision().is_some_and(|known| known <= precision) {
            return Ok(self.clone());
        }
        self.padded(precision)
    }

    /// A ball of this precision around some member.
    pub(crate) fn padded(&self, precision: i64) -> Result<Self> {
        match self.valuation().filter(|&valuation| valuation < precision) {
            None => Self::around_zero(&self.field, precision),
            Some(valuation) => {
                let ring = self.field.ring(precision.abs_diff(valuation))?;
                Self::ball(&self.field, valuation, self.unit_in(&ring).into_owned(), ring)
            }
        }
    }

    /// The unit part of some member in `ring`; 0 if there is no valuation.
    pub(super) fn unit_in(&self, ring: &Truncation) -> Cow<'_, Poly> {
        match &self.value {
            Value::Nonzero(ball) => ball.unit_in(ring),
            Value::Exact(fraction) if !fraction.is_zero() => Cow::Owned(unit_of(fraction, ring)),
            _ => Cow::Owned(ring.zero()),
        }
    }

    /// The centre that it prints with, as an exact number.
    #[must_use]
    pub fn to_exact(&self) -> Self {
        Self::exact(&self.field, self.centre())
    }

    /// The numerator and the positive denominator of the centre, if no generator occurs in it.
    pub fn to_fraction(&self) -> Option<(Integer, Integer)> {
        let Fraction { numerator, denominator } = self.centre();
        numerator.to_integer().zip(denominator.to_integer())
    }

    /// The numerator and the scalar denominator of the centre.
    pub(crate) fn to_elements(&self) -> (Element, Element) {
        let Fraction { numerator, denominator } = self.centre();
        (numerator, denominator)
    }

    /// A least residue, over a power of p if it is not integral, or of π in characteristic p.
    pub(super) fn centre(&self) -> Fraction {
        let ball = match &self.value {
            Value::Exact(fraction) => return fraction.clone(),
            Value::AroundZero(_) => return Element::default().into(),
            Value::Nonzero(ball) => ball,
        };
        if ball.valuation >= 0 {
            let ring = self.completion().at(ball.precision() as u64);
            return export(&ring, &ring.shift(&ball.unit, ball.valuation));
        }
        let (base, step) = match self.field.prime_valuation() {
            Some(e) => (self.field.integer(self.field.prime()), e),
            None => (self.field.pi(), 1),
        };
        let count = ball.valuation.unsigned_abs().div_ceil(step);
        let zeros = (count * step) as i64 + ball.valuation;
        let ring = self.completion().at(ball.ring.precision() + zeros as u64);
        let integral =
            ring.mul(&ring.shift(&ball.unit, zeros), &ring.pow(&base.unit_in(&ring), count));
        let global = self.global();
        export(&ring, &integral).mul(&base.centre().pow(count, global).inverse(global), global)
    }

    /// The ball, for an `operation` whose result is not exact. `None` stands for O(π^N).
    pub(super) fn inexact(&self, operation: &str) -> Result<Option<&NonzeroBall>> {
        match &self.value {
            Value::Nonzero(ball) => Ok(Some(ball)),
            Value::AroundZero(_) => Ok(None),
            Value::Exact(_) => Err(Error::invalid(format!(
                "{operation} of an exact number needs a precision; give one with with_precision"
            ))),
        }
    }

    /// Why an `operation` cannot take this number, which has no valuation.
    pub(super) fn refuse_zero(&self, operation: &str) -> Error {
        if self.is_exact() {
            return Error::invalid(format!("{operation} zero"));
        }
        let message = format!("{operation} a number that may be zero; it needs more digits");
        Error::new(ErrorKind::Precision, message)
    }

    /// Refuses a number of another field.
    #[inline]
    pub(crate) fn check_field(&self, field: &LocalField) -> Result<()> {
        if std::ptr::eq(self.global(), field.completion.global()) || self.field == *field {
            return Ok(());
        }
        let (ours, theirs) = (self.field.to_string(), field.to_string());
        Err(Error::invalid(if ours == theirs {
            format!(
                "the operands lie in two fields that both print as {ours}, but are defined differently"
            )
        } else {
            format!("the operands lie in different fields, {theirs} and {ours}")
        }))
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.field == other.field
            && match (&self.value, &other.value) {
                (Value::Exact(a), Value::Exact(b)) => {
                    let global = self.field.completion.global();
                    a == b
                        || (global.may_be_reducible()
                            && a.add(&b.negated(global), global).is_zero())
                }
                (Value::AroundZero(a), Value::AroundZero(b)) => a == b,
                (Value::Nonzero(a), Value::Nonzero(b)) => {
                    // A ring may carry digits beyond its precision.
                    (a.valuation, a.precision()) == (b.valuation, b.precision())
                        && a.ring.valuation(&a.ring.sub(&a.unit, &b.unit)).is_none()
                }
                _ => false,
            }
    }
}

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.precision().hash(state);
        match &self.value {
            // One element may then have several spellings.
            Value::Exact(_) if self.field.completion.global().may_be_reducible() => {
                self.valuation().hash(state)
            }
            Value::Exact(fraction) => fraction.hash(state),
            Value::AroundZero(_) => {}
            Value::Nonzero(ball) => (ball.valuation, export(&ball.ring, &ball.unit)).hash(state),
        }
    }
}

/// The valuation; `None` for zero.
fn valuation_of(fraction: &Fraction, completion: &Completion) -> Option<i64> {
    let of = |element| completion.exact_valuation(std::slice::from_ref(element));
    Some(of(&fraction.numerator)? as i64 - of(&fraction.denominator)? as i64)
}

/// The image in `ring` of the unit part of a fraction that is not zero.
pub(super) fn unit_of(fraction: &Fraction, ring: &Truncation) -> Poly {
    let of = |element| Primitive::new(ring.completion(), std::slice::from_ref(element)).at(ring);
    if fraction.denominator.is_one() {
        return of(&fraction.numerator);
    }
    let inverse = ring.invert_unit(&of(&fraction.denominator)).expect("a unit part is a unit");
    ring.mul(&of(&fraction.numerator), &inverse)
}
