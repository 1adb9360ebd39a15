//! Natural numbers as slices of limbs, least significant first.

use std::cmp::Ordering;

use super::ntt::{Plan, SpectrumCache};
use crate::tuning::{LIMB_PRODUCT_CYCLES, POINT_CYCLES};

/// The sum of one column of a schoolbook product.
#[derive(Clone, Copy, Default)]
pub(crate) struct Column {
    pub(crate) low: u128,
    pub(crate) high: u64,
}

impl Column {
    #[inline(always)]
    pub(crate) fn add_product(&mut self, a: u64, b: u64) {
        let (low, carry) = self.low.overflowing_add(u128::from(a) * u128::from(b));
        (self.low, self.high) = (low, self.high.wrapping_add(u64::from(carry)));
    }

    /// Adds column `k` of a·b.
    #[inline(always)]
    fn add_column(&mut self, a: &[u64], b: &[u64], k: usize) {
        let (first, end) = ((k + 1).saturating_sub(b.len()), (k + 1).min(a.len()));
        if first < end {
            for (&a, &b) in a[first..end].iter().zip(b[k + 1 - end..k + 1 - first].iter().rev()) {
                self.add_product(a, b);
            }
        }
    }

    /// Takes the lowest limb, leaving the carry into the next column.
    #[inline(always)]
    pub(crate) fn shift_out(&mut self) -> u64 {
        let limb = self.low as u64;
        *self = Self { low: self.low >> 64 | u128::from(self.high) << 64, high: 0 };
        limb
    }
}

/// `x` without its high zero limbs.
#[inline]
pub fn trimmed(mut x: &[u64]) -> &[u64] {
    // Long runs of zeros, as in short power series, go eight words at a time.
    while let Some((rest, top @ [.., 0])) = x.split_last_chunk::<8>()
        && top.iter().fold(0, |any, limb| any | limb) == 0
    {
        x = rest;
    }
    &x[..x.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

/// The most limbs in use in any of the numbers of `width` limbs.
pub(crate) fn used_width(numbers: &[u64], width: usize) -> usize {
    let mut used = 0;
    for number in numbers.chunks(width) {
        used += trimmed(&number[used..]).len();
        if used == width {
            break;
        }
    }
    used
}

/// The most bits in any of the numbers of `width` limbs, of which `used` ≥ 1 are in use.
pub(crate) fn used_bits(numbers: &[u64], width: usize, used: usize) -> usize {
    64 * used
        - numbers.chunks(width).fold(0, |top, number| top | number[used - 1]).leading_zeros()
            as usize
}

/// Compares numbers of the same length.
#[inline]
pub(crate) fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.iter().rev().cmp(b.iter().rev())
}

/// Adds numbers of the same length, and returns the carry.
#[inline]
pub(crate) fn add_assign(a: &mut [u64], b: &[u64]) -> bool {
    let mut carry = false;
    for (a, &b) in a.iter_mut().zip(b) {
        (*a, carry) = a.carrying_add(b, carry);
    }
    carry
}

/// Subtracts numbers of the same length, and returns the borrow.
#[inline]
pub(crate) fn sub_assign(a: &mut [u64], b: &[u64]) -> bool {
    let mut borrow = false;
    for (a, &b) in a.iter_mut().zip(b) {
        (*a, borrow) = a.borrowing_sub(b, borrow);
    }
    borrow
}

/// Copies `x` into `out`, cut or padded with zeros.
#[inline]
pub fn copy_resized(out: &mut [u64], x: &[u64]) {
    let count = out.len().min(x.len());
    out[..count].copy_from_slice(&x[..count]);
    out[count..].fill(0);
}

/// Copies the `used` low words of each run of `width` to its own `slot` of `out`, which makes the
/// Kronecker substitution.
pub(crate) fn spread(out: &mut [u64], slot: usize, runs: &[u64], width: usize, used: usize) {
    for (out, run) in out.chunks_mut(slot).zip(runs.chunks_exact(width)) {
        out[..used].copy_from_slice(&run[..used]);
    }
}

/// out ← ⌊x / 2^bits⌋, cut to the length of `out`.
pub fn shift_right(out: &mut [u64], x: &[u64], bits: u64) {
    let limb = |i: usize| u128::from(x.get(i).copied().unwrap_or(0));
    for (i, out) in ((bits / 64) as usize..).zip(out) {
        *out = ((limb(i + 1) << 64 | limb(i)) >> (bits % 64)) as u64;
    }
}

/// The number of pairs (i, j) with i < m, j < n and start ≤ i + j < end.
#[inline]
pub(crate) fn pairs_in_window(m: usize, n: usize, start: usize, end: usize) -> usize {
    let triangle =
        |k: usize, less: usize| k.saturating_sub(less) * (k.saturating_sub(less) + 1) / 2;
    let below = |k| triangle(k, 0) + triangle(k, m + n) - triangle(k, m) - triangle(k, n);
    below(end) - below(start)
}

/// The limbs of a·b from limb `start` on, without the carries out of the columns below `start`.
pub(crate) fn mul_columns(
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    start: usize,
    cache: Option<&SpectrumCache>,
) {
    let end = start + out.len();
    let (a, b) = (&a[..a.len().min(end)], &b[..b.len().min(end)]);
    if a.len().min(b.len()) > POINT_CYCLES && start + 1 < a.len() + b.len() {
        let len = a.len() + b.len() - 1;
        let window = start..end.min(len);
        let plan = Plan::new(len, window.clone(), 64, a.len().min(b.len()));
        if LIMB_PRODUCT_CYCLES * pairs_in_window(a.len(), b.len(), start, end)
            > plan.cycles(if cache.is_some() { 2 } else { 3 })
        {
            return plan.convolve(a, b, cache, window.clone()).carry_into(out, window);
        }
    }
    let mut column = Column::default();
    for (k, out) in (start..).zip(out) {
        column.add_column(a, b, k);
        *out = column.shift_out();
    }
}

/// out ← Σ a_i·b_i modulo the size of `out`, for numbers of `a_len` and of `b_len` limbs.
pub(crate) fn dot(out: &mut [u64], a: &[u64], a_len: usize, b: &[u64], b_len: usize) {
    let mut column = Column::default();
    for (k, out) in out.iter_mut().enumerate() {
        let (first, end) = ((k + 1).saturating_sub(b_len), (k + 1).min(a_len));
        let (mut a, mut b) = (a, b);
        while first < end && !a.is_empty() {
            column.add_column(&a[first..end], &b[k + 1 - end..k + 1 - first], end - first - 1);
            (a, b) = (&a[a_len..], &b[b_len..]);
        }
        *out = column.shift_out();
    }
}
