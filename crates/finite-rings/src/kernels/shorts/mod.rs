//! Vector kernels for moduli of up to 15 bits, on 16 bits for each coefficient.

mod divisor;
mod euclid;
mod product;
mod rows;

pub(crate) use divisor::Divisor;
pub(crate) use euclid::euclid;
pub(crate) use product::product;
pub(crate) use rows::Rows;

/// Whether residues are shorts, and this many products and one residue sum to less than 2^32.
#[inline]
pub(crate) fn sums_fit(terms: usize, modulus: u64) -> bool {
    modulus <= 1 << 15 && ((modulus - 1) * (modulus - 1)).saturating_mul(terms as u64 + 1) < 1 << 32
}
