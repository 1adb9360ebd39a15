//! Printing in the syntax that GP and Sage read.

use finite_fields::internals::Sum;
use finite_rings::{Options, Result};

use super::decimal::{push_natural, push_word};
use super::names::generator_names;
use super::value::Precisions;
use crate::exact::{Element, GlobalRing, Uniformizer};

/// The expanded polynomial, from its highest term down.
pub(crate) fn print(
    global: &GlobalRing,
    numerator: &[Element],
    denominator: &Element,
    precisions: &Precisions,
    variable: &str,
) -> String {
    let mut text = String::new();
    print_into(&mut text, global, numerator, denominator, precisions, variable, &Options::new())
        .expect("nothing can stop it");
    text
}

/// Appends what [`print`] gives, unless `options` stop it.
pub(crate) fn print_into(
    out: &mut String,
    global: &GlobalRing,
    numerator: &[Element],
    denominator: &Element,
    precisions: &Precisions,
    variable: &str,
    options: &Options,
) -> Result<()> {
    let is_over_integers = numerator.iter().all(|c| c.coordinates().len() <= 1);
    if is_over_integers && denominator.is_one() && precisions.is_empty() {
        return push_integer_polynomial(out, numerator, variable, options);
    }
    let printer = Printer { global, options };
    let len = precisions.last_key_value().map_or(0, |(degree, _)| degree + 1).max(numerator.len());
    let (zero, mut sum) = (Element::default(), Sum::default());
    for degree in (0..len).rev() {
        let (coefficient, precision) =
            (numerator.get(degree).unwrap_or(&zero), precisions.get(&degree));
        if coefficient.is_zero() && precision.is_none() {
            continue;
        }
        let mut inner = printer.fraction(coefficient, denominator)?;
        if let Some(precision) = precision {
            let uniformizer = printer.laurent(&global.uniformizer(), 0)?.as_operand();
            inner.begin(false);
            inner.push(format_args!("O({uniformizer}^{precision})"));
        }
        let start = sum.nested(&inner, degree == 0);
        sum.times_power(start, variable, degree);
    }
    out.push_str(&sum.finish());
    Ok(())
}

/// The commonest case, with no text but `out`.
fn push_integer_polynomial(
    out: &mut String,
    coefficients: &[Element],
    variable: &str,
    options: &Options,
) -> Result<()> {
    let start = out.len();
    for (degree, coefficient) in coefficients.iter().enumerate().rev() {
        let [n] = coefficient.coordinates() else { continue };
        out.push_str(match (out.len() == start, *n < 0u32) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        });
        if degree == 0 || *n.unsigned_abs_ref() != 1u32 {
            push_natural(out, n.unsigned_abs_ref(), options)?;
            out.push_str(if degree > 0 { "*" } else { "" });
        }
        out.push_str(if degree > 0 { variable } else { "" });
        if degree > 1 {
            out.push('^');
            push_word(out, degree as u64);
        }
    }
    if out.len() == start {
        out.push('0');
    }
    Ok(())
}

struct Printer<'a> {
    global: &'a GlobalRing,
    options: &'a Options,
}

impl Printer<'_> {
    /// The element times t^pole, where `pole` is 0 except at the infinite place.
    fn laurent(&self, element: &Element, pole: usize) -> Result<Sum> {
        let (global, names) = (self.global, generator_names(self.global));
        let [a, s] = [names.first(), names.last()].map(|name| name.copied().unwrap_or_default());
        let (d, mut sum, mut digits) = (global.unramified_degree(), Sum::default(), String::new());
        for (k, n) in element.coordinates().iter().enumerate().rev().filter(|(_, n)| **n != 0u32) {
            let start = sum.begin(*n < 0u32);
            digits.clear();
            push_natural(&mut digits, n.unsigned_abs_ref(), self.options)?;
            sum.push(&digits);
            sum.times_power(start, a, k % d);
            match (&global.uniformizer, k / d) {
                (Uniformizer::Infinity, j) if j <= pole => sum.times_power(start, s, pole - j),
                (Uniformizer::Infinity, j) if j == pole + 1 => sum.push(format_args!("/{s}")),
                (Uniformizer::Infinity, j) => sum.push(format_args!("/{s}^{}", j - pole)),
                (_, j) => sum.times_power(start, s, j),
            }
        }
        Ok(sum)
    }

    fn fraction(&self, numerator: &Element, denominator: &Element) -> Result<Sum> {
        let global = self.global;
        if denominator.is_one() || numerator.is_zero() {
            return self.laurent(numerator, 0);
        }
        let (mut numerator, mut denominator) = ([numerator.clone()], denominator.clone());
        global.cancel(&mut numerator, &mut denominator);
        if let Some((above, below)) = with_scalar_denominator(global, &numerator[0], &denominator) {
            (numerator, denominator) = ([above], below);
        }
        let pole = denominator.coordinates().iter().take_while(|n| **n == 0u32).count();
        if global.uniformizer == Uniformizer::Infinity
            && pole + 1 == denominator.coordinates().len()
        {
            return self.laurent(&numerator[0], pole / global.unramified_degree());
        }
        let above = self.laurent(&numerator[0], 0)?;
        if denominator.is_one() {
            return Ok(above);
        }
        let mut sum = Sum::default();
        sum.nested(&above, false);
        sum.push(format_args!("/{}", self.laurent(&denominator, 0)?.as_operand()));
        Ok(sum)
    }
}

/// The fraction over an integer, where that is the plainer form: 1 for (b + 3)/(b + 3), but not
/// −b/2 for 1/b, since a root of negative valuation is written over a power of π.
fn with_scalar_denominator(
    global: &GlobalRing,
    numerator: &Element,
    denominator: &Element,
) -> Option<(Element, Element)> {
    if global.is_function_ring() || denominator.coordinates().len() <= 1 {
        return None;
    }
    let terms = |element: &Element| element.coordinates().iter().filter(|n| **n != 0u32).count();
    let (mut above, mut below) =
        global.rationalized(std::slice::from_ref(numerator), denominator).ok()?;
    global.cancel(&mut above, &mut below);
    let above = above.pop().unwrap_or_default();
    let is_shorter = terms(&above) + 1 < terms(numerator) + terms(denominator);
    (below.is_one() && terms(&above) <= terms(numerator) || is_shorter && terms(denominator) > 1)
        .then_some((above, below))
}
