//! Polynomial products and reductions with one coefficient in each lane of AVX-512 IFMA.
//!
//! Eight coefficients in base 2^52 make one vector per digit. No carry crosses a lane, and no lane
//! idles on a short coefficient, so this beats [`ifma`](super::ifma) when there are enough outputs.

use super::ifma::{DIGIT_BITS, DigitBarrett, Ifma, LANES, MAX_COLUMN_PRODUCTS, call};
use super::scratch::scratch;

/// Numbers of `width` limbs, each below 2^(52·digits).
#[derive(Clone, Copy)]
pub(crate) struct Numbers<'a> {
    pub(crate) limbs: &'a [u64],
    pub(crate) width: usize,
    pub(crate) count: usize,
    pub(crate) digits: usize,
}

impl Numbers<'_> {
    /// Writes digit d of number i at d·stride + i.
    #[inline(always)]
    fn transpose(self, rows: &mut [u64], stride: usize) {
        for d in 0..self.digits {
            let (limb, shift) = (DIGIT_BITS * d / 64, DIGIT_BITS * d % 64);
            let next = if limb + 1 < self.width { u64::MAX } else { 0 };
            for (out, number) in
                rows[d * stride..][..self.count].iter_mut().zip(self.limbs.chunks(self.width))
            {
                let pair = u128::from(number[limb + (next & 1) as usize] & next) << 64
                    | u128::from(number[limb]);
                *out = (pair >> shift) as u64 & ((1 << DIGIT_BITS) - 1);
            }
        }
    }
}

/// Whether [`product`] can sum this many terms.
pub(crate) fn fits(terms: usize, digits: usize) -> bool {
    terms * digits <= MAX_COLUMN_PRODUCTS
}

/// Writes the coefficients of a·b from `start` on, each of `a.width` limbs. They are reduced by
/// `barrett`, or without one modulo 2^(64·width).
pub(crate) fn product(
    ifma: Ifma,
    barrett: Option<&DigitBarrett>,
    out: &mut [u64],
    a: Numbers,
    b: Numbers,
    start: usize,
) {
    let (width, stride) = (a.width, b.count + LANES);
    let low_digits = (64 * width).div_ceil(DIGIT_BITS);
    let len = if barrett.is_some() { a.digits + b.digits + 1 } else { low_digits };
    let room = (a.digits + b.digits + 1).max(low_digits) + 2;
    scratch!(words, a.digits * a.count + b.digits * stride + LANES + 2 * LANES * room);
    let (a_rows, words) = words.split_at_mut(a.digits * a.count);
    let (b_rows, words) = words.split_at_mut(b.digits * stride + LANES);
    let (columns, spare) = words.as_chunks_mut().0.split_at_mut(room);
    a.transpose(a_rows, a.count);
    b.transpose(&mut b_rows[LANES..], stride);
    for (k, out) in (start..).step_by(LANES).zip(out.chunks_mut(LANES * width)) {
        // Coefficient i of a meets coefficients k − i to k − i + 7 of b.
        let (first, end) = ((k + 1).saturating_sub(b.count), a.count.min(k + LANES));
        columns.fill([0; LANES]);
        for (d, a_row) in a_rows.chunks(a.count).enumerate().take(len) {
            let (rows, digits) = (&b_rows[k + LANES + 1 - end..], b.digits.min(len - d));
            call!(
                ifma,
                add_row_products(&mut columns[d..], &a_row[first..end], rows, stride, digits)
            );
        }
        call!(ifma, finish(barrett, out, width, columns, len, spare));
    }
}

/// Writes the residues of numbers below 2^(64·(2·width + 1)), each of `width` limbs.
pub(crate) fn reduce(barrett: &DigitBarrett, out: &mut [u64], width: usize, numbers: Numbers) {
    let room = numbers.digits.max((64 * width).div_ceil(DIGIT_BITS)) + 2;
    scratch!(words, 2 * LANES * room);
    let (columns, spare) = words.as_chunks_mut().0.split_at_mut(room);
    for (out, limbs) in
        out.chunks_mut(LANES * width).zip(numbers.limbs.chunks(LANES * numbers.width))
    {
        columns.fill([0; LANES]);
        Numbers { limbs, count: out.len() / width, ..numbers }
            .transpose(columns.as_flattened_mut(), LANES);
        call!(barrett.ifma, finish(Some(barrett), out, width, columns, numbers.digits, spare));
    }
}

#[cfg(target_arch = "x86_64")]
mod vector {
    use std::arch::x86_64::*;

    use super::{DIGIT_BITS, DigitBarrett, LANES};
    use crate::kernels::ifma::vector::{DIGIT_MASK, load, store};

    type Digit = [u64; LANES];

    /// Adds Σ_i a_i·(window i of each of `ROWS` rows) to the columns; the windows run backwards.
    #[inline]
    #[target_feature(enable = "avx512f,avx512ifma")]
    fn add_rows<const ROWS: usize>(columns: &mut [Digit], a: &[u64], rows: &[u64], stride: usize) {
        let rows: [&[u64]; ROWS] =
            std::array::from_fn(|row| &rows[row * stride..][..a.len() + LANES - 1]);
        let mut sums = [[_mm512_setzero_si512(); 2]; ROWS];
        for offset in 0..a.len() {
            let x = _mm512_set1_epi64(a[a.len() - 1 - offset] as i64);
            for (sum, row) in sums.iter_mut().zip(rows) {
                // SAFETY: each row was cut to a.len() + 7 words, and the offset is below a.len().
                #[allow(unsafe_code)]
                let y = unsafe { _mm512_loadu_si512(row.as_ptr().add(offset).cast()) };
                *sum = [_mm512_madd52lo_epu64(sum[0], x, y), _mm512_madd52hi_epu64(sum[1], x, y)];
            }
        }
        let mut high = _mm512_setzero_si512();
        for (column, sum) in columns.iter_mut().zip(sums) {
            store(_mm512_add_epi64(_mm512_add_epi64(load(column), high), sum[0]), column);
            high = sum[1];
        }
        store(_mm512_add_epi64(load(&columns[ROWS]), high), &mut columns[ROWS]);
    }

    #[target_feature(enable = "avx512f,avx512ifma")]
    pub(super) fn add_row_products(
        columns: &mut [Digit],
        a: &[u64],
        rows: &[u64],
        stride: usize,
        count: usize,
    ) {
        let mut done = 0;
        while done < count {
            let (columns, rows) = (&mut columns[done..], &rows[done * stride..]);
            // Groups of three to five rows keep both multipliers busy.
            let group =
                if count - done <= 5 { count - done } else { (count - done).div_ceil(2).min(4) };
            match group {
                1 => add_rows::<1>(columns, a, rows, stride),
                2 => add_rows::<2>(columns, a, rows, stride),
                3 => add_rows::<3>(columns, a, rows, stride),
                4 => add_rows::<4>(columns, a, rows, stride),
                _ => add_rows::<5>(columns, a, rows, stride),
            }
            done += group;
        }
    }

    /// Adds the columns from `first` on of x·constant to `out`, and carries.
    #[inline]
    #[target_feature(enable = "avx512f,avx512ifma")]
    fn add_constant_multiple(out: &mut [Digit], first: usize, x: &[Digit], constant: &[u64]) {
        let (zero, mask) = (_mm512_setzero_si512(), _mm512_set1_epi64(DIGIT_MASK));
        let mut carry = zero;
        for (k, out) in (first + 1..).zip(out) {
            let (mut low, mut high) = (load(out), zero);
            let start = k.saturating_sub(constant.len()).min(x.len());
            for (x, &y) in
                x[start..].iter().zip(constant[..(k - start).min(constant.len())].iter().rev())
            {
                let (x, y) = (load(x), _mm512_set1_epi64(y as i64));
                (low, high) = (_mm512_madd52lo_epu64(low, x, y), _mm512_madd52hi_epu64(high, x, y));
            }
            let total = _mm512_add_epi64(low, carry);
            store(_mm512_and_si512(total, mask), out);
            carry = _mm512_add_epi64(high, _mm512_srli_epi64::<52>(total));
        }
    }

    /// Carries `len` columns, reduces them as [`DigitBarrett::divide`] does, and writes the limbs.
    #[target_feature(enable = "avx512f,avx512ifma")]
    pub(super) fn finish(
        barrett: Option<&DigitBarrett>,
        out: &mut [u64],
        width: usize,
        x: &mut [Digit],
        len: usize,
        spare: &mut [Digit],
    ) {
        add_constant_multiple(&mut x[..len], 0, &[], &[]);
        if let Some(barrett) = barrett.filter(|barrett| len + 1 >= barrett.digits()) {
            let (digits, (dropped, first_column)) = (barrett.digits(), barrett.guards());
            let (quotient, negated) = (&mut spare[..len + 4 - digits], barrett.negated());
            quotient.fill([0; LANES]);
            add_constant_multiple(quotient, first_column, &x[dropped..len], barrett.reciprocal());
            add_constant_multiple(&mut x[..digits], 0, &quotient[2..], negated);
            x[digits..].fill([0; LANES]);
            // Adding −m carries out of the top exactly in the lanes that are still m or more.
            let (mut carry, mask) = (_mm512_setzero_si512(), _mm512_set1_epi64(DIGIT_MASK));
            for ((less, x), &digit) in spare.iter_mut().zip(&*x).zip(negated) {
                let total = _mm512_add_epi64(
                    _mm512_add_epi64(load(x), _mm512_set1_epi64(digit as i64)),
                    carry,
                );
                store(_mm512_and_si512(total, mask), less);
                carry = _mm512_srli_epi64::<52>(total);
            }
            let too_large = _mm512_test_epi64_mask(carry, carry);
            if too_large != 0 {
                for (x, less) in x[..digits].iter_mut().zip(&*spare) {
                    store(_mm512_mask_blend_epi64(too_large, load(x), load(less)), x);
                }
            }
        }
        for (limb, words) in spare[..width].iter_mut().enumerate() {
            let (digit, shift) = (64 * limb / DIGIT_BITS, (64 * limb % DIGIT_BITS) as i64);
            let up = |i: usize| {
                _mm512_sllv_epi64(
                    load(&x[digit + i]),
                    _mm512_set1_epi64((i * DIGIT_BITS) as i64 - shift),
                )
            };
            let low = _mm512_srlv_epi64(load(&x[digit]), _mm512_set1_epi64(shift));
            store(_mm512_or_si512(low, _mm512_or_si512(up(1), up(2))), words);
        }
        for (lane, out) in out.chunks_mut(width).take(LANES).enumerate() {
            out.iter_mut().zip(&*spare).for_each(|(out, words)| *out = words[lane]);
        }
    }
}
