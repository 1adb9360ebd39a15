//! Random balls, their members, and the check that a result is the smallest ball that is right.

use padic_core::{FieldOptions, LocalField, Number, Polynomial};

use crate::common::Case;

/// Every result is checked on this many members.
const LEAST_SAMPLES: usize = 3;
/// A ball whose results agree in one more digit on this many members has lost that digit.
const MOST_SAMPLES: usize = 120;

pub(crate) fn field(p: u32, unramified: &str, eisenstein: &str) -> LocalField {
    let mut options = FieldOptions::new();
    if !unramified.is_empty() {
        options = options.with_unramified(unramified);
    }
    if !eisenstein.is_empty() {
        options = options.with_eisenstein(eisenstein);
    }
    LocalField::new(p, &options).unwrap()
}

pub(crate) fn constant(f: &Polynomial) -> Number {
    f.coefficients().unwrap().pop().unwrap_or_else(|| f.field().integer(0))
}

pub(crate) fn pi(field: &LocalField, exponent: i64) -> Number {
    constant(&field.uniformizer()).pow(exponent).unwrap()
}

/// An exact number that is not zero.
pub(crate) fn exact(case: &mut Case) -> Number {
    constant(&case.scalar(3))
}

/// A ball with `digits` digits around a number of this valuation.
pub(crate) fn ball_at(case: &mut Case, valuation: i64, digits: usize) -> Number {
    let centre = constant(&case.unit()) / constant(&case.unit()) * pi(&case.field, valuation);
    let ball = centre.with_precision(valuation + digits as i64).unwrap();
    case.note("ball", &ball);
    ball
}

/// A ball that does not hold zero. Few digits are the hard case, so they are frequent.
pub(crate) fn ball(case: &mut Case) -> Number {
    let (valuation, most) = (case.pick(0..=6) as i64 - 3, if case.one_in(2) { 3 } else { 12 });
    let digits = case.pick(1..=most);
    ball_at(case, valuation, digits)
}

/// Any number: exact or not, zero or not.
pub(crate) fn number(case: &mut Case) -> Number {
    let number = match case.pick(0..=9) {
        0 => case.field.integer(0),
        1 => case.field.integer(0).with_precision(case.pick(0..=8) as i64 - 3).unwrap(),
        2 | 3 => exact(case),
        _ => return ball(case),
    };
    case.note("number", &number);
    number
}

pub(crate) fn member(case: &mut Case, ball: &Number) -> Number {
    let Some(precision) = ball.precision() else { return ball.clone() };
    ball.to_exact() + constant(&case.poly(1, 3)) * pi(&case.field, precision)
}

pub(crate) fn polynomial_member(case: &mut Case, f: &Polynomial) -> Polynomial {
    let members: Vec<_> = f.coefficients().unwrap().iter().map(|c| member(case, c)).collect();
    case.field.polynomial_from(&members).unwrap()
}

/// Checks that `claimed` holds the results that `sample` gives for members.
#[track_caller]
pub(crate) fn assert_right(claimed: &Number, mut sample: impl FnMut() -> Number) {
    for _ in 0..LEAST_SAMPLES {
        let result = sample();
        assert!(claimed.contains(&result), "{claimed} does not hold {result}");
    }
}

/// Also checks that no smaller ball does.
#[track_caller]
pub(crate) fn assert_sharp(claimed: &Number, mut sample: impl FnMut() -> Number) {
    let first = sample();
    let mut is_sharp = claimed.is_exact();
    for count in 1..=MOST_SAMPLES {
        let result = sample();
        assert!(claimed.contains(&result), "{claimed} does not hold {result}");
        is_sharp |= (result - &first).valuation() == claimed.precision();
        if is_sharp && count >= LEAST_SAMPLES {
            return;
        }
    }
    panic!("{claimed} has lost a digit: the results agree further, with {first}");
}

/// Checks that two results for one number can be the same.
#[track_caller]
pub(crate) fn assert_agree(a: &Number, b: &Number) {
    assert_eq!((a - b).valuation(), None, "{a} and {b} differ");
}

pub(crate) fn hash(value: &impl std::hash::Hash) -> u64 {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}
