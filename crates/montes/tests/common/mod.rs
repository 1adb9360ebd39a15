//! The random cases of the crates below, each run under one of the tree's crossovers. The crates above
//! share this file.

#![allow(dead_code, reason = "each test file uses its own part")]

#[path = "../../../okutsu-types/tests/common/mod.rs"]
mod shapes;

use montes::Polynomial;
use montes::internals::Crossovers;
pub(crate) use shapes::*;

/// Small cases would never reach a split or a remainder tree by themselves.
pub(crate) const EACH_WAY: [Crossovers; 3] =
    [Crossovers::EAGER, Crossovers::MEASURED, Crossovers::NEVER];

/// Runs `property` on up to `rounds` cases over each field, taking the crossovers in turn.
pub(crate) fn for_each_case(rounds: u64, property: impl Fn(&mut Case)) {
    let choices = [
        Crossovers::EAGER,
        Crossovers::MEASURED,
        Crossovers::EAGER,
        Crossovers::MIXED,
        Crossovers::NEVER,
    ];
    shapes::for_each_case(rounds, |case| {
        choices[case.seed as usize % choices.len()].force(|| property(case))
    });
}

/// A polynomial with a precision of its own for most coefficients.
pub(crate) struct Ball {
    pub(crate) inexact: Polynomial,
    pub(crate) centre: Polynomial,
    radii: Vec<(usize, i64)>,
}

impl Ball {
    pub(crate) fn around(case: &mut Case, centre: Polynomial) -> Self {
        let reach = [4, 15, 60][case.pick(0..=2)];
        let base = content(&centre).unwrap() + case.pick(0..=reach) as i64;
        let (spread, exact_odds) = (case.pick(0..=reach), case.pick(2..=9));
        let (mut text, mut radii) = (centre.to_string(), Vec::new());
        for i in 0..=centre.degree() {
            if !case.one_in(exact_odds) {
                let digits = base + case.pick(0..=spread) as i64;
                text += &format!(" + O(({})^({digits}))*x^{i}", case.field.uniformizer());
                radii.push((i, digits));
            }
        }
        case.note("ball", &text);
        Self { inexact: case.parse(&text), centre, radii }
    }

    pub(crate) fn point(&self, case: &mut Case) -> Polynomial {
        let mut point = self.centre.clone();
        for &(i, digits) in &self.radii {
            let step = if case.one_in(3) { case.poly(1, 2) } else { case.unit() };
            point = add(&point, &product([&step, &case.pi(digits), &case.x(i)]));
        }
        case.note("point", &point);
        point
    }
}
