//! AVX-512, with and without IFMA.

mod columns;
mod digits;
mod floats;
mod shorts;

use std::arch::x86_64::*;

/// Proof that the processor has AVX-512 F, BW, DQ and VL.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx512(());

/// Proof that it also has IFMA and VBMI.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ifma(Avx512);

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        let found = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl");
        found.then_some(Self(()))
    }

    pub(super) fn ifma(self) -> Option<Ifma> {
        (is_x86_feature_detected!("avx512ifma") && is_x86_feature_detected!("avx512vbmi"))
            .then_some(Ifma(self))
    }

    super::traits::instructions! {
        // Loads the first eight words, or all of fewer and zeros after them.
        fn load_up_to_eight(self, from: &[u64]) -> __m512i {
            _mm512_maskz_loadu_epi64(first_lanes(from.len()), from.as_ptr().cast())
        }
        fn store_up_to_eight(self, x: __m512i, to: &mut [u64]) {
            _mm512_mask_storeu_epi64(to.as_mut_ptr().cast(), first_lanes(to.len()), x)
        }
        // Swaps blocks of one, two and four lanes in turn.
        fn transpose_doubles(self, rows: &mut [__m512d; 8]) {
            for i in [0, 2, 4, 6] {
                let (a, b) = (rows[i], rows[i + 1]);
                (rows[i], rows[i + 1]) = (_mm512_unpacklo_pd(a, b), _mm512_unpackhi_pd(a, b));
            }
            for (i, j) in [(0, 2), (1, 3), (4, 6), (5, 7), (0, 4), (1, 5), (2, 6), (3, 7)] {
                let (a, b) = (rows[i], rows[j]);
                rows[i] = _mm512_shuffle_f64x2::<0x88>(a, b);
                rows[j] = _mm512_shuffle_f64x2::<0xdd>(a, b);
            }
        }
    }
}

#[inline(always)]
fn first_lanes(count: usize) -> __mmask8 {
    ((1u32 << count.min(8)) - 1) as u8
}
