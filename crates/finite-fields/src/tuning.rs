//! This crate's crossovers between algorithms, each with the criterion benchmark that shows it. Run
//! one with `cargo bench -p sfl-benches -- NAME`.

/// A repeated factor is divided out by its squares when it could divide this many more times.
/// `finite-fields/power`.
pub(crate) const SQUARING_DIVISOR_RATIO: usize = 8;
/// Below this degree the whole Frobenius matrix is cheaper than a second table for giant steps.
/// `finite-fields`.
pub(crate) const GIANT_STEP_DEGREE: usize = 48;
/// Up to this degree a trace is summed term by term, and above it by doubling.
/// `finite-fields/equal degree`.
pub(crate) const TERMWISE_TRACE_DEGREE: usize = 12;
