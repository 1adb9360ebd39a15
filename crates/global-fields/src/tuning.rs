//! The constants that affect speed, and how much is tried before giving up.

/// Integers are searched for primes of this many digits by default, which takes under a second.
pub(crate) const FACTORING_DIGITS: u32 = 20;

/// From this degree on, the work at one prime outweighs handing it to another thread.
pub(crate) const PARALLEL_DEGREE: usize = 16;

/// A polynomial in t up to this degree is factored sooner than a resultant is found that might shrink it.
pub(crate) const EASY_DEGREE: u64 = 32;

/// So many rational places are asked whether a curve is irreducible, or has no new constants, before
/// L(0) is computed. The first few nearly always tell.
pub(crate) const WITNESS_PLACES: usize = 4;

/// A power up to this one is computed without first estimating its size, which would double the work.
pub(crate) const UNCHECKED_EXPONENT: u64 = 64;
