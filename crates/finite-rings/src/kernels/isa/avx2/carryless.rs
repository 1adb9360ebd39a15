//! Carry-less products by PCLMULQDQ.

use std::arch::x86_64::*;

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

#[target_feature(enable = "pclmulqdq,sse4.1")]
fn add_product(out: &mut [u64], a: &[u64], b: &[u64]) {
    let times = |a: u64, b: u64| {
        _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64))
    };
    let mut column = _mm_setzero_si128();
    if let [b] = *b {
        for (out, &a) in out.iter_mut().zip(a) {
            column = _mm_xor_si128(_mm_srli_si128::<8>(column), times(a, b));
            *out ^= _mm_cvtsi128_si64(column) as u64;
        }
        return out[a.len()] ^= _mm_extract_epi64::<1>(column) as u64;
    }
    for (k, out) in out[..a.len() + b.len()].iter_mut().enumerate() {
        let (first, end) = ((k + 1).saturating_sub(b.len()), (k + 1).min(a.len()));
        for (&a, &b) in a[first..end].iter().zip(b[k + 1 - end..k + 1 - first].iter().rev()) {
            column = _mm_xor_si128(column, times(a, b));
        }
        *out ^= _mm_cvtsi128_si64(column) as u64;
        column = _mm_srli_si128::<8>(column);
    }
}
