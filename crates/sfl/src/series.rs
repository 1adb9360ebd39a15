//! Coefficients as series of digits, for the jobs that ask.

use padic_core::compute_with;
use padic_core::internals::PolynomialInternals;
use sfl_lift::{Options, Polynomial, Result};

use crate::job::Job;
use crate::keys::{Given, Key, Kind};
use crate::outcome::Outcome;

pub(crate) const SERIES: Key = Key::new(
    "series",
    Kind::Switch { default: false },
    "Write each coefficient as a series of digits, such as 2 + 5 + O(5^3)",
);

impl Job {
    /// For the tasks `factor`, `roots`, `lift` and `slopes`: whether a [`Batch`](crate::Batch) writes
    /// coefficients as [series of digits](Polynomial::to_series).
    #[must_use]
    pub fn with_series(self, series: bool) -> Self {
        self.with(SERIES, Given::Truth(series))
    }
}

/// `poly`, whose first `count` coefficients have this precision.
pub(crate) fn written(
    poly: &Polynomial,
    count: usize,
    precision: u64,
    options: &Options,
) -> Result<String> {
    let ball = (0..count).fold(poly.clone(), |ball, i| ball.with_precision(i, precision as i64));
    compute_with(options, || ball.to_series())
}

impl Outcome {
    /// A factor, in the form that the job asked for.
    pub(crate) fn factor_text(&self, factor: &Polynomial, precision: u64) -> String {
        self.in_chosen_form(factor, factor.degree(), precision)
    }

    /// The same for a root.
    pub(crate) fn root_text(&self, root: &Polynomial, precision: u64) -> String {
        self.in_chosen_form(root, 1, precision)
    }

    /// A series that is past the default limits is left as a residue.
    fn in_chosen_form(&self, poly: &Polynomial, count: usize, precision: u64) -> String {
        let series = self.has_series.then(|| written(poly, count, precision, &Options::new()));
        series.and_then(Result::ok).unwrap_or_else(|| poly.to_string())
    }
}
