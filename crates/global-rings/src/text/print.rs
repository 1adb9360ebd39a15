//! Printing in the syntax that GP and Sage read.

use finite_fields::internals::Sum;
use finite_rings::{Options, Result};

use super::decimal::{push_natural, push_word};
use super::hooks::ChosenPrime;
use super::value::Precisions;
use crate::exact::{Element, GlobalRing};

/// The expanded polynomial, from its highest term down. `precisions` need a `prime`.
pub fn print(
    global: &GlobalRing,
    prime: Option<&dyn ChosenPrime>,
    numerator: &[Element],
    denominator: &Element,
    precisions: &Precisions,
    variable: &str,
) -> String {
    let mut text = String::new();
    print_into(
        &mut text,
        global,
        prime,
        numerator,
        denominator,
        precisions,
        variable,
        &Options::new(),
    )
    .expect("nothing can stop it");
    text
}

/// Appends what [`print()`] gives, unless `options` stop it.
#[expect(clippy::too_many_arguments, reason = "four of them are one borrowed polynomial")]
pub fn print_into(
    out: &mut String,
    global: &GlobalRing,
    prime: Option<&dyn ChosenPrime>,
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
    let (numerators, scalar) = global.rationalized_with(numerator, denominator, options)?;
    let over_uniformizer = prime.filter(|prime| is_eisenstein_power(denominator, global, *prime));
    let len = precisions.last_key_value().map_or(0, |(degree, _)| degree + 1).max(numerator.len());
    let (zero, mut sum) = (Element::default(), Sum::default());
    for degree in (0..len).rev() {
        let (coefficient, precision) =
            (numerator.get(degree).unwrap_or(&zero), precisions.get(&degree));
        if coefficient.is_zero() && precision.is_none() {
            continue;
        }
        // A root of negative valuation is written over a power of π.
        let is_unit = |prime: &dyn ChosenPrime| prime.eisenstein_valuation(coefficient) == Some(0);
        let mut inner = if over_uniformizer.is_some_and(is_unit) {
            let (above, below) = global.lowest_terms(coefficient, denominator);
            printer.quotient(&above, &below)?
        } else {
            printer.fraction(numerators.get(degree).unwrap_or(&zero), &scalar)?
        };
        if let Some((precision, prime)) = precision.zip(prime) {
            let uniformizer = printer.fraction(prime.uniformizer(), &Element::one())?.as_operand();
            inner.begin(false);
            inner.push(format_args!("O({uniformizer}^{precision})"));
        }
        let start = sum.nested(&inner, degree == 0);
        sum.times_power(start, variable, degree);
    }
    out.push_str(&sum.finish());
    Ok(())
}

/// Whether π is the last generator, and the element is no scalar but a power of π over one.
fn is_eisenstein_power(element: &Element, global: &GlobalRing, prime: &dyn ChosenPrime) -> bool {
    let primitive = |element: Element| global.primitive_part(vec![element]);
    global.to_scalar(element).is_none()
        && prime.eisenstein_valuation(element).is_some_and(|k| {
            primitive(global.pow(prime.uniformizer(), k)) == primitive(element.clone())
        })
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
        let (global, functions) = (self.global, self.global.scalars.functions());
        let (d, rank, coordinates) =
            (global.scalars.constants_degree(), global.rank(), element.coordinates());
        let (mut sum, mut digits) = (Sum::default(), String::new());
        // The generators of the steps rank above t, and t above the generator of F_q.
        let powers_of_t = coordinates.len().div_ceil(d * rank);
        let terms = (0..rank.min(coordinates.len()))
            .rev()
            .flat_map(|monomial| (0..powers_of_t * d).rev().map(move |k| (monomial, k / d, k % d)));
        for (monomial, j, i) in terms {
            let present = coordinates.get((j * rank + monomial) * d + i).filter(|n| **n != 0u32);
            let Some(n) = present else { continue };
            let start = sum.begin(*n < 0u32);
            digits.clear();
            push_natural(&mut digits, n.unsigned_abs_ref(), self.options)?;
            sum.push(&digits);
            let (above, below) = match global.is_at_infinity() {
                true => (pole.saturating_sub(j), j.saturating_sub(pole)),
                false => (j, 0),
            };
            if let Some(functions) = functions {
                functions.generator.iter().for_each(|(name, _)| sum.times_power(start, name, i));
                sum.times_power(start, &functions.name, above);
            }
            for (exponent, step) in global.exponents(monomial).zip(&global.steps) {
                sum.times_power(start, &step.name, exponent);
            }
            match (functions, below) {
                (None, _) | (_, 0) => {}
                (Some(functions), 1) => sum.push(format_args!("/{}", functions.name)),
                (Some(functions), _) => sum.push(format_args!("/{}^{below}", functions.name)),
            }
        }
        Ok(sum)
    }

    /// A fraction over a scalar, in lowest terms and the user's generators.
    fn fraction(&self, numerator: &Element, scalar: &Element) -> Result<Sum> {
        let (numerator, scalar) = self.global.in_generators(numerator, scalar);
        self.quotient(&numerator, &scalar)
    }

    fn quotient(&self, numerator: &Element, denominator: &Element) -> Result<Sum> {
        let global = self.global;
        let zeros = denominator.coordinates().iter().take_while(|n| **n == 0u32).count();
        let row = global.scalars.constants_degree() * global.rank();
        if global.is_at_infinity()
            && zeros % row == 0
            && zeros + 1 == denominator.coordinates().len()
        {
            return self.laurent(numerator, zeros / row);
        }
        let above = self.laurent(numerator, 0)?;
        if denominator.is_one() {
            return Ok(above);
        }
        let mut sum = Sum::default();
        sum.nested(&above, false);
        sum.push(format_args!("/{}", self.laurent(denominator, 0)?.as_operand()));
        Ok(sum)
    }
}
