//! Carry-less products by PMULL.

use std::arch::aarch64::*;

use super::Carryless;

impl Carryless {
    /// Adds a·b to `out`, by the schoolbook method.
    #[inline]
    #[allow(unsafe_code)]
    pub(crate) fn add_product(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        // SAFETY: `self` proves the instruction set.
        unsafe { add_product(out, a, b) }
    }
}

#[target_feature(enable = "neon,aes")]
fn add_product(out: &mut [u64], a: &[u64], b: &[u64]) {
    let zero = vdupq_n_u64(0);
    let mut column = zero;
    for (k, out) in out[..a.len() + b.len()].iter_mut().enumerate() {
        let (first, end) = ((k + 1).saturating_sub(b.len()), (k + 1).min(a.len()));
        for (&a, &b) in a[first..end].iter().zip(b[k + 1 - end..k + 1 - first].iter().rev()) {
            column = veorq_u64(column, vreinterpretq_u64_p128(vmull_p64(a, b)));
        }
        *out ^= vgetq_lane_u64::<0>(column);
        column = vextq_u64::<1>(column, zero);
    }
}
