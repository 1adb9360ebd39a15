//! Answers as scripts for GP, Sage and Magma, with the `O(π^N)` of every coefficient.
//!
//! A script holds only what was printed from parsed values, never the user's own text.

mod dialect;
mod gp;
mod magma;
mod names;
mod sage;
mod setting;
mod sums;

use padic_core::internals::PolynomialInternals;
use sfl_lift::{Error, Factor, Polynomial, Result, Root};

use super::args::System;
use crate::outcome::{Listing, Outcome};
use crate::phrases::operand;
use dialect::Dialect;
use setting::{Form, Setting};
use sums::{MAX_FLAT_TERMS, PowersOfT, shallow};

/// A factor or a root, with its multiplicity.
#[derive(Clone, Copy)]
struct Entry<'a> {
    value: &'a Polynomial,
    multiplicity: usize,
    precision: u64,
}

fn of_factors(factors: &[Factor]) -> (&'static str, Vec<Entry<'_>>) {
    let entry = |g| Entry {
        value: Factor::poly(g),
        multiplicity: g.multiplicity(),
        precision: g.precision(),
    };
    ("factors", factors.iter().map(entry).collect())
}

fn of_roots(roots: &[Root]) -> (&'static str, Vec<Entry<'_>>) {
    let entry = |r| Entry {
        value: Root::root(r),
        multiplicity: r.multiplicity(),
        precision: r.precision(),
    };
    ("roots", roots.iter().map(entry).collect())
}

/// `input` is the job's polynomial over its local field.
pub(super) fn write(
    system: System,
    input: Option<&Polynomial>,
    outcome: &Outcome,
) -> Result<String> {
    let refusal = || Error::invalid("this answer has no script; leave out --format");
    let (input, listing) = input.zip(outcome.listing()).ok_or_else(refusal)?;
    let dialect: &dyn Dialect = match system {
        System::Gp => &gp::Gp,
        System::Sage => &sage::Sage,
        System::Magma => &magma::Magma,
    };
    let (list, content) = match listing {
        Listing::Factors(factors, content) => (of_factors(factors), content),
        Listing::Roots(roots) => (of_roots(roots), None),
    };
    let undecided = outcome.answer().undecided().map(|parts| {
        let entries = parts.iter().map(|g| Entry {
            value: g.poly(),
            multiplicity: 1,
            precision: g.precision(),
        });
        ("undecided", entries.collect())
    });
    // The main list is last, so that GP's `read` returns it.
    let lists: Vec<(_, Vec<_>)> = undecided.into_iter().chain([list]).collect();
    let values =
        lists.iter().flat_map(|(_, list)| list).map(|entry| (entry.value, entry.precision));
    let values = values.chain(content.map(|content| (content, 1)));
    // The other system needs extra digits to divide by a leading coefficient or to hold a pole.
    let digits = values.map(|(value, precision)| precision + 2 * largest_valuation(value)).max();
    let writer = Writer { dialect, setting: Setting::new(input, digits.unwrap_or(0) + 1) };

    let mut lines = dialect.preamble(&writer.setting);
    let is_global = matches!(writer.setting.form, Form::Global(_));
    if is_global {
        let field = input.field();
        lines.push(dialect.assign("uniformizer", &writer.element(&field.uniformizer(), None)));
        lines.extend(field.at().map(|at| dialect.assign("at", &writer.element(&at, None))));
    }
    if let Some(content) = content {
        let unit = writer.element(content, content.coefficient_precision(0));
        lines.push(dialect.assign("unit", &unit));
    }
    for (name, entries) in &lists {
        if is_global {
            let precisions = crate::phrases::list(entries.iter().map(|entry| entry.precision));
            lines.push(dialect.assign(&format!("{name}_precision"), &precisions));
        }
        let pairs = entries.iter().map(|entry| (writer.entry(entry), entry.multiplicity));
        lines.push(dialect.assign_pairs(name, &pairs.collect::<Vec<_>>()));
    }
    Ok(writer.setting.names.shown(&lines.join("\n")) + "\n")
}

/// The larger of the valuations of the leading numerator and the denominator; 0 for 0.
fn largest_valuation(poly: &Polynomial) -> u64 {
    let of = |part| poly.completion().exact_valuation(std::slice::from_ref(part));
    let leading = poly.numerator().last().and_then(of);
    leading.zip(of(poly.denominator())).map_or(0, |(above, below)| above.max(below))
}

struct Writer<'a> {
    dialect: &'a dyn Dialect,
    setting: Setting,
}

impl Writer<'_> {
    fn entry(&self, entry: &Entry) -> String {
        let precision = entry.precision as i64;
        match entry.value.degree() {
            0 => self.element(entry.value, Some(precision)),
            _ => self.dialect.coerce(&self.setting, &self.polynomial(entry.value, precision), true),
        }
    }

    fn element(&self, value: &Polynomial, precision: Option<i64>) -> String {
        self.dialect.coerce(&self.setting, &self.constant(value, precision), false)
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

    /// The leading coefficient is exact, and every other one has its O, the zeros too.
    fn polynomial(&self, poly: &Polynomial, precision: i64) -> String {
        let coefficient = |degree| {
            self.constant(&poly.coefficient(degree), (degree < poly.degree()).then_some(precision))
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
