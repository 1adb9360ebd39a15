//! Four doubles.

use std::arch::x86_64::*;

use super::Avx2;
use crate::kernels::isa::traits::{Floats, MAX_LANES, TWO_TO_52, Vectors, instructions};

impl Vectors for Avx2 {
    type Vector = __m256d;
    const LANES: usize = 4;

    instructions! {
        fn splat(self, cell: u64) -> __m256d { _mm256_set1_pd(f64::from_bits(cell)) }
        fn load(self, cells: &[u64]) -> __m256d { _mm256_loadu_pd(cells[..4].as_ptr().cast()) }
        fn store(self, x: __m256d, cells: &mut [u64]) {
            _mm256_storeu_pd(cells[..4].as_mut_ptr().cast(), x)
        }
        fn load_words(self, from: &[u64]) -> __m256d {
            let offset = self.splat_float(TWO_TO_52);
            _mm256_sub_pd(_mm256_xor_pd(self.load(from), offset), offset)
        }
        fn store_words(self, x: __m256d, to: &mut [u64]) {
            let offset = self.splat_float(TWO_TO_52);
            self.store(_mm256_xor_pd(_mm256_add_pd(x, offset), offset), to)
        }
        fn add(self, a: __m256d, b: __m256d) -> __m256d { _mm256_add_pd(a, b) }
        fn sub(self, a: __m256d, b: __m256d) -> __m256d { _mm256_sub_pd(a, b) }
        fn add_where_negative(self, a: __m256d, b: __m256d) -> __m256d {
            _mm256_add_pd(a, _mm256_and_pd(_mm256_cmp_pd::<_CMP_LT_OQ>(a, self.splat(0)), b))
        }
    }

    #[inline(always)]
    fn transpose(self, rows: &mut [__m256d; MAX_LANES]) {
        [rows[0], rows[1], rows[2], rows[3]] =
            self.transposed([rows[0], rows[1], rows[2], rows[3]]);
    }
}

impl Floats for Avx2 {
    instructions! {
        fn load_half_words(self, from: &[u64], high: bool) -> __m256d {
            let (words, offset) = (_mm256_castpd_si256(self.load(from)), self.splat_float(TWO_TO_52));
            let halves = if high {
                _mm256_srli_epi64::<32>(words)
            } else {
                _mm256_and_si256(words, _mm256_set1_epi64x(0xffff_ffff))
            };
            _mm256_sub_pd(_mm256_xor_pd(_mm256_castsi256_pd(halves), offset), offset)
        }
        fn mul(self, a: __m256d, b: __m256d) -> __m256d { _mm256_mul_pd(a, b) }
        fn mul_add(self, a: __m256d, b: __m256d, c: __m256d) -> __m256d { _mm256_fmadd_pd(a, b, c) }
        fn mul_sub(self, a: __m256d, b: __m256d, c: __m256d) -> __m256d { _mm256_fmsub_pd(a, b, c) }
        fn sub_mul(self, a: __m256d, b: __m256d, c: __m256d) -> __m256d { _mm256_fnmadd_pd(a, b, c) }
    }
}
