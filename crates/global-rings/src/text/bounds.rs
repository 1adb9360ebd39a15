//! The limit on the size of an expression, in the forms in which it is checked.

use finite_rings::internals::check_limit;
use finite_rings::{Limits, Result};

/// What a term costs beyond the bits of its coefficient.
pub(super) const TERM_BITS: u64 = 64;

/// How many times the limit one step may handle. A product on a grid has up to four cells for each
/// term that is left once both generators are reduced, and the rest is slack.
const WORK_PER_SIZE: u64 = 8;

pub(super) fn check_bits(bits: u64, limits: &Limits) -> Result<()> {
    check_limit(
        "the size of the expanded expression in bits",
        bits,
        limits.max_expression_bits,
        "max_expression_bits",
    )
}

/// Refuses a product or a quotient that would pass through too many `bits` on its way.
pub(super) fn check_work(bits: u64, limits: &Limits) -> Result<()> {
    check_bits(bits / WORK_PER_SIZE, limits)
}

pub(super) fn check_degree(degree: u64, limits: &Limits) -> Result<()> {
    check_limit("the degree", degree, limits.max_degree as u64, "max_degree")
}
