//! Finite rings as run-time values, and the polynomials over them.

mod arithmetic;
mod binary;
mod binary_euclid;
mod classical;
mod dispatch;
mod division;
mod dots;
mod euclid;
mod extension;
mod integers;
mod kernel;
#[cfg(test)]
mod laws;
mod matrix;
mod modulus;
mod multiword;
mod packed_series;
mod poly;
mod radix;
mod residues;
mod short_tail;
mod tree;
mod types;
mod word;

pub use binary::{BinaryModulus, BinaryPoly};
pub use matrix::Matrix;
pub use modulus::Multiplier;
pub use poly::Poly;
pub use radix::Radix;
pub use types::{Modulus, Ring};
