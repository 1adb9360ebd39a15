//! Kronecker substitution within a word, for small moduli: K coefficients in slots of 64/K bits.
//!
//! A product of two words has 2K − 1 slots, and none overflows while the coefficients of the whole
//! product fit one. So columns are summed with no carry between them.

use std::ops::Range;

use super::ntt::{Plan, SpectrumCache};
use super::scratch::scratch;
use super::word_modulus::WordModulus;

/// Two coefficients in slots of this many bits make terms that one transform prime holds.
const TRANSFORM_SLOT: usize = 16;

/// How many slots a word can have, up to 4, if each must hold a sum of this many products.
#[inline]
pub(crate) fn slots(terms: usize, modulus: u64) -> usize {
    let largest = (modulus - 1).saturating_mul(modulus - 1).saturating_mul(terms as u64);
    match u64::BITS - largest.leading_zeros() {
        0..=16 => 4,
        17..=21 => 3,
        22..=32 => 2,
        _ => 1,
    }
}

#[inline(always)]
fn pack<const K: usize>(out: &mut [u64], words: &[u64], slot: usize) {
    let packed = |words: &[u64]| words.iter().rev().fold(0, |high, &low| high << slot | low);
    let (whole, rest) = words.as_chunks::<K>();
    out.iter_mut().zip(whole).for_each(|(out, words)| *out = packed(words));
    if !rest.is_empty() {
        out[whole.len()] = packed(rest);
    }
}

/// The columns that bear on `count` coefficients from `start` on.
#[inline(always)]
fn columns<const K: usize>(start: usize, count: usize) -> Range<usize> {
    (start / K).saturating_sub(1)..(start + count).div_ceil(K)
}

/// Writes the coefficients from `start` on, given each of their [`columns`].
#[inline(always)]
fn unpack<const K: usize>(
    modulus: &WordModulus,
    out: &mut [u64],
    start: usize,
    slot: usize,
    column: impl Fn(usize) -> u128,
) {
    let mut carried = 0;
    for c in columns::<K>(start, out.len()) {
        let sum = column(c) + carried;
        carried = sum >> (K * slot);
        for i in 0..K {
            if let Some(out) = out.get_mut((K * c + i).wrapping_sub(start)) {
                *out = modulus.reduce(sum as u64 >> (i * slot) & ((1 << slot) - 1));
            }
        }
    }
}

fn product_in<const K: usize>(
    modulus: &WordModulus,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    start: usize,
) {
    scratch!(words, a.len().div_ceil(K) + b.len().div_ceil(K));
    let (x, y) = words.split_at_mut(a.len().div_ceil(K));
    pack::<K>(x, a, 64 / K);
    pack::<K>(y, b, 64 / K);
    y.reverse();
    let times = |x: u64, y: u64| u128::from(x) * u128::from(y);
    unpack::<K>(modulus, out, start, 64 / K, |c| {
        let first = (c + 1).saturating_sub(y.len());
        let pairs = x[first.min(x.len())..].iter().zip(&y[y.len() + first - c - 1..]);
        pairs.fold(0, |sum, (&x, &y)| sum + times(x, y))
    });
}

/// The coefficients of a·b from `start` on, by the schoolbook method on 2 to 4 [`slots`].
pub(crate) fn product(
    modulus: &WordModulus,
    slots: usize,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    start: usize,
) {
    match slots {
        2 => product_in::<2>(modulus, out, a, b, start),
        3 => product_in::<3>(modulus, out, a, b, start),
        _ => product_in::<4>(modulus, out, a, b, start),
    }
}

fn transform_window([m, n]: [usize; 2], start: usize, count: usize) -> (usize, Range<usize>) {
    let (len, window) = (m.div_ceil(2) + n.div_ceil(2) - 1, columns::<2>(start, count));
    (len, window.start..window.end.min(len))
}

/// The plan for [`transform_product`] on factors of these lengths, which must allow four [`slots`].
pub(crate) fn plan(lens: [usize; 2], start: usize, count: usize) -> Plan {
    let (len, window) = transform_window(lens, start, count);
    Plan::new(len, window, TRANSFORM_SLOT as u32, 1).with_layout(lens[1])
}

/// The coefficients of a·b from `start` on, by transforms of half the length.
pub(crate) fn transform_product(
    modulus: &WordModulus,
    plan: Plan,
    out: &mut [u64],
    [a, b]: [&[u64]; 2],
    start: usize,
    cache: Option<&SpectrumCache>,
) {
    let packed = |words: &[u64]| {
        let mut packed = vec![0; words.len().div_ceil(2)];
        pack::<2>(&mut packed, words, TRANSFORM_SLOT);
        packed
    };
    let (x, y) = (packed(a), (!std::ptr::eq(a, b)).then(|| packed(b)));
    let (_, window) = transform_window([a.len(), b.len()], start, out.len());
    let terms = plan.convolve(&x, y.as_ref().unwrap_or(&x), cache, window.clone());
    let terms = terms.row(0, 0..window.end);
    unpack::<2>(modulus, out, start, TRANSFORM_SLOT, |c| {
        terms.get(c).map_or(0, |&term| term.into())
    });
}

/// A matrix whose columns are packed side by side.
#[derive(Debug)]
pub(crate) struct Rows {
    /// Each packed column in turn.
    words: Vec<u64>,
    rows: usize,
    slots: usize,
}

impl Rows {
    pub(crate) fn new(rows: &[u64], len: usize, slots: usize) -> Self {
        let count = rows.len() / len;
        let mut words = vec![0; count * len.div_ceil(slots)];
        for (j, row) in rows.chunks_exact(len).enumerate() {
            for (column, entries) in row.chunks(slots).enumerate() {
                words[column * count + j] =
                    entries.iter().rev().fold(0, |high, &low| high << (64 / slots) | low);
            }
        }
        Self { words, rows: count, slots }
    }

    /// out ← Σ weight_j · row_j.
    pub(crate) fn combine(&self, modulus: &WordModulus, out: &mut [u64], weights: &[u64]) {
        let slot = 64 / self.slots;
        for (out, column) in out.chunks_mut(self.slots).zip(self.words.chunks_exact(self.rows)) {
            // The double word keeps the compiler from slow vector products of whole words.
            let terms = column.iter().zip(weights);
            let sum = terms.fold(0, |sum, (&x, &y)| sum + u128::from(x) * u128::from(y));
            for (i, out) in out.iter_mut().enumerate() {
                *out = modulus.reduce((sum >> (i * slot)) as u64 & ((1 << slot) - 1));
            }
        }
    }
}
