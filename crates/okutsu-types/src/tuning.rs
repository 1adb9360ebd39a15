//! This crate's crossovers between algorithms, each with the criterion benchmark that shows it. Run
//! one with `cargo bench -p sfl-benches -- NAME`.

/// Runs of at most this many φ-adic digits are expanded at one precision. `montes`.
pub(crate) const LEAF_DIGITS: usize = 2;
/// Coefficients of fewer words than this gain less than taking out contents costs. `montes`.
pub(crate) const GRADED_WIDTH: usize = 6;
/// A representative of up to this many terms is summed by Horner's rule, and a longer one in halves.
/// `factor/cluster`.
pub(crate) const HORNER_TERMS: usize = 8;
