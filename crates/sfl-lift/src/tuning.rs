//! This crate's crossovers. None changes an answer.

use okutsu_types::internals::Digits;

/// Steps share a remainder tree when the longest needs at most this many halves of the digits of the
/// shortest. `factor/cluster`.
pub(crate) const SHARED_STEP_HALVES: i64 = 3;

/// Lifting k factors through the tree costs about log₂ k lifts of one, and this many more for setting
/// the splits up.
pub(crate) const LONE_LIFTS: i64 = 1;

/// An exact gcd costs about as much as values to this many digits beyond twice the usual.
pub(crate) const GCD_PATIENCE: Digits = Digits(8);
/// It costs less than any more digits of this many factors, for it serves them all.
pub(crate) const SHARED_GCD_FACTORS: usize = 16;
