//! This crate's crossovers between algorithms.

/// In a function field of up to this degree, an inverse comes from one linear system. Its degree³ long
/// products cost less than the many images, over residue fields of high degree, of the modular method.
pub(crate) const ELIMINATION_RANK: usize = 16;
/// Up to this degree of the shorter polynomial, subresultants over Z cost less than Chinese remainders.
/// `cargo bench -p sfl-benches -- discriminant`.
pub(crate) const SUBRESULTANT_DEGREE: usize = 7;
/// From this degree on, moving the roots to their mean can save more than it costs.
pub(crate) const CENTRING_DEGREE: usize = 4;
/// A coefficient that is longer than this many primes goes down their tree before the vectors reduce it.
pub(crate) const RESULTANT_RUN: usize = 1024;
