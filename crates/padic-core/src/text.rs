//! Reading and printing at a chosen prime, which gives `p` and `O(…)` their meaning.

use std::collections::BTreeMap;

use finite_rings::{Limits, Result};
use global_rings::Element;
use global_rings::internals::text::{self, Reader, Valuations};
pub(crate) use global_rings::internals::text::{
    Parsed, USUAL_VARIABLES, Usage, doubts, names, print_into,
};

use crate::local::{Completion, RingAtPrime};

impl Valuations for Completion {
    fn valuation(&self, element: &Element) -> Option<u64> {
        self.exact_valuation(std::slice::from_ref(element))
    }

    fn check_size(&self, precision: u64, degree: usize, limits: &Limits) -> Result<()> {
        Self::check_size(self, precision, degree, limits)
    }
}

/// The reader over `global`. `local` has its completion and the precision that a polynomial will be
/// needed at; without that, `O(…)` is refused.
#[inline]
pub(crate) fn reader<'a>(
    global: &'a RingAtPrime,
    local: Option<(&'a Completion, u64)>,
    limits: &'a Limits,
) -> Reader<'a> {
    let local = local.map(|(completion, precision)| (completion as _, precision));
    Reader { global, prime: Some(global), local, limits }
}

/// The expanded polynomial, from its highest term down.
pub(crate) fn print(
    global: &RingAtPrime,
    numerator: &[Element],
    denominator: &Element,
    precisions: &BTreeMap<usize, i64>,
    variable: &str,
) -> String {
    text::print(global, Some(global), numerator, denominator, precisions, variable)
}
