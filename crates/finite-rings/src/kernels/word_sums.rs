//! Scalar sums of products modulo a word, each reduced once.

use super::limbs::{Column, sum_bits};
use super::word_modulus::WordModulus;

/// A sum of products that is reduced once, at the end.
trait Sum: Copy + Default {
    fn add(&mut self, a: u64, b: u64);
    fn finish(self, modulus: &WordModulus) -> u64;

    /// Adds the products of `a` with the reversed `b`.
    #[inline(always)]
    fn add_four(&mut self, a: &[u64; 4], b: &[u64; 4]) {
        for i in 0..4 {
            self.add(a[i], b[3 - i]);
        }
    }
}

/// For powers of two, where overflow does no harm.
#[derive(Clone, Copy, Default)]
struct Masked(u64);

impl Sum for Masked {
    #[inline(always)]
    fn add(&mut self, a: u64, b: u64) {
        self.0 = self.0.wrapping_add(a.wrapping_mul(b));
    }
    #[inline(always)]
    fn finish(self, modulus: &WordModulus) -> u64 {
        self.0 & (modulus.value() - 1)
    }
}

impl Sum for u64 {
    #[inline(always)]
    fn add(&mut self, a: u64, b: u64) {
        *self += a * b;
    }
    #[inline(always)]
    fn finish(self, modulus: &WordModulus) -> u64 {
        modulus.reduce(self)
    }
}

impl Sum for u128 {
    #[inline(always)]
    fn add(&mut self, a: u64, b: u64) {
        *self += u128::from(a) * u128::from(b);
    }
    #[inline(always)]
    fn finish(self, modulus: &WordModulus) -> u64 {
        modulus.reduce_double(self)
    }
}

impl Sum for Column {
    #[inline(always)]
    fn add(&mut self, a: u64, b: u64) {
        self.add_product(a, b);
    }
    /// Residues have 63 bits, so four products need no third word.
    #[inline(always)]
    fn add_four(&mut self, a: &[u64; 4], b: &[u64; 4]) {
        let mut four = 0u128;
        four.add_four(a, b);
        let (low, carry) = self.low.overflowing_add(four as u64);
        *self = Self { low, high: self.high + (four >> 64) + u128::from(carry) };
    }
    #[inline(always)]
    fn finish(self, modulus: &WordModulus) -> u64 {
        modulus.div_rem(modulus.reduce_double(self.high), self.low).1
    }
}

/// Calls `function` with the narrowest [`Sum`] that holds `terms` products.
macro_rules! with_sum {
    ($modulus:expr, $terms:expr, $function:ident($($argument:expr),*)) => {{
        let bits = 2 * $modulus.bits() + sum_bits($terms);
        if $modulus.value().is_power_of_two() {
            $function::<Masked>($modulus, $($argument),*)
        } else if bits <= 64 {
            $function::<u64>($modulus, $($argument),*)
        } else if bits <= 128 {
            $function::<u128>($modulus, $($argument),*)
        } else {
            $function::<Column>($modulus, $($argument),*)
        }
    }};
}

#[inline(always)]
fn reversed_dot<S: Sum>(modulus: &WordModulus, a: &[u64], b: &[u64]) -> u64 {
    let len = a.len().min(b.len());
    let ((a_fours, a_rest), (b_rest, b_fours)) =
        (a[..len].as_chunks::<4>(), b[b.len() - len..].as_rchunks::<4>());
    let mut sum = S::default();
    for (a, b) in a_fours.iter().zip(b_fours.iter().rev()) {
        sum.add_four(a, b);
    }
    for (&a, &b) in a_rest.iter().zip(b_rest.iter().rev()) {
        sum.add(a, b);
    }
    sum.finish(modulus)
}

fn mul_classical<S: Sum>(
    modulus: &WordModulus,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    start: usize,
) {
    for (k, out) in (start + 1..).zip(out) {
        let first = k.saturating_sub(b.len());
        *out = reversed_dot::<S>(modulus, &a[first..], &b[..k - first]);
    }
}

fn divide<S: Sum>(modulus: &WordModulus, a: &mut [u64], tail: &[u64], stop: usize) {
    let m = tail.len();
    for i in (stop..a.len()).rev() {
        let (low, quotient) = a.split_at_mut(m.max(i + 1));
        low[i] = modulus.sub(low[i], reversed_dot::<S>(modulus, quotient, &tail[..m.min(i + 1)]));
    }
}

fn combine_columns<S: Sum>(
    modulus: &WordModulus,
    out: &mut [u64],
    rows: &[u64],
    stride: usize,
    weights: &[u64],
) {
    // Two neighbouring columns share each weight and each line of the cache.
    for (i, out) in (0..).step_by(2).zip(out.chunks_mut(2)) {
        let (mut sums, last) = ([S::default(); 2], i + out.len() - 1);
        for (row, &weight) in rows.chunks(stride).zip(weights) {
            sums[0].add(row[i], weight);
            sums[1].add(row[last], weight);
        }
        out.iter_mut().zip(sums).for_each(|(out, sum)| *out = sum.finish(modulus));
    }
}

fn dot_columns<S: Sum>(
    modulus: &WordModulus,
    out: &mut [u64],
    columns: &[u64],
    stride: usize,
    weights: &[u64],
) {
    for (out, column) in out.iter_mut().zip(columns.chunks_exact(stride)) {
        *out = reversed_dot::<S>(modulus, weights, column);
    }
}

fn combine_three<S: Sum>(
    modulus: &WordModulus,
    x: &mut [u64],
    y: &[u64],
    z: &[u64],
    scalars: [u64; 3],
) {
    for ((x, &y), &z) in x.iter_mut().zip(y).zip(z) {
        let mut sum = S::default();
        sum.add(scalars[0], *x);
        sum.add(scalars[1], y);
        sum.add(scalars[2], z);
        *x = sum.finish(modulus);
    }
}

impl WordModulus {
    /// The coefficients of a·b from `start` on.
    #[inline]
    pub(crate) fn scalar_product(&self, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
        with_sum!(self, a.len().min(b.len()), mul_classical(out, a, b, start));
    }

    /// Long division by x^m + `tail` in place, down to coefficient `stop`.
    #[inline]
    pub(crate) fn scalar_division(&self, a: &mut [u64], tail: &[u64], stop: usize) {
        with_sum!(self, tail.len(), divide(a, tail, stop));
    }

    /// out ← Σ weight_j · row_j, for rows that are `stride` apart.
    #[inline]
    pub(crate) fn scalar_rows(
        &self,
        out: &mut [u64],
        rows: &[u64],
        stride: usize,
        weights: &[u64],
    ) {
        with_sum!(self, weights.len(), combine_columns(out, rows, stride, weights));
    }

    /// The same from columns of `stride` words, each with its last row first.
    pub(crate) fn scalar_columns(
        &self,
        out: &mut [u64],
        columns: &[u64],
        stride: usize,
        weights: &[u64],
    ) {
        with_sum!(self, weights.len(), dot_columns(out, columns, stride, weights));
    }

    /// x ← a·x + b·y + c·z, as far as all three reach.
    #[inline]
    pub(crate) fn scalar_three(&self, x: &mut [u64], y: &[u64], z: &[u64], scalars: [u64; 3]) {
        // Three products must stay below m·2^64; below 32 bits a plain reduction is as cheap.
        if (32..=62).contains(&self.bits())
            && let Some(montgomery) = self.montgomery_for(x.len())
        {
            let [a, b, c] = scalars.map(|scalar| u128::from(self.raised(scalar)));
            for ((x, &y), &z) in x.iter_mut().zip(y).zip(z) {
                *x = montgomery.lower(a * u128::from(*x) + b * u128::from(y) + c * u128::from(z));
            }
        } else {
            with_sum!(self, 3, combine_three(x, y, z, scalars));
        }
    }
}
