//! This crate's crossovers between algorithms, each with the criterion benchmark that shows it. Run
//! one with `cargo bench -p sfl-benches -- NAME`.

/// Expanding a branch up to this long costs no more than a probe. `montes`.
pub(crate) const PROBED_LENGTH: usize = 3;
/// From this length on, a branch is probed before its first expansion. `montes`.
pub(crate) const DEAR_LENGTH: usize = 16;
/// A search that needs more digits takes all that the polynomial has, if those are at most this many
/// times more. `montes`.
pub(crate) const LEAP_RATIO: u64 = 16;
