//! Eight doubles.

use std::arch::x86_64::*;

use super::Avx512;
use crate::kernels::isa::traits::{Floats, MAX_LANES, TWO_TO_52, Vectors, instructions};

impl Vectors for Avx512 {
    type Vector = __m512d;
    const LANES: usize = 8;

    instructions! {
        fn splat(self, cell: u64) -> __m512d { _mm512_set1_pd(f64::from_bits(cell)) }
        fn load(self, cells: &[u64]) -> __m512d { _mm512_loadu_pd(cells[..8].as_ptr().cast()) }
        fn store(self, x: __m512d, cells: &mut [u64]) {
            _mm512_storeu_pd(cells[..8].as_mut_ptr().cast(), x)
        }
        fn load_words(self, from: &[u64]) -> __m512d {
            let offset = self.splat_float(TWO_TO_52);
            _mm512_sub_pd(_mm512_xor_pd(self.load(from), offset), offset)
        }
        fn store_words(self, x: __m512d, to: &mut [u64]) {
            let offset = self.splat_float(TWO_TO_52);
            self.store(_mm512_xor_pd(_mm512_add_pd(x, offset), offset), to)
        }
        fn add(self, a: __m512d, b: __m512d) -> __m512d { _mm512_add_pd(a, b) }
        fn sub(self, a: __m512d, b: __m512d) -> __m512d { _mm512_sub_pd(a, b) }
        fn add_where_negative(self, a: __m512d, b: __m512d) -> __m512d {
            _mm512_mask_add_pd(a, _mm512_cmp_pd_mask::<_CMP_LT_OQ>(a, self.splat(0)), a, b)
        }
    }

    #[inline(always)]
    fn transpose(self, rows: &mut [__m512d; MAX_LANES]) {
        self.transpose_doubles(rows);
    }
}

impl Floats for Avx512 {
    instructions! {
        fn load_half_words(self, from: &[u64], high: bool) -> __m512d {
            let (words, offset) = (_mm512_castpd_si512(self.load(from)), self.splat_float(TWO_TO_52));
            let halves = if high {
                _mm512_srli_epi64::<32>(words)
            } else {
                _mm512_and_si512(words, _mm512_set1_epi64(0xffff_ffff))
            };
            _mm512_sub_pd(_mm512_xor_pd(_mm512_castsi512_pd(halves), offset), offset)
        }
        fn mul(self, a: __m512d, b: __m512d) -> __m512d { _mm512_mul_pd(a, b) }
        fn mul_add(self, a: __m512d, b: __m512d, c: __m512d) -> __m512d { _mm512_fmadd_pd(a, b, c) }
        fn mul_sub(self, a: __m512d, b: __m512d, c: __m512d) -> __m512d { _mm512_fmsub_pd(a, b, c) }
        fn sub_mul(self, a: __m512d, b: __m512d, c: __m512d) -> __m512d { _mm512_fnmadd_pd(a, b, c) }
    }
}
