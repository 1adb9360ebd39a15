//! From residues modulo the transform primes back to integers, by Garner's mixed radix.

use std::ops::Range;

use super::buffer::Buffer;
use super::roots::{PRIMES, balanced, power};
use crate::kernels::simd::{Isa, MAX_LANES, MODULUS_BOUND, vector_kernel};
use crate::kernels::word_modulus::WordModulus;

/// 1/p_j mod p_i at \[i\]\[j\], for j < i.
const INVERSES: [[f64; 4]; 4] = {
    let mut table = [[0.0; 4]; 4];
    let mut k = 0;
    while k < 16 {
        let (p, other) = (PRIMES[k / 4], PRIMES[k % 4]);
        table[k / 4][k % 4] = balanced(power(other % p, p - 2, p), p);
        k += 1;
    }
    table
};

vector_kernel! {
    /// Turns the row of one prime, scaled by `size`, into its digit, given the earlier digits.
    fn next_digit(s, row: &mut [f64], earlier: &[f64], size: usize, start: usize) {
        let index = earlier.len() >> size.ilog2();
        let prime = PRIMES[index];
        let p = s.modulus(prime);
        let unscale = s.splat(-(((prime - 1) >> size.ilog2()) as f64));
        for (offset, x) in (start..).step_by(S::LANES).zip(row.chunks_exact_mut(S::LANES)) {
            let mut digit = s.mul_mod(s.load(x), unscale, p);
            for (j, &inverse) in INVERSES[index][..index].iter().enumerate() {
                let known = s.load(&earlier[j * size + offset..]);
                digit = s.mul_mod(s.sub(digit, known), s.splat(inverse), p);
            }
            s.store(s.raise_negative(digit, p), x);
        }
    }
}

vector_kernel! {
    /// Σ digit_j · weight_j mod m. The weights are below m, so the quotients stay below 2^49.
    fn weigh_digits(s, out: &mut [u64], rows: &[f64], size: usize, weights: &[u64], modulus: u64) {
        let m = s.modulus(modulus);
        for (offset, out) in (0..).step_by(S::LANES).zip(out.chunks_exact_mut(S::LANES)) {
            let mut sum = s.load(&rows[offset..]);
            for (j, &weight) in weights.iter().enumerate().skip(1) {
                let digit = s.load(&rows[j * size + offset..]);
                sum = s.add(sum, s.mul_mod(digit, s.splat(weight as f64), m));
            }
            s.store_words(s.least_residue(sum, m), out);
        }
    }
}

/// The exact terms of a convolution, within a window.
pub(crate) struct Terms {
    isa: Isa,
    /// One row of `size` digits for each prime.
    digits: Buffer,
    size: usize,
    primes: usize,
}

impl Terms {
    /// Takes rows that have been through the inverse transform.
    pub(super) fn new(
        isa: Isa,
        mut rows: Buffer,
        size: usize,
        primes: usize,
        window: Range<usize>,
    ) -> Self {
        let start = window.start / MAX_LANES * MAX_LANES;
        let end = window.end.next_multiple_of(MAX_LANES);
        for prime in 0..primes {
            let (earlier, row) = rows.split_at_mut(prime * size);
            next_digit(isa, &mut row[start..end], earlier, size, start);
        }
        Self { isa, digits: rows, size, primes }
    }

    #[inline(always)]
    fn row(&self, prime: usize, range: Range<usize>) -> impl Iterator<Item = u64> {
        // The low bits of 2^52 + digit; a cast would pay for saturation.
        let word = |digit: &f64| (digit + (1u64 << 52) as f64).to_bits() & ((1 << 52) - 1);
        self.digits[prime * self.size..][range].iter().map(word)
    }

    /// Writes the terms from `start` on, reduced mod `modulus`.
    pub(crate) fn reduce_into(&self, out: &mut [u64], start: usize, modulus: &WordModulus) {
        let mut weights = [1, 0, 0, 0];
        for j in 1..self.primes {
            weights[j] = modulus.mul(weights[j - 1], modulus.reduce(PRIMES[j - 1]));
        }
        let mut done = 0;
        if modulus.value() < MODULUS_BOUND {
            done = out.len() / MAX_LANES * MAX_LANES;
            let rows = &self.digits[start..];
            weigh_digits(
                self.isa,
                &mut out[..done],
                rows,
                self.size,
                &weights[..self.primes],
                modulus.value(),
            );
        }
        let range = start + done..start + out.len();
        // A missing row repeats the first, with weight 0.
        let row = |j: usize| self.row(if j < self.primes { j } else { 0 }, range.clone());
        let times = |j: usize, digit: u64| u128::from(digit) * u128::from(weights[j]);
        for ((((out, d0), d1), d2), d3) in
            out[done..].iter_mut().zip(row(0)).zip(row(1)).zip(row(2)).zip(row(3))
        {
            *out =
                modulus.reduce_double(u128::from(d0) + times(1, d1) + times(2, d2) + times(3, d3));
        }
    }

    /// Writes Σ term_i · 2^(64·(i − range.start)) over `range` as limbs, modulo the size of `out`.
    /// The convolution must have used three or four primes.
    pub(crate) fn carry_into(&self, out: &mut [u64], range: Range<usize>) {
        let [p0, p1, p2, _] = PRIMES.map(u128::from);
        let count = range.len().min(out.len());
        let (body, tail) = out.split_at_mut(count);
        let row = |prime| self.row(prime, range.clone()).map(u128::from);
        // A term is d0 + p0·upper and below 2^160, so upper fits 112 bits and the carry 98.
        let mut carry = 0u128;
        let mut emit = |out: &mut u64, d0: u128, upper: u128| {
            let low = d0 + p0 * u128::from(upper as u64) + carry;
            (*out, carry) = (low as u64, (low >> 64) + p0 * (upper >> 64));
        };
        let digits = body.iter_mut().zip(row(0)).zip(row(1)).zip(row(2));
        if self.primes == 3 {
            digits.for_each(|(((out, d0), d1), d2)| emit(out, d0, d1 + p1 * d2));
        } else {
            for ((((out, d0), d1), d2), d3) in digits.zip(row(3)) {
                emit(out, d0, d1 + p1 * (d2 + p2 * d3));
            }
        }
        for out in tail {
            (*out, carry) = (carry as u64, carry >> 64);
        }
    }
}
