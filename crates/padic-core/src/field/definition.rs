//! Reading one defining polynomial.

use std::collections::BTreeMap;

use finite_rings::{Error, ErrorKind, Limits, Result};
use global_rings::Element;
use global_rings::internals::trimmed;

use crate::local::{Completion, RingAtPrime};
use crate::text::{self, Parsed};

/// Reads an exact polynomial over `global`, of which `local` is a completion. `key` names it in the
/// errors.
pub(super) fn read(
    key: &str,
    text: &str,
    global: &RingAtPrime,
    local: &Completion,
    limits: &Limits,
) -> Result<Parsed> {
    let parsed = text::reader(global, Some((local, 1)), limits)
        .polynomial(text)
        .map_err(|error| error.in_context(key))?;
    if parsed.precisions.is_empty() {
        return Ok(parsed);
    }
    let message = format!(
        "{key}: a defining polynomial must be exact, without O(…), since its digits alone may define another field; give the exact polynomial, or for the field of a factor the unramified and eisenstein that identify gives"
    );
    Err(Error::new(ErrorKind::Parse, message))
}

/// The name of a generator whose polynomial was `written` in some variable, or as a list.
pub(super) fn generator_name(
    written: Option<String>,
    default: &str,
    global: &RingAtPrime,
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
    global: &RingAtPrime,
    numerator: &Element,
    denominator: &Element,
) -> String {
    text::print(global, &trimmed(vec![numerator.clone()]), denominator, &BTreeMap::new(), "x")
}

/// p or the place, as text.
pub(super) fn prime_below(global: &RingAtPrime) -> String {
    constant_text(global, &global.scalar(global.prime_below()), &Element::one())
}
