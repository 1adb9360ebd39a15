//! Eight digits of 52 bits. The low and the high halves of their products are summed apart.

use std::arch::x86_64::*;

use super::Ifma;
use crate::kernels::isa::traits::{Digits, MAX_LANES, instructions};

impl Digits for Ifma {
    type Words = __m512i;
    type Sum = [__m512i; 2];
    const LANES: usize = 8;
    const BITS: usize = 52;
    const SUM_TERMS: usize = 4096;

    instructions! {
        fn splat(self, word: u64) -> __m512i { _mm512_set1_epi64(word as i64) }
        fn splat_digit(self, digit: u64) -> __m512i { _mm512_set1_epi64(digit as i64) }
        fn load(self, from: &[u64]) -> __m512i { _mm512_loadu_si512(from[..8].as_ptr().cast()) }
        fn store(self, x: __m512i, to: &mut [u64]) { _mm512_storeu_si512(to[..8].as_mut_ptr().cast(), x) }
        fn add(self, a: __m512i, b: __m512i) -> __m512i { _mm512_add_epi64(a, b) }
        fn sub(self, a: __m512i, b: __m512i) -> __m512i { _mm512_sub_epi64(a, b) }
        fn and(self, a: __m512i, b: __m512i) -> __m512i { _mm512_and_si512(a, b) }
        fn shift_left(self, x: __m512i, bits: usize) -> __m512i {
            _mm512_sll_epi64(x, _mm_cvtsi64_si128(bits as i64))
        }
        fn shift_right(self, x: __m512i, bits: usize) -> __m512i {
            _mm512_srl_epi64(x, _mm_cvtsi64_si128(bits as i64))
        }
        fn select(self, flags: __m512i, a: __m512i, b: __m512i) -> __m512i {
            _mm512_mask_blend_epi64(_mm512_test_epi64_mask(flags, flags), a, b)
        }
        fn empty_sum(self) -> [__m512i; 2] { [_mm512_setzero_si512(); 2] }
        fn add_product(self, sum: [__m512i; 2], a: __m512i, b: __m512i) -> [__m512i; 2] {
            [_mm512_madd52lo_epu64(sum[0], a, b), _mm512_madd52hi_epu64(sum[1], a, b)]
        }
        fn transpose(self, rows: &mut [__m512i; MAX_LANES]) {
            let mut doubles = std::mem::transmute::<[__m512i; 8], [__m512d; 8]>(*rows);
            self.0.transpose_doubles(&mut doubles);
            *rows = std::mem::transmute::<[__m512d; 8], [__m512i; 8]>(doubles);
        }
    }

    #[inline(always)]
    fn load_partial(self, from: &[u64]) -> __m512i {
        self.0.load_up_to_eight(from)
    }

    #[inline(always)]
    fn store_partial(self, x: __m512i, to: &mut [u64]) {
        self.0.store_up_to_eight(x, to);
    }

    #[inline(always)]
    fn halves(self, sum: [__m512i; 2]) -> [__m512i; 2] {
        sum
    }
}
