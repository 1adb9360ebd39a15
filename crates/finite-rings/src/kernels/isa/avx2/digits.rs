//! Four digits of 28 bits. A word holds 256 of their products.

use std::arch::x86_64::*;

use super::Avx2;
use crate::kernels::isa::traits::{Digits, MAX_LANES, instructions};

impl Digits for Avx2 {
    type Words = __m256i;
    type Sum = __m256i;
    const LANES: usize = 4;
    const BITS: usize = 28;
    const SUM_TERMS: usize = 256;

    instructions! {
        fn splat(self, word: u64) -> __m256i { _mm256_set1_epi64x(word as i64) }
        fn splat_digit(self, digit: u64) -> __m256i { _mm256_set1_epi32(digit as i32) }
        fn load(self, from: &[u64]) -> __m256i { _mm256_loadu_si256(from[..4].as_ptr().cast()) }
        fn store(self, x: __m256i, to: &mut [u64]) { _mm256_storeu_si256(to[..4].as_mut_ptr().cast(), x) }
        fn add(self, a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi64(a, b) }
        fn sub(self, a: __m256i, b: __m256i) -> __m256i { _mm256_sub_epi64(a, b) }
        fn and(self, a: __m256i, b: __m256i) -> __m256i { _mm256_and_si256(a, b) }
        fn shift_left(self, x: __m256i, bits: usize) -> __m256i {
            _mm256_sll_epi64(x, _mm_cvtsi64_si128(bits as i64))
        }
        fn shift_right(self, x: __m256i, bits: usize) -> __m256i {
            _mm256_srl_epi64(x, _mm_cvtsi64_si128(bits as i64))
        }
        fn select(self, flags: __m256i, a: __m256i, b: __m256i) -> __m256i {
            _mm256_blendv_epi8(b, a, _mm256_cmpeq_epi64(flags, _mm256_setzero_si256()))
        }
        fn empty_sum(self) -> __m256i { _mm256_setzero_si256() }
        fn add_product(self, sum: __m256i, a: __m256i, b: __m256i) -> __m256i {
            _mm256_add_epi64(sum, _mm256_mul_epu32(a, b))
        }
        fn halves(self, sum: __m256i) -> [__m256i; 2] { [self.low_digit(sum), _mm256_srli_epi64::<28>(sum)] }
        fn transpose(self, rows: &mut [__m256i; MAX_LANES]) {
            let doubles = std::mem::transmute::<[__m256i; 4], [__m256d; 4]>([rows[0], rows[1], rows[2], rows[3]]);
            [rows[0], rows[1], rows[2], rows[3]] =
                std::mem::transmute::<[__m256d; 4], [__m256i; 4]>(self.transposed(doubles));
        }
    }

    #[inline(always)]
    fn load_partial(self, from: &[u64]) -> __m256i {
        self.load_up_to_four(from)
    }

    #[inline(always)]
    fn store_partial(self, x: __m256i, to: &mut [u64]) {
        self.store_up_to_four(x, to);
    }
}
