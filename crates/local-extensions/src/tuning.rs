//! Crossovers and estimates. No answer within the limits depends on them.

use okutsu_types::internals::Digits;

/// About how many elements of O_L are held beside the matrices: the powers of a point, the nodes of
/// the search, and the room that a long product takes.
pub(crate) const SPARE_ELEMENTS: u64 = 32;

/// The digits of E that are tried first in characteristic p, where no bound on the discriminant holds.
pub(crate) const FIRST_SERIES_DIGITS: Digits = Digits(8);

/// The digits at which the value of f′ at a root is first looked for. Most show there, within a word.
pub(crate) const FIRST_DERIVATIVE_DIGITS: Digits = Digits(20);

/// About the products that one term of a sparse polynomial costs when no small powers are kept.
pub(crate) const PRODUCTS_PER_SPARSE_TERM: usize = 2;

/// The words of a scalar beyond which a linear combination is taken product by product. In one
/// pass its cost is quadratic in them.
pub(crate) const LONG_SCALAR_WORDS: usize = 64;
