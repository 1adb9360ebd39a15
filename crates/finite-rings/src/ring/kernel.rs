//! The bulk operations that each kind of ring brings.

use crate::kernels::ntt::SpectrumCache;

/// Operations on runs of reduced coefficients, [`width`](Self::width) words each.
pub(super) trait Kernel {
    fn width(&self) -> usize;

    /// a ← a + b, for runs of the same length.
    fn add_assign(&self, a: &mut [u64], b: &[u64]);

    /// a ← a − b, for runs of the same length.
    fn sub_assign(&self, a: &mut [u64], b: &[u64]);

    /// Writes the coefficients of a·b from `start` on. The window lies within the product, and
    /// neither operand is empty or reaches past its end. The cache belongs to `b`.
    fn mul_window(
        &self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        start: usize,
        cache: Option<&SpectrumCache>,
    );

    /// Long division by x^m + `tail`, in place: the remainder in the first m coefficients and the
    /// quotient above. The remainder is left unfinished unless it is wanted.
    fn divide_classical(&self, a: &mut [u64], tail: &[u64], want_remainder: bool);

    /// The length of quotient and divisor from which a reciprocal beats long division, if it is
    /// `kept` for many divisions or not.
    fn newton_threshold(&self, tail: &[u64], kept: bool) -> usize;

    /// Writes the inverse of one coefficient, if it has one.
    fn invert(&self, out: &mut [u64], x: &[u64]) -> Option<()>;

    /// out ← Σ weight_j · row_j, for rows as long as `out`.
    fn combine_rows(&self, out: &mut [u64], rows: &[u64], weights: &[u64]);
}
