//! AVX2 with FMA, and the scalar instructions of the same processors.

mod adx;
mod carryless;
mod digits;
mod floats;
mod shorts;

use std::arch::x86_64::*;

/// Proof that the processor has AVX2, FMA and BMI2.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

/// Proof that the processor has PCLMULQDQ and SSE4.1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Carryless(());

/// Proof that the processor has BMI2 and ADX.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Adx(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        let vectors = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma");
        (vectors && is_x86_feature_detected!("bmi2")).then_some(Self(()))
    }

    super::traits::instructions! {
        // Loads the first four words, or all of fewer and zeros after them.
        fn load_up_to_four(self, from: &[u64]) -> __m256i {
            let len = _mm256_set1_epi64x(from.len() as i64);
            let mask = _mm256_cmpgt_epi64(len, _mm256_setr_epi64x(0, 1, 2, 3));
            _mm256_maskload_epi64(from.as_ptr().cast(), mask)
        }
        // Masked stores are slow on AMD's processors.
        fn store_up_to_four(self, x: __m256i, to: &mut [u64]) {
            let (low, start) = (_mm256_castsi256_si128(x), to.as_mut_ptr());
            match to.len() {
                0 => {}
                1 => to[0] = _mm_cvtsi128_si64(low) as u64,
                2 => _mm_storeu_si128(start.cast(), low),
                3 => {
                    _mm_storeu_si128(start.cast(), low);
                    to[2] = _mm256_extract_epi64::<2>(x) as u64;
                }
                _ => _mm256_storeu_si256(start.cast(), x),
            }
        }
        fn transposed(self, rows: [__m256d; 4]) -> [__m256d; 4] {
            let even = [_mm256_unpacklo_pd(rows[0], rows[1]), _mm256_unpacklo_pd(rows[2], rows[3])];
            let odd = [_mm256_unpackhi_pd(rows[0], rows[1]), _mm256_unpackhi_pd(rows[2], rows[3])];
            [
                _mm256_permute2f128_pd::<0x20>(even[0], even[1]),
                _mm256_permute2f128_pd::<0x20>(odd[0], odd[1]),
                _mm256_permute2f128_pd::<0x31>(even[0], even[1]),
                _mm256_permute2f128_pd::<0x31>(odd[0], odd[1]),
            ]
        }
    }
}

impl Carryless {
    pub(super) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("pclmulqdq") && is_x86_feature_detected!("sse4.1"))
            .then_some(Self(()))
    }
}

impl Adx {
    pub(super) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("bmi2") && is_x86_feature_detected!("adx")).then_some(Self(()))
    }
}
