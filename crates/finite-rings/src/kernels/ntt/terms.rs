//! From residues modulo the transform primes back to integers, by Garner's mixed radix.

use std::ops::Range;

use super::roots::{Constants, PRIMES};
use crate::kernels::buffer::Buffer;
use crate::kernels::isa::{MAX_LANES, MODULUS_BOUND, Simd, VectorIsa, kernel};
use crate::kernels::word_modulus::WordModulus;

kernel! { any
    /// Turns the cells of one prime into the words of its digit, given the earlier digits.
    fn next_digit(s, row: &mut [u64], earlier: &[u64], size: usize, start: usize, constants: &Constants) {
        let index = earlier.len() >> size.ilog2();
        let (p, unscale) = (s.modulus(PRIMES[index]), s.splat(constants.unscale[size.ilog2() as usize]));
        for (offset, x) in (start..).step_by(S::LANES).zip(row.chunks_exact_mut(S::LANES)) {
            let mut digit = s.mul_mod(s.load(x), unscale, p);
            for (j, &inverse) in constants.inverses[..index].iter().enumerate() {
                let known = s.load_words(&earlier[j * size + offset..]);
                digit = s.mul_mod(s.sub(digit, known), s.splat(inverse), p);
            }
            s.store_words(s.raise_negative(digit, p), x);
        }
    }
}

kernel! { vectors
    /// Σ digit_j · weight_j mod m. The weights are below m, so the quotients stay below 2^49.
    fn weigh_digits(s, out: &mut [u64], rows: &[u64], size: usize, weights: &[u64], modulus: u64) {
        let m = s.modulus(modulus);
        for (offset, out) in (0..).step_by(S::LANES).zip(out.chunks_exact_mut(S::LANES)) {
            let mut sum = s.load_words(&rows[offset..]);
            for (j, &weight) in weights.iter().enumerate().skip(1) {
                let digit = s.load_words(&rows[j * size + offset..]);
                sum = s.add(sum, s.mul_mod(digit, s.splat_word(weight), m));
            }
            s.store_words(s.least_residue(sum, m), out);
        }
    }
}

/// The exact terms of a convolution, within a window.
pub(crate) struct Terms {
    isa: Option<VectorIsa>,
    /// One row of `size` digits for each prime.
    digits: Buffer,
    size: usize,
    primes: usize,
}

impl Terms {
    /// Takes rows that have been through the inverse transform.
    pub(super) fn new(
        isa: Option<VectorIsa>,
        mut rows: Buffer,
        size: usize,
        primes: usize,
        window: Range<usize>,
    ) -> Self {
        let start = window.start / MAX_LANES * MAX_LANES;
        let end = window.end.next_multiple_of(MAX_LANES);
        for prime in 0..primes {
            let (earlier, row) = rows.split_at_mut(prime * size);
            next_digit(isa, &mut row[start..end], earlier, size, start, Constants::get(isa, prime));
        }
        Self { isa, digits: rows, size, primes }
    }

    /// One digit of each term in `range`. Under a plan with one prime these are the terms.
    #[inline(always)]
    pub(crate) fn row(&self, prime: usize, range: Range<usize>) -> &[u64] {
        &self.digits[prime * self.size..][range]
    }

    /// Writes the terms from `start` on, reduced mod `modulus`.
    pub(crate) fn reduce_into(&self, out: &mut [u64], start: usize, modulus: &WordModulus) {
        let mut weights = [1, 0, 0, 0];
        for j in 1..self.primes {
            weights[j] = modulus.mul(weights[j - 1], modulus.reduce(PRIMES[j - 1]));
        }
        let mut done = 0;
        if let Some(isa) = self.isa.filter(|_| modulus.value() < MODULUS_BOUND) {
            done = out.len() / MAX_LANES * MAX_LANES;
            let (rows, weights) = (&self.digits[start..], &weights[..self.primes]);
            weigh_digits(isa, &mut out[..done], rows, self.size, weights, modulus.value());
        }
        let (out, start) = (&mut out[done..], start + done);
        if self.primes == 1 {
            let terms = self.row(0, start..start + out.len());
            out.iter_mut().zip(terms).for_each(|(out, &term)| *out = modulus.reduce(term));
        } else if modulus.value().is_power_of_two() {
            self.weigh(out, start, weights, |sum| sum as u64 & (modulus.value() - 1));
        } else if let Some(montgomery) = modulus.montgomery_for(out.len()) {
            self.weigh(out, start, weights.map(|x| modulus.raised(x)), |sum| montgomery.lower(sum));
        } else {
            self.weigh(out, start, weights, |sum| modulus.reduce_double(sum));
        }
    }

    /// Writes `reduce(Σ digit_j · weight_j)` for terms of two digits or more.
    #[inline(always)]
    fn weigh(
        &self,
        out: &mut [u64],
        start: usize,
        weights: [u64; 4],
        reduce: impl Fn(u128) -> u64,
    ) {
        let [d0, d1, d2, d3] =
            [0, 1, 2, 3].map(|j| self.row(j.min(self.primes - 1), start..start + out.len()));
        let times = |j: usize, digit: u64| u128::from(digit) * u128::from(weights[j]);
        for (i, out) in out.iter_mut().enumerate() {
            let mut sum = times(0, d0[i]) + times(1, d1[i]);
            if self.primes > 2 {
                sum += times(2, d2[i]);
                if self.primes > 3 {
                    sum += times(3, d3[i]);
                }
            }
            *out = reduce(sum);
        }
    }

    /// Writes Σ term_i · 2^(64·(i − range.start)) over `range` as limbs, modulo the size of `out`.
    /// The convolution must have used three or four primes.
    pub(crate) fn carry_into(&self, out: &mut [u64], range: Range<usize>) {
        let [p0, p1, p2, _] = PRIMES.map(u128::from);
        let count = range.len().min(out.len());
        let (body, tail) = out.split_at_mut(count);
        let row = |prime| self.row(prime, range.clone()).iter().map(|&digit| u128::from(digit));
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
