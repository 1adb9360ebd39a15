//! Natural numbers as slices of limbs, least significant first.

use std::cmp::Ordering;

/// The sum of one column of a schoolbook product.
#[derive(Clone, Copy, Default)]
pub(crate) struct Column {
    pub(crate) low: u64,
    pub(crate) high: u128,
}

impl Column {
    /// This form needs no carry flag, which the compiler handles badly.
    #[inline(always)]
    pub(crate) fn add_product(&mut self, a: u64, b: u64) {
        let (low, high) = a.carrying_mul(b, self.low);
        *self = Self { low, high: self.high + u128::from(high) };
    }

    /// Takes the lowest limb, leaving the carry into the next column.
    #[inline(always)]
    pub(crate) fn shift_out(&mut self) -> u64 {
        let limb = self.low;
        *self = Self { low: self.high as u64, high: self.high >> 64 };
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

/// Runs a chain of carries. Within four limbs the compiler keeps the carry in its flag.
#[inline(always)]
fn chain(a: &mut [u64], b: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) -> bool {
    let (len, mut carry) = (a.len().min(b.len()), false);
    let ((a_fours, a_rest), (b_fours, b_rest)) =
        (a[..len].as_chunks_mut::<4>(), b[..len].as_chunks::<4>());
    for (a, b) in a_fours.iter_mut().zip(b_fours) {
        for i in 0..4 {
            (a[i], carry) = step(a[i], b[i], carry);
        }
    }
    for (a, &b) in a_rest.iter_mut().zip(b_rest) {
        (*a, carry) = step(*a, b, carry);
    }
    carry
}

/// Adds numbers of the same length, and returns the carry.
#[inline(always)]
pub(crate) fn add_assign(a: &mut [u64], b: &[u64]) -> bool {
    chain(a, b, u64::carrying_add)
}

/// Subtracts numbers of the same length, and returns the borrow.
#[inline(always)]
pub(crate) fn sub_assign(a: &mut [u64], b: &[u64]) -> bool {
    chain(a, b, u64::borrowing_sub)
}

/// a ← a ± b modulo 2^(64·a.len()) − 1, for a b that is no longer. Zero may come out as all ones.
pub(crate) fn add_around(a: &mut [u64], b: &[u64], subtract: bool) {
    let mut carry = if subtract { sub_assign(a, b) } else { add_assign(a, b) };
    let mut position = b.len();
    while carry {
        let limb = &mut a[position % a.len()];
        (*limb, carry) = if subtract { limb.overflowing_sub(1) } else { limb.overflowing_add(1) };
        position += 1;
    }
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
    if start == 0 && end + 1 >= m + n {
        return m * n;
    }
    let triangle =
        |k: usize, less: usize| k.saturating_sub(less) * (k.saturating_sub(less) + 1) / 2;
    let below = |k| triangle(k, 0) + triangle(k, m + n) - triangle(k, m) - triangle(k, n);
    below(end) - below(start)
}

/// The bits of a sum of this many terms, beyond those of one.
#[inline]
pub(crate) fn sum_bits(terms: usize) -> u32 {
    usize::BITS - terms.saturating_sub(1).leading_zeros()
}
