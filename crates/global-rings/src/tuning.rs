//! This crate's crossovers between algorithms.

/// In a function field of up to this degree, an inverse comes from one linear system. Its degree³ long
/// products cost less than the many images, over residue fields of high degree, of the modular method.
pub(crate) const ELIMINATION_RANK: usize = 16;
