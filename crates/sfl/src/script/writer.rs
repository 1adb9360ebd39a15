//! Polynomials and elements of one field, as another system reads them.

use padic_core::internals::PolynomialInternals;
use sfl_lift::Polynomial;

use super::dialect::Dialect;
use super::setting::{Form, Setting};
use super::sums::{MAX_FLAT_TERMS, PowersOfT, shallow};
use crate::phrases::operand;

/// A relative precision at which the other system holds these values to their absolute ones. It
/// needs extra digits to divide by a leading coefficient or to hold a pole.
pub(super) fn digits_for<'a>(values: impl Iterator<Item = (&'a Polynomial, u64)>) -> u64 {
    values.map(|(value, precision)| precision + 2 * largest_valuation(value)).max().unwrap_or(0) + 1
}

/// The larger of the valuations of the leading numerator and the denominator; 0 for 0.
fn largest_valuation(poly: &Polynomial) -> u64 {
    let of = |part| poly.completion().exact_valuation(std::slice::from_ref(part));
    let leading = poly.numerator().last().and_then(of);
    leading.zip(of(poly.denominator())).map_or(0, |(above, below)| above.max(below))
}

pub(super) struct Writer<'a> {
    pub(super) dialect: &'a dyn Dialect,
    pub(super) setting: Setting,
}

impl Writer<'_> {
    /// A polynomial or an element. Without a `precision`, its coefficients keep their own.
    pub(super) fn value(&self, value: &Polynomial, precision: Option<u64>) -> String {
        let precision = precision.map(|precision| precision as i64);
        let text = match value.degree() {
            0 => self.constant(value, precision.or(value.coefficient_precision(0))),
            _ => self.polynomial(value, precision),
        };
        self.dialect.coerce(&self.setting, &text, value.degree() > 0)
    }

    fn constant(&self, value: &Polynomial, precision: Option<i64>) -> String {
        let (dialect, setting, exact) = (self.dialect, &self.setting, value.centre());
        let evaluate =
            |coefficients: &str, point: &str| dialect.evaluate(setting, coefficients, point);
        let powers = setting.is_function_field().then_some(PowersOfT { evaluate: &evaluate });
        let text = shallow(&setting.names.fixed(&exact), powers.as_ref());
        let precision = precision.filter(|_| !matches!(setting.form, Form::Global(_)));
        match precision.map(|precision| dialect.big_o(setting, precision)) {
            None => text,
            Some(big_o) if exact.is_zero() => big_o,
            Some(big_o) => format!("{text} + {big_o}"),
        }
    }

    /// With a `precision`, the leading coefficient is exact, and every other one has its O, the
    /// zeros too.
    fn polynomial(&self, poly: &Polynomial, precision: Option<i64>) -> String {
        let coefficient = |degree| {
            let precision = match precision {
                Some(_) => precision.filter(|_| degree < poly.degree()),
                None => poly.coefficient_precision(degree),
            };
            self.constant(&poly.coefficient(degree), precision)
        };
        if poly.degree() >= MAX_FLAT_TERMS {
            let coefficients: Vec<_> = (0..=poly.degree()).map(coefficient).collect();
            return self.dialect.polynomial(&coefficients.join(", "));
        }
        let term = |degree| {
            let coefficient = operand(coefficient(degree));
            let power = if degree > 1 { format!("x^{degree}") } else { "x".into() };
            match (degree, &*coefficient) {
                (_, "0") => None,
                (0, _) => Some(coefficient),
                (_, "1") => Some(power),
                _ => Some(format!("{coefficient}*{power}")),
            }
        };
        (0..=poly.degree()).rev().filter_map(term).collect::<Vec<_>>().join(" + ")
    }
}
