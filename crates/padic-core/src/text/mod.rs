//! Reading and printing polynomials.
//!
//! Text becomes tokens, then a tree. The tree's size once expanded is estimated, so that an
//! oversized one is refused before any work, and then it is evaluated.

mod evaluate;
mod grammar;
mod lexer;
mod print;
mod size;
mod sparse;
#[cfg(test)]
mod tests;
mod tree;

use std::collections::BTreeMap;

use evaluate::Evaluator;
use finite_rings::{Error, ErrorKind, Limits, Result};
use lexer::Source;
use malachite::{Integer, Natural};
pub(crate) use print::print;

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
    let source = Source(text);
    let (tree, variable) = grammar::read(source, global, limits)?;
    let evaluator = Evaluator { source, global, local, limits };
    let (numerator, denominator, precisions) = evaluator.expand(&tree)?;
    Ok(Parsed { numerator, denominator, variable, precisions })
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
    let parsed = parse(text, &GlobalRing::integers(Natural::from(2u32)), None, &bounded).map_err(
        |error| {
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
        },
    )?;
    match &parsed.numerator[..] {
        [] => Some(Integer::default()),
        [constant] if parsed.denominator.is_one() => constant.to_integer(),
        _ => None,
    }
    .ok_or_else(|| Error::new(ErrorKind::Parse, "expected an integer, such as 7 or 2^61 - 1"))
}
