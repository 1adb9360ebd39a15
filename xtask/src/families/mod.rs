//! The test polynomials of the paper's appendix, with the invariants that its formulas predict.

mod appendix;
mod combination;
mod member;
mod prediction;
mod prescribed;
mod selection;
#[cfg(test)]
mod tests;

pub(crate) use member::Member;
pub(crate) use selection::{STANDARD, select};
