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
mod fraction;
mod grammar;
mod grid;
mod layout;
mod lexer;
mod monomial;
mod names;
mod plain;
mod preamble;
mod print;
mod quotient;
mod size;
mod sparse;
#[cfg(test)]
mod tests;
mod tree;
mod value;
mod words;

use std::collections::BTreeMap;

use bounds::TERM_BITS;
pub(crate) use census::{Usage, names};
pub(crate) use doubts::doubts;
use evaluate::Evaluator;
use finite_rings::{Error, ErrorKind, Limits, Result};
use grammar::{Divisors, Reading};
pub use grammar::{Entry, Form, Listing};
use lexer::Source;
use malachite::{Integer, Natural};
pub(crate) use names::USUAL_VARIABLES;
use plain::Plain;
pub(crate) use print::{print, print_into};
use tree::Node;

use crate::exact::{Element, GlobalRing};
use crate::local::Completion;

/// A polynomial as read, in lowest terms.
pub(crate) struct Parsed {
    pub(crate) numerator: Vec<Element>,
    pub(crate) denominator: Element,
    pub(crate) variable: Option<String>,
    pub(crate) precisions: BTreeMap<usize, i64>,
}

impl Parsed {
    /// `residue_precision` is the least precision of a `Mod(n, p^k)` in the tree.
    fn expanded(
        evaluator: Evaluator,
        tree: &Node,
        variable: Option<String>,
        residue_precision: Option<i64>,
    ) -> Result<Self> {
        let (numerator, denominator, mut precisions) = evaluator.expand(tree)?;
        if let Some(precision) = residue_precision {
            // GP leaves out the terms that are Mod(0, p^k).
            for (degree, _) in numerator.iter().enumerate().filter(|(_, c)| c.is_zero()) {
                precisions.entry(degree).or_insert(precision);
            }
        }
        Ok(Self { numerator, denominator, variable, precisions })
    }

    /// The degree, in which an inexact zero counts as a coefficient.
    fn degree(&self) -> usize {
        let inexact = self.precisions.last_key_value().map_or(0, |(&degree, _)| degree);
        self.numerator.len().saturating_sub(1).max(inexact)
    }
}

/// Reads a polynomial over `global`. `local` has its completion and the precision that it will be
/// needed at; without that, `O(…)` is refused.
pub(crate) fn parse(
    text: &str,
    global: &GlobalRing,
    local: Option<(&Completion, u64)>,
    limits: &Limits,
) -> Result<Parsed> {
    let evaluator = Evaluator { source: Source(text), global, local, limits };
    let generators = global.generator_names();
    if let Some(parsed) = read_plain(evaluator, &generators) {
        return Ok(parsed);
    }
    let Reading { tree, variable, residue_precision, .. } =
        grammar::read(evaluator, &generators, Some(&global.prime), Divisors::Cancel)?;
    Parsed::expanded(evaluator, &tree, variable, residue_precision)
}

/// [`parse`] for an expression that may divide by the variable: its numerator, and a denominator
/// unless it is a polynomial.
pub(crate) fn parse_quotient(
    text: &str,
    global: &GlobalRing,
    local: Option<(&Completion, u64)>,
    limits: &Limits,
) -> Result<(Parsed, Option<Parsed>)> {
    match parse(text, global, local, limits) {
        Err(error) if error.kind() == ErrorKind::Parse => {}
        polynomial => return Ok((polynomial?, None)),
    }
    let evaluator = Evaluator { source: Source(text), global, local, limits };
    let generators = global.generator_names();
    let Reading { tree, variable, residue_precision, .. } =
        grammar::read(evaluator, &generators, Some(&global.prime), Divisors::Stay)?;
    let (above, below) = evaluator.over_one_denominator(tree)?;
    let expand = |node| Parsed::expanded(evaluator, &node, variable.clone(), residue_precision);
    Ok((expand(above)?, below.map(expand).transpose()?))
}

/// [`parse`] for several polynomials in a product, a list or a matrix.
pub(crate) fn parse_listing(
    text: &str,
    global: &GlobalRing,
    local: Option<(&Completion, u64)>,
    limits: &Limits,
) -> Result<Listing<Parsed>> {
    let evaluator = Evaluator { source: Source(text), global, local, limits };
    grammar::read_listing(evaluator, &global.generator_names(), Some(&global.prime))
}

/// The generators of an ideal such as `(5, w + 2)`, or one element.
pub(crate) fn parse_ideal(text: &str, global: &GlobalRing, limits: &Limits) -> Result<Vec<Parsed>> {
    let evaluator = Evaluator { source: Source(text), global, local: None, limits };
    grammar::read_ideal(evaluator, &global.generator_names(), Some(&global.prime))?
        .map_or_else(|| Ok(vec![parse(text, global, None, limits)?]), Ok)
}

/// The k of a text that ends in `mod π^k`.
pub(crate) fn modulus_precision(
    text: &str,
    global: &GlobalRing,
    local: &Completion,
    limits: &Limits,
) -> Option<u64> {
    // Every spelling has these letters, and most texts are then not read twice.
    text.find("mod")?;
    let evaluator = Evaluator { source: Source(text), global, local: Some((local, 0)), limits };
    let generators = global.generator_names();
    let reading = grammar::read(evaluator, &generators, Some(&global.prime), Divisors::Cancel);
    reading.ok()?.modulus_precision?.try_into().ok()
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
    let evaluator = Evaluator { source: Source(text), global, local: None, limits };
    let not_an_integer =
        || Error::new(ErrorKind::Parse, "expected an integer, such as 7 or 2^61 - 1");
    let Reading { tree, variable: None, .. } = grammar::read(evaluator, &[], None, Divisors::Stay)?
    else {
        return Err(not_an_integer());
    };
    if max_expression_bits < limits.max_expression_bits
        && size::check(&tree, global, &bounded).is_err()
    {
        let message = format!(
            "the number is far past the limit of {} bits; raise max_prime_bits to allow it",
            limits.max_prime_bits
        );
        return Err(Error::new(ErrorKind::Limit, message));
    }
    let (numerator, denominator, _) = Evaluator { limits: &bounded, ..evaluator }.expand(&tree)?;
    match &numerator[..] {
        [] => Some(Integer::default()),
        [constant] if denominator.is_one() => constant.to_integer(),
        _ => None,
    }
    .ok_or_else(not_an_integer)
}
