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
mod hooks;
mod layout;
mod lexer;
mod modulus;
mod monomial;
mod names;
mod plain;
mod preamble;
mod print;
mod quotient;
mod ring_name;
mod size;
mod sparse;
mod tree;
mod value;
mod words;

use std::collections::BTreeMap;
use std::fmt;

use bounds::TERM_BITS;
pub use census::{Usage, names};
pub use cyclotomic::cyclotomic;
pub use doubts::doubts;
use evaluate::Evaluator;
use finite_rings::{Error, ErrorKind, Limits, Result};
use grammar::{Divisors, Reading};
pub use grammar::{Entry, Form, Listing};
pub use hooks::{ChosenPrime, Valuations};
use lexer::Source;
use malachite::{Integer, Natural};
pub use modulus::{WrittenModulus, read_congruence};
pub use names::USUAL_VARIABLES;
use plain::Plain;
pub use print::{print, print_into};
use tree::Node;
pub use value::{Precisions, lower_by_product};

use crate::exact::{Element, GlobalRing};

/// A polynomial as read, in lowest terms.
#[derive(Debug)]
pub struct Parsed {
    /// The constant term first.
    pub numerator: Vec<Element>,
    /// A constant.
    pub denominator: Element,
    /// `None` if the text names none.
    pub variable: Option<String>,
    /// The absolute precision of each inexact coefficient, by degree.
    pub precisions: BTreeMap<usize, i64>,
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

/// How texts are read: over which ring, and with what meaning for `p` and `O(…)`.
#[derive(Clone, Copy)]
pub struct Reader<'a> {
    /// The ring of the coefficients.
    pub global: &'a GlobalRing,
    /// Without it the letter p is the characteristic, or over Q a name like any other.
    pub prime: Option<&'a dyn ChosenPrime>,
    /// The completion at that prime, and the precision that the polynomial will be needed at. Without
    /// it, `O(…)` is refused.
    pub local: Option<(&'a dyn Valuations, u64)>,
    /// What is past these is refused before it is expanded.
    pub limits: &'a Limits,
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("global", self.global).finish_non_exhaustive()
    }
}

impl<'a> Reader<'a> {
    /// The reader that knows no prime.
    pub fn new(global: &'a GlobalRing, limits: &'a Limits) -> Self {
        Self { global, prime: None, local: None, limits }
    }

    fn evaluator(self, text: &'a str) -> Evaluator<'a> {
        let Self { global, prime, local, limits } = self;
        Evaluator { source: Source(text), global, prime, local, limits }
    }

    /// Runs `read` with the evaluator of `text`, the names of the generators and the value of p.
    fn with_names<T>(
        self,
        text: &'a str,
        read: impl for<'b> FnOnce(Evaluator<'b>, &'b [&'b str], Option<&'b Natural>) -> T,
    ) -> T {
        let characteristic = self.global.is_function_ring().then(|| self.global.characteristic());
        let p = self.prime.map(ChosenPrime::residue_characteristic).or(characteristic.as_ref());
        read(self.evaluator(text), &self.global.generator_names(), p)
    }

    /// A polynomial.
    pub fn polynomial(self, text: &'a str) -> Result<Parsed> {
        self.with_names(text, |evaluator, generators, p| {
            if let Some(parsed) = read_plain(evaluator, generators) {
                return Ok(parsed);
            }
            let Reading { tree, variable, residue_precision, .. } =
                grammar::read(evaluator, generators, p, Divisors::Cancel)?;
            Parsed::expanded(evaluator, &tree, variable, residue_precision)
        })
    }

    /// An expression that may divide by the variable: its numerator, and a denominator unless it is a
    /// polynomial.
    pub fn quotient(self, text: &'a str) -> Result<(Parsed, Option<Parsed>)> {
        match self.polynomial(text) {
            Err(error) if error.kind() == ErrorKind::Parse => {}
            polynomial => return Ok((polynomial?, None)),
        }
        self.with_names(text, |evaluator, generators, p| {
            let Reading { tree, variable, residue_precision, .. } =
                grammar::read(evaluator, generators, p, Divisors::Stay)?;
            let (above, below) = evaluator.over_one_denominator(tree)?;
            let expand =
                |node| Parsed::expanded(evaluator, &node, variable.clone(), residue_precision);
            Ok((expand(above)?, below.map(expand).transpose()?))
        })
    }

    /// Several polynomials in a product, a list or a matrix.
    pub fn listing(self, text: &'a str) -> Result<Listing<Parsed>> {
        self.with_names(text, |evaluator, generators, p| {
            grammar::read_listing(evaluator, generators, p)
        })
    }

    /// The generators of an ideal such as `(5, w + 2)`, or one element.
    pub fn ideal(self, text: &'a str) -> Result<Vec<Parsed>> {
        self.with_names(text, |evaluator, generators, p| {
            grammar::read_ideal(evaluator, generators, p)
        })?
        .map_or_else(|| Ok(vec![self.polynomial(text)?]), Ok)
    }

    /// The k of a text that ends in `mod π^k`.
    pub fn modulus_precision(self, text: &'a str) -> Option<u64> {
        // Every spelling has these letters, and most texts are then not read twice.
        text.find("mod")?;
        self.with_names(text, |evaluator, generators, p| {
            let reading = grammar::read(evaluator, generators, p, Divisors::Cancel);
            reading.ok()?.modulus_precision?.try_into().ok()
        })
    }
}

/// A [`Plain`] text that is clearly within the limits.
fn read_plain(evaluator: Evaluator, generators: &[&str]) -> Option<Parsed> {
    let Evaluator { source: Source(text), global, local, limits, .. } = evaluator;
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
/// let limits = global_rings::Limits::default();
/// assert_eq!(global_rings::parse_integer("2^61 - 1", &limits)?, (1u64 << 61) - 1);
/// # Ok::<(), global_rings::Error>(())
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
    let global = &GlobalRing::integers();
    let evaluator = Reader::new(global, limits).evaluator(text);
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
