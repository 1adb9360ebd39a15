//! The random cases of the crates below, each run under one of the tree's crossovers. The crates above
//! share this file.

#![allow(dead_code, reason = "each test file uses its own part")]

#[path = "../../../okutsu-types/tests/common/mod.rs"]
mod types;

use montes::internals::Crossovers;
pub(crate) use types::*;

/// Small cases would never reach a split or a remainder tree by themselves.
pub(crate) const EACH_WAY: [Crossovers; 3] =
    [Crossovers::EAGER, Crossovers::MEASURED, Crossovers::NEVER];

/// Runs `property` on up to `rounds` cases over each field, taking the crossovers in turn.
pub(crate) fn for_each_case(rounds: u64, property: impl Fn(&mut Case)) {
    // Splits that only a change of variable makes leave many leaves to share remainder trees.
    let mixed = Crossovers {
        graded_split_factors: usize::MAX,
        scaled_split_degree: 8,
        ..Crossovers::EAGER
    };
    let choices =
        [Crossovers::EAGER, Crossovers::MEASURED, Crossovers::EAGER, mixed, Crossovers::NEVER];
    types::for_each_case(rounds, |case| {
        choices[case.seed as usize % choices.len()].force(|| property(case))
    });
}
