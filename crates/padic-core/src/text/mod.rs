//! Reading and printing polynomials.
//!
//! Text becomes tokens, then a tree. The tree's size once expanded is estimated, so that an
//! oversized one is refused before any work, and then it is evaluated.

mod bounds;
mod census;
mod cyclotomic;
mod decimal;
mod doubts;
mod evaluate;
mod grammar;
mod grid;
mod lexer;
mod monomial;
mod names;
mod plain;
mod print;
mod quotient;
mod size;
mod sparse;
#[cfg(test)]
mod tests;
mod tree;
mod value;

use std::collections::BTreeMap;

use bounds::TERM_BITS;
pub(crate) use census::names;
pub(crate) use doubts::doubts;
use evaluate::Evaluator;
use finite_rings::{Error, ErrorKind, Limits, Result};
use lexer::Source;
use malachite::{Integer, Natural};
use plain::Plain;
pub(crate) use print::{print, print_into};

use crate::exact::{Element, GlobalRing};
use crate::local::Completion;

/// A polynomial as read, in lowest terms.
pub(crate) struct Parsed {
    pub(crate) numerator: Vec<Element>,
    pub(crate) denominator: Element,
    pub(crate) variable: Option<String>,
    pub(crate) precisions: BTreeMap<usize, i64>,
}

/// Reads a polynomial over `global`. `local` has its completion and the precision that it will be
/// needed at; without that, `O(…)` is refused.
pub(crate) fn parse(
    text: &str,
    global: &GlobalRing,
    local: Option<(&Completion, u64)>,
    limits: &Limits,
) -> Result<Parsed> {
    read(Evaluator { source: Source(text), global, local, limits }, Some(&global.prime))
}

/// `prime` is the value of the letter p.
fn read(evaluator: Evaluator, prime: Option<&Natural>) -> Result<Parsed> {
    let generators = evaluator.global.generator_names();
    if let Some(parsed) = read_plain(evaluator, &generators) {
        return Ok(parsed);
    }
    let grammar::Reading { tree, variable, residue_precision } =
        grammar::read(evaluator, &generators, prime)?;
    let (numerator, denominator, mut precisions) = evaluator.expand(&tree)?;
    if let Some(precision) = residue_precision {
        // GP leaves out the terms that are Mod(0, p^k).
        for (degree, _) in numerator.iter().enumerate().filter(|(_, c)| c.is_zero()) {
            precisions.entry(degree).or_insert(precision);
        }
    }
    Ok(Parsed { numerator, denominator, variable, precisions })
}

/// A [`Plain`] text that is clearly within the limits.
fn read_plain(evaluator: Evaluator, generators: &[&str]) -> Option<Parsed> {
    let Evaluator { source: Source(text), global, local, limits } = evaluator;
    // A byte adds at most a term and a digit, and an exponent is one level of nesting.
    if text.len() as u64 > limits.max_expression_bits / (2 * TERM_BITS) || limits.max_nesting == 0 {
        return None;
    }
    let plain = Plain::read(text).filter(|plain| plain.degree() <= limits.max_degree)?;
    let variable = plain.variable.map(String::from);
    if variable.as_deref().is_some_and(|name| generators.contains(&name)) {
        return None;
    }
    if let Some((completion, precision)) = local {
        completion.check_size(precision, plain.degree(), limits).ok()?;
    }
    let numerator = plain.into_coefficients(global);
    Some(Parsed { numerator, denominator: Element::one(), variable, precisions: BTreeMap::new() })
}

/// Reads an integer expression, such as `2^61 - 1`, of at most the size that `limits` allow a prime
/// or 64 bits.
///
/// ```
/// let limits = padic_core::Limits::default();
/// assert_eq!(padic_core::parse_integer("2^61 - 1", &limits)?, (1u64 << 61) - 1);
/// # Ok::<(), padic_core::Error>(())
/// ```
///
/// # Errors
/// `Parse` if the text is no integer, or `Limit`.
pub fn parse_integer(text: &str, limits: &Limits) -> Result<Integer> {
    if let Ok(word) = text.parse::<u64>() {
        return Ok(word.into());
    }
    // The slack covers the estimate's overshoot; the prime's own limit is checked exactly later.
    let max_expression_bits =
        limits.max_prime_bits.saturating_mul(8).clamp(1024, limits.max_expression_bits.max(1024));
    let mut bounded = *limits;
    bounded.max_expression_bits = max_expression_bits;
    let global = &GlobalRing::integers(Natural::from(2u32));
    let evaluator = Evaluator { source: Source(text), global, local: None, limits: &bounded };
    let parsed = read(evaluator, None).map_err(|error| {
        let is_ours = max_expression_bits < limits.max_expression_bits
            && error.to_string().contains("max_expression_bits");
        let message = format!(
            "the number is far past the limit of {} bits; raise max_prime_bits to allow it",
            limits.max_prime_bits
        );
        if is_ours && error.kind() == ErrorKind::Limit {
            Error::new(ErrorKind::Limit, message)
        } else {
            error
        }
    })?;
    match &parsed.numerator[..] {
        [] => Some(Integer::default()),
        [constant] if parsed.denominator.is_one() => constant.to_integer(),
        _ => None,
    }
    .ok_or_else(|| Error::new(ErrorKind::Parse, "expected an integer, such as 7 or 2^61 - 1"))
}
