//! Crossovers and estimates. No answer depends on them.

/// About how many elements of O_L are held beside the matrices: the powers of a point, the nodes of
/// the search, and the room that a long product takes.
pub(crate) const SPARE_ELEMENTS: u64 = 32;

/// The digits of E that are tried first in characteristic p, where no bound on the discriminant holds.
pub(crate) const FIRST_SERIES_DIGITS: u64 = 8;

/// The words of a scalar beyond which a linear combination is taken product by product. In one
/// pass its cost is quadratic in them.
pub(crate) const LONG_SCALAR_WORDS: usize = 64;
