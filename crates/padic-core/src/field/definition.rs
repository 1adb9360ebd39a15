//! Reading one defining polynomial.

use std::collections::BTreeMap;

use finite_rings::{Error, ErrorKind, Limits, Result};
use malachite::Integer;
use malachite::base::num::logic::traits::SignificantBits;

use crate::exact::{Element, GlobalRing, trimmed};
use crate::local::Completion;
use crate::text::{self, Parsed};

/// Reads an exact polynomial over `global`, of which `local` is a completion. `key` names it in the
/// errors.
pub(super) fn read(
    key: &str,
    text: &str,
    global: &GlobalRing,
    local: &Completion,
    limits: &Limits,
) -> Result<Parsed> {
    let parsed = text::parse(text, global, Some((local, 1)), limits)
        .map_err(|error| error.in_context(key))?;
    if parsed.precisions.is_empty() {
        return Ok(parsed);
    }
    let e = local.global().above.e as u64;
    let exact = |(degree, c): (usize, &Element)| match parsed.precisions.get(&degree) {
        Some(&digits)
            if digits > 0 && parsed.denominator.is_one() && !global.is_function_ring() =>
        {
            nearest_zero(global, c, (digits as u64).div_ceil(e))
        }
        _ => c.clone(),
    };
    let numerator = trimmed(parsed.numerator.iter().enumerate().map(exact).collect());
    let variable = parsed.variable.as_deref().unwrap_or(global.default_variable());
    let exact = text::print(global, &numerator, &parsed.denominator, &BTreeMap::new(), variable);
    let message =
        format!("{key}: a defining polynomial must be exact, without O(…); write {exact}");
    Err(Error::new(ErrorKind::Parse, message))
}

/// The residue mod p^digits of least absolute value: other systems print −3 as a long run of digits.
fn nearest_zero(global: &GlobalRing, element: &Element, digits: u64) -> Element {
    let least_bits = digits.saturating_mul(global.prime.significant_bits() - 1);
    if element.coordinates().iter().all(|n| n.significant_bits() + 1 < least_bits) {
        return element.clone();
    }
    let modulus = global.power_below(digits).to_integer().unwrap_or_default();
    let nearest = |n: &Integer| if n << 1u32 > modulus { n - &modulus } else { n.clone() };
    global.element(element.coordinates().iter().map(nearest))
}

/// The name of a generator whose polynomial was `written` in some variable, or as a list.
pub(super) fn generator_name(
    written: Option<String>,
    default: &str,
    global: &GlobalRing,
) -> String {
    let is_free = |name: &String| {
        name != global.default_variable() && !global.generator_names().contains(&name.as_str())
    };
    let numbered = (2..).map(|number| format!("{default}{number}"));
    let mut names = written.into_iter().chain([default.into()]).chain(numbered);
    names.find(is_free).expect("there are finitely many generators")
}

/// A constant over a scalar, as text.
pub(super) fn constant_text(
    global: &GlobalRing,
    numerator: &Element,
    denominator: &Element,
) -> String {
    text::print(global, &trimmed(vec![numerator.clone()]), denominator, &BTreeMap::new(), "x")
}

/// p or the place, as text.
pub(super) fn prime_below(global: &GlobalRing) -> String {
    constant_text(global, &global.scalar(&global.prime_below()), &Element::one())
}
