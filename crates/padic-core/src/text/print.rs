//! Printing in the syntax that GP and Sage read.

use std::collections::BTreeMap;

use finite_fields::internals::Sum;

use crate::exact::{Element, GlobalRing, Uniformizer};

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
            (Uniformizer::Infinity, j) if j == pole + 1 => sum.push("/t"),
            (Uniformizer::Infinity, j) => sum.push(format_args!("/t^{}", j - pole)),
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
    if denominator.is_one() || above.is_zero() {
        return above;
    }
    let mut sum = Sum::default();
    sum.nested(&above, false);
    sum.push(format_args!("/{}", element_sum(global, &denominator).as_operand()));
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
                    inner.push(format_args!(
                        "O({}^{precision})",
                        element_sum(global, &global.uniformizer()).as_operand()
                    ));
                }
                sum.nested(&inner, degree == 0)
            }
        };
        sum.times_power(start, variable, degree);
    }
    sum.finish()
}
