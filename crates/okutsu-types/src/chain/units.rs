//! The three measures of size, kept apart by type.

use std::ops::{Add, AddAssign, Mul, Neg, Sub};

use finite_rings::Poly;
use padic_core::local::{Completion, Truncation};
use padic_core::{Element, Options, Result};

macro_rules! measure {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub i64);

        impl $name {
            /// 0.
            pub const ZERO: Self = Self(0);
            /// The least positive step.
            pub const ONE: Self = Self(1);
        }

        impl Add for $name {
            type Output = Self;
            #[inline(always)]
            fn add(self, other: Self) -> Self {
                Self(self.0 + other.0)
            }
        }

        impl AddAssign for $name {
            #[inline(always)]
            fn add_assign(&mut self, other: Self) {
                self.0 += other.0;
            }
        }

        impl Sub for $name {
            type Output = Self;
            #[inline(always)]
            fn sub(self, other: Self) -> Self {
                Self(self.0 - other.0)
            }
        }

        impl Neg for $name {
            type Output = Self;
            #[inline(always)]
            fn neg(self) -> Self {
                Self(-self.0)
            }
        }

        impl Mul<i64> for $name {
            type Output = Self;
            #[inline(always)]
            fn mul(self, count: i64) -> Self {
                Self(self.0 * count)
            }
        }
    };
}

measure! {
    /// A number of π-adic digits: a precision, a content, or the exponent of a power of π.
    Digits
}

measure! {
    /// A valuation in the units 1/E of a chain.
    Value
}

measure! {
    /// How far one [`Value`] lies above another: the paper's h, or the accuracy of a quotient.
    Height
}

impl Digits {
    /// More than any limit allows, yet so few that sums and products with degrees stay in range.
    pub const UNBOUNDED: Self = Self(1 << 40);

    /// That many digits, or [`UNBOUNDED`](Self::UNBOUNDED).
    #[inline(always)]
    pub fn new(count: u64) -> Self {
        Self(count.min(Self::UNBOUNDED.0 as u64) as i64)
    }

    /// The number, or 0 if that is negative.
    #[inline(always)]
    pub fn count(self) -> u64 {
        self.0.max(0) as u64
    }

    /// Half, rounded up.
    #[inline]
    #[must_use]
    pub fn half(self) -> Self {
        Self(div_ceil(self.0, 2))
    }
}

impl Value {
    /// The height over `base`.
    #[inline(always)]
    pub fn above(self, base: Self) -> Height {
        Height(self.0 - base.0)
    }
}

impl Add<Height> for Value {
    type Output = Self;
    #[inline(always)]
    fn add(self, height: Height) -> Self {
        Self(self.0 + height.0)
    }
}

impl Height {
    /// Half, rounded up.
    #[inline]
    #[must_use]
    pub fn half(self) -> Self {
        Self(div_ceil(self.0, 2))
    }
}

#[inline(always)]
fn div_ceil(a: i64, b: i64) -> i64 {
    if b == 1 { a } else { (a + b - 1).div_euclid(b) }
}

/// How values and digits convert, for the polynomials of degree below that of some key.
#[derive(Clone, Copy, Debug)]
pub struct Grading {
    /// E, the value of π.
    pub ramification: i64,
    /// μ, the largest value of a primitive polynomial among them (Theorem 4.6).
    pub mu: Value,
}

impl Grading {
    /// That of the Gauss valuation, in which values are digits.
    pub const GAUSS: Self = Self { ramification: 1, mu: Value::ZERO };

    /// The value of π^digits.
    #[inline(always)]
    pub fn value(self, digits: Digits) -> Value {
        Value(digits.0 * self.ramification)
    }

    /// The greatest power of π of at most this value.
    #[inline(always)]
    pub fn floor(self, value: Value) -> Digits {
        -self.ceil(-value)
    }

    /// The least power of π of at least this value.
    #[inline(always)]
    pub fn ceil(self, value: Value) -> Digits {
        Digits(div_ceil(value.0, self.ramification))
    }

    /// The least precision at which a polynomial of this value shows.
    #[inline(always)]
    pub fn past(self, value: Value) -> Digits {
        self.floor(value) + Digits::ONE
    }

    /// The power of π that divides every polynomial of at least this value (Lemma 4.5).
    #[inline(always)]
    pub fn content(self, value: Value) -> Digits {
        self.ceil(value - self.mu)
    }
}

/// [`Truncation`], in [`Digits`].
pub trait RingInDigits {
    /// The precision.
    fn digits(&self) -> Digits;

    /// a·π^exponent, which must be integral.
    fn times_pi(&self, a: &Poly, exponent: Digits) -> Poly;

    /// The least valuation of a coefficient; `None` when `a` is 0 here.
    fn content(&self, a: &Poly) -> Option<Digits>;
}

impl RingInDigits for Truncation {
    #[inline(always)]
    fn digits(&self) -> Digits {
        Digits(self.precision() as i64)
    }

    #[inline(always)]
    fn times_pi(&self, a: &Poly, exponent: Digits) -> Poly {
        self.shift(a, exponent.0)
    }

    #[inline(always)]
    fn content(&self, a: &Poly) -> Option<Digits> {
        self.valuation(a).map(Digits::new)
    }
}

/// [`Completion`], in [`Digits`].
pub trait CompletionInDigits {
    /// O/π^digits, with at least one digit.
    fn ring(&self, digits: Digits) -> Truncation;

    /// [`ring`](Self::ring), unless polynomials of this degree would pass the size limit there.
    fn checked_ring(&self, digits: Digits, degree: usize, options: &Options) -> Result<Truncation>;

    /// The least valuation of a coefficient, if that is below `cap`.
    fn content_below(&self, a: &Poly, cap: Digits) -> Option<Digits>;

    /// The least valuation of some exact elements; `None` when all are zero.
    fn exact_content(&self, elements: &[Element]) -> Option<Digits>;

    /// How many digits cost about as little as one.
    fn cheap_digits(&self) -> Digits;
}

impl CompletionInDigits for Completion {
    #[inline(always)]
    fn ring(&self, digits: Digits) -> Truncation {
        self.at(digits.count().max(1))
    }

    #[inline]
    fn checked_ring(&self, digits: Digits, degree: usize, options: &Options) -> Result<Truncation> {
        self.checked_at(digits.count().max(1), degree, options.limits())
    }

    #[inline(always)]
    fn content_below(&self, a: &Poly, cap: Digits) -> Option<Digits> {
        self.valuation(a, cap.count()).map(Digits::new)
    }

    #[inline]
    fn exact_content(&self, elements: &[Element]) -> Option<Digits> {
        self.exact_valuation(elements).map(Digits::new)
    }

    #[inline]
    fn cheap_digits(&self) -> Digits {
        Digits::new(self.cheap_precision())
    }
}
