//! Printing in the syntax that GP and Sage read.

use std::collections::BTreeMap;
use std::fmt::{Display, Write};

use malachite::Integer;

use crate::exact::{Element, GlobalRing, Uniformizer};
use crate::ring::{Poly, Ring};

fn push(text: &mut String, item: impl Display) {
    // Writing to a string cannot fail.
    let _ = write!(text, "{item}");
}

/// A sum under construction, from its highest term down.
#[derive(Default)]
struct Sum {
    text: String,
    terms: usize,
}

impl Sum {
    /// Starts a term, and tells where its factors start.
    fn begin(&mut self, negative: bool) -> usize {
        self.text.push_str(match (self.terms, negative) {
            (0, false) => "",
            (0, true) => "-",
            (_, false) => " + ",
            (_, true) => " - ",
        });
        self.terms += 1;
        self.text.len()
    }

    /// Multiplies the term that began at `start` by name^exponent.
    fn times_power(&mut self, start: usize, name: &str, exponent: usize) {
        if exponent == 0 {
            return;
        }
        if &self.text[start..] == "1" {
            self.text.truncate(start);
        } else {
            self.text.push('*');
        }
        self.text.push_str(name);
        if exponent > 1 {
            push(&mut self.text, format_args!("^{exponent}"));
        }
    }

    /// Starts a term with an integer.
    fn integer(&mut self, n: &Integer) -> usize {
        let start = self.begin(*n < 0u32);
        match u64::try_from(n.unsigned_abs_ref()) {
            Ok(word) => push(&mut self.text, word),
            Err(_) => push(&mut self.text, n.unsigned_abs_ref()),
        }
        start
    }

    /// Starts a term with another sum. If nothing will multiply it, it is spliced in.
    fn nested(&mut self, inner: &Self, last: bool) -> usize {
        let bare = inner.terms == 1 || last;
        let unsigned = inner.text.strip_prefix('-').filter(|_| bare);
        let start = self.begin(unsigned.is_some());
        if bare {
            self.terms += inner.terms - 1;
            self.text.push_str(unsigned.unwrap_or(&inner.text));
        } else {
            push(&mut self.text, format_args!("({})", inner.text));
        }
        start
    }

    fn finish(self) -> String {
        if self.terms == 0 { "0".into() } else { self.text }
    }

    /// The text, in parentheses unless it is a number or a single power.
    fn as_operand(&self) -> String {
        if self.text.contains([' ', '*', '/', '-']) {
            format!("({})", self.text)
        } else {
            self.text.clone()
        }
    }
}

fn element_sum(global: &GlobalRing, element: &Element) -> Sum {
    laurent_sum(global, element, 0)
}

/// The element times t^pole, where `pole` is 0 except at the infinite place.
fn laurent_sum(global: &GlobalRing, element: &Element, pole: usize) -> Sum {
    let (d, mut sum) = (global.unramified_degree(), Sum::default());
    for (k, n) in element.coordinates().iter().enumerate().rev().filter(|(_, n)| **n != 0u32) {
        let start = sum.integer(n);
        sum.times_power(start, "a", k % d);
        match (&global.uniformizer, k / d) {
            (Uniformizer::Infinity, j) if j <= pole => sum.times_power(start, "t", pole - j),
            (Uniformizer::Infinity, j) if j == pole + 1 => sum.text.push_str("/t"),
            (Uniformizer::Infinity, j) => push(&mut sum.text, format_args!("/t^{}", j - pole)),
            (Uniformizer::Place(_), j) => sum.times_power(start, "t", j),
            (_, j) => sum.times_power(start, "b", j),
        }
    }
    sum
}

fn fraction_sum(global: &GlobalRing, numerator: &Element, denominator: &Element) -> Sum {
    let (mut numerator, mut denominator) = ([numerator.clone()], denominator.clone());
    global.cancel(&mut numerator, &mut denominator);
    let pole = denominator.coordinates().iter().take_while(|n| **n == 0u32).count();
    if global.uniformizer == Uniformizer::Infinity && pole + 1 == denominator.coordinates().len() {
        return laurent_sum(global, &numerator[0], pole / global.unramified_degree());
    }
    let above = element_sum(global, &numerator[0]);
    if denominator.is_one() || above.terms == 0 {
        return above;
    }
    let mut sum = Sum::default();
    sum.nested(&above, false);
    push(&mut sum.text, format_args!("/{}", element_sum(global, &denominator).as_operand()));
    sum
}

/// The expanded polynomial, from its highest term down.
pub(crate) fn print(
    global: &GlobalRing,
    numerator: &[Element],
    denominator: &Element,
    precisions: &BTreeMap<usize, i64>,
    variable: &str,
) -> String {
    let len = precisions.last_key_value().map_or(0, |(degree, _)| degree + 1).max(numerator.len());
    let (zero, mut sum) = (Element::default(), Sum::default());
    for degree in (0..len).rev() {
        let coefficient = numerator.get(degree).unwrap_or(&zero);
        let start = match (coefficient.coordinates(), precisions.get(&degree)) {
            ([], None) => continue,
            ([n], None) if denominator.is_one() => sum.integer(n),
            (_, precision) => {
                let mut inner = fraction_sum(global, coefficient, denominator);
                if let Some(precision) = precision {
                    inner.begin(false);
                    push(
                        &mut inner.text,
                        format_args!(
                            "O({}^{precision})",
                            element_sum(global, &global.uniformizer()).as_operand()
                        ),
                    );
                }
                sum.nested(&inner, degree == 0)
            }
        };
        sum.times_power(start, variable, degree);
    }
    sum.finish()
}

fn tower_sum(ring: &Ring, poly: &Poly, names: &[&str]) -> Sum {
    let mut sum = Sum::default();
    let Some((name, lower_names)) = names.split_last() else { return sum };
    for (degree, coefficient) in
        (0..poly.len()).rev().map(|i| (i, poly.coefficient(i))).filter(|(_, c)| !c.is_zero())
    {
        let start = match ring.defining_modulus().map(|modulus| modulus.ring()) {
            Some(base) => sum.nested(
                &tower_sum(base, &coefficient.regrouped(base.width()), lower_names),
                degree == 0,
            ),
            None => sum.integer(&ring.coordinates(coefficient.words()).sum()),
        };
        sum.times_power(start, name, degree);
    }
    sum
}

/// Prints a polynomial over a tower of extensions of Z/m. `names` has the generators from the bottom
/// up, then the variable.
pub fn print_over_tower(ring: &Ring, poly: &Poly, names: &[&str]) -> String {
    tower_sum(ring, poly, names).finish()
}
