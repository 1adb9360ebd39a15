//! Texts that hold more than one polynomial over a field.

use finite_rings::{Limits, Result};
pub use global_rings::internals::text::{Entry, Form, Listing};

use crate::local_field::LocalField;
use crate::polynomial::Polynomial;
use crate::text;

/// Reads factors or roots as GP, Sage and Magma print them.
pub fn parse_listing(
    field: &LocalField,
    text: &str,
    limits: &Limits,
) -> Result<Listing<Polynomial>> {
    let (global, local) = (field.completion.global(), Some((&field.completion, 0)));
    let Listing { form, entries } = text::reader(global, local, limits).listing(text)?;
    let entry =
        |Entry { poly, count }| Entry { poly: Polynomial::from_parsed(field.clone(), poly), count };
    Ok(Listing { form, entries: entries.into_iter().map(entry).collect() })
}

/// Reads an expression that may divide by the variable, such as `1/x + 1`: its numerator, and a
/// denominator unless it is a polynomial. They may have a common factor.
pub fn parse_quotient(
    field: &LocalField,
    text: &str,
    limits: &Limits,
) -> Result<(Polynomial, Option<Polynomial>)> {
    let (global, local) = (field.completion.global(), Some((&field.completion, 0)));
    let (above, below) = text::reader(global, local, limits).quotient(text)?;
    let polynomial = |parsed| Polynomial::from_parsed(field.clone(), parsed);
    Ok((polynomial(above), below.map(polynomial)))
}

/// The k of a congruence that ends in `(mod π^k)`.
pub fn written_precision(field: &LocalField, text: &str, limits: &Limits) -> Option<u64> {
    text::reader(field.completion.global(), Some((&field.completion, 0)), limits)
        .modulus_precision(text)
}
