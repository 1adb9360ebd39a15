//! Answers as scripts for GP, Sage and Magma, with the `O(π^N)` of every coefficient.
//!
//! A script holds only what was printed from parsed values, never the user's own text.

mod gp;
mod magma;
mod sage;
mod setting;
mod sums;

use sfl_lift::{Factor, Options, Polynomial, Result};

use super::args::{FieldArgs, System};
use crate::answer::Answer;
use crate::constants::{largest_valuation, without_precision};
use crate::phrases::operand;
use setting::Setting;
use sums::{MAX_FLAT_TERMS, Series, shallow};

/// How one system writes things.
trait Dialect {
    /// Statements that define the field, its generators and the variable.
    fn preamble(&self, setting: &Setting) -> Vec<String>;

    /// O(π^precision).
    fn big_o(&self, setting: &Setting, precision: i64) -> String;

    /// An expression as an element of the field, or of the polynomial ring.
    fn coerce(&self, setting: &Setting, expression: &str, is_polynomial: bool) -> String;

    /// The polynomial with these coefficients, which have commas between them and the constant
    /// term first.
    fn polynomial(&self, setting: &Setting, coefficients: &str) -> String;

    fn evaluate(&self, setting: &Setting, polynomial: &str, point: &str) -> String;

    fn assign(&self, name: &str, value: &str) -> String;

    /// The statement that names a list of values with their multiplicities.
    fn assign_pairs(&self, name: &str, pairs: &[(String, usize)]) -> String;
}

pub(super) fn write(
    system: System,
    input: &Polynomial,
    field: &FieldArgs,
    answer: &Answer,
    options: &Options,
) -> Result<String> {
    let dialect: &dyn Dialect = match system {
        System::Gp => &gp::Gp,
        System::Sage => &sage::Sage,
        System::Magma => &magma::Magma,
    };
    let (factors, roots, content) = match answer {
        Answer::Factor(found) => (Some(found.factors()), &[][..], Some(found.content())),
        Answer::Lift(factor) => (Some(std::slice::from_ref(factor)), &[][..], None),
        Answer::Roots(roots) => (None, &roots[..], None),
        _ => unreachable!("the other tasks have no --format"),
    };
    let values = (factors.into_iter().flatten().map(|factor| (factor.poly(), factor.precision())))
        .chain(roots.iter().map(|root| (root.root(), root.precision())))
        .chain(content.map(|content| (content, 1)));
    let digits = values.map(|(value, precision)| precision + 2 * largest_valuation(value)).max();
    let setting = Setting::new(input, field, digits.unwrap_or(0) + 1, options)?;
    let writer = Writer { dialect, setting };

    let mut lines = dialect.preamble(&writer.setting);
    if let Some(content) = content {
        let value = writer.constant(content, content.coefficient_precision(0));
        lines.push(dialect.assign("unit", &dialect.coerce(&writer.setting, &value, false)));
    }
    lines.push(match factors {
        Some(factors) => {
            let pair = |factor: &Factor| (writer.factor(factor), factor.multiplicity());
            dialect.assign_pairs("factors", &factors.iter().map(pair).collect::<Vec<_>>())
        }
        None => {
            let pairs = roots.iter().map(|root| {
                let value = writer.constant(root.root(), Some(root.precision() as i64));
                (dialect.coerce(&writer.setting, &value, false), root.multiplicity())
            });
            dialect.assign_pairs("roots", &pairs.collect::<Vec<_>>())
        }
    });
    Ok(lines.join("\n") + "\n")
}

struct Writer<'a> {
    dialect: &'a dyn Dialect,
    setting: Setting,
}

impl Writer<'_> {
    fn constant(&self, value: &Polynomial, precision: Option<i64>) -> String {
        let exact = without_precision(value);
        let evaluate = |coefficients: &str, point: &str| {
            let polynomial = self.dialect.polynomial(&self.setting, coefficients);
            self.dialect.evaluate(&self.setting, &polynomial, point)
        };
        let series =
            self.setting.series_variable().map(|_| Series { variable: "t", evaluate: &evaluate });
        let text = shallow(&exact.to_string(), series.as_ref());
        match precision.map(|precision| self.dialect.big_o(&self.setting, precision)) {
            None => text,
            Some(big_o) if exact.is_zero() => big_o,
            Some(big_o) => format!("{text} + {big_o}"),
        }
    }

    /// The leading coefficient is exact, and every other one has its O, the zeros too.
    fn factor(&self, factor: &Factor) -> String {
        let (poly, variable) = (factor.poly(), &self.setting.variable);
        let coefficient = |degree| {
            let precision = (degree < poly.degree()).then_some(factor.precision() as i64);
            self.constant(&poly.coefficient(degree), precision)
        };
        if poly.degree() >= MAX_FLAT_TERMS {
            let coefficients: Vec<_> = (0..=poly.degree()).map(coefficient).collect();
            let list = self.dialect.polynomial(&self.setting, &coefficients.join(", "));
            return self.dialect.coerce(&self.setting, &list, true);
        }
        let term = |degree| {
            let coefficient = operand(coefficient(degree));
            let power = if degree > 1 { format!("{variable}^{degree}") } else { variable.clone() };
            match (degree, &*coefficient) {
                (0, _) => coefficient,
                (_, "1") => power,
                _ => format!("{coefficient}*{power}"),
            }
        };
        let terms: Vec<_> = (0..=poly.degree()).rev().map(term).collect();
        self.dialect.coerce(&self.setting, &terms.join(" + "), true)
    }
}
